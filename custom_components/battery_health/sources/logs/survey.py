"""Look at the start of every file, before any is read in full."""

from collections.abc import Iterable
from pathlib import Path

from .date_order import settle_date_order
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
    settle_date_order(tables)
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
