"""What would cure a site that is over the limit. Each figure has been put back in and found to comply."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from exhibit_gen.engine.antenna import AntennaResult
from exhibit_gen.engine.kinds import evaluate_source
from exhibit_gen.engine.places import Place
from exhibit_gen.engine.result import SourceResult
from exhibit_gen.engine.verdict import find
from exhibit_gen.model.site import Site

HIGHEST_M = 1000
FARTHEST_FENCE_M = 10_000
# Factors of three significant digits, from 0.999 down to 0.000001.
_FACTOR_STEPS = 6 * 900


class Remedy(NamedTuple):
    """A change to one source alone. None where that change cannot cure the site."""

    source: str
    min_height_m: float | None
    max_erp_factor: float | None


class SiteRemedy(NamedTuple):
    max_erp_factor: float | None
    min_fence_m: float | None
    # Where the ground behind the fence would be over the occupational limit.
    min_fence_with_power_reduction_m: float | None


def _first_cure(cures: Callable[[int], bool], failing: int, last: int) -> int | None:
    """Strides out from a step that fails to one that cures, then halves the gap between them."""
    stride = 64
    while not cures(curing := min(failing + stride, last)):
        if curing == last:
            return None
        failing, stride = curing, 4 * stride
    while curing - failing > 1:
        middle = (failing + curing) // 2
        failing, curing = (failing, middle) if cures(middle) else (middle, curing)
    return curing


def _least_m(cures: Callable[[float], bool], now_m: float, most_m: int) -> float | None:
    tenths = _first_cure(lambda step: cures(step / 10), math.floor(now_m * 10), most_m * 10)
    return None if tenths is None else tenths / 10


def _most_factor(cures: Callable[[float], bool]) -> float | None:
    def factor(step: int) -> float:
        decade, within = divmod(step - 1, 900)
        return float(f"{999 - within}e{-3 - decade}")

    step = _first_cure(lambda step: cures(factor(step)), 0, _FACTOR_STEPS)
    return None if step is None else factor(step)


def _complies(site: Site, results: Sequence[SourceResult]) -> bool:
    return not find(results, site.setting, site.points, decide_only=True).failures


def _scaled(result: SourceResult, factor: float) -> SourceResult:
    if isinstance(result, AntennaResult):
        return result.scaled(factor)
    return evaluate_source(result.source.scaled(factor), result.setting)


def _remedy(site: Site, results: Sequence[SourceResult], index: int) -> Remedy | None:
    result, others = results[index], [*results[:index], *results[index + 1 :]]
    if others and not _complies(site, others):
        return None

    def cures_at(height_m: float) -> bool:
        raised = result.source.model_copy(update={"height_m": height_m})
        return _complies(site, [*others, evaluate_source(raised, site.setting)])

    radiator = result.radiator
    height_m = _least_m(cures_at, (radiator.bottom_m + radiator.top_m) / 2, HIGHEST_M) if radiator else None
    factor = _most_factor(lambda factor: _complies(site, [*others, _scaled(result, factor)]))
    return Remedy(result.name, height_m, factor) if height_m or factor else None


def source_remedies(site: Site, results: Sequence[SourceResult], worst: Place) -> tuple[Remedy, ...]:
    """A source can be the cure only if its share at the worst place is at least the excess there."""
    excess = worst.fraction_public - 1
    able = [index for index, share in enumerate(worst.shares) if share.fraction_public >= excess]
    return tuple(remedy for index in able if (remedy := _remedy(site, results, index)))


def site_remedy(site: Site, results: Sequence[SourceResult]) -> SiteRemedy:
    def fence_m(*added: str) -> float | None:
        def cures(distance_m: float) -> bool:
            setting = site.setting.model_copy(
                update={"fence_distance_m": distance_m, "controls": (*site.setting.controls, *added)}
            )
            fenced = [evaluate_source(r.source, setting) if r.depends_on_fence else r for r in results]
            return not find(fenced, setting, site.points, decide_only=True).failures

        # A fence is never moved inward.
        now_m = site.setting.fence_distance_m or 0
        return now_m if now_m and cures(now_m) else _least_m(cures, now_m, FARTHEST_FENCE_M)

    factor = _most_factor(lambda factor: _complies(site, [_scaled(result, factor) for result in results]))
    alone_m = fence_m()
    return SiteRemedy(factor, alone_m, None if alone_m else fence_m("power_reduction"))
