  # fence_distance: 12 m            # nearest public access to the tower base

sources:
  - kind: tv
    name: WXYZ-LD
    status: proposed                # proposed, pending, authorized or existing
    channel: 31                     # the RF channel, not the virtual one
    erp_h: 15 kW
    erp_v: 0 W
    height: 80 m                    # center of radiation above GROUND, not HAAT
    relative_field: 0.1             # toward the ground; 0.1 is typical for UHF
    # pattern: antenna.csv          # the maker's elevation pattern, in place of relative_field
