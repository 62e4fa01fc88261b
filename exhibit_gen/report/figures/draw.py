"""Draws a figure as SVG with matplotlib. Lines differ in dash and weight, so that they survive a copier."""

import io
import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib as mpl
import matplotlib.figure
from matplotlib import font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.colors import to_rgb

from exhibit_gen.report.figures.specs import Figure, Note, Panel, Style

_INK = "#1a1a1a"
# A color of None is the theme's.
STYLES: dict[str, dict[str, Any]] = {
    "total": {"color": None, "linewidth": 1.9},
    "dashed": {"color": _INK, "linewidth": 1.0, "linestyle": (0, (5, 2.5))},
    "dotted": {"color": _INK, "linewidth": 1.2, "linestyle": (0, (1, 1.8))},
    "dash-dot": {"color": None, "linewidth": 1.0, "linestyle": (0, (5, 2, 1, 2))},
    "long-dash": {"color": None, "linewidth": 1.0, "linestyle": (0, (11, 3))},
    "thin": {"color": _INK, "linewidth": 0.7},
    "faint": {"color": "#8c8c8c", "linewidth": 0.5},
    "limit": {"color": "#8a1c1c", "linewidth": 1.3, "linestyle": (0, (9, 2, 1.5, 2, 1.5, 2))},
    "structure": {"color": "#555555", "linewidth": 0.9},
    "antenna": {"color": None, "linewidth": 4.0, "solid_capstyle": "butt"},
    "scale": {"color": _INK, "linewidth": 2.5, "solid_capstyle": "butt"},
    "spot": {"color": "#8a1c1c", "linestyle": "none", "marker": "X", "markersize": 8, "zorder": 5},
}
_SETTINGS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "exhibit-gen",
    "text.parse_math": False,
    "text.hinting": "none",
    "font.size": 9.5,
    "path.simplify_threshold": 0.1,
    "axes.linewidth": 0.7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "xtick.major.pad": 5,
    "ytick.major.pad": 5,
}
_LEGEND_ROW_IN = 0.21


@cache
def _family(font_file: str) -> str:
    """The font under a name of our own, so that no font on the machine can take its place."""
    name = f"exhibit-gen {len(font_manager.fontManager.ttflist)}"
    font_manager.fontManager.ttflist.append(
        font_manager.FontEntry(fname=font_file, name=name, weight=400, size="scalable")
    )
    return name


def _pen(name: str, style: Style) -> dict[str, Any]:
    return STYLES[name] | {"color": STYLES[name]["color"] or style.color}


def _tint(style: Style) -> tuple[float, float, float]:
    red, green, blue = (0.84 + 0.16 * part for part in to_rgb(style.color))
    return red, green, blue


def _note(axes: Axes, note: Note) -> None:
    rise, side = note.side.split()
    if note.marker:
        axes.plot(note.x, note.y, note.marker, color=_INK, markersize=4.5, clip_on=False, zorder=6)
    offset = {"left": -4, "center": 0, "right": 4}[side], {"above": 5, "level": -3, "below": -12}[rise]
    align = {"left": "right", "center": "center", "right": "left"}[side]
    axes.annotate(
        note.text,
        (note.x, note.y),
        offset,
        textcoords="offset points",
        ha=align,
        zorder=7,
        annotation_clip=False,
        bbox={"facecolor": "white", "linewidth": 0, "pad": 0.6} if note.marker else None,
    )


def _contours(axes: Axes, panel: Panel, style: Style) -> list[tuple[Any, str]]:
    from contourpy import contour_generator

    assert panel.contours
    x, y, z, levels, shaded_above = panel.contours
    if z.max() > shaded_above:
        axes.contourf(x, y, z, [shaded_above, z.max() + 1], colors=[_tint(style)])
    generator = contour_generator(x, y, z, line_type="ChunkCombinedNan")
    entries = []
    for level, name, label in levels:
        points: Any = generator.lines(level)[0][0]
        if points is not None:
            entries.append((axes.plot(*points.T, **_pen(name, style))[0], label))
    return entries


def _panel(axes: Axes, panel: Panel, style: Style) -> list[tuple[Any, str]]:
    """Draws a panel, and returns its legend entries."""
    axes.set_autoscale_on(False)
    if panel.is_log:
        axes.set_yscale("log")
        axes.yaxis.set_minor_locator(ticker.NullLocator())
    axes.set(xlim=panel.x_range, ylim=panel.y_range, xlabel=panel.x_label, ylabel=panel.y_label)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda value, _: f"{round(value, 14) + 0:,.10g}".replace("-", "−"))
    if not panel.x_label and not panel.has_grid:
        axes.set_xticks([])
    if panel.has_grid:
        axes.grid(color="#d9d9d9", linewidth=0.5)
    else:
        axes.tick_params(length=3, pad=3)
    if panel.is_square:
        axes.set_aspect("equal")
        axes.spines[["top", "right"]].set_visible(True)
    entries = _contours(axes, panel, style) if panel.contours else []
    entries += [
        (axes.fill(area.x, area.y, color=_tint(style), linewidth=0)[0], area.label) for area in panel.areas
    ]
    entries += [(axes.plot(line.x, line.y, **_pen(line.style, style))[0], line.label) for line in panel.lines]
    for note in panel.notes:
        _note(axes, note)
    if panel.remark:
        axes.annotate(
            panel.remark,
            (1, 1),
            (0, 6),
            xycoords="axes fraction",
            textcoords="offset points",
            ha="right",
            color="#444444",
        )
    return [(handle, label) for handle, label in entries if label]


def _lay_out(spec: Figure, style: Style) -> matplotlib.figure.Figure:
    figure = matplotlib.figure.Figure((spec.width_in, spec.height_in))
    all_axes = [figure.add_axes((0, 0, 1, 1)) for _ in spec.panels]
    entries, *_ = [_panel(axes, panel, style) for axes, panel in zip(all_axes, spec.panels, strict=True)]
    widths_in = [0.68 + 0.06 * len(label) for _, label in entries]
    per_row = len(entries) if sum(widths_in) < spec.width_in else max(int(spec.width_in / max(widths_in)), 1)
    if entries:
        handles, labels = zip(*entries, strict=True)
        # A leading underscore would hide a label.
        labels = tuple(f" {label}" if label.startswith("_") else label for label in labels)
        figure.legend(
            handles,
            labels,
            loc="lower center",
            ncols=per_row,
            frameon=False,
            borderaxespad=0,
            handlelength=3,
            columnspacing=1.5,
        )
    bottom_in = (0.52 if spec.panels[-1].x_label else 0.1) + (
        _LEGEND_ROW_IN * math.ceil(len(entries) / per_row) + 0.08 if entries else 0
    )
    highest = spec.panels[0].y_range[1]
    left_in = 0.65 + 0.07 * max(abs(math.log10(abs(highest) or 1)) - (2 if highest > 1 else 0.5), 0)
    each_in = (spec.height_in - bottom_in) / len(all_axes)
    for row, axes in enumerate(reversed(all_axes)):
        box_in = (left_in, bottom_in + row * each_in, spec.width_in - left_in - 0.2, each_in - 0.28)
        left, bottom, width, height = (
            size / whole for size, whole in zip(box_in, (spec.width_in, spec.height_in) * 2, strict=True)
        )
        axes.set_position((left, bottom, width, height))
    return figure


def _changed_by_user() -> list[Any]:
    defaults = dict(dict.items(mpl.rcParamsDefault))
    return [
        name
        for name, value in dict.items(mpl.rcParams)
        if name != "backend" and value != defaults.get(name, value)
    ]


@contextmanager
def _drawn(spec: Figure, style: Style) -> Iterator[matplotlib.figure.Figure]:
    # A user's matplotlibrc must not change an exhibit, nor an exhibit a caller's settings.
    with mpl.rc_context(), warnings.catch_warnings(action="ignore"):
        settings: Any = mpl.rcParams
        settings.update({name: mpl.rcParamsDefault[name] for name in _changed_by_user()})
        settings.update(_SETTINGS | {"font.family": _family(style.font_file)})
        yield _lay_out(spec, style)


def draw(spec: Figure, style: Style) -> str:
    svg = io.StringIO()
    with _drawn(spec, style) as figure:
        figure.patch.set_visible(False)
        canvas: Any = FigureCanvasSVG(figure)
        canvas.print_svg(svg, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return re.sub(r"(<text [^>]*?font-family: )[^;\"]*", rf"\1{style.families}", svg.getvalue())


def picture(spec: Figure, style: Style, file_format: str) -> bytes:
    """The figure as a file of its own: png, svg or pdf."""
    saved = io.BytesIO()
    with _drawn(spec, style) as figure, mpl.rc_context({"svg.fonttype": "path"}):
        figure.savefig(saved, format=file_format, dpi=200)
    return saved.getvalue()
