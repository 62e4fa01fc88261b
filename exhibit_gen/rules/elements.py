"""The two built-in FM element tables: relative power, every 5 degrees of depression.

Neither is the EPA's own table (EPA 520/6-85-011, 1985), which was not obtainable. There is no data
for Types 2, 4 and 5, and none is invented.
"""

ANGLES_DEG = tuple(float(angle) for angle in range(0, 91, 5))

# fmt: off
# An envelope calibrated to two filed results (a translator's tabulation, and 27.9 uW/cm² at 25 m for
# WJNI), so agreement with them is no validation. Under 45 degrees the values are assumed, and the
# split between H and V is uncertain. Relative power exceeds 1.
EPA_1: dict[str, tuple[float, ...]] = {
    "h": (
        1.000, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000,
        0.884, 0.628, 0.441, 0.302, 0.188, 0.175, 0.154, 0.163, 0.391,
    ),
    "v": (
        1.000, 1.160, 1.160, 1.160, 1.160, 1.160, 1.160, 1.160, 1.160, 1.125,
        1.160, 1.160, 1.160, 1.160, 1.160, 1.115, 1.073, 1.049, 0.811,
    ),
}

# Recovered from the tabulation filed for the WCSG(FM) auxiliary; it then predicts the one for WGRD-FM.
# Under 15 degrees, 1.0 is assumed.
EPA_3: dict[str, tuple[float, ...]] = {
    "h": (
        1.00, 1.00, 1.00, 0.89, 0.81, 0.71, 0.65, 0.63, 0.56, 0.50,
        0.40, 0.32, 0.23, 0.16, 0.12, 0.09, 0.05, 0.03, 0.03,
    ),
    "v": (
        1.00, 1.00, 1.00, 0.98, 0.91, 0.89, 0.72, 0.60, 0.48, 0.39,
        0.34, 0.28, 0.21, 0.16, 0.11, 0.07, 0.05, 0.03, 0.03,
    ),
}
# fmt: on
