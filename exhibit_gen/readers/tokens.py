"""Positions for JSON and TOML, whose parsers in the standard library keep none."""

import re
from collections.abc import Callable, Iterator
from typing import TypeVar

from exhibit_gen.errors import InputError
from exhibit_gen.model.origin import Mark

Result = TypeVar("Result")


def tokens(pattern: re.Pattern[str], text: str) -> Iterator[tuple[str, Mark]]:
    line, line_start, seen = 1, -1, 0
    for match in pattern.finditer(text):
        if breaks := text.count("\n", seen, match.start()):
            line += breaks
            line_start = text.rfind("\n", seen, match.start())
        seen = match.start()
        yield match[0], Mark(line, seen - line_start)


def forgiving_curly_quotes(parse: Callable[[str], Result], text: str) -> Result:
    """Curly quotes are text where the file is valid with them, and otherwise stand for straight ones."""
    try:
        return parse(text)
    except InputError:
        straight = re.sub(r"[“”„]", '"', text)
        straight = re.sub(r"(= ?)‘([^‘\n]{0,500})’", r"\1'\2'", straight)
        if straight == text:
            raise
        return parse(straight)
