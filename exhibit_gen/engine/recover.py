"""Recovers an FM element's table from a tabulation of ground-level density.

Relative field is linear between the table's angles, so the square root of density over the known
factors is linear in the unknowns, and weighted least squares finds them.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exhibit_gen.engine import far_field
from exhibit_gen.engine.result import Array
from exhibit_gen.rules.channels import wavelength_m
from exhibit_gen.rules.elements import ANGLES_DEG

# An angle counts as seen when the tabulation's rounding leaves its relative field this certain.
SEEN_WITHIN = 0.02


class StatedRun(NamedTuple):
    """The stated inputs of the run that made the tabulation."""

    drop_m: float
    bays: int
    spacing_wavelengths: float
    # Given for a run that took each bay apart; None for one that used the center of radiation.
    frequency_mhz: float | None = None


class Recovery(NamedTuple):
    """One polarization. Angles that were not seen hold full field."""

    relative_power: tuple[float, ...]
    seen: tuple[bool, ...]
    rms_error_uw_cm2: float
    worst_error_uw_cm2: float


def _response(run: StatedRun, distance_m: Array) -> np.ndarray:
    """The field at each distance for unit relative field at each one of the table's angles."""

    def from_drop(drop_m: float) -> tuple[Array, Array, Array]:
        range_m, depression_deg = far_field.geometry(distance_m, drop_m)
        weights = np.column_stack(
            [np.interp(depression_deg, ANGLES_DEG, row) for row in np.eye(len(ANGLES_DEG))]
        )
        return weights / range_m[:, None], range_m, depression_deg

    if run.frequency_mhz is None:
        weights, _, depression_deg = from_drop(run.drop_m)
        factor = far_field.array_factor(run.bays, run.spacing_wavelengths, depression_deg)
        return weights * np.abs(factor)[:, None]
    wavelength = wavelength_m(run.frequency_mhz)
    total = np.zeros((len(distance_m), len(ANGLES_DEG)), complex)
    for offset in np.arange(run.bays) - (run.bays - 1) / 2:
        weights, range_m, _ = from_drop(run.drop_m + offset * run.spacing_wavelengths * wavelength)
        total += weights * np.exp(-2j * np.pi * range_m / wavelength)[:, None] / run.bays
    return total


def recover(
    run: StatedRun,
    erp_w: float,
    distance_m: Sequence[float],
    density_uw_cm2: Sequence[float],
    resolution_uw_cm2: float,
) -> Recovery:
    response = np.sqrt(far_field.constant() * erp_w) * _response(run, np.array(distance_m))
    density = np.array(density_uw_cm2)
    # How far the rounding of each printed density could move its square root.
    doubt = np.sqrt(density + resolution_uw_cm2 / 2) - np.sqrt(density) + 1e-4 * np.sqrt(density)
    field = np.ones(len(ANGLES_DEG))
    # With each bay apart the phase of the sum depends on the answer, so the fit is repeated.
    for _ in range(1 if run.frequency_mhz is None else 30):
        turned = (response * np.exp(-1j * np.angle(response @ field))[:, None]).real / doubt[:, None]
        # A faint pull toward full field settles the angles that no row touches.
        covariance = np.linalg.inv(turned.T @ turned + np.eye(len(field)))
        field = covariance @ (turned.T @ (np.sqrt(density) / doubt) + 1)
    seen = np.sqrt(np.abs(np.diag(covariance))) <= SEEN_WITHIN
    field = np.maximum(field, 0)
    error = np.abs(response @ field) ** 2 - density
    return Recovery(
        tuple(np.where(seen, field**2, 1.0).tolist()),
        tuple(seen.tolist()),
        float(np.sqrt(np.mean(error**2))),
        float(np.abs(error).max()),
    )
