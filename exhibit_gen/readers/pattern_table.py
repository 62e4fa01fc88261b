"""Makers' tables in CSV or a workbook: one or several groups of columns, each an angle and its values."""

import math
import re
from typing import NamedTuple

from exhibit_gen.errors import InputError, Problem, bad_input, quoted
from exhibit_gen.readers.pattern_rows import Row, field_from_db, number_in
from exhibit_gen.readers.tables import Table

_ANGLE = r"angle|deg|°|depress|elevation$|^el(ev)?$|theta|below"
_H, _V = r"\bh\b|hpol|horiz", r"\bv\b|vpol|vert"


class Group(NamedTuple):
    angle: int
    h: int
    v: int


def _is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) > 1 and all(number_in(cell) is not None for cell in filled[:2])


def _is_angle(head: str) -> bool:
    return bool(re.search(_ANGLE, head)) and not re.search(r"field|\bdb|power|gain|phase", head)


def _heads(above: list[list[str]], width: int) -> list[str]:
    """Each column's head, which may run over two rows: a name and its unit."""
    above = [[cell.lower().replace("_", " ") for cell in cells] for cells in above[-2:]]
    rows = [cells for cells in above if sum(map(bool, cells)) > 1]
    if len(rows) == 2 and (
        any(re.search(r"\d|:", cell) for cell in rows[0]) or not any(map(_is_angle, rows[0] + rows[1]))
    ):
        rows = rows[1:]
    return [" ".join(cells[at] for cells in rows if at < len(cells)).strip() for at in range(width)]


def _groups(heads: list[str], first: list[str], file: str, line: int) -> list[Group]:
    numeric = [at for at, cell in enumerate(first) if number_in(cell) is not None]
    angles = [at for at in numeric if _is_angle(heads[at])]
    if not angles:
        angles = numeric[::2] if len(numeric) % 2 == 0 else numeric[:1]
    groups = []
    for angle, end in zip(angles, [*angles[1:], len(first)], strict=True):
        values = [at for at in numeric if (angle < at < end or len(angles) == 1) and at != angle]
        values = [at for at in values if "phase" not in heads[at]]
        # Makers often print the same figure twice, as field and in dB.
        values = [at for at in values if "field" in heads[at] and "db" not in heads[at]] or values
        h = [at for at in values if re.search(_H, heads[at])]
        v = [at for at in values if re.search(_V, heads[at])]
        if len(values) == 1 or (len(values) == 2 and not any(heads)):
            groups.append(Group(angle, values[0], values[-1]))
        elif h and v:
            groups.append(Group(angle, h[0], v[0]))
        else:
            raise bad_input(
                'does not show which column holds what; head them "Depression angle" and "Relative field", '
                'or "Field H" and "Field V"',
                file,
                line,
            )
    return groups


def _as_field(values: list[float], head: str, file: str) -> list[float]:
    if re.search(r"\bdb[id]\b", head):
        return [field_from_db(value - max(values)) for value in values]
    if re.search(r"\bdb\b", head):
        if re.search("loss|atten|down", head):
            return [field_from_db(-abs(value)) for value in values]
        if max(values) > 0.7:
            raise bad_input(
                f"the column {quoted(head)} has levels above 0 dB, which could be gain or loss; head it "
                '"Loss (dB)" or "Gain (dBi)"',
                file,
            )
        return [field_from_db(value) for value in values]
    if re.search("%|percent", head):
        values = [value / 100 for value in values]
    return [math.copysign(abs(value) ** 0.5, value) for value in values] if "power" in head else values


def _sign(angles: list[float], head: str, stated: str | None, file: str) -> str:
    """The sign of angles below the horizon. A table that runs to 90 on one side only leaves no doubt."""
    low, high = min(angles), max(angles)
    if stated or max(high, -low) > 90:  # the second is refused later, line by line
        return stated or "positive"
    if re.search("depress|below", head) and "neg" not in head:
        if high >= -low:
            return "positive"
    elif high >= 89 and low >= -45 and not re.search("elev|above|theta|zenith", head):
        return "positive"
    elif low <= -89 and high <= 45:
        return "negative"
    raise bad_input(
        f"its angles run from {low:g} to {high:g}, and it does not say which sign is below the horizon; write"
        ' "pattern: {file: ..., below_horizon: positive}" or negative (--below-horizon for "pattern'
        ' show"), or head the column "Depression angle" if positive is down',
        file,
    )


def table_rows(tables: list[Table], below_horizon: str | None, file: str) -> tuple[list[Row], str]:
    """The rows as depression angle and relative field, and the sign that the file uses."""
    filled = [table for table in tables if sum(map(_is_data, table.rows.values())) > 1]
    if len(filled) > 1:
        filled = [table for table in filled if re.search("elev|vert", table.sheet, re.I)] or filled
    if len(filled) != 1:
        cause = "has tables on several sheets" if filled else "has no rows of angle and value"
        raise bad_input(f"{cause}; save the elevation pattern alone, as two columns", file)
    table = filled[0]
    start = next(number for number, cells in table.rows.items() if _is_data(cells))
    first = table.rows[start]
    # A faulty row between the head and the first good one must not pass for part of the head.
    wordy = [
        number
        for number, cells in table.rows.items()
        if number < start and all(number_in(cell) is None for cell in cells)
    ]
    head_row = next(
        (number for number in reversed(wordy) if sum(map(bool, table.rows[number])) > 1), start - 1
    )
    heads = _heads([table.rows[number] for number in wordy if number <= head_row], len(first))
    groups = _groups(heads, first, file, start)
    heads = [
        f"{head} %" if "%" in cell else f"{head} db" if "db" in cell.lower() and "db" not in head else head
        for head, cell in zip(heads, first, strict=True)
    ]
    read: list[tuple[int, list[float]]] = []
    problems = []
    for number, cells in table.rows.items():
        cells = cells + [""] * len(first)
        for group in groups if number > head_row else ():
            values = [number_in(cells[at]) for at in group]
            if None not in values:
                read.append((number, [value or 0.0 for value in values]))
            elif any(value is not None for value in values):
                at = group[values.index(None)]
                message = f"{quoted(cells[at])} is not a number; correct it or remove the row"
                problems.append(
                    Problem(message, file, 0 if table.sheet else number, field=table.place(number, at))
                )
    if problems:
        raise InputError(problems)
    angles, h, v = ([values[side] for _, values in read] for side in range(3))
    sign = _sign(angles, heads[groups[0].angle], below_horizon, file)
    h, v = _as_field(h, heads[groups[0].h], file), _as_field(v, heads[groups[0].v], file)
    factor = 1 if sign == "positive" else -1
    return [Row(read[at][0], factor * angles[at], h[at], v[at]) for at in range(len(read))], sign
