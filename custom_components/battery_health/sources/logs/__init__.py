"""Read log files as a stream of readings."""

from collections.abc import Callable, Iterable, Iterator
import csv
from datetime import UTC, datetime
import gzip
from io import TextIOWrapper
from pathlib import Path
from typing import BinaryIO
import zlib

from ...model.reading import Reading

_COLUMNS = Reading._fields[1:6]
_PROGRESS_ROWS = 5000


class LogError(Exception):
    """A log cannot be read. The message names the file and the cause."""


def read_logs(
    paths: Iterable[Path], progress: Callable[[int], object] | None = None
) -> Iterator[Reading]:
    """Yield the readings of plain logs. `progress` gets each step in bytes."""
    for path in paths:
        try:
            with path.open("rb") as file:
                done = 0
                zipped = file.peek(2)[:2] == b"\x1f\x8b"
                stream = gzip.GzipFile(fileobj=file) if zipped else file
                for count, reading in enumerate(_read(stream)):
                    yield reading
                    if progress and count % _PROGRESS_ROWS == 0:
                        progress(file.tell() - done)
                        done = file.tell()
        except OSError as err:
            raise LogError(f"{path}: {err.strerror or err}") from err
        except (EOFError, ValueError, csv.Error, zlib.error) as err:
            raise LogError(f"{path}: {err}") from err


def _read(stream: BinaryIO | gzip.GzipFile) -> Iterator[Reading]:
    with TextIOWrapper(stream, encoding="utf-8-sig", newline="") as text:
        rows = csv.reader(text)
        header = [name.strip().lower() for name in next(rows, [])]
        if not {"time", "time_s"} & set(header):
            raise ValueError("there is no column named time or time_s")
        if not {"current_a", "power_w"} & set(header):
            raise ValueError("there is no column named current_a or power_w")
        clock = header.index("time" if "time" in header else "time_s")
        parse = _seconds if "time" in header else float
        places = [header.index(name) if name in header else None for name in _COLUMNS]
        for row in filter(None, rows):
            row.extend([""] * (len(header) - len(row)))
            try:
                time = parse(row[clock])
            except ValueError:
                raise ValueError(
                    f"line {rows.line_num}: {row[clock]!r} is not a time"
                ) from None
            amps, watts, volts, soc, celsius = (
                None if place is None else _number(row[place]) for place in places
            )
            yield Reading(time, amps, watts, volts, soc, celsius)


def _seconds(text: str) -> float:
    moment = datetime.fromisoformat(text.strip())
    return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()


def _number(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None
