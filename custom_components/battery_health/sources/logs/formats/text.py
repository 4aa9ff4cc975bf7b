"""Read a CSV file, gzipped or not, as blocks of cells."""

from collections.abc import Iterator, Sequence
import csv
from dataclasses import dataclass
from gzip import GzipFile
from io import StringIO, TextIOWrapper
import re
from typing import override

import chardet

from ..errors import LogError
from .blocks import MAX_BYTES, Block, File, Progress, check_size

_MAX_LINE = 100_000
_BLOCK_CHARACTERS = 1 << 17
# A header or remark may wrap over a few lines; more are rows lost in a quotation.
_MAX_LINES_IN_CELL = 5
# Enough for the header. Rows of digits would only dilute its few telling letters.
_HEADER_BYTES = 4096
_ENCODINGS = (
    *("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
    *("cp1250", "cp1251", "cp1252", "cp1253", "cp850", "mac_roman"),
)
_WRAPPED = re.compile(r'^"((?:[^"\n]|"")*+)"$', re.MULTILINE)
_MARKUP = re.compile(r"(?i)\s*<(\?xml|!doctype|html|table|meta)")


@dataclass
class _TextBlock(Block):
    text: str
    separator: str
    file: str

    @override
    def rows(self) -> list[list[str]]:
        lines = StringIO(self.text)
        rows = list(csv.reader(lines, delimiter=self.separator, skipinitialspace=True))
        if len(rows) < self.text.count("\n"):
            for number, row in enumerate(rows, self.line):
                if any(cell.count("\n") > _MAX_LINES_IN_CELL for cell in row):
                    raise LogError("open_quote", self.file, line=number)
        return rows

    @override
    def columns(self, width: int, places: Sequence[int]) -> list[list[str]]:
        """Split a block without quotes in one call, twice as fast as `csv` does."""
        if '"' not in self.text:
            mark, count = self.separator, self.text.count("\n")
            cells = self.text.replace("\n", f"{mark}\n{mark}").split(mark)[:-1]
            step = width + 1
            if len(cells) == count * step and cells[width::step].count("\n") == count:
                return [cells[place::step] for place in places]
        return super().columns(width, places)


def text_blocks(file: File, progress: Progress | None) -> Iterator[Block]:
    """Yield the rows of a text file, with only one block in memory."""
    line, done, separator, wrapped = 1, 0, "", False
    with file.open() as raw:
        stream = GzipFile(fileobj=raw) if raw.read(2) == b"\x1f\x8b" else raw
        raw.seek(0)
        start = stream.read(_HEADER_BYTES)
        stream.seek(0)
        encoding = chardet.detect(start, include_encodings=_ENCODINGS)["encoding"]
        if encoding is None:
            raise LogError("not_a_table", file.name)
        # After a start in plain ASCII, a true minus sign or a letter may yet come.
        source = TextIOWrapper(stream, encoding.replace("ascii", "utf-8"), "replace")
        while text := _whole_lines(source, file.name):
            check_size(file.name, raw.tell(), stream.tell(), MAX_BYTES)
            if wrapped := wrapped if separator else _is_wrapped(text):
                text = _WRAPPED.sub(r"\1", text).replace('""', '"')
            separator = separator or _separator(text)
            yield _TextBlock(line, [], text, separator, file.name)
            line += text.count("\n")
            if progress:
                before, done = done, raw.tell() * file.stored_size // file.size
                progress(done - before)


def _whole_lines(source: TextIOWrapper, file: str) -> str:
    """Return the next block of text, which ends with a line and outside quotes."""
    text = source.read(_BLOCK_CHARACTERS)
    if _MARKUP.match(text):  # Some portals name a web page ".xls".
        raise LogError("not_a_table", file)
    for _ in range(_MAX_LINES_IN_CELL):
        if len(rest := source.readline(_MAX_LINE + 1)) > _MAX_LINE:
            raise LogError("line_too_long", file, limit=_MAX_LINE)
        text += rest
        if '"' not in text or text.count('"') % 2 == 0:
            break
    if text and not text.endswith("\n"):
        text += "\n"
    # A loss of power leaves zeros in a file, and joining files leaves byte-order marks.
    return text.replace("\0", "").replace("\ufeff", "")


def _is_wrapped(text: str) -> bool:
    """Return whether a spreadsheet took each line for one cell, and quoted it."""
    lines = [line for line in text.split("\n", 200)[:200] if line]
    return bool(lines) and all(map(_WRAPPED.fullmatch, lines))


def _separator(text: str) -> str:
    """Return the mark that most rows have, and a header too.

    csv.Sniffer will not do: it takes decimal commas for the separator.
    """
    lines = [re.sub(r'"[^"]*"', "0", line) for line in text.split("\n", 200)[:200]]
    rows = [line for line in lines if re.search(r"\d", line)]
    for mark in "\t;|":
        marked = [line for line in lines if mark in line]
        if len(marked) > len(rows) / 2 and mark in "".join(lines[: -len(marked) // 2]):
            return mark
    if any("," in row for row in rows):
        return ","
    return max(",;\t|", key=text.count) if re.search(r"[,;\t|]", text) else " "
