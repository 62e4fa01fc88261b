  # fence_distance: 12 m            # nearest public access to the tower base

sources:
  - kind: fm
    name: WXYZ(FM)
    status: proposed                # proposed, pending, authorized or existing
    channel: 250A                   # or frequency, like 97.9 MHz
    erp_h: 6 kW
    erp_v: 6 kW                     # 0 W if the antenna is horizontal only
    height: 60 m                    # center of radiation above GROUND, not HAAT
    element: epa-1                  # epa-1 to epa-5, isotropic, dipole, or a file
    bays: 2
    spacing: 1.0                    # in wavelengths
    # digital: -14 dBc
