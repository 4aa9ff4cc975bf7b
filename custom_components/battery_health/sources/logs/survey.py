"""Look at the start of every file, before any is read in full."""

from collections.abc import Iterable
from pathlib import Path

from .dates import find_day_first
from .errors import LogError
from .files import sheet_count
from .options import LogOptions
from .table import Table

# A sheet with one of these faults is a cover or a summary, if another sheet is good.
_NOT_A_LOG = ("log_empty", "log_no_time", "log_no_flow")


def survey(paths: Iterable[Path], options: LogOptions) -> list[Table]:
    """Return the tables in an order that does not depend on that of `paths`."""
    tables = [t for path in sorted(set(paths)) for t in _tables(path, options)]
    if not tables:
        raise LogError("empty")
    undecided = [t for t in tables if t.open_date and t.day_first is None]
    for table in undecided:
        table.day_first = find_day_first(table.time_cells())
    for table in (t for t in undecided if t.day_first is None):
        orders = {t.day_first for t in undecided if t.names == table.names} - {None}
        if len(orders) != 1:
            raise LogError("day_order", table.file, value=table.open_date)
        table.day_first = orders.pop()
    return tables


def _tables(path: Path, options: LogOptions) -> list[Table]:
    tables, errors = [], []
    for sheet in range(sheet_count(path)):
        try:
            table = Table(path, sheet, options)
            if not table.choice and not table.long_form:
                raise LogError("no_flow", table.file, table.names)
            tables.append(table)
        except LogError as err:
            if err.key not in _NOT_A_LOG:
                raise
            errors.append(err)
    if not tables:
        raise errors[0] if errors else LogError("empty", path.name)
    return tables
