"""Time `replay` against a bare parse of the same log, and watch its memory."""

from contextlib import redirect_stdout
import csv
from datetime import datetime
import gzip
from io import StringIO
from itertools import islice
from multiprocessing import get_context
from pathlib import Path
import resource
import sys
from tempfile import TemporaryDirectory
import time

from battery_health_cli.main import main

from .verdict import show

_LOG = Path(__file__).parents[3] / "shared/data/field/studer_leadacid_600ah.csv.gz"
_TENTH_ROWS = 184_752
_NAMEPLATE = ["--chemistry=agm", "--rated-ah=600", "--nominal-voltage=48"]


def _parse_s(log: Path) -> float:
    began = time.process_time()
    with gzip.open(log, "rt", newline="") as file:
        for stamp, *cells in islice(csv.reader(file), 1, None):
            datetime.fromisoformat(stamp)
            for cell in cells:
                if cell:
                    float(cell)
    return time.process_time() - began


def _measure(log: Path) -> tuple[float, float, float]:
    """Return the seconds of parsing and of replay, and the peak memory in MB."""
    parse_s = _parse_s(log)
    began = time.process_time()
    with redirect_stdout(StringIO()):
        if main(["replay", str(log), *_NAMEPLATE, "--json"]):
            raise RuntimeError("replay failed")
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return parse_s, time.process_time() - began, peak_mb


def _run() -> None:
    with TemporaryDirectory() as folder:
        tenth = Path(folder, "tenth.csv.gz")
        with gzip.open(_LOG) as whole, gzip.open(tenth, "wb") as part:
            part.writelines(islice(whole, _TENTH_ROWS + 1))
        # A process for each, so that each has its own peak of memory.
        with get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
            small, large = pool.map(_measure, [tenth, _LOG], chunksize=1)
    parse_s, replay_s, peak_mb = large
    print(f"Parsing takes {parse_s:.1f} s, replay {replay_s:.1f} s")
    show("Replay over parsing", replay_s / parse_s, 5, "times")
    show("Peak memory", peak_mb, 300, "MB")
    show("Ten times the input: time", replay_s / small[1], 12, "times")
    show("Ten times the input: memory", peak_mb / small[2], 1.2, "times")


if __name__ == "__main__":
    if not _LOG.exists():
        print("Skipped: needs the reference data in ../shared", file=sys.stderr)
    else:
        _run()
