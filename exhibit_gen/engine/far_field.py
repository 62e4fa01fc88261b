"""The far-field equations of OET Bulletin 65, and antenna patterns. Angles are positive below the horizon."""

import math

import numpy as np

from exhibit_gen.engine.result import LEAST_RANGE_M, Array
from exhibit_gen.model.pattern import Pattern

EIRP_PER_ERP = 1.64  # Eq. 5
GROUND_REFLECTION = 2.56  # Eq. 7
UW_CM2_PER_W_M2 = 100.0


def constant(reflection: float = GROUND_REFLECTION) -> float:
    """K in S = K F² ERP / R². It stays unrounded: 33.4 changes the last digit of filed tables."""
    return reflection * EIRP_PER_ERP * UW_CM2_PER_W_M2 / (4 * math.pi)


def geometry(distance_m: Array, drop_m: float) -> tuple[Array, Array]:
    """Slant range, and depression angle in degrees, to a place `drop_m` below an antenna."""
    return np.maximum(np.hypot(distance_m, drop_m), LEAST_RANGE_M), np.degrees(np.arctan2(drop_m, distance_m))


def element_field(element: Pattern, depression_deg: Array) -> tuple[Array, Array]:
    """H and V relative field of one bay: linear in field between rows, and mirrored above the horizon."""
    angle_deg = np.abs(depression_deg)
    if element.origin == "dipole":
        # A horizontal dipole radiates fully in the vertical plane broadside to it.
        angle = np.radians(np.minimum(angle_deg, 89.9999))
        return np.ones_like(angle), np.cos(np.pi / 2 * np.sin(angle)) / np.cos(angle)
    return _table_field(element, angle_deg)


def _table_field(table: Pattern, angle_deg: Array) -> tuple[Array, Array]:
    """Angles that a table does not cover take full field."""
    h, v = (
        np.interp(angle_deg, table.angles_deg, values, left=max(1.0, *values), right=max(1.0, *values))
        for values in (table.field_h, table.field_v)
    )
    return h, v


def pattern_field(pattern: Pattern, floor: float, depression_deg: Array) -> tuple[Array, Array]:
    """H and V relative field of a whole antenna. With mechanical tilt, the worst side of the tower counts."""
    h = v = np.full_like(depression_deg, floor)
    swing_deg = pattern.mechanical_tilt_deg
    for shift_deg in np.linspace(-swing_deg, swing_deg, 2 * math.ceil(swing_deg / 0.25) + 1):
        angle_deg = depression_deg - pattern.tilt_deg - shift_deg
        angle_deg = np.where(np.abs(angle_deg) > 90, np.sign(angle_deg) * 180 - angle_deg, angle_deg)
        side_h, side_v = _table_field(pattern, angle_deg)
        h, v = np.maximum(h, side_h), np.maximum(v, side_v)
    return h, v


def array_factor(bays: int, spacing_wavelengths: float, depression_deg: Array) -> Array:
    """sin(N pi s sin t) / (N sin(pi s sin t)), which is 1 in magnitude where both vanish."""
    phase = np.pi * spacing_wavelengths * np.sin(np.radians(depression_deg))
    at_lobe = np.abs(np.sin(phase)) < 1e-9
    return np.where(at_lobe, 1.0, np.sin(bays * phase) / (bays * np.where(at_lobe, 1.0, np.sin(phase))))


def per_bay_sum(
    element: Pattern, drops_m: Array, wavelength_m: float, distance_m: Array
) -> tuple[Array, Array]:
    """|sum of E(t_i) exp(-j k R_i) / (N R_i)|² for H and V: each bay with its own range and angle."""
    h = v = np.zeros_like(distance_m, dtype=complex)
    for drop_m in drops_m:
        range_m, depression_deg = geometry(distance_m, drop_m)
        wave = np.exp(-2j * np.pi * range_m / wavelength_m) / (len(drops_m) * range_m)
        field_h, field_v = element_field(element, depression_deg)
        h, v = h + field_h * wave, v + field_v * wave
    return np.abs(h) ** 2, np.abs(v) ** 2
