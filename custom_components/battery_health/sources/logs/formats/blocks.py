"""Files, the rows of cells that every format yields, and the limits on their size."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, NamedTuple

from ..errors import LogError

type Progress = Callable[[int], object]
"""Is told how many more bytes have been read."""

ZIP_START = b"PK\x03\x04"
# Fifteen years of ten-second rows take half of this.
MAX_BYTES = 4_000_000_000
# A portal's export of every device on a site has a few hundred columns.
MAX_COLUMNS = 2000
# Even rows in which only the time changes compress to just a twentieth.
_MAX_COMPRESSION = 100
_SMALL_BYTES = 50_000


class File(NamedTuple):
    """A file on disk, or a member of a zip archive."""

    name: str
    size: int
    stored_size: int
    """The bytes that it takes on disk, in which progress is counted."""
    open: Callable[[], IO[bytes]]


@dataclass
class Block:
    """Some rows of a file."""

    line: int
    """The line number of the first."""
    cells: list[list[str]]

    def rows(self) -> list[list[str]]:
        """Return the cells row by row."""
        return self.cells

    def columns(self, width: int, places: Sequence[int]) -> list[list[str]]:
        """Return some columns. In a row wider than `width`, each cell starts with ?."""
        rows = [
            [f"?{cell}" for cell in row]
            if "".join(row[width:]).strip()
            else row + [""] * (width - len(row))
            for row in self.rows()
        ]
        return [[row[place] for row in rows] for place in places]


def check_size(file: str, packed: int, unpacked: int, limit: int) -> None:
    """Refuse a file that is too large, or compressed more than a log can be."""
    if unpacked > limit:
        raise LogError("too_large", file, limit=limit // 10**6)
    if unpacked > _MAX_COMPRESSION * max(packed, _SMALL_BYTES):
        raise LogError("packed_too_tightly", file, limit=_MAX_COMPRESSION)


@contextmanager
def explained(file: str) -> Iterator[None]:
    """Turn what the system or a format's library raises into a LogError."""
    try:
        yield
    except LogError, GeneratorExit, KeyboardInterrupt, SystemExit:
        raise
    # Damaged bytes can raise anything, even a Rust panic, which is no Exception.
    except BaseException as err:
        if cause := getattr(err, "strerror", None):
            raise LogError("unreadable", file, cause=cause) from err
        raise LogError("damaged", file, cause=err) from err
