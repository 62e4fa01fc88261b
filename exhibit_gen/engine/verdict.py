"""Whether a site complies, and on what showing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from exhibit_gen.engine.antenna import PEAK_TOLERANCE
from exhibit_gen.engine.ground import Ground
from exhibit_gen.engine.places import Place, at_point
from exhibit_gen.engine.result import SourceResult
from exhibit_gen.model.site import Point, Setting

Verdict = Literal["complies", "complies_with_controls", "exceeds"]
# Why a site exceeds: an AM tower without its fence, the ground open to the public, the ground behind
# the fence, or a named point.
Failure = Literal["fence", "ground", "behind_fence", "point"]


@dataclass(frozen=True)
class Finding:
    results: tuple[SourceResult, ...]
    points: tuple[Place, ...]
    failed_points: tuple[Place, ...]
    failures: tuple[Failure, ...]
    # Whether the sum of maxima settled the ground, as against a search point by point.
    by_sum: bool
    relies_on_fence: bool
    relies_on_controls: bool
    # The worst ground open to the public, and the worst against the occupational limit; None unless searched.
    worst_public: Place | None
    worst_occupational: Place | None

    @property
    def verdict(self) -> Verdict:
        return (
            "exceeds"
            if self.failures
            else "complies_with_controls"
            if self.relies_on_controls
            else "complies"
        )


def sum_of_maxima(results: Sequence[SourceResult]) -> float:
    return math.fsum(result.fraction_public for result in results)


def is_controlled(point: Point | None, setting: Setting) -> bool:
    """The occupational limit applies only where access is restricted or people are trained."""
    is_claimed = point is not None and point.access == "occupational"
    return is_claimed and (setting.restricts_access or "training" in setting.controls)


def _find(
    results: tuple[SourceResult, ...], setting: Setting, points: Sequence[Point], decide_only: bool
) -> Finding:
    fence_m = setting.fence_distance_m or 0.0
    can_reduce = "power_reduction" in setting.controls
    total = sum_of_maxima(results)
    failures: list[Failure] = ["fence"] if any(result.lacks_fence for result in results) else []
    relies_on_fence = any(result.is_energized_tower for result in results)
    worst_public = worst_occupational = None
    # Each maximum may be half a percent short of its true peak, so a sum that close is searched too.
    if total > 1 - PEAK_TOLERANCE or relies_on_fence:
        ground = Ground(results)
        worst_public = ground.worst(0.0, decide_only)
        if fence_m and (relies_on_fence or worst_public.fraction_public > 1):
            relies_on_fence = True
            worst_public = ground.worst(fence_m, decide_only)
            worst_occupational = Ground(results, "occupational").worst(0.0, decide_only)
        if worst_public.fraction_public > 1:
            failures.append("ground")
    needs_reduction = worst_occupational is not None and worst_occupational.fraction_occupational > 1
    if needs_reduction and not can_reduce:
        failures.append("behind_fence")

    if decide_only and failures:
        points = ()
    places = tuple(at_point(results, point, setting.observer_height_m) for point in points)
    over = [place for place in places if place.fraction_public > 1]
    failed = tuple(
        place
        for place in over
        if not is_controlled(place.point, setting) or (place.fraction_occupational > 1 and not can_reduce)
    )
    return Finding(
        results=results,
        points=places,
        failed_points=failed,
        failures=(*failures, "point") if failed else tuple(failures),
        by_sum=total <= 1 and "ground" not in failures,
        relies_on_fence=relies_on_fence,
        relies_on_controls=relies_on_fence
        or bool(over)
        or any(result.relies_on_controls for result in results),
        worst_public=worst_public,
        worst_occupational=worst_occupational,
    )


def find(
    results: Sequence[SourceResult], setting: Setting, points: Sequence[Point], decide_only: bool = False
) -> Finding:
    """Controls are counted on only as far as the site needs them."""
    finding = _find(tuple(results), setting, points, decide_only)
    kept_clear = tuple(result.with_people_kept_clear() for result in results)
    if finding.failures and kept_clear != finding.results:
        return _find(kept_clear, setting, points, decide_only)
    return finding
