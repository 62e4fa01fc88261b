"""TOML."""

import re
import tomllib
from typing import Any

from exhibit_gen.errors import bad_input
from exhibit_gen.model.origin import KeyPath, Mark
from exhibit_gen.readers.tokens import forgiving_curly_quotes, tokens
from exhibit_gen.readers.tree import MAX_DEPTH, MAX_VALUES, Tree, too_deep, too_many

_TOKEN = re.compile(
    r'"""(?s:.*?)(?:"{3,5}|\Z)|\'\'\'(?s:.*?)(?:\'{3,5}|\Z)|"(?:[^"\\\n]|\\.)*+"?|\'[^\'\n]*\'?'
    r"|#.*|[][{}=,\n]|[^][{}=,\s#\"'.]+"
)


class _Places:
    """Follows tables, keys and arrays just far enough to know where each value is."""

    def __init__(self, text: str, file: str) -> None:
        self.keys: dict[KeyPath, Mark] = {}
        self.values: dict[KeyPath, Mark] = {}
        self._counts: dict[KeyPath, int] = {}
        self._table: KeyPath = ()
        self._nested: list[tuple[str, KeyPath]] = []
        # The path of the value that is being read, once its key is complete.
        self._value: KeyPath | None = None
        self._pending: list[tuple[str, Mark]] = []
        for count, (token, mark) in enumerate(tokens(_TOKEN, text)):
            if count > 8 * MAX_VALUES:
                raise too_many(file, mark)
            if max(len(self._pending), len(self._nested)) > MAX_DEPTH:
                raise too_deep(file, mark)
            if not token.startswith("#"):
                self._take(token, mark)
        self._end_line()

    def _path(self, base: KeyPath, is_array: bool = False) -> KeyPath:
        names = [(token.strip("\"'"), mark) for token, mark in self._pending if token not in "[]"]
        self._pending = []
        for index, (name, mark) in enumerate(names, 1):
            base = (*base, name)
            self.keys.setdefault(base, mark)
            if is_array and index == len(names):
                self._counts[base] = self._counts.get(base, -1) + 1
            if base in self._counts:
                base = (*base, self._counts[base])
                self.values.setdefault(base, mark)
        return base

    def _end_line(self) -> None:
        if self._pending:
            self._table = self._path((), is_array=[token for token, _ in self._pending[:2]] == ["[", "["])
        self._value = None

    def _take(self, token: str, mark: Mark) -> None:
        if token == "\n":
            if not self._nested:
                self._end_line()
        elif token in "]}" and self._nested:
            self._value = self._nested.pop()[1]
        elif token == "," and self._nested:
            bracket, path = self._nested[-1]
            index = self._value[-1] if self._value else None
            self._value = (*path, index + 1) if bracket == "[" and isinstance(index, int) else None
        elif token == "=":
            self._value = self._path(self._nested[-1][1] if self._nested else self._table)
        elif self._value is None:
            self._pending.append((token, mark))
        else:
            self.values.setdefault(self._value, mark)
            if token in "[{":
                self._nested.append((token, self._value))
                self._value = (*self._value, 0) if token == "[" else None


def parse(text: str, tree: Tree) -> None:
    file = tree.origin.file

    def load(candidate: str) -> tuple[dict[str, Any], _Places]:
        places = _Places(candidate, file)
        try:
            return tomllib.loads(candidate, parse_float=str), places
        except ValueError as error:
            found = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
            line, column = (int(found[1]), int(found[2])) if found else (candidate.count("\n") + 1, 1)
            cause = str(error).split(" (at ")[0][:80]
            if re.search("overwrite|twice|Duplicate", cause):
                raise bad_input("has a repeated key; keep one of them", file, line, column) from None
            raise bad_input(
                f'is not valid TOML ({cause}); put quotes around text and quantities, like height = "33 m", '
                "and use / in paths",
                file,
                line,
                column,
            ) from None

    data, places = forgiving_curly_quotes(load, text)

    def feed(value: Any, path: KeyPath, outer: Mark) -> None:
        mark = places.values.get(path) or places.keys.get(path) or outer
        if not isinstance(value, dict | list):
            tree.add(str(value), mark)
            return
        tree.open(type(value)(), mark)
        for name, item in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(value, dict):
                tree.add(name, places.keys.get((*path, name), mark))
            feed(item, (*path, name), mark)
        tree.close()

    feed(data, (), Mark(1, 1))
