"""Figures as plain data, which another process can draw."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple


class Line(NamedTuple):
    """`style` is a key of draw.STYLES. A line with no label stays out of the legend."""

    x: Any
    y: Any
    style: str
    label: str = ""


class Area(NamedTuple):
    x: Any
    y: Any
    label: str = ""


class Note(NamedTuple):
    """Text beside a place, which `marker` (a matplotlib marker) may mark. `side` is like "above right"."""

    x: float
    y: float
    text: str
    side: str = "above right"
    marker: str = ""


class Contours(NamedTuple):
    x: Any
    y: Any
    z: Any
    # Level, style and label.
    levels: Sequence[tuple[float, str, str]]
    shaded_above: float


class Panel(NamedTuple):
    x_label: str
    y_label: str
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    lines: Sequence[Line] = ()
    notes: Sequence[Note] = ()
    areas: Sequence[Area] = ()
    contours: Contours | None = None
    # Printed above the panel, at the right.
    remark: str = ""
    is_log: bool = False
    is_square: bool = False
    has_grid: bool = True


@dataclass(frozen=True, eq=False)
class Figure:
    """Panels stand one above another and share the first one's legend."""

    alt: str
    panels: Sequence[Panel]
    height_in: float
    width_in: float = 6.5


class Style(NamedTuple):
    color: str
    # The font whose widths lay the text out, and the CSS families that then print it.
    font_file: str
    families: str
