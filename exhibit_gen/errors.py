"""Failures that the user can mend. Any other exception is a bug."""

from collections.abc import Iterable
from typing import NamedTuple

MAX_PROBLEMS_SHOWN = 200


class Problem(NamedTuple):
    """One fault in an input, and where it is."""

    message: str
    file: str = ""
    line: int = 0
    column: int = 0
    field: str = ""

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return ": ".join(part for part in (place, self.field, self.message) if part)


class ExhibitError(Exception):
    """A failure whose text is fit to show in place of a traceback."""

    exit_status = 3


class SetupError(ExhibitError):
    """The installation or the machine is at fault: a missing library, a locked file, a full disk."""


class InputError(ExhibitError):
    """Bad input. `problems` holds every fault that was found."""

    exit_status = 2

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MAX_PROBLEMS_SHOWN]]
        if (more := len(self.problems) - MAX_PROBLEMS_SHOWN) > 0:
            lines.append(f"... and {more} more")
        return "\n".join(lines)


def bad_input(message: str, file: object = "", line: int = 0, column: int = 0) -> InputError:
    return InputError([Problem(message, str(file), line, column)])


def quoted(value: object) -> str:
    """A value as it was typed, short enough for a one-line message."""
    if isinstance(value, dict):
        return "a group of keys"
    if isinstance(value, list | tuple):
        return "a list"
    text = "".join(char if char.isprintable() else " " for char in str(value)[:200])
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'
