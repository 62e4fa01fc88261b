"""The printed values of the point-by-point study, work on the tower, categories and the exemption."""

import math
from collections.abc import Mapping

from exhibit_gen.engine.places import Place
from exhibit_gen.engine.study import Study
from exhibit_gen.engine.verdict import is_controlled
from exhibit_gen.report import numbers
from exhibit_gen.report.numbers import aligned, fixed, trimmed
from exhibit_gen.report.totals import Values, level_table
from exhibit_gen.rules.exemption import least_distance_m, threshold_formula

# Past this many rows in all, only the worst point has its contributions listed.
MAX_CONTRIBUTION_ROWS = 40
_CATEGORY_NAMES = {1: "One", 2: "Two", 3: "Three", 4: "Four"}
Towers = Mapping[tuple[float, float], str]


def describe_place(place: Place, towers: Towers) -> Values:
    table = level_table(
        [share.result for share in place.shares], [share.density_uw_cm2 for share in place.shares], True
    )
    for row, share in zip(table["rows"], place.shares, strict=True):
        row["distance_m"] = fixed(share.distance_m, 1) if share.result.has_tower else ""
    nearest = min(towers, key=lambda base: math.dist(base, (place.east_m, place.north_m)), default=(0.0, 0.0))
    from_tower_m = round(math.dist(nearest, (place.east_m, place.north_m)), 1)
    return {
        "name": place.name,
        "table": table,
        "position": position((round(place.east_m, 1), round(place.north_m, 1))),
        "tower": towers.get(nearest, ""),
        "from_tower": numbers.meters_and_feet(from_tower_m) if from_tower_m else "",
        "largest": max(place.shares, key=lambda share: share.fraction_public).result.name,
        "tops_a_maximum": any(
            share.density_uw_cm2 > share.result.max_density_uw_cm2 + 0.004 for share in place.shares
        ),
        "category": _CATEGORY_NAMES[place.category],
        "responsible": [share.result.name for share in place.responsible],
    }


def position(place_m: tuple[float, float]) -> str:
    words = (("west", "east"), ("south", "north"))
    parts = [
        f"{numbers.meters(abs(offset_m))} {side[offset_m > 0]}"
        for offset_m, side in zip(place_m, words, strict=True)
        if offset_m
    ]
    return " and ".join(parts)


def describe_points(study: Study, towers: Towers) -> list[Values]:
    worst = max(study.points, key=lambda place: place.fraction_public, default=None)
    lists_all = len(study.points) * len(study.sources) <= MAX_CONTRIBUTION_ROWS
    points = [
        {
            **describe_place(place, towers),
            "distance_m": trimmed(round(place.point.distance_m, 2)),
            "azimuth_deg": "" if place.point.azimuth_deg is None else trimmed(place.point.azimuth_deg, 4),
            "height_m": trimmed(round(place.point.height_m, 2)),
            "is_occupational": is_controlled(place.point, study.site.setting),
            "is_claim_refused": place.point.access == "occupational"
            and not is_controlled(place.point, study.site.setting),
            "fails": any(place is failed for failed in study.finding.failed_points),
            "is_listed": len(study.sources) > 1 and (lists_all or place is worst),
        }
        for place in study.points
        if place.point
    ]
    cells = {name: [point[name] for point in points] for name in ("distance_m", "height_m")}
    cells |= {
        tier: [point["table"][tier]["share"] for point in points] for tier in ("public", "occupational")
    }
    columns = {name: aligned(column) for name, column in cells.items()}
    return [
        point | {"cells": {name: column[at] for name, column in columns.items()}}
        for at, point in enumerate(points)
    ]


def describe_climbs(study: Study, towers: Towers) -> list[Values]:
    return [
        {
            "tower": towers[climb.place_m],
            "zones": [
                {"low": numbers.meters(round(low, 1)), "high": numbers.meters(round(high, 1))}
                for low, high in climb.zones_m
            ],
            "is_over_at_top": climb.is_over_at_top,
            "energized_by": list(climb.energized_by),
            "work": [
                {
                    "height": numbers.meters_and_feet(work.height_m),
                    "percent": numbers.percent_cell(work.fraction_occupational)
                    if work.fraction_occupational < 100
                    else "over 10,000",
                    "must_reduce": list(work.must_reduce),
                }
                for work in climb.work
            ],
        }
        for climb in study.climbs
    ]


def describe_exemption(study: Study) -> Values:
    """The ratios are worked from the printed watts, and the total from the printed ratios."""
    terms = [
        (test.erp_w or 0, test.threshold_erp_w or 0)
        if test.passes_alone
        else (result.max_density_uw_cm2, result.limit_public_uw_cm2)
        for test, result in zip(study.exemption.tests, study.sources, strict=True)
    ]
    (column,) = numbers.columns([part for part, _ in terms], [[whole for _, whole in terms]], False)
    rows = [
        {
            "name": result.name,
            "formula": threshold_formula(result.frequency_mhz).replace(" ", numbers.NBSP),
            "erp_w": ""
            if test.erp_w is None
            else numbers.text(
                column.densities[at] if test.passes_alone else numbers.printed_density(test.erp_w)
            ),
            "distance_m": "" if test.distance_m is None else fixed(test.distance_m, 2),
            "threshold_w": ""
            if test.threshold_erp_w is None
            else fixed(test.threshold_erp_w, -int(column.fractions[at].as_tuple().exponent) - 2),
            "least_distance_m": numbers.trimmed(least_distance_m(result.frequency_mhz), 3),
            "passes_alone": test.passes_alone,
            "term": numbers.text(column.fractions[at]),
        }
        for at, (test, result) in enumerate(zip(study.exemption.tests, study.sources, strict=True))
    ]
    return {
        "rows": rows,
        "total": numbers.text(column.total),
        "exempt": [
            result.name
            for at, result in enumerate(study.sources)
            if study.exemption.is_exempt(at) and study.verdict != "exceeds"
        ],
    }
