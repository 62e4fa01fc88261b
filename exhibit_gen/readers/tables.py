"""Rows of text cells, from CSV in any of Excel's dialects or from a workbook."""

import csv
import io
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from exhibit_gen.errors import InputError, bad_input
from exhibit_gen.model.quantities import Commas, has_decimal_comma
from exhibit_gen.readers.access import decode, read_bytes, shown

MAX_TABLE_BYTES = 5_000_000
MAX_ROWS = 20_000
MAX_COLUMNS = 100


class Table(NamedTuple):
    """The rows that are not empty, by number. `sheet` is empty for a text file."""

    sheet: str
    rows: dict[int, list[str]]
    commas: Commas = "unknown"

    def place(self, row: int, column: int | None = None) -> str:
        parts = [f'sheet "{self.sheet}"'] if self.sheet else []
        parts.append(f"row {row}")
        if column is not None:
            high, low = divmod(column, 26)
            parts.append(f"column {chr(64 + high) if high else ''}{chr(65 + low)}")
        return ", ".join(parts)


def too_large(file: str) -> InputError:
    return bad_input(f"is over the limit of {MAX_ROWS:,} rows or {MAX_COLUMNS} columns; split it", file)


def trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _delimiter(text: str) -> str:
    """The mark that parts the most lines alike. A comma may be a decimal mark, so it loses a tie."""
    lines = [line[:2000] for line in re.sub(r'"[^"]*"', "x", text[:50_000]).split("\n") if line.strip()][:200]

    def lines_alike(mark: str) -> int:
        counts = Counter(line.strip(" ").count(mark) for line in lines if mark in line)
        return max(counts.values(), default=0)

    best = max("\t;|,", key=lambda mark: lines_alike(mark) * (0.7 if mark == "," else 1))
    if lines_alike(best) >= len(lines) / 4:
        return best
    return " "


def _text_table(text: str, file: str) -> Table:
    hint = re.match(r'"?sep=(.)"?\n', text, re.I)
    # Excel hides the hint, and numbers the rows without it.
    text = text[hint.end() :] if hint else text
    delimiter = hint[1] if hint else _delimiter(text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows = {}
    try:
        for number, cells in enumerate(reader, 1):
            if cells := trimmed(cells):
                rows[number] = [re.sub(r'^="(.*)"$', r"\1", cell) for cell in cells]
            if len(rows) > MAX_ROWS or len(cells) > MAX_COLUMNS:
                raise too_large(file)
    except csv.Error:
        raise bad_input("has a quote that is never closed; close it", file, reader.line_num) from None
    if any(len(cell) < 24 and has_decimal_comma(cell) for cells in rows.values() for cell in cells):
        return Table("", rows, "decimal")
    return Table("", rows, "possible" if delimiter == ";" else "unknown")


def read_tables(path: Path) -> list[Table]:
    content, file = read_bytes(path, MAX_TABLE_BYTES), shown(path)
    if content.startswith(b"\xd0\xcf\x11\xe0") or path.suffix.lower() == ".ods":
        raise bad_input(
            "is an .xls, .ods or password-protected workbook; save it as plain .xlsx or CSV", file
        )
    if content.startswith(b"PK\x03\x04"):
        from exhibit_gen.readers.workbook import read_workbook

        return read_workbook(content, file)
    return [_text_table(decode(content, file), file)]
