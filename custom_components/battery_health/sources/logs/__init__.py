"""Read log files, as vendors and people save them, as one stream of readings."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from ...model.reading import Reading
from .assembly.collection import Logs
from .errors import LogError
from .formats.blocks import Progress
from .options import COLUMN_ROLES, DECIMALS, Column, LogOptions, Preview, describe
from .parsing.dates import DateOrder
from .staging import open_staging
from .tables.prescan import prescan

__all__ = [
    "COLUMN_ROLES",
    "DECIMALS",
    "Column",
    "DateOrder",
    "LogError",
    "LogOptions",
    "Logs",
    "Preview",
    "describe",
    "open_logs",
    "read_logs",
]


@contextmanager
def open_logs(
    paths: Iterable[Path],
    options: LogOptions | None = None,
    progress: Progress | None = None,
) -> Iterator[Logs]:
    """Work out what the files hold, or raise LogError."""
    options = options or LogOptions()
    with closing(open_staging()) as database, ExitStack() as archives:
        yield Logs(prescan(paths, options, archives), options, database, progress)


def read_logs(
    paths: Iterable[Path],
    progress: Progress | None = None,
    options: LogOptions | None = None,
) -> Iterator[Reading]:
    """Yield the readings of all files in order of time, with charge positive."""
    with open_logs(paths, options, progress) as logs:
        yield from logs.readings()
