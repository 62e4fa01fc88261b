"""The summed fraction of the limit over level ground, and the search for its worst place.

The search is a branch and bound. A square is dropped only when the sum of each tower's highest level
anywhere within it cannot beat the worst place so far, so no hot spot falls between grid lines.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from exhibit_gen.engine.places import Place, on_ground
from exhibit_gen.engine.result import RADIAL_SCALE_M, RADIAL_STEP, RADII_M, Array, SourceResult
from exhibit_gen.rules.limits import Tier

TOLERANCE = 0.001
SMALLEST_SQUARE_M = 0.002
# Squares times towers in one round; past it the squares with the highest bounds are kept.
_WORK_PER_ROUND = 200_000
_QUARTERS = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
# Places are complex numbers: east + j north.
Places = NDArray[np.complex128]


def _index(distance_m: Array) -> Array:
    index: Array = np.minimum(np.arcsinh(distance_m / RADIAL_SCALE_M) / RADIAL_STEP, len(RADII_M) - 2)
    return index


class _Tower:
    """The summed fraction of the sources that share a position, against distance."""

    def __init__(self, base: complex, radial: Array) -> None:
        self.base, self.radial = base, radial

    def at(self, distance_m: Array) -> Array:
        index = _index(distance_m)
        low = index.astype(int)
        level: Array = self.radial[low] + (index - low) * (self.radial[low + 1] - self.radial[low])
        return level

    @cached_property
    def _running_maxima(self) -> NDArray[np.float32]:
        """Row k holds the highest of 2^k samples from each one on."""
        rows = [self.radial.astype(np.float32)]
        while (width := 2 ** (len(rows) - 1)) < len(self.radial):
            rows.append(np.maximum(rows[-1], np.append(rows[-1][width:], np.zeros(width, np.float32))))
        return np.array(rows)

    def highest(self, near_m: Array, far_m: Array) -> Array:
        first, last = _index(near_m).astype(int) + 1, _index(far_m).astype(int)
        row = np.log2(np.maximum(last - first + 1, 1)).astype(int)
        maxima = self._running_maxima
        between = np.maximum(maxima[row, first], maxima[row, np.maximum(last - 2**row + 1, 0)])
        return np.maximum(np.where(last >= first, between, 0), np.maximum(self.at(near_m), self.at(far_m)))


class Ground:
    def __init__(self, results: Sequence[SourceResult], tier: Tier = "public") -> None:
        self.results = results
        radials: dict[tuple[float, float], Array] = {}
        self._everywhere = 0.0
        # In order of name, so that the order of the file cannot change the last digit.
        for result in sorted(results, key=lambda result: result.name):
            limit = result.limit_public_uw_cm2 if tier == "public" else result.limit_occupational_uw_cm2
            if result.has_tower:
                place_m = result.source.place_m
                radials[place_m] = radials.get(place_m, 0.0) + result.radial_uw_cm2 / limit
            else:
                self._everywhere += result.max_density_uw_cm2 / limit
        self._towers = [_Tower(complex(*place_m), radial) for place_m, radial in sorted(radials.items())]

    def fraction(self, places: Places) -> Array:
        total = np.full(places.shape, self._everywhere)
        for tower in self._towers:
            total += tower.at(np.abs(places - tower.base))
        return total

    def _best(self, places: Places, fence_m: float) -> tuple[float, complex]:
        for tower in self._towers if fence_m else ():
            places = places[np.abs(places - tower.base) >= fence_m * (1 - 1e-12)]
        if not len(places):
            return -1.0, 0j
        levels = self.fraction(places)
        return float(levels.max()), complex(places[levels.argmax()])

    def _bounds(self, centers: Places, half_m: float, fence_m: float) -> Array:
        """The most that each square could hold outside the fence; -1 for one wholly inside it."""
        total = np.full(len(centers), self._everywhere)
        for tower in self._towers:
            east_m, north_m = np.abs(centers.real - tower.base.real), np.abs(centers.imag - tower.base.imag)
            near_m = np.hypot(np.maximum(east_m - half_m, 0), np.maximum(north_m - half_m, 0))
            far_m = np.hypot(east_m + half_m, north_m + half_m)
            total += np.where(far_m < fence_m, -np.inf, tower.highest(np.maximum(near_m, fence_m), far_m))
        return total

    def _seeds(self, fence_m: float) -> Places:
        """Each tower's own worst ring, and its fence line."""
        count = max(min(_WORK_PER_ROUND // len(self._towers) ** 2, 360), 4) if len(self._towers) > 1 else 1
        circle = 1j * np.exp(-2j * np.pi * np.arange(count) / count)
        rings = []
        for tower in self._towers:
            peak_m = RADII_M[np.where(fence_m <= RADII_M, tower.radial, -1).argmax()]
            rings += [tower.base + peak_m * circle, tower.base + fence_m * circle]
        return np.concatenate(rings)

    def worst(self, fence_m: float = 0.0, decide_only: bool = False) -> Place:
        """The worst place at least `fence_m` from every tower.

        With `decide_only`, the search stops as soon as it is known whether that place is over the limit.
        """
        if not self._towers:
            return on_ground(self.results, 0.0, 0.0)
        level, place = self._best(self._seeds(fence_m), fence_m)
        centers, half_m = np.array([self._towers[0].base]), float(RADII_M[-1])
        most = max(_WORK_PER_ROUND // (4 * len(self._towers)), 200)
        while len(self._towers) > 1 and len(centers) and half_m > SMALLEST_SQUARE_M:
            if decide_only and level > 1:
                break
            half_m /= 2
            centers = (centers[:, None] + half_m * _QUARTERS).ravel()
            if (found := self._best(centers, fence_m))[0] > level:
                level, place = found
            bounds = self._bounds(centers, half_m, fence_m)
            to_beat = level * (1 + TOLERANCE)
            if level <= 1:
                to_beat = 1 if decide_only else min(to_beat, 1)
            order = np.argsort(-bounds, kind="stable")[:most]
            centers = centers[order[bounds[order] > to_beat]]
        return on_ground(self.results, place.real, place.imag)

    def extent_m(self, fraction: float) -> float:
        """A distance from the nearest tower beyond which the towers' sum is under `fraction`."""
        envelope = sum(np.maximum.accumulate(tower.radial[::-1])[::-1] for tower in self._towers)
        return float(RADII_M[np.asarray(envelope) >= fraction].max(initial=0.0)) if self._towers else 0.0
