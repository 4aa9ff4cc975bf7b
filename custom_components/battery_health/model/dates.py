"""Dates as people type them, which may be a year or a month alone."""

from contextlib import suppress
from datetime import UTC, date, datetime
import re

from .units import YEAR_S

_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?)?")
_MONTH_YEAR = re.compile(r"(\d\d?)[-/.](\d{4})")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})")
_MONTHS = 12


def parse_date(text: str) -> str | None:
    """Return a year, month or day in ISO 8601, or None if it is none or ambiguous.

    With dots the day comes first. With other marks, 05/06/2021 could be either day.
    """
    with suppress(ValueError):
        return datetime.fromisoformat(text).date().isoformat()
    text = re.sub(r"\s*([-/.])\s*", r"\1", text.strip()).replace(" ", "-")
    if match := _YEAR_FIRST.fullmatch(text):
        parts = [int(part) for part in match.groups() if part]
    elif match := _MONTH_YEAR.fullmatch(text):
        parts = [int(match[2]), int(match[1])]
    elif match := _YEAR_LAST.fullmatch(text):
        day, month = int(match[1]), int(match[3])
        if match[2] != ".":
            month, day = sorted((day, month))
            if month != day <= _MONTHS:
                return None
        parts = [int(match[4]), month, day]
    else:
        return None
    try:
        spelled = date(*[*parts, 1, 1][:3]).isoformat()
    except ValueError:
        return None
    return "-".join(spelled.split("-")[: len(parts)])


def start_of(iso_text: str) -> float:
    """Return the Unix seconds at which a year, month or day begins in UTC."""
    day = datetime.fromisoformat(f"{iso_text}-01-01"[:10])
    return day.replace(tzinfo=UTC).timestamp()


def years_after(time: float, years: float) -> float:
    """Return a later time. Whole years are those of the calendar."""
    month = datetime.fromtimestamp(time, UTC).replace(day=1)
    later = month.replace(year=month.year + int(years))
    return time + (later - month).total_seconds() + years % 1 * YEAR_S
