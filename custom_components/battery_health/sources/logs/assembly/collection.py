"""Any number of logs of one battery, as one."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from math import inf
import re
import sqlite3

from ....model.reading import Reading
from ...roles import Role
from ...sign import flip
from ..errors import LogError
from ..formats.blocks import Progress
from ..inference.columns import has_flow
from ..inference.role_checks import check_roles
from ..inference.unit_changes import even_out_units
from ..messages import Message
from ..options import Column, LogOptions, Preview
from ..parsing.dates import zone_named
from ..staging import END_OF_TIME
from ..tables.table import Table
from .loading import Loader, columns_of, read_values
from .record import records
from .rows import Stream, merge, to_readings


class Logs:
    """Plain logs in order are read as they are needed; all others are sorted first."""

    def __init__(
        self,
        tables: list[Table],
        options: LogOptions,
        database: sqlite3.Connection,
        progress: Progress | None,
    ) -> None:
        """Read all that must be known before the first reading."""
        self._tables, self._options, self._progress = tables, options, progress
        self._zone = zone_named(options.time_zone) if options.time_zone else None
        self._notes = [note for table in self._tables for note in table.notes]
        alone = all(
            t.long_form or has_flow(t.choice) or not t.choice for t in self._tables
        )
        self._plain = [
            t for t in self._tables if alone and t.plain and not t.is_backwards()
        ]
        try:
            loader = self._load(database)
            self._names = tuple(
                dict.fromkeys(chain(loader.entities, *(t.names for t in self._tables)))
            )
            self._stores, self._members = loader.stores(), loader.members
            self._check_names()
            self._notes += loader.notes
            self._notes += even_out_units(self._stores)
            self._notes += check_roles(self._stores, options.named())
            self._stores = [store for store in self._stores if store.columns]
            self._records = records(self._stores, options)
        except sqlite3.OperationalError as err:  # Such as a full disk.
            raise LogError("unreadable", self._tables[0].file, cause=err) from err
        if not self._records and (self._stores or loader.entities or not self._plain):
            table = next(t for t in self._tables if t not in self._plain)
            raise LogError("no_flow", table.file, loader.entities or table.names)

    @property
    def columns(self) -> tuple[Column, ...]:
        """Return the columns and entities that are used."""
        times = (Column("time", c.name, None) for t in self._tables for c in t.time)
        plain = (columns_of(table, self._options) for table in self._plain)
        used = chain(plain, (store.columns for store in self._stores))
        own = chain(times, *(found.values() for found in used), self._member_columns())
        return tuple(dict.fromkeys(own))

    @property
    def unused(self) -> tuple[str, ...]:
        """Return the names of the columns and entities that play no role."""
        used = {part for c in self.columns for part in (c.name, *c.name.split(" + "))}
        used.update(c.name for t in self._tables for c in (*t.long_form, *t.status))
        used.update(self._members.used)
        unnamed = re.compile(r"#\d+").fullmatch
        return tuple(n for n in self._names if n not in used and not unnamed(n))

    @property
    def sign(self) -> int:
        """Return 1 if charge is positive in the files, or -1."""
        return self._records[0].sign if self._records else self._options.sign or 1

    @property
    def notes(self) -> tuple[str, ...]:
        """Return what was assumed or left out, in the rows read so far."""
        skipped = (
            Message("damaged", file=t.file, count=t.skipped, line=t.first_skipped)
            for t in self._tables
            if t.skipped
        )
        return (*self._notes, *(n for r in self._records for n in r.notes), *skipped)

    def readings(self) -> Iterator[Reading]:
        """Return the readings in order of time, with charge positive."""
        streams: list[Stream] = [(-inf, record.readings) for record in self._records]
        streams += (
            (min(t.first_times(self._zone), default=-inf), partial(self._stream, t))
            for t in self._plain
        )
        readings = merge(streams)
        return self._members.joined(readings) if self._members.used else readings

    def preview(self) -> Preview:
        """Return what was understood. After this, no fault is left to be found."""
        extents = [store.extent() for store in self._stores]
        for table in self._plain:
            rows, first, last = 0, inf, -inf
            for reading in self._stream(table):
                if 0 <= reading.time < END_OF_TIME:
                    rows += 1
                    first, last = min(first, reading.time), max(last, reading.time)
            if not rows:
                raise LogError("empty", table.file)
            extents.append((rows, first, last))
        counts, firsts, lasts = zip(*extents, strict=True)
        return Preview(
            columns=self.columns,
            sign=self.sign,
            rows=sum(counts),
            first=min(firsts),
            last=max(lasts),
            time_zone=str(self._zone or "UTC"),
            names=self._names,
            unused=self.unused,
            notes=self.notes,
        )

    def _load(self, database: sqlite3.Connection) -> Loader:
        loader = Loader(database, self._options, self._zone)
        for origin, table in enumerate(self._tables):
            if table not in self._plain:
                loader.load(table, origin, self._progress)
            loader.load_members(table)
            if table.changing_zone and not self._zone:
                self._zone = zone_named(table.changing_zone)
                self._notes.append(
                    Message("zone_assumed", file=table.file, zone=str(self._zone))
                )
                return self._load(database)
        return loader

    def _member_columns(self) -> Iterator[Column]:
        """Yield one entry for all series of modules, and one for those of cells."""
        for role, of_cells in (("modules", False), ("cells", True)):
            used = self._members.used.items()
            if names := [n for n, m in used if (m.cell is not None) is of_cells]:
                ends = " … ".join(dict.fromkeys((names[0], names[-1])))
                yield Column(role, f"{ends} ({len(names)})", None)

    def _check_names(self) -> None:
        used = {column.role for column in self.columns}
        for role, name in self._options.named().items():
            if name and role in Role and role not in used:
                file = self._tables[0].file
                raise LogError("unknown_column", file, self._names, column=name)

    def _stream(self, table: Table) -> Iterator[Reading]:
        columns = columns_of(table, self._options)
        readings = chain.from_iterable(
            to_readings(times, values, {r: c.unit for r, c in columns.items()})
            for times, values in read_values(table, columns, self._zone, self._progress)
        )
        return map(flip, readings) if self._options.sign == -1 else readings
