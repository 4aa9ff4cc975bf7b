"""Weigh a year of a battery's journal, and time a fold of five."""

from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
import time

import numpy as np

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.journal import Journal, OriginKind
from custom_components.battery_health.journal.folding import condensed, fold
from custom_components.battery_health.model.battery import Battery
from custom_components.battery_health.model.reading import Module, Reading
from custom_components.battery_health.model.units import DAY_S, YEAR_S

from .verdict import show

_START = 1_767_225_600.0
# So many days are simulated, and then repeated. An outage of an hour hides the seam.
_DAYS = 21
_MODULES, _CELLS = 3, 16


def _with_cells(readings: Iterable[Reading]) -> Iterator[Reading]:
    """Split the battery into unequal modules, whose noisy cells are read to 1 mV."""
    random = np.random.default_rng(0)
    shape = (_MODULES, _CELLS)
    offset_v, ohm = random.normal(0, 0.003, shape), random.normal(0, 5e-5, shape)
    shares = random.dirichlet([300] * _MODULES).tolist()
    for reading in readings:
        amps, volts = reading.current_a or 0.0, reading.voltage_v or 0.0
        noise_v = random.normal(0, 0.0005, shape)
        cells = (volts / _CELLS + offset_v + ohm * amps + noise_v).round(3).tolist()
        packs = (
            Module(str(n), round(share * amps, 2), volts, *reading[4:6], min(v), max(v))
            for n, (share, v) in enumerate(zip(shares, cells, strict=True), 1)
        )
        yield reading._replace(cells_v=tuple(chain(*cells)), packs=tuple(packs))


def _journal(
    path: Path, poll_s: float, years: float, *, cells: bool = False
) -> tuple[Journal, Battery]:
    home = Household(SimulatedBattery(soh_percent=90), seasons=0, solar_c_rate=0.7)
    battery, journal = home.battery.nameplate, Journal(path)
    readings = home.readings(_START, _DAYS - 1 / 24, poll_s)
    batches = condensed(_with_cells(readings) if cells else readings, battery)
    records, origin = list(chain(*batches)), journal.add_origin(OriginKind.LIVE)
    for days in range(0, round(years * YEAR_S / DAY_S), _DAYS):
        moved = (r._replace(time=r.time + days * DAY_S) for r in records)
        journal.append(origin, (r for r in moved if r.time < _START + years * YEAR_S))
    return journal, battery


def _run(folder: Path) -> None:
    for poll_s in (10, 60):
        journal, battery = _journal(folder / f"{poll_s}", poll_s, 5)
        size_mb = journal.path.stat().st_size / 5e6
        show(f"Journal for a year, polled every {poll_s} s", size_mb, 5, "MB")
        began = time.process_time()
        for _ in fold(journal, battery):
            pass
        show("  Folding five years again", time.process_time() - began, 20, "s")
        journal, _ = _journal(folder / f"{poll_s} cells", poll_s, 0.25, cells=True)
        show("  A year with 48 cells", 4 * journal.path.stat().st_size / 1e6, 15, "MB")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        _run(Path(scratch))
