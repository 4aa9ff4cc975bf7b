"""Take apart a date and time, however it is spelled."""

from collections.abc import Iterable
from datetime import UTC, datetime, time, tzinfo
from enum import StrEnum
from functools import lru_cache
import re
from typing import NamedTuple
from zoneinfo import ZoneInfo

from ....model.units import HOUR_S
from ..errors import LogError
from ..vocabulary import fold

_CLOCK = re.compile(
    r"(?:(?<![\d:+])(\d\d?)[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?"
    r"|(?<=\d[ t])(\d\d?)[.-](\d\d)(?:[.-](\d\d))?(?![.\d-]))"
    r"\s*(?:([ap])\.? ?m\b\.?)?\s*(?:uhr|h\b)?"
    r"\s*\(?([a-z]{1,5}(?![a-z]))?\s*([-+]\d\d?(?::?\d\d)?)?\)?(?:\s*[(\[].*)?"
)
_PERIOD = re.compile(
    r"(?i)(.*?\d:\d\d(?::\d\d)?(?: ?[ap]m|z|[-+][\d:]+(?=/))?)"
    r" ?(?:[-~/\u2013\u2014]|to|bis) ?(.*\d:\d\d)"
)
_DATE_IN_NAME = re.compile(
    r"(?<!\d)(20\d\d)[-_./ ]?([01]\d)[-_./ ]?([0-3]\d)|\d\d?([-_./])\d\d?\4(?:20\d\d)"
)
MIDNIGHT = re.compile(r"[ T]00:00(:00)?(\.0+)?$")
_WEEKDAY = re.compile(r"^[a-z]{2,10}\.?,? ")
_NUMERIC = re.compile(r"(\d{1,4})([-/. ]) ?(\d\d?)\2 ?(\d{1,4})")
_DATE_LIKE = re.compile(
    r"\d\d?([-/.]) ?\d\d?\1 ?\d\d|\d{4}[-/.]\d\d?[-/.]\d|\d{8}[t _]\d"
    r"|\d\d?\w{0,2}[-. ]+(de )?[a-z]{3,12}[-., ]+(de )?\d\d"
    r"|[a-z]{3}\.? \d\d?\w{0,2},? .*\d{4}"
)
# Those of the vocabulary.
_LANGUAGES = "en de nl fr es pt it pl cs sv da nb fi"


class DateOrder(StrEnum):
    """Which number of a date comes first."""

    DAY_FIRST = "day_first"
    MONTH_FIRST = "month_first"
    YEAR_FIRST = "year_first"


class Stamp(NamedTuple):
    """A time as it is written."""

    day: str
    seconds: float
    zone: str
    offset: str


def has_date(cell: str) -> bool:
    """Return whether a cell seems to hold a date."""
    return len(cell) < 80 and bool(_DATE_LIKE.search(fold(cell)))


def has_clock(cell: str) -> bool:
    """Return whether a cell seems to hold a time of day."""
    return len(cell) < 80 and bool(_CLOCK.search(cell.lower()))


def are_periods(cells: Iterable[str]) -> bool:
    """Tell periods, as 13:00-13:15, from offsets from UTC, which change seldom."""
    return len({match[2] for cell in cells if (match := _PERIOD.match(cell[:100]))}) > 2


def period_start(cell: str) -> str:
    """Return a period without its end."""
    return match[1] if (match := _PERIOD.match(cell[:100])) else cell


def date_in(text: str) -> str:
    """Return the first date in a file's name or title, or else nothing."""
    if not (match := _DATE_IN_NAME.search(text)):
        return ""
    return "-".join(match.group(1, 2, 3)) if match[1] else match[0].replace("_", "-")


def split_stamp(cell: str) -> Stamp:
    """Separate the time of day from the date. Raises ValueError."""
    text = fold(cell[:100]).strip(" '\"=")
    if not (match := _CLOCK.search(text)):
        return Stamp(text, 0.0, "", "")
    hour, minute = int(match[1] or match[4]), int(match[2] or match[5])
    second = float((match[3] or match[6] or "0").replace(",", "."))
    if hour > 24 or minute > 59 or second > 60:
        raise ValueError(cell)
    if match[7]:
        hour = hour % 12 + (12 if match[7] == "p" else 0)
    day = f"{text[: match.start()].removesuffix('t')} {text[match.end() :]}"
    seconds = hour * HOUR_S + minute * 60 + second
    return Stamp(day.strip(" ,_-@"), seconds, match[8] or "", match[9] or "")


def is_ambiguous(day: str) -> bool:
    """Return whether a date's spelling leaves the order of its numbers open."""
    match = _NUMERIC.search(day)
    return match is not None and len(match[1]) <= 2


def open_day(cell: str) -> Stamp | None:
    """Return a time taken apart, if its date cannot be read without an order."""
    try:
        stamp = split_stamp(cell)
    except ValueError:
        return None
    return stamp if is_ambiguous(stamp.day) else None


@lru_cache(maxsize=64)
def parse_day(day: str, order: DateOrder | None) -> datetime | None:
    """Return the midnight that starts a date, or None if it is none."""
    try:
        if re.fullmatch(r"\d{8}", day):
            return datetime.fromisoformat(day)
        if not (match := _NUMERIC.fullmatch(_WEEKDAY.sub("", day).rstrip("."))):
            return _spelled_out(day) if has_date(day) else None
        first, second, third = match[1], match[3], match[4]
        if len(first) > 2 or order is DateOrder.YEAR_FIRST:
            year, month, number = first, second, third
        elif order is DateOrder.DAY_FIRST:
            year, month, number = third, second, first
        elif order is DateOrder.MONTH_FIRST:
            year, month, number = third, first, second
        else:
            return None
        year = f"20{year}" if len(year) == 2 else year
        return datetime.fromisoformat(f"{year}-{month:0>2}-{number:0>2}")
    except ValueError:
        return None


def _spelled_out(text: str) -> datetime | None:
    """Read a date that has the name of a month."""
    import dateparser  # noqa: PLC0415  Slow to import, and seldom needed.

    if not re.search(r"[a-z]{3}", text):
        return None
    return dateparser.parse(
        text,
        languages=_LANGUAGES.split(),
        settings={
            "PARSERS": ["absolute-time"],
            "STRICT_PARSING": True,
            "DATE_ORDER": "DMY",
        },
    )


@lru_cache(maxsize=64)
def stated_zone(name: str, offset: str) -> tzinfo | None:
    """Return the zone of an offset such as +0200 or an abbreviation, if it is known."""
    if offset:
        padded = re.sub(r"(?<=[-+])(?=\d(:?\d\d)?$)", "0", offset)
        return time.fromisoformat(f"00:00{padded}").tzinfo
    moment = _spelled_out(f"1 jan 2000 00:00 {name}")
    return moment.tzinfo if moment else None


def zone_named(name: str) -> tzinfo:
    """Return the zone of a name such as Europe/Berlin, UTC or +01:00."""
    try:
        if match := re.fullmatch(r"(?i)(?:utc|gmt)? ?([-+]\d\d?(?::?\d\d)?)?", name):
            return stated_zone("", match[1] or "+00") or UTC
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError) as err:
        raise LogError("unknown_zone", value=name) from err
