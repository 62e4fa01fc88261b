  # fence_distance: 12 m            # nearest public access to the tower base

sources:
  - kind: generic
    name: Studio link
    status: proposed                # proposed, pending, authorized or existing
    frequency: 950 MHz
    power: 10 W                     # with gain; or give erp or eirp alone
    gain: 18 dBi
    line_loss: 2 dB
    height: 20 m                    # center of radiation above ground
    # duty: 50 %
    # relative_field: 0.3           # or pattern, with the maker's file; default 1
