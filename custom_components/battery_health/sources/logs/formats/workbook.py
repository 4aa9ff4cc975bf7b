"""Read the sheets of an Excel or OpenDocument workbook as text."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from io import BytesIO
from itertools import batched
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineWorkbook

from ..errors import LogError
from .blocks import MAX_COLUMNS, ZIP_START, Block, File, check_size

XLS_START = b"\xd0\xcf\x11\xe0"
# Unpacked. The file and one sheet are held in memory, which takes 2.4 times this.
_MAX_BYTES = 200_000_000
_MAX_SHEETS = 100
_BLOCK_ROWS = 500


def is_workbook(archive: ZipFile) -> bool:
    """Return whether a zip is an office document, and no archive of files."""
    return any(n.startswith("xl/") or n == "mimetype" for n in archive.namelist())


def count_sheets(file: File) -> int:
    """Return the number of sheets."""
    with _open(file) as book:
        if (count := len(book.sheet_names)) > _MAX_SHEETS:
            raise LogError("too_many_sheets", file.name, limit=_MAX_SHEETS)
        return count


def sheet_blocks(file: File, index: int) -> Iterator[Block]:
    """Yield the rows of one sheet."""
    with _open(file) as book:
        sheet = book.get_sheet_by_index(index, load_merged_cells=False)
    for number, rows in enumerate(
        batched(sheet.iter_rows(), _BLOCK_ROWS, strict=False)
    ):
        cells = [[*map(_text, row[: MAX_COLUMNS + 1])] for row in rows]
        yield Block(1 + number * _BLOCK_ROWS, cells)


def _open(file: File) -> CalamineWorkbook:
    check_size(file.name, file.size, file.size, _MAX_BYTES)
    with file.open() as stream:
        content = stream.read()
    if content.startswith(ZIP_START):
        unpacked = sum(part.file_size for part in ZipFile(BytesIO(content)).infolist())
        check_size(file.name, file.size, unpacked, _MAX_BYTES)
    try:
        return CalamineWorkbook.from_filelike(BytesIO(content))
    except CalamineError as err:  # It does not tell a password from damage.
        raise LogError("not_a_workbook", file.name) from err


def _text(value: object) -> str:
    if isinstance(value, datetime):  # Stored in days, so a little off the second.
        return (value + timedelta(milliseconds=5)).isoformat(" ", "milliseconds")[:-1]
    if isinstance(value, float):
        # With an exponent, no point can be taken for a thousands mark.
        return f"{value:.0f}" if value.is_integer() else f"{value:.15e}"
    return str(value)
