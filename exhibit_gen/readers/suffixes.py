"""Which files are what, by name alone."""

from pathlib import Path

SITE_SUFFIXES = (".yaml", ".yml", ".toml", ".json")
SHEET_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")


def is_sheet(path: Path) -> bool:
    return path.suffix.lower() in SHEET_SUFFIXES
