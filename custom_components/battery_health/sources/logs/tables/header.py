"""Find the header of a table, below any title, and its column of times."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
import re

from ..errors import LogError
from ..formats.blocks import MAX_COLUMNS
from ..inference.columns import Candidate, find
from ..parsing.clock import is_numeric_time
from ..parsing.dates import MIDNIGHT, date_in, has_clock, has_date
from ..parsing.numbers import split_number
from ..vocabulary import ENTITY, TIME, VALUE, fold, meaning, unit_named, words

_TITLE_ROWS = 100
_HEADER_ROWS = 4
_SAMPLE_ROWS = 200
_CLOCK_ALONE = re.compile(r"[ '=\"]*\d\d?([:h]\d\d|\.\d\d\.\d\d)")
_SECONDS = re.compile(r"[ _(\[](s|secs?|seconds)[)\]]?$")


@dataclass(frozen=True)
class Header:
    """The columns of a table, with their first cells."""

    start: int
    """The index of the first row of data."""
    top: list[str]
    """The row that names the columns best."""
    columns: list[Candidate]
    cells: list[tuple[str, ...]]
    time: list[Candidate]
    """One column, or the date and the time of day."""
    date: str
    """From the file's name or title, if the rows have only the time of day."""

    @property
    def lists_changes(self) -> bool:
        """Return whether it is Home Assistant's history, which has only changes."""
        return words(self.time[0].name).startswith("last ")

    @property
    def in_seconds(self) -> bool:
        """Return whether time is a count of seconds, which may start anywhere."""
        place = self.time[0].place
        counts = not any(map(has_date, self.cells[place][:5]))
        return counts and bool(_SECONDS.search(self.time[0].name.lower()))


def find_header(rows: list[list[str]], named: Mapping[str, str], file: str) -> Header:
    """Make out the header in the first rows of a table."""
    if max(map(len, rows), default=0) > MAX_COLUMNS:
        raise LogError("too_many_columns", file, limit=MAX_COLUMNS)
    if not any(map(_filled, rows)):
        raise LogError("empty", file)
    given = {fold(name).strip() for name in named.values() if name}
    scores = [_score(row, given) for row in rows[:_TITLE_ROWS]]
    top = scores.index(max(scores))
    if not scores[top][0]:
        raise LogError("no_time", file, filter(None, rows[top]))
    start = next((i for i in range(top + 1, len(rows)) if _is_data(rows[i])), None)
    if start is None:
        rest = [i for i in range(top + 1, len(rows)) if _filled(rows[i])]
        if not rest:
            raise LogError("empty", file)
        start = rest[0]
    heading = _heading(rows, top, start)
    width = max(map(len, heading))
    sample = [row for row in rows[start : start + _SAMPLE_ROWS] if _filled(row)]
    if sum(bool(_filled(row[width:])) for row in sample) > len(sample) / 2:
        raise LogError("ragged", file, line=start + 1)
    cells = [*zip_longest(*sample, [""] * width, fillvalue="")][:width]
    columns = [
        Candidate(
            place, joined_name(parts) or f"#{place + 1}", rough(cells[place]), parts
        )
        for place, parts in enumerate(zip_longest(*heading, fillvalue=""))
    ]
    columns = _told_apart(columns, cells)
    time = _time_columns(columns, cells, named, file)
    date = ""
    if _kind(time[0].name, cells[time[0].place]) == "clock":
        title = " ".join(cell for row in rows[:top] for cell in row)
        if not (date := date_in(file) or date_in(title)):
            raise LogError("no_date", file)
    return Header(start, rows[top], columns, cells, time, date)


def _told_apart(
    columns: list[Candidate], cells: list[tuple[str, ...]]
) -> list[Candidate]:
    """Add their numbers to columns of one name that hold different values."""
    contents = defaultdict(set)
    for column in columns:
        contents[column.name].add(cells[column.place])
    return [
        c._replace(name=f"{c.name} #{c.place + 1}")
        if c.sample and len(contents[c.name]) > 1
        else c
        for c in columns
    ]


def _filled(row: Sequence[str]) -> list[str]:
    return [cell for cell in row if cell.strip()]


def _score(row: list[str], given: set[str]) -> tuple[int, int]:
    """Rate a row as a header, by the names that are known and then by its width."""
    cells = _filled(row)
    if len(cells) < 2 or _is_data(row):
        return 0, 0
    known = sum(
        fold(cell).strip() in given
        or bool(meaning(cell).role)
        or any(p.search(words(cell)) for p in (TIME, ENTITY, VALUE))
        for cell in cells
    )
    return known, len(cells)


def _is_data(row: list[str]) -> bool:
    cells = _filled(row)
    return bool(cells) and (
        (bool(split_number(cells[0])) and bool(row[0].strip()))
        or bool(_CLOCK_ALONE.match(cells[0]))
        or any(has_date(cell) and not TIME.search(words(cell)) for cell in cells[:12])
        or any(is_numeric_time(cell) for cell in cells[:12] if len(cell) > 9)
    )


def _heading(rows: list[list[str]], top: int, start: int) -> list[list[str]]:
    """Return the header with the rows of devices above it and of units below it."""
    above = rows[top - 1] if top else []
    wide = len(_filled(above)) >= max(3, 0.7 * len(_filled(rows[top])))
    names = _filled(rows[top])
    if len(set(names)) < len(names) and any(meaning(cell).rank for cell in above[1:]):
        # Names repeat, and each device is named over the first of its columns.
        padded = [*above, *[""] * (len(rows[top]) - len(above))]
        above, wide = [], True
        for cell in padded:
            above.append(cell or "".join(above[-1:]))
    is_part = wide and not above[0].startswith("#") and not _is_data(above)
    below = [row for row in rows[top + 1 : start] if _filled(row[1:])]
    return [*([above] if is_part else []), rows[top], *below[: _HEADER_ROWS - 1]]


def joined_name(parts: Sequence[str]) -> str:
    """Make one name of several cells, with a unit last and in brackets."""
    names = [" ".join(part.split()) for part in _filled(parts)]
    units = [n for n in names if len(names) > 1 and unit_named(n)]
    return " ".join([*(n for n in names if n not in units), *(f"[{u}]" for u in units)])


def rough(cells: Sequence[str]) -> tuple[float, ...]:
    """Return the distinct numbers, near enough to judge a column by."""
    found = (split_number(cell) for cell in dict.fromkeys(cells))
    starts = (re.match(r"[-+]?\d*[.,]?\d+", parts[0]) for parts in found if parts)
    return tuple(float(match[0].replace(",", ".")) for match in starts if match)


def _time_columns(
    columns: list[Candidate],
    cells: list[tuple[str, ...]],
    named: Mapping[str, str],
    file: str,
) -> list[Candidate]:
    kinds = {c.place: _kind(c.name, cells[c.place]) for c in columns}

    def best(role: str, *wanted: str) -> Candidate | None:
        if name := named.get(role):
            if found := find(columns, name):
                return found
            raise LogError("unknown_column", file, names, column=name)
        return max(
            (c for c in columns if kinds[c.place] in wanted),
            key=lambda c: (
                c.name.lower() in ("time", "_time"),
                len(set(cells[c.place])) > 2,  # Not the range that was asked for.
                bool(TIME.search(words(c.name))),
                "utc" in c.name.lower() or kinds[c.place] == "number",
            ),
            default=None,
        )

    names = [column.name for column in columns]
    date = best("date", "date") or best("date", "stamp", "number")
    time = best("time", "stamp", "number")
    clock = best("time", "clock")
    # A workbook gives a date as its midnight.
    if not time or "date" in named or all(map(MIDNIGHT.search, cells[time.place][:2])):
        time = clock or time
    if time and date and kinds[time.place] == "clock":
        return [date, time]
    if time := time or date:
        return [time]
    if (plain := find(columns, "time")) and any(cells[plain.place]):
        return [plain]  # Reading it will tell which of its cells is at fault.
    raise LogError("no_time", file, names)


def _kind(name: str, cells: Sequence[str]) -> str:
    first = _filled(cells)[:9]
    if any(map(has_date, first)):
        return "stamp" if any(map(has_clock, first)) else "date"
    if any(_CLOCK_ALONE.match(cell) for cell in first):
        return "clock"
    if TIME.search(words(name)) and first:
        if all(re.fullmatch(r"20\d{6}", cell) for cell in first):
            return "date"
        counted = _SECONDS.search(name.lower()) and len(words(name).split()) <= 3
        if counted or any(map(is_numeric_time, first)):
            return "number"
    return ""
