"""Exposure categories, 47 CFR 1.1307(b)(4), and shared responsibility, 1.1307(b)(5)."""

SHARED_RESPONSIBILITY_FRACTION = 0.05


def category(fraction_public: float, fraction_occupational: float) -> int:
    if fraction_public <= 1:
        return 1
    if fraction_occupational <= 1:
        return 2
    return 3 if fraction_occupational <= 10 else 4
