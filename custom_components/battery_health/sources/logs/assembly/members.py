"""Keep the values of modules and cells beside the battery's, and join them to readings.

They have no say in a log's units, sign or gaps, so they need no store for each role.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise, repeat
from math import inf, isnan, nan
import sqlite3
from statistics import median
from typing import Any

import numpy as np

from ....model.reading import Module, Reading
from ....model.units import DAY_S
from ...holding import SAME_POLL_S
from ...packs import cell_string
from ...roles import PACK_ROLES, UNITS, Role, convert
from ..inference.members import Member, member_named
from ..inference.units import evident_unit
from ..staging import Values
from ..vocabulary import meaning

# A table's blank row takes the last one for so long. An entity lists only its changes.
_HOLD_S = {False: 900.0, True: DAY_S}
_DECIMALS = 4


class MemberRows:
    """The rows of any number of tables and entities, in a temporary database."""

    def __init__(self, database: sqlite3.Connection) -> None:
        """Start with no rows."""
        self._database = database
        database.execute("DROP TABLE IF EXISTS members")
        database.execute(
            "CREATE TABLE members (time REAL, layout, data, PRIMARY KEY (time, layout))"
        )
        self._layouts: dict[tuple[tuple[str, ...], bool], int] = {}
        self._units: dict[str, str] = {}
        self.used: dict[str, Member] = {}
        """By name, the series that go into the readings."""

    def add(
        self, times: Sequence[float], columns: Mapping[str, Values], *, entity: bool
    ) -> None:
        """Add rows of some named series."""
        layout = self._layouts.setdefault((tuple(columns), entity), len(self._layouts))
        values = np.array([self._converted(*each) for each in columns.items()], "f4").T
        self._database.executemany(
            "INSERT OR IGNORE INTO members VALUES (?, ?, ?)",
            zip(times, repeat(layout), (row.tobytes() for row in values)),
        )

    def joined(self, readings: Iterable[Reading]) -> Iterator[Reading]:
        """Return the readings, each with the modules and cells of its time."""
        places = {m: i for i, m in enumerate(dict.fromkeys(self.used.values()))}
        # Unused series go to a spare place, and missing ones come from the last.
        spare = len(places)
        layouts = [
            (
                np.array(
                    [places[self.used[n]] if n in self.used else spare for n in names]
                ),
                entity,
            )
            for names, entity in self._layouts
        ]
        # A series gets its unit from its first value, so those without one are empty.
        filled = {member for name, member in self.used.items() if name in self._units}
        build = _Builder(places, filled)
        values, until = np.full(spare + 2, nan), np.full(spare + 2, -inf)
        rows = self._database.execute("SELECT * FROM members ORDER BY time")
        row = next(rows, None)
        for reading, following in pairwise(chain(readings, [Reading(inf)])):
            # One stamp that leaps ahead must not use up the rows.
            time = min(reading.time, following.time)
            while row and row[0] <= time + SAME_POLL_S:
                (where, entity), new = layouts[row[1]], np.frombuffer(row[2], "f4")
                # Filling single blanks would mix cells of different moments.
                if entity or not np.isnan(new).all():
                    values[where], until[where] = new, row[0] + _HOLD_S[entity]
                row = next(rows, None)
            held = np.where(time < until, values.round(_DECIMALS), nan)
            yield build(reading, held.tolist())

    def _converted(self, name: str, values: Values) -> Values:
        role = member.role if (member := member_named(name)) else Role.CELL_MIN
        if name not in self._units and (sample := [v for v in values if v]):
            stated = meaning(name).unit or ""
            unit = stated if stated in UNITS[role] else evident_unit(role, sample)
            # Cells that carry "mV" themselves come in volts, whatever the name says.
            is_cell = role in (Role.CELL_MIN, Role.CELL_MAX)
            self._units[name] = evident_unit(role, sample) if is_cell else unit
        usual = next(iter(UNITS[role]))
        if (unit := self._units.get(name, usual)) == usual:
            return values
        return [None if v is None else convert(v, unit, role) for v in values]


class _Builder:
    """Makes packs and cells of a list of values."""

    def __init__(self, places: Mapping[Member, int], filled: set[Member]) -> None:
        def string(module: int | None) -> list[int | None]:
            """Return the place of each cell in turn, or None if the log lacks it."""
            cells = {m.cell: places[m] for m in filled if m.module == module}
            known = sorted(cell for cell in cells if cell is not None)
            numbers = range(min([1, *known]), max(known, default=0) + 1)
            # Some loggers number the cells on from one module to the next.
            from_one = len(numbers) < 2 * len(known)
            return [cells.get(number) for number in (numbers if from_one else known)]

        self._own = string(None)
        self._modules = [
            (
                str(number),
                [places.get(Member(number, role), -1) for role in PACK_ROLES],
                string(number),
            )
            for number in sorted({m.module for m in places if m.module is not None})
        ]
        self._agreement = 0.0
        """The votes on whether the modules' currents have the sign of the flow."""

    def __call__(self, reading: Reading, values: list[float]) -> Reading:
        packs = [
            Module(name, *_known(values, fields))._replace(
                cells_v=_string(values, cells)
            )
            for name, fields, cells in self._modules
        ]
        flow = reading.current_a or reading.power_w or 0.0
        if abs(product := flow * sum(pack.current_a or 0.0 for pack in packs)) < inf:
            self._agreement += float(np.sign(product))
        if self._agreement < 0:
            packs = [p._replace(current_a=p.current_a and -p.current_a) for p in packs]
        return reading._replace(cells_v=_string(values, self._own), packs=tuple(packs))


def _string(values: list[float], places: list[int | None]) -> tuple[float, ...]:
    """Return a string's cells, as `cell_string` does.

    The median stands in for a cell that the log lacks throughout. So the others keep
    their numbers, and that one never stands out.
    """
    known = [place for place in places if place is not None]
    volts = cell_string(_known(values, known))
    if not volts or len(known) == len(places):
        return volts
    usual_v, fitted = median(volts), places[: places.index(known[len(volts) - 1]) + 1]
    return tuple(usual_v if place is None else values[place] for place in fitted)


def _known(values: list[float], places: list[int]) -> list[Any]:
    return [None if isnan(values[place]) else values[place] for place in places]
