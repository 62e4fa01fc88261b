"""Exemption from routine evaluation, 47 CFR 1.1307(b)(3), for one source or several."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from exhibit_gen.engine.places import Place
from exhibit_gen.engine.result import SourceResult
from exhibit_gen.rules.exemption import threshold_erp_w


class ExemptionTest(NamedTuple):
    """One source's figures. All are None for a kind that has no ERP; the threshold is None too near it."""

    erp_w: float | None = None
    distance_m: float | None = None
    threshold_erp_w: float | None = None

    @property
    def ratio(self) -> float | None:
        return self.erp_w / self.threshold_erp_w if self.erp_w and self.threshold_erp_w else None

    @property
    def passes_alone(self) -> bool:
        return self.ratio is not None and self.ratio <= 1


@dataclass(frozen=True)
class Exemption:
    tests: tuple[ExemptionTest, ...]
    # ERP over threshold for the sources that pass alone, plus the evaluated fractions of the rest.
    total: float
    # Whether no source is left that this program would have to evaluate.
    covers_site: bool

    def is_exempt(self, index: int) -> bool:
        return self.tests[index].passes_alone and self.total <= 1


def _test(index: int, result: SourceResult, points: Sequence[Place]) -> ExemptionTest:
    if (radiator := result.radiator) is None:
        return ExemptionTest()
    stature_m = result.setting.observer_height_m
    # The nearest person stands under the antenna, or at a named point; any part of the body counts.
    stands = [
        (0.0, 0.0),
        *((place.shares[index].distance_m, place.point.height_m) for place in points if place.point),
    ]
    distance_m = min(
        float(radiator.range_m(level_m, min(max(radiator.bottom_m, feet_m), feet_m + stature_m)))
        for level_m, feet_m in stands
    )
    return ExemptionTest(radiator.erp_w, distance_m, threshold_erp_w(result.frequency_mhz, distance_m))


def exemption(results: Sequence[SourceResult], points: Sequence[Place]) -> Exemption:
    tests = tuple(_test(index, result, points) for index, result in enumerate(results))
    pairs = list(zip(tests, results, strict=True))
    total = math.fsum(
        test.ratio or 0 if test.passes_alone else result.fraction_public for test, result in pairs
    )
    covered = all(test.passes_alone or not result.has_tower for test, result in pairs)
    return Exemption(tests, total, covered and total <= 1 and any(test.passes_alone for test in tests))
