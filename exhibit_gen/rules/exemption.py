"""Exemption from routine evaluation: the ERP thresholds of 47 CFR 1.1307(b)(3)."""

import math
from collections.abc import Callable

from exhibit_gen.rules.channels import wavelength_m

# (from MHz, to MHz, watts per square meter of R², the same in print)
_TABLE: list[tuple[float, float, Callable[[float], float], str]] = [
    (0.3, 1.34, lambda f: 1920, "1,920 R²"),
    (1.34, 30, lambda f: 3450 / f**2, "3,450 R²/f²"),
    (30, 300, lambda f: 3.83, "3.83 R²"),
    (300, 1500, lambda f: 0.0128 * f, "0.0128 R² f"),
    (1500, 100_000, lambda f: 19.2, "19.2 R²"),
]


def _row(frequency_mhz: float) -> tuple[float, str]:
    return min((row(frequency_mhz), text) for low, high, row, text in _TABLE if low <= frequency_mhz <= high)


def least_distance_m(frequency_mhz: float) -> float:
    return wavelength_m(frequency_mhz) / (2 * math.pi)


def threshold_erp_w(frequency_mhz: float, distance_m: float) -> float | None:
    """None inside the least distance, where the table does not apply."""
    if distance_m < least_distance_m(frequency_mhz):
        return None
    return _row(frequency_mhz)[0] * distance_m**2


def threshold_formula(frequency_mhz: float) -> str:
    return _row(frequency_mhz)[1]
