"""The summed level at one place, and who contributes to it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exhibit_gen.engine.result import Array, SourceResult
from exhibit_gen.model.site import Point
from exhibit_gen.rules.categories import SHARED_RESPONSIBILITY_FRACTION, category

_BEARINGS_DEG = np.arange(0, 360, 0.25)


@dataclass(frozen=True)
class Share:
    """One source's part of the level at a place."""

    result: SourceResult
    distance_m: float
    density_uw_cm2: float

    @property
    def fraction_public(self) -> float:
        return self.density_uw_cm2 / self.result.limit_public_uw_cm2

    @property
    def fraction_occupational(self) -> float:
        return self.density_uw_cm2 / self.result.limit_occupational_uw_cm2


@dataclass(frozen=True)
class Place:
    east_m: float
    north_m: float
    shares: tuple[Share, ...]
    point: Point | None = None

    @property
    def name(self) -> str:
        return self.point.name if self.point else ""

    @property
    def fraction_public(self) -> float:
        return float(np.sum(sorted(share.fraction_public for share in self.shares)))

    @property
    def fraction_occupational(self) -> float:
        return float(np.sum(sorted(share.fraction_occupational for share in self.shares)))

    @property
    def category(self) -> int:
        return category(self.fraction_public, self.fraction_occupational)

    @property
    def distance_m(self) -> float:
        return float(np.hypot(self.east_m, self.north_m))

    @property
    def azimuth_deg(self) -> float:
        return float(np.degrees(np.arctan2(self.east_m, self.north_m)) % 360)

    @property
    def responsible(self) -> tuple[Share, ...]:
        """Where the public limit is exceeded, the sources over 5 % of their own: 47 CFR 1.1307(b)(5)."""
        if self.fraction_public <= 1:
            return ()
        return tuple(share for share in self.shares if share.fraction_public > SHARED_RESPONSIBILITY_FRACTION)


def distances_m(result: SourceResult, east_m: Array, north_m: Array) -> Array:
    base_east_m, base_north_m = result.source.place_m
    return np.hypot(east_m - base_east_m, north_m - base_north_m)


def on_ground(results: Sequence[SourceResult], east_m: float, north_m: float) -> Place:
    shares = []
    for result in results:
        distance_m = distances_m(result, np.array([east_m]), np.array([north_m]))
        shares.append(Share(result, float(distance_m[0]), float(result.ground_uw_cm2(distance_m)[0])))
    return Place(east_m, north_m, tuple(shares))


def at_point(results: Sequence[SourceResult], point: Point, observer_height_m: float) -> Place:
    """A point with no azimuth is put in the worst direction."""
    if point.azimuth_deg is not None or all(result.source.place_m == (0, 0) for result in results):
        bearings = np.radians([point.azimuth_deg or 0.0])
    else:
        bearings = np.radians(_BEARINGS_DEG)
    east_m, north_m = point.distance_m * np.sin(bearings), point.distance_m * np.cos(bearings)
    ranges_m = [distances_m(result, east_m, north_m) for result in results]
    levels = [
        result.density_uw_cm2(distance_m, point.height_m + observer_height_m)
        for result, distance_m in zip(results, ranges_m, strict=True)
    ]
    limits = np.array([[result.limit_public_uw_cm2] for result in results])
    worst = (np.array(levels) / limits).sum(axis=0).argmax()
    shares = tuple(
        Share(result, float(distance_m[worst]), float(level[worst]))
        for result, distance_m, level in zip(results, ranges_m, levels, strict=True)
    )
    return Place(float(east_m[worst]), float(north_m[worst]), shares, point)
