"""What the kinds with an elevation pattern print: inputs, the worked maximum, the plot and the tabulation."""

import math

import numpy as np

from exhibit_gen.engine import far_field
from exhibit_gen.engine.antenna import AntennaResult
from exhibit_gen.report import numbers
from exhibit_gen.report.figures.charts import pattern_chart, profile_chart
from exhibit_gen.report.numbers import fixed, trimmed
from exhibit_gen.report.totals import Values


def side_by_side(rows: list[list[tuple[str, str]]], parts: int = 2) -> list[list[tuple[str, str]]]:
    """Rows of cells, each a text and its CSS classes, as lines that hold a row from each part."""
    length = math.ceil(len(rows) / parts)
    lines = [list(row) for row in rows[:length]]
    for at in range(length, length * parts):
        (cell, classes), *rest = rows[at] if at < len(rows) else [("", "")]
        lines[at % length] += [(cell, f"second {classes}".strip()), *rest]
    return lines


def _tabulation(result: AntennaResult) -> Values:
    limit = result.limit_public_uw_cm2
    # Filings give two decimals. A station that would show only zeros gets more.
    decimals = (
        2
        if result.max_density_uw_cm2 >= 0.005
        else min(numbers.decimals_for(result.max_density_uw_cm2, 2), 6)
    )
    rows = []
    for row in result.profile:
        parts = [fixed(row.h_uw_cm2, decimals), fixed(row.v_uw_cm2, decimals)] if result.is_polarized else []
        total = numbers.text(numbers.on_its_side(row.total_uw_cm2, decimals, limit))
        cells = [trimmed(row.distance_m, 8), *parts, total, numbers.percent_cell(row.total_uw_cm2 / limit)]
        rows.append([(cell, "max" if row.distance_m == result.max_at_m else "") for cell in cells])
    return {
        "lines": side_by_side(rows),
        "is_wide": any(len(cell) > 8 for row in rows for cell, _ in row),
    }


def _pattern(result: AntennaResult) -> Values | bool:
    source, pattern = result.source, result.source.pattern
    if pattern is None:
        return False
    return {
        "file": pattern.name,
        "below_horizon": pattern.below_horizon,
        "tilt": numbers.degrees(pattern.tilt_deg) if pattern.tilt_deg else "",
        "mechanical_tilt": numbers.degrees(pattern.mechanical_tilt_deg)
        if pattern.mechanical_tilt_deg
        else "",
        "floor": trimmed(source.floor) if source.floor else "",
        "stops_at": numbers.degrees(pattern.angles_deg[-1]) if pattern.stops_short else "",
        "starts_at": numbers.degrees(pattern.angles_deg[0]) if pattern.angles_deg[0] > 0 else "",
        "figure": pattern_chart(pattern, source.floor, result.name),
    }


def describe_antenna(result: AntennaResult, wants_sheets: bool) -> Values:
    source = result.source
    at_m = np.array([result.max_at_m])
    range_m, depression_deg = far_field.geometry(at_m, result.drop_m)
    # For an array summed bay by bay, this is the one field at the center that would give the same level.
    field_h, field_v = (
        trimmed(round(math.sqrt(spreading[0]) * range_m[0], 8), 4)
        for spreading in result.spreading(at_m, result.setting.observer_height_m)
    )
    return {
        "is_antenna": True,
        "make": source.make,
        "model": source.model,
        "is_polarized": result.is_polarized,
        "height": numbers.meters_and_feet(source.height_m),
        "drop": numbers.meters(result.drop_m),
        "length": numbers.meters(source.length_m) if source.length_m else "",
        "relative_field": trimmed(source.relative_field or 1),
        "is_field_assumed": source.relative_field is None,
        "pattern": _pattern(result),
        "max_at": numbers.meters_and_feet(result.max_at_m) if result.max_at_m else "",
        "worked": {
            "constant": fixed(result.constant, 5),
            "erp_h_w": trimmed(result.erp_h_w),
            "erp_v_w": trimmed(result.erp_v_w),
            "range_m": trimmed(round(float(range_m[0]), 3), 7),
            "angle_deg": fixed(depression_deg[0], 1),
            "field_h": field_h,
            "field_v": field_v,
            "height_m": trimmed(round(source.height_m, 2)),
            "erp_w": trimmed(result.erp_h_w + result.erp_v_w),
            "climber_m": numbers.up(result.climber_distance_m),
        },
        "average_erp": numbers.power(result.erp_h_w + result.erp_v_w),
        "sheets": wants_sheets and {"figure": profile_chart(result), "tabulation": _tabulation(result)},
    }


def align_worked(stations: list[Values]) -> None:
    """Turns the stations' worked figures into cells whose decimal points line up."""
    worked = [station["worked"] for station in stations if station["is_antenna"]]
    for name in worked[0] if worked else ():
        for row, cell in zip(worked, numbers.aligned([row[name] for row in worked]), strict=True):
            row[name] = cell


def polarized_erp(erp_h_w: float, erp_v_w: float) -> Values:
    return {
        "erp_h": numbers.power(erp_h_w) if erp_h_w else "",
        "erp_v": numbers.power(erp_v_w) if erp_v_w else "",
        "is_circular": erp_h_w == erp_v_w,
    }
