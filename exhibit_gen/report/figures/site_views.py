"""The figures of a whole site: the towers in elevation, the map, and all stations on one graph."""

from collections.abc import Mapping

import numpy as np

from exhibit_gen.engine.places import distances_m
from exhibit_gen.engine.result import RADII_M, Array
from exhibit_gen.engine.study import Study
from exhibit_gen.report import numbers
from exhibit_gen.report.figures.charts import inward, level_line, round_up
from exhibit_gen.report.figures.specs import Contours, Figure, Line, Note, Panel

MAP_POINTS = 201
MAX_LABELS = 40
_SERIES = ("dashed", "dotted", "dash-dot", "thin", "long-dash")
Towers = Mapping[tuple[float, float], str]


def _short(name: str, room_in: float) -> str:
    """Cut in the middle, since names often differ only at their ends. Widths are rough and generous."""

    def width_in(text: str) -> float:
        return sum(0.13 if letter in "MWmw@" else 0.095 if letter.isupper() else 0.07 for letter in text)

    for kept in range(len(name), 1, -1):
        text = name if kept == len(name) else f"{name[: (kept + 1) // 2]}…{name[-(kept // 2) :]}"
        if width_in(text) <= room_in:
            return text
    return name[:2]


def _spread(wanted: list[float], gap: float, top: float) -> list[float]:
    """Rising label heights, each as near its wanted one as a least gap allows."""
    placed: list[float] = []
    for height in wanted:
        placed.append(max(height, placed[-1] + gap if placed else gap / 2))
    for at in reversed(range(len(placed))):
        top = placed[at] = min(placed[at], top - gap)
    return placed


def tower_elevation(study: Study, towers: Towers) -> Figure | None:
    mounted = sorted(
        (
            (radiator.bottom_m + radiator.top_m) / 2,
            radiator.bottom_m,
            radiator.top_m,
            result.source.place_m,
            result.name,
        )
        for result in study.sources
        if (radiator := result.mounting)
    )
    if not mounted:
        return None
    places = [place for place in towers if any(place == item[3] for item in mounted)]
    top_m = 1.1 * max(item[2] for item in mounted)
    pitch = min(10.0, 42 / len(places))
    left = max(22 - pitch * len(places), 4)
    label_x = left + 8 + pitch * len(places)
    room_in = 5.9 * (100 - label_x) / 100 - 1.3
    lines, notes, labels = [], [], []
    for at, place in enumerate(places):
        x, half = left + pitch * (at + 0.5), min(1.2, pitch / 4)
        own = [item for item in mounted if item[3] == place]
        height_m = 1.02 * max(item[2] for item in own)
        rungs = np.linspace(0, height_m, max(round(30 * height_m / top_m), 2))
        lines.append(Line([x - half, x - half, x + half, x + half], [0, height_m, height_m, 0], "structure"))
        lines.append(Line(x + half * (-1.0) ** np.arange(len(rungs)), rungs, "faint"))
        if len(towers) > 1:
            notes.append(Note(x, 0, towers[place], "below center"))
        for center_m, bottom_m, upper_m, _, name in own:
            if any(result.is_energized_tower and result.name == name for result in study.sources):
                labels.append(
                    (
                        upper_m,
                        x + half,
                        f"{_short(name, room_in)}, AM tower, {numbers.meters(round(upper_m, 1))}",
                    )
                )
                continue
            size_m = max(upper_m - bottom_m, top_m / 70)
            lines.append(
                Line([x + half + 0.7] * 2, [center_m - size_m / 2, center_m + size_m / 2], "antenna")
            )
            labels.append(
                (center_m, x + half + 1.4, f"{_short(name, room_in)}, {numbers.meters_and_feet(center_m)}")
            )
    labels.sort()
    shown = labels[:: -(-len(labels) // MAX_LABELS)]
    height_in = min(max(3.0, 0.9 + 0.2 * len(shown)), 7.4)
    gap_m = top_m * 0.16 / (height_in - 0.4)
    for (height_m, x, text), at_m in zip(
        shown, _spread([item[0] for item in shown], gap_m, top_m), strict=True
    ):
        lines.append(Line([x, label_x - 5, label_x], [height_m, height_m, at_m], "faint"))
        notes.append(Note(label_x, at_m, text, "level right"))
    remark = f"{len(shown)} of {len(labels)} antennas are labeled" if len(shown) < len(labels) else ""
    panel = Panel(
        "", "Height above ground (m)", (0, 100), (0, top_m), lines, notes, remark=remark, has_grid=False
    )
    return Figure(
        "Elevation sketch. " + "; ".join(item[2] for item in reversed(shown)) + ".", [panel], height_in
    )


def _axis(center_m: float, half_m: float, through_m: list[float]) -> Array:
    """Even steps, with the nearest grid lines moved onto places that the map must not step over."""
    axis = np.linspace(center_m - half_m, center_m + half_m, MAP_POINTS)
    for place_m in through_m:
        if axis[0] < place_m < axis[-1]:
            axis[np.abs(axis - place_m).argmin()] = place_m
    return axis


def _margin_m(study: Study, peak: float) -> float:
    return max(
        1.15 * study.ground.extent_m(min(0.5 * peak, 0.9)),
        1.5 * (study.site.setting.fence_distance_m or 0),
        15,
    )


def site_map(study: Study, towers: Towers) -> Figure:
    worst, hottest = (
        study.worst_public,
        study.ground.worst() if study.finding.relies_on_fence else study.worst_public,
    )
    bases = np.array([*towers] or [(0.0, 0.0)])
    margin_m = _margin_m(study, worst.fraction_public)
    near = [place for place in study.points if place.distance_m < 4 * (margin_m + np.abs(bases).max())]
    spots = np.array([(place.east_m, place.north_m) for place in (worst, *near)])
    corners = np.concatenate([bases - margin_m, bases + margin_m, spots])
    center = (corners.min(axis=0) + corners.max(axis=0)) / 2
    half_m = 1.16 * float(np.ptp(corners, axis=0).max()) / 2
    x = _axis(center[0], half_m, [*bases[:, 0], hottest.east_m, worst.east_m])
    y = _axis(center[1], half_m, [*bases[:, 1], hottest.north_m, worst.north_m])
    percent = 100 * study.ground.fraction(x + 1j * y[:, None])

    steps = [*(step * 10.0**power for power in range(-4, 1) for step in (1, 2, 5)), 10.0, 25.0, 50.0, 75.0]
    lower = [step for step in steps if percent.min() < step < percent.max()][-3:]
    styles = zip(reversed(lower), ("thin", "dash-dot", "dotted"), strict=False)
    levels = [(level, style, f"{numbers.trimmed(level)}% of the limit") for level, style in styles]
    if percent.max() > 100:
        levels.insert(0, (100.0, "total", "100% of the limit"))

    lines, notes = [], []
    if fence_m := study.site.setting.fence_distance_m:
        for at, base in enumerate(bases[:, 0] + 1j * bases[:, 1]):
            ring = base + fence_m * np.exp(2j * np.pi * np.linspace(0, 1, 181))
            hidden = (np.abs(ring[:, None] - (bases[:, 0] + 1j * bases[:, 1])) < fence_m * 0.999).any(axis=1)
            ring[hidden] = np.nan
            lines.append(Line(ring.real, ring.imag, "dashed", "" if at else "Nearest public access"))
    for (east_m, north_m), letter in towers.items():
        notes.append(
            Note(
                east_m,
                north_m,
                f"Tower {letter}" if 1 < len(towers) < 9 else letter if len(towers) > 1 else "Tower",
                "above center" if worst.north_m < north_m else "below center",
                "^",
            )
        )
    span = (float(x[0]), float(x[-1]))
    for place in near:
        label = _short(place.name, 1.6) if len(near) <= 8 else str(study.points.index(place) + 1)
        notes.append(Note(place.east_m, place.north_m, label, inward(place.east_m, span), "s"))
    lines.append(Line([worst.east_m], [worst.north_m], "spot", "Worst public place"))
    bar_m = round_up(half_m / 4)
    left_m, low_m = x[0] + 0.1 * half_m, y[0] + 0.1 * half_m
    lines.append(Line([left_m, left_m + bar_m], [low_m, low_m], "scale"))
    notes.append(Note(left_m + bar_m / 2, low_m, numbers.meters(round(bar_m, 1)), "above center"))
    panel = Panel(
        "East of the origin (m)",
        "North of the origin (m)",
        span,
        (float(y[0]), float(y[-1])),
        lines,
        notes,
        contours=Contours(x, y, percent, levels, 100),
        remark="North is up" + ("" if percent.max() > 100 else "; no place on the ground reaches the limit"),
        is_square=True,
        has_grid=False,
    )
    return Figure("Plan view of the site, with contours of the summed percent of the limit.", [panel], 4.85)


def all_stations(study: Study, towers: Towers) -> Figure:
    worst = study.worst_public
    farthest_m = max((float(np.hypot(*place)) for place in towers), default=0)
    span = (0.0, round_up(max(1.3 * worst.distance_m, farthest_m + _margin_m(study, worst.fraction_public))))
    along_m = np.sort(
        np.concatenate([RADII_M[span[1] > RADII_M][::20], np.linspace(*span, 300), [worst.distance_m]])
    )
    bearing = np.radians(worst.azimuth_deg)
    curves = [
        100
        * np.interp(
            distances_m(result, along_m * np.sin(bearing), along_m * np.cos(bearing)),
            RADII_M,
            result.radial_uw_cm2,
        )
        / result.limit_public_uw_cm2
        for result in study.sources
    ]
    total, peak = np.sum(curves, axis=0), 100 * worst.fraction_public
    # The level beside an AM tower would flatten everything else.
    highest = min(float(total.max()), 4 * max(peak, 100))
    top = round_up(1.15 * (max(highest, 100) if highest > 40 else highest))
    lines = [Line(along_m, total, "total", "Total")]
    for rank, index in enumerate(
        np.argsort([-curve.max() for curve in curves], kind="stable") if len(curves) > 1 else ()
    ):
        style = _SERIES[rank] if rank < len(_SERIES) else "faint"
        label = _short(study.sources[index].name, 2.0) if style != "faint" else "Each other source"
        lines.append(Line(along_m, curves[index], style, label if rank <= len(_SERIES) else ""))
    if top > 100:
        lines.append(level_line(100, span, "limit", "General population limit"))
    panel = Panel(
        (
            f"Distance from the origin toward {numbers.degrees(round(worst.azimuth_deg) % 360)} (m)"
            if farthest_m
            else "Distance from the base of the tower (m)"
        ),
        "Percent of the limit",
        span,
        (0, top),
        lines,
        [Note(worst.distance_m, peak, "Worst public place", inward(worst.distance_m, span), "o")],
        remark="" if top > 100 else "The limit, 100%, is above this scale",
    )
    return Figure("Each source's percent of the limit against distance, and their total.", [panel], 3.35)
