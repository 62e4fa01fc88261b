"""Elevation pattern files: SPLAT, MSI or Planet, the FCC's LMS XML, and makers' tables."""

import re
from pathlib import Path

from exhibit_gen.errors import bad_input, quoted
from exhibit_gen.model.pattern import Pattern
from exhibit_gen.readers.access import read_bytes, read_text, shown
from exhibit_gen.readers.pattern_rows import Row, field_from_db, number_in, numbers_in, to_pattern
from exhibit_gen.readers.pattern_table import table_rows
from exhibit_gen.readers.tables import MAX_TABLE_BYTES, read_tables


def _lines(text: str) -> list[tuple[int, list[str]]]:
    """The words of each line that has any, comments aside."""
    lines = enumerate((re.split("[;#]", line)[0].replace(", ", " ").split() for line in text.split("\n")), 1)
    return [(number, words) for number, words in lines if words]


def _splat(text: str, file: str) -> tuple[list[Row], float]:
    lines = _lines(text)
    if not lines:
        return [], 0.0
    (first, words), *rest = lines
    (tilt_deg,) = numbers_in(words, 1, file, first)
    rows = []
    for number, words in rest:
        angle_deg, field = numbers_in(words, 2, file, number)
        rows.append(Row(number, angle_deg, field, field))
    if abs(tilt_deg) > 30 or (rows and tilt_deg == -10 < rows[0].angle_deg):
        raise bad_input(
            'must start with the mechanical tilt and its azimuth; add a line "0.0 0.0"', file, first
        )
    return rows, abs(tilt_deg)


def _msi(text: str, file: str) -> list[Row]:
    lines = _lines(text)
    start = next((at for at, (_, words) in enumerate(lines) if words[0].lower() == "vertical"), None)
    if start is None:
        raise bad_input('has no "VERTICAL 360" block, which holds the elevation pattern', file)
    head_line, head = lines[start]
    block = []
    for number, words in lines[start + 1 :]:
        if words[0].lower() in ("horizontal", "comment"):
            break
        block.append((number, numbers_in(words, 2, file, number)))
    promised = number_in(head[1]) if len(head) > 1 else 360
    if len(block) < (promised or 360):
        raise bad_input(
            f"promises {promised or 360:g} rows and has {len(block)}; get the whole file", file, head_line
        )
    # The front and the back of the antenna meet each depression angle; the higher one counts.
    highest: dict[float, Row] = {}
    for number, (angle_deg, loss_db) in block:
        if loss_db < -0.1:
            raise bad_input(
                f"{loss_db:g} dB is negative, but this format lists loss as positive", file, number
            )
        turned_deg = (angle_deg + 90) % 360 - 90
        depression_deg = round(turned_deg if turned_deg <= 90 else 180 - turned_deg, 6)
        field = field_from_db(-loss_db)
        if depression_deg not in highest or field > highest[depression_deg].field_h:
            highest[depression_deg] = Row(number, depression_deg, field, field)
    return list(highest.values())


def _lms(text: str, file: str) -> list[Row]:
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text), forbid_dtd=True)
    except ElementTree.ParseError as error:
        raise bad_input(f"is not valid XML ({error}); download it again", file, error.position[0]) from None
    except DefusedXmlException:
        raise bad_input("has a DOCTYPE, which an LMS pattern never has; remove it", file) from None
    starts = re.finditer(r"<(?:\w+:)?elevationData\b|\n", text)
    line, lines = 1, []
    for match in starts:
        if match[0] == "\n":
            line += 1
        else:
            lines.append(line)
    rows = []
    for line, entry in zip(lines, root.findall(".//{*}elevationData"), strict=False):
        values = {child.tag.rpartition("}")[2]: child.text or "" for child in entry} | entry.attrib
        words = [
            values.get("depressionAgle") or values.get("depressionAngle", ""),
            values.get("fieldValue", ""),
        ]
        angle_deg, field = numbers_in(words, 2, file, line)
        rows.append(Row(line, angle_deg, field, field))
    return rows


def read_pattern(path: Path, below_horizon: str | None = None, is_element: bool = False) -> Pattern:
    file, suffix = shown(path), path.suffix.lower()
    is_workbook = read_bytes(path, MAX_TABLE_BYTES).startswith((b"PK", b"\xd0\xcf"))
    text = "" if is_workbook else read_text(path)
    sign, tilt_deg = "positive", 0.0
    if text.lstrip().startswith("<"):
        rows = _lms(text, file)
    elif suffix in (".msi", ".pln") or re.search(r"^ *vertical[ \t]+360[ \t]*$", text, re.I | re.M):
        rows = _msi(text, file)
    elif suffix == ".el":
        rows, tilt_deg = _splat(text, file)
    else:
        rows, sign = table_rows(read_tables(path), below_horizon, file)
    if below_horizon not in (None, sign):
        raise bad_input(
            f"in this format angles below the horizon are positive, not {quoted(below_horizon)}", file
        )
    basis = re.search(r'^"?# *basis: *(.*?)[",]*$', text[:5000], re.I | re.M)
    return to_pattern(path.name, rows, file, is_element)._replace(
        below_horizon=sign, mechanical_tilt_deg=tilt_deg, basis=basis[1] if basis else ""
    )
