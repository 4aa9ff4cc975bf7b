"""Keep rows in a temporary database, which sorts them and drops repeated times."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, repeat
import sqlite3
from statistics import median
from typing import Any

from ...model.units import HOUR_S
from ..roles import HALVES, UNITS, Role, convert
from .options import Column

type Values = list[float | None]
type Points = Iterable[tuple[float, float | None]]

_BLOCK_ROWS = 2000
SAMPLE_ROWS = 5000
"""Enough rows to judge a column by."""
END_OF_TIME = 7_258_118_400  # The year 2200.


def open_staging() -> sqlite3.Connection:
    """Return a temporary database, which is gone once it is closed.

    SQLite keeps it in /var/tmp, which is on disk where /tmp is memory.
    """
    database = sqlite3.connect("", check_same_thread=False)
    database.execute("PRAGMA temp_store = FILE")
    database.execute("PRAGMA journal_mode = OFF")
    return database


class Store:
    """The rows of all tables that have the same columns, or those of one entity."""

    def __init__(
        self, database: sqlite3.Connection, columns: dict[Role, Column], file: str
    ) -> None:
        """Make an empty table. Only names of roles ever enter its SQL."""
        self.columns = dict(columns)
        self.file = file
        self.signs: dict[Role, int] = {}
        """For each signed flow whose sign is known: 1 if charge is positive, or -1."""
        self.entity = False
        """Whether a missing value means unavailable, rather than not logged then."""
        self.on_change = False
        """Whether it is Home Assistant's history, which leaves out what stays."""
        self.periods: list[tuple[float, float]] = []
        """For an entity, the first and last time of each file that has it."""
        self._database = database
        (tables,) = database.execute("SELECT count(*) FROM sqlite_schema").fetchone()
        self._table = f"rows_{tables}"
        database.execute(
            f"CREATE TABLE {self._table} (time REAL PRIMARY KEY CHECK (time BETWEEN 0 "
            f"AND {END_OF_TIME}), origin, {', '.join(columns)}) WITHOUT ROWID"
        )

    def add(
        self, origin: int, times: Sequence[float], values: Iterable[Values]
    ) -> None:
        """Add rows. For a time that is there already, only missing values count."""
        fill = ", ".join(f"{r} = coalesce({r}, excluded.{r})" for r in self.columns)
        self._database.executemany(
            f"INSERT OR IGNORE INTO {self._table} VALUES (?, ?"
            f"{', ?' * len(self.columns)}) ON CONFLICT DO UPDATE SET {fill}",
            zip(times, repeat(origin), *values),
        )

    def recast(self, role: Role, new: Role) -> None:
        """Give a column another role."""
        self._database.execute(f"ALTER TABLE {self._table} RENAME {role} TO {new}")
        self.columns[new] = self.columns.pop(role)._replace(role=new)

    def convert(self, role: Role, unit: str, first: float, last: float) -> None:
        """Turn the values of a time, which are in `unit`, into a Reading's unit."""
        self._database.execute(
            f"UPDATE {self._table} SET {role} = {role} * ? + ? "
            "WHERE time BETWEEN ? AND ?",
            (UNITS[role][unit], convert(0, unit, role), first, last),
        )

    def sign_by_halves(self, whole: Role) -> float:
        """Return the mean of sign(whole) · sign(charge - discharge) where both flow."""
        net = " - ".join(f"abs(coalesce({half}, 0))" for half in HALVES[whole])
        product = f"{whole} * ({net})"
        mean = self._select(f"avg(iif({product} > 0, 1, -1))", f"WHERE {product} != 0")
        return mean.fetchone()[0] or 0.0

    def turns(self, role: Role) -> bool:
        """Return whether a role has values of both signs."""
        return bool(self._select(f"min({role}) < 0 AND max({role}) > 0").fetchone()[0])

    def overlap(self, charge: Role, discharge: Role) -> float:
        """Return the share of two halves' sum that netting each row would lose."""
        one, other = (f"abs(coalesce({role}, 0))" for role in (charge, discharge))
        share = self._select(f"2 * total(min({one}, {other})) / total({one} + {other})")
        return share.fetchone()[0] or 0.0

    def fill_idle(self, charge: Role, discharge: Role) -> None:
        """Take a blank half for zero in rows that have the other half."""
        self._database.execute(
            f"UPDATE {self._table} SET {charge} = coalesce({charge}, 0 * {discharge}), "
            f"{discharge} = coalesce({discharge}, 0 * {charge})"
        )

    def prefer_states(self) -> None:
        """Drop one download's hourly means where another has the states behind them."""
        ranges = self._select(
            "min(time), max(time), origin",
            f"WHERE time != round(time / {HOUR_S}) * {HOUR_S} GROUP BY origin",
        ).fetchall()
        self._database.executemany(
            f"DELETE FROM {self._table} WHERE time BETWEEN ? AND ? AND origin != ? "
            f"AND time = round(time / {HOUR_S}) * {HOUR_S}",
            ranges,
        )

    def blocks(self) -> Iterator[tuple[Sequence[float], dict[Role, Sequence[Any]]]]:
        """Yield times and the values of each role, in order of time."""
        rows = self._select(f"time, {', '.join(self.columns)}", "ORDER BY time")
        while block := rows.fetchmany(_BLOCK_ROWS):
            times, *values = zip(*block, strict=True)
            yield times, dict(zip(self.columns, values, strict=True))

    def series(self, role: Role | None = None) -> Points:
        """Return the times and values of one role, or else of the first."""
        role = role or next(iter(self.columns))
        known = "" if self.entity else f"WHERE {role} NOT NULL"
        return self._select(f"time, {role}", f"{known} ORDER BY time")

    def sample(self, role: Role) -> list[float]:
        """Return the first values of a role that are not zero."""
        rows = self._select(role, f"WHERE {role} != 0 LIMIT {SAMPLE_ROWS}")
        return [value for (value,) in rows]

    def share_above(self, role: Role, limit: float) -> float:
        """Return the share of a role's values, zeros aside, that exceed a size."""
        share = self._select(f"avg(abs({role}) > {limit:f})", f"WHERE {role} != 0")
        return share.fetchone()[0] or 0.0

    def rests(self, role: Role) -> bool:
        """Return whether a role is ever zero, or blank in a row of a table."""
        value = role if self.entity else f"coalesce({role}, 0)"
        return bool(self._select("1", f"WHERE {value} = 0 LIMIT 1").fetchone())

    def step_s(self, role: Role | None = None) -> float:
        """Return the usual time between rows, or between values of one role."""
        rest = f"WHERE {role or 'time'} NOT NULL ORDER BY time LIMIT {SAMPLE_ROWS}"
        steps = [b - a for (a,), (b,) in pairwise(self._select("time", rest))]
        return float(median(steps)) if steps else 0.0

    def count(self, *groups: Iterable[Role]) -> int:
        """Return the number of rows that have a value from each group of roles."""
        tests = [f"coalesce({', '.join(group)}, NULL) NOT NULL" for group in groups]
        rest = f"WHERE {' AND '.join(tests)}" if tests else ""
        return int(self._select("count(*)", rest).fetchone()[0])

    def extent(self) -> tuple[int, float, float]:
        """Return the number of rows, and the first and last time."""
        rows, first, last = self._select("count(*), min(time), max(time)").fetchone()
        return rows, first, last

    def _select(self, what: str, rest: str = "") -> sqlite3.Cursor:
        return self._database.execute(f"SELECT {what} FROM {self._table} {rest}")
