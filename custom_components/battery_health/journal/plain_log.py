"""Write a journal's records as the plain log that `replay` and the import read."""

from collections.abc import Iterator
import csv
from io import StringIO
from math import ceil

from ..model.reading import Module, Reading
from ..model.units import iso
from .file import Journal

_FIELDS = (
    "current_a",
    "power_w",
    "voltage_v",
    "soc_percent",
    "temperature_c",
    "cell_min_v",
    "cell_max_v",
)
# A plain log has no spans. A long mean is repeated, or it would be read as a gap.
_MAX_STEP_S = 120.0


def plain_log(journal: Journal) -> Iterator[str]:
    """Yield the CSV in pieces. This reads the journal twice, first for the columns."""
    names: dict[str, None] = {"time": None}
    for records in journal.records():
        for record in records:
            names |= dict.fromkeys(_values(record))
    yield ",".join(names) + "\r\n"
    for records in journal.records():
        text = StringIO()
        writer = csv.DictWriter(text, names, extrasaction="ignore")
        for record in records:
            if values := _values(record):
                rows = max(1, min(record.polls, ceil(record.span_s / _MAX_STEP_S)))
                times = (record.time + n * record.span_s / rows for n in range(rows))
                writer.writerows({"time": iso(time), **values} for time in times)
        yield text.getvalue()


def _values(record: Reading) -> dict[str, float]:
    values = _own_values(record, "")
    for n, pack in enumerate(record.packs, 1):
        values |= _own_values(pack, f"module_{n}_")
    return values


def _own_values(source: Reading | Module, prefix: str) -> dict[str, float]:
    values = {name: getattr(source, name, None) for name in _FIELDS}
    values |= {f"cell_{n}_v": volts for n, volts in enumerate(source.cells_v, 1)}
    return {prefix + name: v for name, v in values.items() if v is not None}
