"""Dates as people write them. Month names are English whatever the machine's locale."""

import datetime as dt
import re

from exhibit_gen.errors import quoted
from exhibit_gen.model.quantities import MAX_LENGTH, Commas, plain

MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_REMEDY = 'write it like 2026-12-21 or "December 21, 2026"'


def parse_date(value: object, commas: Commas = "unknown") -> dt.date:
    if isinstance(value, dt.date):
        return dt.date(value.year, value.month, value.day)
    text = plain(value)[:MAX_LENGTH].lower()
    text = re.sub(r"[t ]\d{1,2}:\d\d.*$|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ", "", text)
    parts = re.findall(r"\d+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))
    if re.fullmatch(r"(19|20)\d{6}", text):
        parts = [text[:4], text[4:6], text[6:]]
    try:
        year, month, day = _in_order(parts)
        date = dt.date(year + 2000 if year < 100 else year, month, day)
    except (ValueError, OverflowError):
        raise ValueError(f"{quoted(value)} is not a date; {_REMEDY}") from None
    if not 1900 <= date.year <= 2200:
        raise ValueError(f"{quoted(value)} has an unlikely year; {_REMEDY}")
    # Month first is the US order, but dots and decimal commas are habits of day-first countries.
    could_swap = "".join(parts).isdigit() and len(parts[0]) < 4 and day <= 12 and day != month
    if could_swap and ("." in text or commas != "unknown"):
        raise ValueError(f"{quoted(value)} is ambiguous: the day or the month could be first; {_REMEDY}")
    return date


def _in_order(parts: list[str]) -> tuple[int, int, int]:
    numbers = [int(part) for part in parts if part.isdigit()]
    if words := [part for part in parts if not part.isdigit()]:
        (word,) = words
        (month,) = [n for n, name in enumerate(MONTHS, 1) if len(word) > 2 and name.lower().startswith(word)]
        day, year = numbers
        return (day, month, year) if day > 31 else (year, month, day)
    first, second, third = numbers
    if len(parts[0]) == 4:
        return first, second, third
    return (third, second, first) if first > 12 else (third, first, second)


def long_date(date: dt.date) -> str:
    return f"{MONTHS[date.month - 1]} {date.day}, {date.year}"
