"""Near fields of a series-fed tower over perfect ground.

MININEC gives the current along the tower. The fields are integrated from it here, for all places at
once, because its own near-field routine takes several milliseconds for each.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from exhibit_gen.engine.result import Array
from exhibit_gen.rules.channels import wavelength_m

SEGMENTS = 20
FREE_SPACE_OHMS = 376.730313
_NODES_PER_SEGMENT = 16


@lru_cache(maxsize=256)
def currents_a(frequency_mhz: float, height_m: float, radius_m: float) -> NDArray[np.complex128]:
    """RMS current for 1 W of input, at the ends of the segments from the base to the top."""
    from mininec.mininec import Excitation, Mininec, Wire, ideal_ground

    model = Mininec(frequency_mhz, [Wire(SEGMENTS, 0, 0, 0, 0, 0, height_m, radius_m)], media=[ideal_ground])
    model.register_source(Excitation(1 + 0j), 0)
    model.compute()
    # With 1 V RMS applied, the input power is the real part of the base current.
    currents: NDArray[np.complex128] = np.append(model.current, 0) / np.sqrt(model.current[0].real)
    return currents


def fields(
    frequency_mhz: float, height_m: float, radius_m: float, distance_m: Array, above_ground_m: float
) -> tuple[Array, Array]:
    """RMS E in V/m and H in A/m for 1 W, from the tower and its image."""
    k = 2 * np.pi / wavelength_m(frequency_mhz)
    ends = currents_a(frequency_mhz, height_m, radius_m)
    ends = np.concatenate([ends[:0:-1], ends])
    step_m = height_m / SEGMENTS
    nodes, weights = np.polynomial.legendre.leggauss(_NODES_PER_SEGMENT)
    along = (nodes + 1) / 2
    z_m = (-height_m + step_m * (np.arange(2 * SEGMENTS)[:, None] + along)).ravel()
    length_m = np.tile(weights * step_m / 2, 2 * SEGMENTS)
    moment = (ends[:-1, None] + np.diff(ends)[:, None] * along).ravel() * length_m
    # dI/dz, which is the charge times -j omega.
    slope = np.repeat(np.diff(ends) / step_m, _NODES_PER_SEGMENT) * length_m

    rise_m = above_ground_m - z_m
    range_m = np.hypot(distance_m[:, None], rise_m)
    green = np.exp(-1j * k * range_m) / (4 * np.pi * range_m)
    gradient = (1 + 1j * k * range_m) * green / range_m**2
    h = distance_m * (gradient * moment).sum(axis=1)
    e_radial = 1j * FREE_SPACE_OHMS / k * distance_m * (gradient * slope).sum(axis=1)
    e_vertical = (
        1j
        * FREE_SPACE_OHMS
        * ((gradient * (slope * rise_m)).sum(axis=1) / k - k * (green * moment).sum(axis=1))
    )
    return np.hypot(np.abs(e_radial), np.abs(e_vertical)), np.abs(h)
