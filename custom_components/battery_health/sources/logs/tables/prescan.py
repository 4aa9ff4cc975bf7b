"""Look at the start of every file, before any is read in full."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from operator import itemgetter
from pathlib import Path

from ...roles import Role
from ..errors import LogError
from ..formats.files import files_of, sheet_count
from ..inference.columns import Candidate, Choice
from ..inference.soc_correlation import followed_by
from ..messages import Message
from ..options import LogOptions
from ..parsing.dates import zone_named
from ..vocabulary import meaning
from .date_order import settle_date_order
from .table import Table

# Beside a log in the same workbook or archive, a sheet or file with one of these faults
# is left out. If there is no log, the first of them is the most helpful to report.
_NOT_A_LOG = (
    *("log_no_flow", "log_too_coarse", "log_no_date", "log_no_time"),
    *("log_not_a_workbook", "log_not_a_table", "log_line_too_long", "log_empty"),
)
_MAX_VALUES = 200_000  # Some tens of megabytes.


def prescan(
    paths: Iterable[Path], options: LogOptions, archives: ExitStack
) -> list[Table]:
    """Return the tables in the order of their files' names."""
    tables = [
        t for path in sorted(set(paths)) for t in _tables(path, options, archives)
    ]
    if not tables:
        raise LogError("empty")
    if (error := tables[0].too_coarse) and all(table.too_coarse for table in tables):
        raise error
    if undated := next((table for table in tables if table.date), None):
        undated.notes.append(
            Message("date_assumed", file=undated.file, date=undated.date)
        )
    settle_date_order(tables)
    for table in tables:
        if table.suspects and Role.SOC in table.choice:
            table.choice |= _followed(table, options)
    return tables


def _followed(table: Table, options: LogOptions) -> Choice:
    """Return the flow that the SOC follows in the first rows."""
    (soc,) = table.choice[Role.SOC]
    series: dict[Candidate, list[tuple[float, float | None]]] = {
        column: []
        for column in (soc, *table.suspects)
        if column is soc or column.place != soc.place
    }
    zone = zone_named(options.time_zone or "UTC")
    with closing(table.read(list(series), zone, None)) as blocks:
        for times, columns in blocks:
            for (column, points), cells in zip(series.items(), columns, strict=True):
                with suppress(LogError):  # Most of them are not the battery's.
                    values = table.numbers(
                        column.name, meaning(column.name).candidate_role or Role.SOC
                    ).read(cells)
                    points.extend(zip(times, values, strict=True))
            if sum(map(len, series.values())) > _MAX_VALUES:
                break
    return followed_by(
        sorted(series.pop(soc), key=itemgetter(0)), series, options.named()
    )


def _tables(path: Path, options: LogOptions, archives: ExitStack) -> list[Table]:
    """Return the tables of one file, workbook or archive."""
    tables: list[Table] = []
    errors: list[LogError] = []
    left_out: list[str] = []

    @contextmanager
    def if_a_log() -> Iterator[None]:
        try:
            yield
        except LogError as err:
            if err.key not in _NOT_A_LOG:
                raise
            errors.append(err)

    for file in files_of(path, archives):
        before = len(tables)
        with if_a_log():
            for sheet in range(sheet_count(file)):
                with if_a_log():
                    tables.append(Table(file, sheet, options))
        if len(tables) == before:
            left_out.append(file.name)
    if not tables:
        errors.append(LogError("empty", path.name))
        raise min(errors, key=lambda err: _NOT_A_LOG.index(err.key))
    if left_out:
        names = ", ".join(left_out)
        tables[0].notes.append(Message("not_logs", file=path.name, names=names))
    return tables
