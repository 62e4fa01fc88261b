"""Files to start from: exhibit-gen init, theme new and schema."""

import csv
import io
import json
import os
import re
from argparse import Namespace
from pathlib import Path

from exhibit_gen.errors import bad_input, quoted
from exhibit_gen.model.origin import Origin
from exhibit_gen.model.schema import site_schema
from exhibit_gen.model.sources import KINDS
from exhibit_gen.output import write_new
from exhibit_gen.paths import TEMPLATES
from exhibit_gen.readers import yaml_text
from exhibit_gen.readers.suffixes import is_sheet
from exhibit_gen.readers.tree import Tree

STARTERS = TEMPLATES / "starters"
_SHEET_WORDS = ("sheet", "spreadsheet", "batch", "csv", "xlsx")


def _starter(name: str) -> str:
    return (STARTERS / name).read_text(encoding="utf-8")


def _as_toml(text: str) -> str:
    """The starters use one simple shape of YAML, so that their comments can be carried over line by line."""
    lines = []
    for line in text.splitlines():
        entry = re.fullmatch(r" *(# )? *(- )?([a-z_]+):(?: (.*?))?( +#.*)?", line)
        if not entry:
            lines.append(line.strip())
            continue
        off, dash, name, value, remark = (part or "" for part in entry.groups())
        if dash:
            lines.append("[[sources]]")
        if value:
            words = value[1:-1].split(", ") if value.startswith("[") else value
            lines.append(f"{off}{name} = {json.dumps(words)}{remark}")
        elif name != "sources":
            lines.append(f"[{name}]")
    return "\n".join(lines) + "\n"


def _as_json(text: str) -> str:
    tree = Tree(Origin())
    yaml_text.parse(text, tree)
    return json.dumps({name: value for name, value in tree.document().data.items() if value}, indent=2) + "\n"


def _workbook(text: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Sites", "B2"
    for row in csv.reader(io.StringIO(text)):
        sheet.append([cell or None for cell in row])
    for column in sheet.columns:
        column[0].font = Font(bold=True)
        sheet.column_dimensions[column[0].column_letter].width = 2 + max(
            len(cell.value or "") for cell in column
        )
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def init(options: Namespace) -> int:
    kind, path = options.kind.lower(), Path(options.file)
    suffix = path.suffix.lower()
    if kind not in (*KINDS, *_SHEET_WORDS):
        raise bad_input(f"{quoted(options.kind)} is not a kind; use one of {', '.join(KINDS)}, or sheet")
    if kind in _SHEET_WORDS or is_sheet(path):
        if suffix not in (".csv", ".xlsx"):
            raise bad_input("a sheet's name must end in .csv or .xlsx", path)
        content = _workbook(_starter("sheet.csv")) if suffix == ".xlsx" else _starter("sheet.csv").encode()
    else:
        text = _starter("head.yaml") + _starter(f"{kind}.yaml")
        content = {".toml": _as_toml, ".json": _as_json}.get(suffix, str)(text).encode()
    write_new(path, content)
    print(f'Wrote {path}. Put your own figures in it, then run:  exhibit-gen build "{path}"')
    return 0


def new_theme(options: Namespace) -> int:
    folder = Path(options.folder)
    files = {folder / path.name.removesuffix(".in"): path for path in sorted((STARTERS / "theme").iterdir())}
    if taken := next(filter(os.path.lexists, files), None):
        raise bad_input("already exists, and is left as it is; choose another folder", taken)
    for path, source in files.items():
        write_new(path, source.read_bytes())
    print(
        f'Wrote {folder}. Edit {folder / "firm.yaml"}, then run:  exhibit-gen build SITE --theme "{folder}"'
    )
    return 0


def schema(options: Namespace) -> int:
    print(json.dumps(site_schema(), indent=1))
    return 0
