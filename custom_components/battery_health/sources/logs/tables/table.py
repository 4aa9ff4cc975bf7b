"""One table of a file: what its columns are, and its rows as numbers."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from datetime import UTC, tzinfo
from functools import partial
from itertools import chain, compress, count, pairwise, repeat
import re
from statistics import median
from typing import Any

from ....model.units import HOUR_S
from ...roles import ANY_ENERGY, FLOWS, HALVES, Role
from ..errors import LogError
from ..formats.blocks import Block, File, Progress
from ..formats.files import read_blocks
from ..inference.columns import Candidate, Choice, find, has_flow
from ..inference.members import choose_beside, members_among
from ..inference.soc_correlation import is_suspect
from ..options import PLAIN_NAMES, LogOptions
from ..parsing.clock import Clock
from ..parsing.dates import (
    MIDNIGHT,
    DateOrder,
    are_periods,
    has_clock,
    has_date,
    open_day,
    period_start,
    zone_named,
)
from ..parsing.numbers import Numbers, decimal_mark, split_number
from ..vocabulary import ENTITY, STATUS, UNIT, VALUE, direction, meaning, words
from .header import Header, find_header

_ZONE_IN_NAME = re.compile(r"[A-Z][a-z]+/[A-Z][\w/-]+|(?i:\b(utc|gmt)( ?[-+][\d:]+)?)")
_PATTERNS_IN_NAME = {
    DateOrder.DAY_FIRST: r"\b(dd|tt|jj|gg)[-/.]mm[-/.][yja]",
    DateOrder.MONTH_FIRST: r"\bmm[-/.]dd[-/.]y",
    DateOrder.YEAR_FIRST: r"\b(yy|jj|aa)[-/.]mm[-/.](dd|tt|gg)",
}
_QUOTES = " =\"'"  # Spreadsheets are told to keep a text as it is by ="13:00".
# More unreadable times than this share mean a spelling that is not understood.
_DAMAGE_SHARE = 0.01
_DAMAGED_ROWS = 2
_MIN_DAILY_STEP_S = 23 * HOUR_S  # The day on which clocks go forward.


class Table:
    """Knows its layout from the first rows, and opens the file only to read it."""

    def __init__(self, file: File, sheet: int, options: LogOptions) -> None:
        """Read the start of the table."""
        self._blocks, self.file = partial(read_blocks, file, sheet), file.name
        named = options.named()
        with closing(self._blocks()) as blocks:
            rows = next(blocks, Block(1, [])).rows()
        header = find_header(rows, named, self.file)
        self.notes: list[str] = []
        self.date = header.date
        """From the file's name or title, if the rows have only the time of day."""
        self._periods = are_periods(header.cells[header.time[-1].place])
        times = self._stamps([header.cells[c.place] for c in header.time])
        self.too_coarse = _daily_error(header, times, self.file)
        """Why it is of no use alone. A row a day may do for slow signals."""
        roles = {role for c in header.columns if (role := meaning(c.name).role)}
        if self.too_coarse and (not roles or roles & {*FLOWS, *ANY_ENERGY}):
            raise self.too_coarse
        self.lists_changes = header.lists_changes
        self._start, self._top = header.start, [words(cell) for cell in header.top]
        self._width, self._in_seconds = len(header.columns), header.in_seconds
        self.time = [column._replace(sample=()) for column in header.time]
        others = [c for c in header.columns if c not in header.time]
        self.names = [column.name for column in header.columns]
        self.members = members_among((c.name for c in others), named.values())
        self.member_columns = [
            c._replace(sample=()) for c in others if c.name in self.members
        ]
        self.choice = choose_beside(others, self.members, named, self.file)
        self.long_form = _long_form(others, named, has_flow(self.choice))
        """The columns of value and entity, where each row holds a single value."""
        if self.long_form:
            self.choice = {}
        elif not (self.choice or self.members):
            raise LogError("no_flow", self.file, self.names)
        self.suspects = (
            []
            if has_flow(self.choice)
            else [c._replace(sample=()) for c in others if is_suspect(c)]
        )
        """Columns whose values may yet show them to be the flow."""
        self.status = _status(header, self.choice)
        """A column that says in words which way an unsigned flow goes."""
        flows = [c for role in HALVES for c in self.choice.get(role, ())]
        self.plain = bool(flows) and all(
            re.sub(r"^module_\d+_", "", c.name.lower()) in PLAIN_NAMES for c in flows
        )
        """Whether it is a plain log, in which charge is positive by definition."""
        self._decimal = options.decimal
        self._usual_mark = decimal_mark(
            cell for column in others for cell in header.cells[column.place]
        )
        time_name = " ".join(column.name for column in header.time)
        self._zone = _zone_in(time_name)
        stated = (
            o
            for o, p in _PATTERNS_IN_NAME.items()
            if re.search(p, time_name, re.IGNORECASE)
        )
        self.date_order = options.date_order or next(stated, None)
        self._time_mark = decimal_mark(times) or self._decimal or self._usual_mark
        self._first_times = times[:: max(1, len(times) // 20)]
        stamps = filter(None, map(open_day, self._first_times))
        self.open_date = next((stamp.day for stamp in stamps), "")
        """A date that cannot be read without `date_order`."""
        self.skipped = self.first_skipped = 0
        self.changing_zone: str | None = None
        for found in self.choice.values():  # Thousands of tables may be kept.
            found[:] = [column._replace(sample=()) for column in found]

    def numbers(self, name: str, role: Role) -> Numbers:
        """Return a reader for one column or entity."""
        return Numbers(self.file, name, role, self._decimal, self._usual_mark)

    def time_cells(self) -> Iterator[str]:
        """Yield every time as it is written."""
        for _, times, _ in self._cells([], None):
            yield from times

    def first_times(self, zone: tzinfo | None) -> list[float]:
        """Return some of the times at the start of the table."""
        clock = self._clock(zone, backwards=False)
        return [t for t in map(clock.read, self._first_times) if t is not None]

    def is_backwards(self) -> bool:
        """Return whether the newest row comes first."""
        steps = [b - a for a, b in pairwise(self.first_times(UTC))]
        return sum(step < 0 for step in steps) > sum(step > 0 for step in steps)

    def read(
        self,
        columns: Sequence[Candidate],
        zone: tzinfo | None,
        progress: Progress | None,
    ) -> Generator[tuple[list[float], list[list[str]]]]:
        """Yield blocks of times and of these columns, for rows that have a time."""
        clock = self._clock(zone, backwards=self.is_backwards())
        self.skipped = rows = bad_times = 0
        example: dict[str, Any] = {}
        for line, stamps, cells in self._cells(columns, progress):
            if times := clock.read_regular(stamps):
                rows += len(times)
                yield times, cells
                continue
            found = list(map(clock.read, stamps))
            keep = [time is not None for time in found]
            last = max(compress(count(), keep), default=-1)
            for index in (i for i, time in enumerate(found) if time is None):
                stamp, row = stamps[index], [column[index] for column in cells]
                self._check_header(stamp, row, columns, line + index)
                # A row of words below the data is a footer.
                bad = (
                    not (rows or last + 1)
                    or has_date(stamp)
                    or stamp.lstrip("? ")[:1].isdigit()
                )
                if (bad or index < last) and any(
                    split_number(c.lstrip("?")) for c in row
                ):
                    self.first_skipped = self.first_skipped or line + index
                    self.skipped += 1
                    bad_times += bad
                    if bad and not example:
                        example = {"line": line + index, "value": stamp}
            if times := [time for time in found if time is not None]:
                rows += len(times)
                yield times, [list(compress(column, keep)) for column in cells]
        self.changing_zone = clock.changing_zone
        if bad_times > (_DAMAGED_ROWS + _DAMAGE_SHARE * rows if rows else 0):
            cause = "ragged" if example["value"].startswith("?") else "bad_time"
            raise LogError(cause, self.file, **example)
        if not rows:
            raise LogError("empty", self.file)

    def _clock(self, zone: tzinfo | None, *, backwards: bool) -> Clock:
        return Clock(
            self._zone or zone or (UTC if self.plain else None),
            order=self.date_order,
            in_seconds=self._in_seconds,
            decimal=self._time_mark,
            backwards=backwards,
            undated=bool(self.date),
        )

    def _cells(
        self, columns: Sequence[Candidate], progress: Progress | None
    ) -> Iterator[tuple[int, Sequence[str], list[list[str]]]]:
        places = [column.place for column in (*self.time, *columns)]
        with closing(self._blocks(progress)) as blocks:
            rows = next(blocks, Block(1, [])).rows()
            first = Block(1 + self._start, rows[self._start :])
            del rows
            for block in chain([first], blocks):
                cells = block.columns(self._width, places)
                split = len(self.time)
                yield block.line, self._stamps(cells[:split]), cells[split:]

    def _stamps(self, columns: Sequence[Sequence[str]]) -> Sequence[str]:
        """Return each row's date and time as one text."""
        times = [*map(period_start, columns[-1])] if self._periods else columns[-1]
        if len(columns) == 1 and not self.date:
            return times
        dates = repeat(self.date) if self.date else columns[0]
        return [
            f"{MIDNIGHT.sub('', date.strip(_QUOTES))} {time.strip(_QUOTES)}"
            if has_clock(time) or not self.date
            else time
            for date, time in zip(dates, times, strict=False)
        ]

    def _check_header(
        self, stamp: str, row: list[str], columns: Sequence[Candidate], line: int
    ) -> None:
        """Refuse a header that comes again with other columns, as in joined files."""
        top = dict(enumerate(self._top))
        if (
            words(stamp) in filter(None, self._top)
            and not any(map(split_number, row))
            and [*map(words, row)] != [top.get(c.place, "") for c in columns]
        ):
            raise LogError("header_changes", self.file, line=line)


def _daily_error(header: Header, stamps: Sequence[str], file: str) -> LogError | None:
    """Return an error if an export's first rows are days apart in any date order."""
    plain = any(PLAIN_NAMES.get(c.name.lower()) in FLOWS for c in header.columns)
    steps_s = []
    for order in () if plain or header.lists_changes else DateOrder:
        clock = Clock(UTC, order=order, in_seconds=header.in_seconds)
        times = [time for time in map(clock.read, stamps) if time is not None]
        if len(times) > max(1, len(stamps) / 2):
            steps_s.append(median(abs(b - a) for a, b in pairwise(times)))
    if (step_s := min(steps_s, default=0)) < _MIN_DAILY_STEP_S:
        return None
    return LogError("too_coarse", file, hours=round(step_s / HOUR_S))


def _zone_in(name: str) -> tzinfo | None:
    if match := _ZONE_IN_NAME.search(name.replace("_utc", " utc")):
        with suppress(LogError):
            return zone_named(match[0])
    return None


def _long_form(
    columns: list[Candidate], named: dict[str, str], wide: bool
) -> list[Candidate]:
    def matching(role: str, pattern: re.Pattern[str]) -> list[Candidate]:
        if name := named.get(role):
            return [found] if (found := find(columns, name)) else []
        return [c for c in columns if pattern.match(words(c.name))]

    entity, value = matching("entity", ENTITY), matching("value", VALUE)
    value = [c for c in value if c.sample] or value[: len(columns) <= 3]
    certain = any(words(column.name) == "entity id" for column in entity)
    if entity and value and (certain or not wide):
        found = [value[-1], *entity, *matching("unit", UNIT)[:1]]
        return [column._replace(sample=()) for column in found]
    return []


def _status(header: Header, choice: Choice) -> list[Candidate]:
    flows = [c for role in HALVES for c in choice.get(role, ())]
    if not flows or any(min(c.sample, default=0) < 0 for c in flows):
        return []
    return [
        column
        for column in header.columns
        if STATUS.search(name := words(column.name))
        and re.search(r"^\w+$|bat|akku|charg|bms", name)
        and any(
            direction(w) for w in map(words, header.cells[column.place]) if w.isalpha()
        )
    ][:1]
