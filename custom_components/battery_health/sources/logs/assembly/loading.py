"""Read tables into stores, by their columns or by their entities."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import tzinfo
from functools import cache
from math import inf
import sqlite3

from ...roles import HALVES, UNITS, Role
from ..errors import LogError
from ..formats.blocks import MAX_COLUMNS, Progress
from ..inference.columns import Candidate, has_flow
from ..inference.members import choose_beside, member_named, members_among
from ..inference.soc_correlation import followed_by, is_suspect
from ..messages import Message
from ..options import Column, LogOptions
from ..parsing.numbers import Numbers
from ..staging import Store, Values
from ..tables.header import joined_name
from ..tables.table import Table
from ..vocabulary import meaning, status_direction
from .members import MemberRows


def columns_of(table: Table, options: LogOptions) -> dict[Role, Column]:
    """Return the columns that a table uses, with the units that are stated."""
    return {
        role: _column(role, " + ".join(c.name for c in found), found[0].name, options)
        for role, found in table.choice.items()
    }


def _column(role: Role, name: str, label: str, options: LogOptions) -> Column:
    unit = options.unit(role) or meaning(label).unit
    if unit and unit not in UNITS[role]:
        raise LogError("wrong_unit", names=UNITS[role], unit=unit, role=role)
    return Column(role, name, unit)


def read_values(
    table: Table,
    columns: dict[Role, Column],
    zone: tzinfo | None,
    progress: Progress | None,
) -> Iterator[tuple[list[float], dict[Role, Values]]]:
    """Yield a table's times and values. `columns` learns the units found in cells."""
    used = [(role, c) for role, found in table.choice.items() for c in found]
    readers = [table.numbers(c.name, role) for role, c in used]
    wanted = [*(c for _, c in used), *table.status]
    for times, cells in table.read(wanted, zone, progress):
        values: dict[Role, Values] = {}
        for (role, _), numbers, column in zip(used, readers, cells, strict=False):
            part = numbers.read(column)
            values[role] = _add(values[role], part) if role in values else part
            _learn_unit(columns, role, numbers)
        if table.status:
            signs = {cell: status_direction(cell) for cell in set(cells[-1])}
            for role in values.keys() & HALVES:
                values[role] = [
                    value and (abs(value) * signs[cell] or value)
                    for value, cell in zip(values[role], cells[-1], strict=True)
                ]
        yield times, values


def _add(ones: Values, others: Values) -> Values:
    return [
        other if one is None else one + (other or 0)
        for one, other in zip(ones, others, strict=True)
    ]


def _clashes(times: list[float], values: Values) -> int:
    """Return how many values differ from an earlier one of the same time."""
    if len(set(times)) == len(times):
        return 0
    rows = {row for row in zip(times, values, strict=True) if row[1] is not None}
    return len(rows) - len({time for time, _ in rows})


def _learn_unit(columns: dict[Role, Column], role: Role, numbers: Numbers) -> None:
    if numbers.has_units:
        columns[role] = columns[role]._replace(unit=next(iter(UNITS[role])))


class Loader:
    """Gathers the rows of many tables."""

    def __init__(
        self, database: sqlite3.Connection, options: LogOptions, zone: tzinfo | None
    ) -> None:
        """Start with no rows."""
        self._database, self._options, self._zone = database, options, zone
        self._named = options.named()
        self._stores: dict[object, Store] = {}
        self.members = MemberRows(database)
        self.notes: list[str] = []
        self.entities: dict[str, tuple[Candidate, Store | None]] = {}
        """Every entity by name, with a store if it may be the battery's."""

    def load(self, table: Table, origin: int, progress: Progress | None) -> None:
        """Read a whole table."""
        if table.long_form:
            self._load_entities(table, origin, progress)
            return
        if not (columns := columns_of(table, self._options)):
            return
        key = (*columns.values(), bool(table.status))
        if (store := self._stores.get(key)) is None:
            store = self._stores[key] = Store(self._database, columns, table.file)
            if table.plain or table.status:
                store.signs = dict.fromkeys(HALVES, 1)
        clashes = 0
        for times, values in read_values(table, store.columns, self._zone, progress):
            if len(times) > 2 and min(times) == max(times):  # A date without its hours.
                raise LogError("no_time", table.file, table.names)
            store.add(origin, times, values.values())
            clashes += _clashes(times, next(iter(values.values())))
        if clashes:
            self.notes.append(Message("clashes", file=table.file, count=clashes))

    def load_members(self, table: Table) -> None:
        """Read a table's columns of single modules and cells."""
        if table.long_form or not table.members:
            return
        self.members.used |= table.members
        columns = table.member_columns
        readers = [table.numbers(c.name, table.members[c.name].role) for c in columns]
        for times, cells in table.read(columns, self._zone, None):
            found = zip(columns, readers, cells, strict=True)
            values = {c.name: numbers.read(texts) for c, numbers, texts in found}
            self.members.add(times, values, entity=False)

    def stores(self) -> list[Store]:
        """Return the stores of all tables, and of the entities that are used."""
        kept = [(c, store) for c, store in self.entities.values() if store]
        candidates = [
            c._replace(place=place, sample=tuple(store.sample(*store.columns)))
            for place, (c, store) in enumerate(kept)
        ]
        stores = list(self._stores.values())
        file = kept[0][1].file if kept else ""
        members = members_among(self.entities, self._named.values())
        self.members.used |= members
        choice = choose_beside(candidates, members, self._named, file)
        if Role.SOC in choice and not has_flow(choice):
            stores_of = {c: s for c, (_, s) in zip(candidates, kept, strict=True)}
            choice |= followed_by(
                stores_of.pop(choice[Role.SOC][0]).series(),
                {c: s.series() for c, s in stores_of.items() if is_suspect(c)},
                self._named,
            )
        for role, found in choice.items():
            if len(found) > 1:
                names = (c.name for c in found)
                raise LogError("several_columns", file, names, role=role)
            stores.append(store := kept[found[0].place][1])
            if role not in store.columns:
                store.recast(next(iter(store.columns)), role)
            if store.on_change:
                store.prefer_states()
        return [store for store in stores if store.count()]

    def _load_entities(
        self, table: Table, origin: int, progress: Progress | None
    ) -> None:
        numbers_of = cache(table.numbers)
        first, last, stores = inf, -inf, set()
        for times, (cells, *labels) in table.read(
            table.long_form, self._zone, progress
        ):
            first, last = min(first, *times), max(last, *times)
            rows = defaultdict(list)
            for index, parts in enumerate(zip(*labels, strict=True)):
                rows[parts].append(index)
            for parts, indexes in rows.items():
                if store := self._entity_store(parts, table):
                    ((role, column),) = store.columns.items()
                    numbers = numbers_of(column.name, role)
                    values = numbers.read([cells[i] for i in indexes])
                    store.add(origin, [times[i] for i in indexes], [values])
                    _learn_unit(store.columns, role, numbers)
                    stores.add(store)
                if member := member_named(name := joined_name(parts)):
                    texts = [cells[i] for i in indexes]
                    series = {name: numbers_of(name, member.role).read(texts)}
                    self.members.add([times[i] for i in indexes], series, entity=True)
        for store in stores:
            store.periods.append((first, last))

    def _entity_store(self, parts: tuple[str, ...], table: Table) -> Store | None:
        if (name := joined_name(parts)) not in self.entities:
            if len(self.entities) >= MAX_COLUMNS:
                raise LogError("too_many_entities", table.file, limit=MAX_COLUMNS)
            entity, store = Candidate(0, name, (), parts), None
            given = (r for r in Role if entity.is_called(self._named.get(r) or "\0"))
            if role := next(given, meaning(name).candidate_role):
                columns = {role: _column(role, name, name, self._options)}
                store = Store(self._database, columns, table.file)
                store.entity = True
                store.on_change = table.lists_changes
            self.entities[name] = entity, store
        return self.entities[name][1]
