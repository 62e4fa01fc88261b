"""Work on a tower: where a climber may be over the occupational limit, and who must reduce power."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exhibit_gen.engine.antenna import AntennaResult
from exhibit_gen.engine.result import Array, SourceResult
from exhibit_gen.rules.categories import SHARED_RESPONSIBILITY_FRACTION

_STEP_M = 0.1


class Work(NamedTuple):
    height_m: float
    fraction_occupational: float
    must_reduce: tuple[str, ...]


class Climb(NamedTuple):
    """One tower. Its zones are the spans of height where the summed level may be over the limit."""

    place_m: tuple[float, float]
    zones_m: tuple[tuple[float, float], ...]
    # Whether the last zone goes on above the highest antenna, where the tower's top is not known.
    is_over_at_top: bool
    work: tuple[Work, ...]
    energized_by: tuple[str, ...]


def tower_places(results: Sequence[SourceResult]) -> list[tuple[float, float]]:
    return list(dict.fromkeys(result.source.place_m for result in results if result.has_tower))


def _fractions(results: Sequence[SourceResult], place_m: tuple[float, float], heights_m: Array) -> Array:
    return np.array(
        [
            result.climber_uw_cm2(math.dist(place_m, result.source.place_m), heights_m)
            / result.limit_occupational_uw_cm2
            for result in results
        ]
    )


def _must_reduce(results: Sequence[SourceResult], fractions: Array) -> tuple[str, ...]:
    """Over the limit: every source over 5 %, and the next largest until the rest are within it."""
    names, left = [], float(fractions.sum())
    for index in np.argsort(-fractions, kind="stable") if left > 1 else ():
        if left > 1 or fractions[index] > SHARED_RESPONSIBILITY_FRACTION:
            names.append(results[index].name)
            left -= fractions[index]
    return tuple(names)


def climbs(
    results: Sequence[SourceResult], work_heights_m: Sequence[float], stature_m: float
) -> tuple[Climb, ...]:
    antennas = [result for result in results if isinstance(result, AntennaResult)]
    found = []
    for place_m in tower_places(antennas):
        energized = [
            result for result in results if result.is_energized_tower and result.source.place_m == place_m
        ]
        radiating = [result for result in results if result not in energized]
        top_m = max(result.radiator.top_m for result in antennas if result.source.place_m == place_m)
        heights_m = _STEP_M * np.arange(math.ceil(top_m / _STEP_M) + 1, dtype=np.float64)
        over = _fractions(radiating, place_m, heights_m).sum(axis=0) > 1
        edges = np.flatnonzero(np.diff(np.concatenate([[0], over, [0]]))).reshape(-1, 2)
        zones_m = tuple(
            (max(start - 1, 0) * _STEP_M, min(end * _STEP_M, top_m)) for start, end in edges.tolist()
        )
        # Each source counts at the part of a standing climber that is nearest to it.
        at_work = [
            _fractions(radiating, place_m, np.linspace(feet_m, feet_m + stature_m, 21)).max(axis=1)
            for feet_m in work_heights_m
        ]
        work = tuple(
            Work(
                height_m,
                float(fractions.sum()),
                (*(r.name for r in energized), *_must_reduce(radiating, fractions)),
            )
            for height_m, fractions in zip(work_heights_m, at_work, strict=True)
        )
        found.append(
            Climb(place_m, zones_m, bool(over[-1]), work, tuple(result.name for result in energized))
        )
    return tuple(found)
