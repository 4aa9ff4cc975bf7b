"""Find the files behind a path, and read each in its format."""

from collections.abc import Generator
from contextlib import ExitStack
from functools import partial
from pathlib import Path, PureWindowsPath
from zipfile import ZipFile

from ..errors import LogError
from .blocks import MAX_BYTES, ZIP_START, Block, File, Progress, check_size, explained
from .text import text_blocks
from .workbook import XLS_START, count_sheets, is_workbook, sheet_blocks

# A file a day for 25 years.
_MAX_MEMBERS = 10_000


def files_of(path: Path, archives: ExitStack) -> list[File]:
    """Return a file itself, or a zip's members, readable until `archives` closes."""
    with explained(path.name):
        size = path.stat().st_size
        if not path.is_file():
            raise LogError("not_a_file", path.name or str(path))
        check_size(path.name, size, size, MAX_BYTES)
        file = File(path.name, size, size, lambda: path.open("rb"))
        if _start(file) != ZIP_START:
            return [file]
        with ZipFile(path) as archive:
            if is_workbook(archive):
                return [file]
        return _members(archives.enter_context(ZipFile(path)), file)


def _members(archive: ZipFile, whole: File) -> list[File]:
    """Return the members that are neither folders nor hidden. None is unpacked."""
    members = [
        File(name, m.file_size, m.compress_size, partial(archive.open, m))
        for m in sorted(archive.infolist(), key=lambda m: m.filename)
        if not m.is_dir() and (name := PureWindowsPath(m.filename).name)[:1] != "."
    ]
    if any(member.name.lower().endswith(".zip") for member in members):
        raise LogError("nested", whole.name)
    if len(members) > _MAX_MEMBERS:
        raise LogError("too_many_files", whole.name, limit=_MAX_MEMBERS)
    if any(member.flag_bits & 1 for member in archive.infolist()):
        raise LogError("encrypted", whole.name)
    # ZipFile stops reading a member at its stated size, so that can be trusted.
    check_size(whole.name, whole.size, sum(m.size for m in members), MAX_BYTES)
    return members


def sheet_count(file: File) -> int:
    """Return how many tables a file may hold."""
    with explained(file.name):
        return count_sheets(file) if _start(file) in (ZIP_START, XLS_START) else 1


def read_blocks(
    file: File, sheet: int, progress: Progress | None = None
) -> Generator[Block]:
    """Yield a table's rows."""
    with explained(file.name):
        if _start(file) not in (ZIP_START, XLS_START):
            yield from text_blocks(file, progress)
            return
        yield from sheet_blocks(file, sheet)
    if progress and not sheet:
        progress(file.stored_size)


def _start(file: File) -> bytes:
    with file.open() as stream:
        return stream.read(4)
