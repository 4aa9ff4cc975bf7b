"""Turn a column of times into Unix seconds."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta, tzinfo
from itertools import repeat
from operator import sub
import re
from zoneinfo import ZoneInfo

from ....model.units import DAY_S, HOUR_S
from ..errors import LogError
from .dates import DateOrder, parse_day, split_stamp, stated_zone
from .numbers import read_seconds

_EPOCH = datetime(1970, 1, 1)  # noqa: DTZ001  Subtracted from times without a zone.
_UTC_EPOCH = _EPOCH.replace(tzinfo=UTC)
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)  # noqa: DTZ001  Such days are local.
# The years 1995 to 2100, as spreadsheets and as Unix count.
_SPREADSHEET_DAYS = (34_700, 73_000)
_UNIX_S = (7.9e8, 4.1e9)
_COMPACT = re.compile(r"20\d\d[01]\d[0-3]\d[0-2]\d[0-5]\d([0-5]\d)?")
# One zone for each rule by which clocks go back.
_CHANGING_ZONES = (
    "Europe/Berlin",
    "Europe/London",
    "Europe/Helsinki",
    "America/New_York",
    "Australia/Sydney",
    "Pacific/Auckland",
)


def is_numeric_time(cell: str) -> bool:
    """Return whether a number can be a date of our time."""
    try:
        return bool(_from_number(cell))
    except ValueError:
        return False


def _from_number(cell: str) -> datetime:
    if _COMPACT.fullmatch(cell):
        return datetime.fromisoformat(f"{cell[:8]}T{cell[8:]}")
    number = float(cell.replace(",", "."))
    if _SPREADSHEET_DAYS[0] < number < _SPREADSHEET_DAYS[1]:
        return _SPREADSHEET_EPOCH + timedelta(seconds=round(number * DAY_S))
    for per_second in (1, 1e3, 1e6, 1e9):
        if _UNIX_S[0] < number / per_second < _UNIX_S[1]:
            return datetime.fromtimestamp(number / per_second, UTC)
    raise ValueError(cell)


class Clock:
    """Reads the times of one file, in the order of its rows."""

    def __init__(
        self,
        zone: tzinfo | None,
        *,
        order: DateOrder | None,
        in_seconds: bool = False,
        decimal: str | None = None,
        backwards: bool = False,
        undated: bool = False,
    ) -> None:
        """Read times that state no zone as in `zone`, or else as UTC.

        If the rows are `undated`, all cells have the first day's date, and the days
        are counted from the times of day.
        """
        self._undated, self._days = undated, timedelta()
        self._zone = zone
        self._order = order
        self._in_seconds = in_seconds
        self._decimal = decimal
        self._backwards = backwards
        self._last: datetime | None = None
        self._second_pass = False
        self._step_s = 1.0
        self.changing_zone: str | None = None
        """Without a `zone`: one whose clocks go back when the file's did."""

    def read_regular(self, cells: Sequence[str]) -> list[float] | None:
        """Return the times quickly, if all are seconds or all are ISO 8601."""
        with suppress(ValueError, TypeError, IndexError):
            if self._in_seconds:
                plain = self._decimal == "." or "." not in "".join(cells)
                return list(map(float, cells)) if plain else None
            moments = list(map(datetime.fromisoformat, cells))
            utc = self._zone is UTC and not self._undated
            if cells[0][4] == "-" and (moments[0].tzinfo or utc):
                epoch = _UTC_EPOCH if moments[0].tzinfo else _EPOCH
                since = map(sub, moments, repeat(epoch))
                return list(map(timedelta.total_seconds, since))
        return None

    def read(self, cell: str) -> float | None:
        """Return one time, or None if the cell holds none."""
        try:
            if self._in_seconds:
                return read_seconds(cell, self._decimal)
            moment = self._moment(cell.strip())
            return moment.timestamp() if moment.tzinfo else self._local(moment)
        except ValueError, OverflowError:
            return None

    def _moment(self, cell: str) -> datetime:
        if (cell[4:5] == "-" and cell[13:14] == ":") or cell[8:9] == "T":
            with suppress(ValueError):
                return datetime.fromisoformat(cell)
        if " " not in cell and ":" not in cell:
            with suppress(ValueError):
                return _from_number(cell)
        stamp = split_stamp(cell)
        if (day := parse_day(stamp.day, self._order)) is None:
            raise ValueError(cell)
        moment = day + timedelta(seconds=stamp.seconds)
        if not stamp.offset and stamp.zone in ("", "dst"):
            return moment
        if self._zone and not stamp.offset:
            # Abbreviations are not unique: PST is in both Los Angeles and Manila.
            for fold in (0, 1):
                local = moment.replace(tzinfo=self._zone, fold=fold)
                if (local.tzname() or "").lower() == stamp.zone:
                    return local
        zone = stated_zone(stamp.zone, stamp.offset)
        if zone is None and self._zone is None:
            raise LogError("unknown_zone", value=stamp.zone.upper())
        return moment.replace(tzinfo=zone)

    def _local(self, moment: datetime) -> float:
        """Place a local time. The hour that comes twice is told apart by row order."""
        onward = timedelta(days=-1 if self._backwards else 1)
        last = self._last
        if self._undated and last and (last - moment - self._days) / onward > 0.5:
            self._days += onward
        self._last = moment = moment + self._days
        step_s = (moment - last).total_seconds() if last else HOUR_S
        back_s = step_s if self._backwards else -step_s
        # An equal time is a repeated row, unless the rows are hourly.
        went_back = 0 < back_s <= HOUR_S or (not step_s and not self._step_s % HOUR_S)
        self._step_s = step_s or self._step_s
        if self._zone is None:
            if went_back and last and not self.changing_zone:
                zones = (
                    z for z in _CHANGING_ZONES if _twice(ZoneInfo(z), last, moment)
                )
                self.changing_zone = next(zones, None)
            return (moment - _EPOCH).total_seconds()
        self._second_pass = _twice(self._zone, moment) and (
            self._second_pass or went_back
        )
        fold = self._second_pass != self._backwards and _twice(self._zone, moment)
        return moment.replace(tzinfo=self._zone, fold=fold).timestamp()


def _twice(zone: tzinfo, *moments: datetime) -> bool:
    """Return whether these local times come twice, as the clocks go back."""
    return all(
        (zone.utcoffset(moment) or timedelta())
        > (zone.utcoffset(moment.replace(fold=1)) or timedelta())
        for moment in moments
    )
