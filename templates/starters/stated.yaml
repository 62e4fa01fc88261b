  # fence_distance: 12 m            # nearest public access to the tower base

sources:
  - kind: stated
    name: WXYZ(FM)
    status: existing                # proposed, pending, authorized or existing
    frequency: 97.9 MHz             # or channel
    density: 27.9 uW/cm2            # the highest level where people can be
    basis: An example figure; name your measurement or program here.
