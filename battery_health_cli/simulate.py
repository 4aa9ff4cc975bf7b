"""Serve a simulated battery, or play a log, over Modbus TCP; or write a sample."""

import argparse
import asyncio
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
import logging
from math import inf
from pathlib import Path
import signal
import time

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.sources.logs import LogError, read_logs
from custom_components.battery_health.sources.modbus.profiles.catalogue import (
    profile_names,
)

from .errors import CommandError
from .sample import write_sample
from .simulator.household import Household
from .simulator.rack import CELLS, Rack
from .simulator.server import HOST, serve

# Modbus's own port, 502, needs root.
_PORT = 5020
_SAMPLE_DAYS = 45
_MAX_SAMPLE_DAYS = 3650
_MAX_MODULES = 16


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Describe the command line."""
    parser.add_argument(
        "--profile",
        choices=profile_names(),
        metavar="NAME",
        help="the device to answer as: %(choices)s "
        "(default: victron, or pylontech_hv with --modules)",
    )
    parser.add_argument(
        "--port",
        type=int,
        default=_PORT,
        metavar="N",
        help="the TCP port, or 0 for any free one (default: %(default)s)",
    )
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "--log",
        type=Path,
        metavar="FILE",
        help="play this log instead of simulating a solar household",
    )
    source.add_argument(
        "--modules",
        type=int,
        metavar="N",
        help=f"simulate a rack of this many modules in series, of {CELLS} cells each",
    )
    parser.add_argument(
        "--weak-cell",
        type=int,
        nargs=2,
        metavar=("MODULE", "CELL"),
        help="give this cell of the rack three quarters of the others' capacity",
    )
    parser.add_argument(
        "--speed",
        type=float,
        default=1.0,
        metavar="N",
        help="run this many times faster than real time",
    )
    source.add_argument(
        "--write",
        type=Path,
        metavar="OUT.csv",
        help="serve nothing, and write a sample log to try replay on",
    )
    parser.add_argument(
        "--days",
        type=int,
        default=_SAMPLE_DAYS,
        metavar="N",
        help="the length of the sample log (default: %(default)s)",
    )


def run(arguments: argparse.Namespace) -> None:
    """Serve until a signal comes, or write the sample."""
    home = _home(arguments.modules, arguments.weak_cell)
    if arguments.write:
        if not 0 < arguments.days <= _MAX_SAMPLE_DAYS:
            raise CommandError(f"--days must be from 1 to {_MAX_SAMPLE_DAYS}")
        print(write_sample(arguments.write, arguments.days))
        return
    if not 0 <= arguments.port <= 0xFFFF:
        raise CommandError("--port must be from 0 to 65535")
    if not 0 < arguments.speed < inf:
        raise CommandError("--speed must be above 0")
    logging.getLogger("pymodbus").setLevel(logging.CRITICAL)
    readings = (
        read_logs([arguments.log])
        if arguments.log
        else map(home.step, count(time.time(), arguments.speed))  # One a real second.
    )
    try:
        with suppress(asyncio.CancelledError):
            asyncio.run(_play(arguments, readings))
    except LogError as err:
        raise CommandError(str(err)) from err


def _home(modules: int | None, weak_cell: list[int] | None) -> Household | Rack:
    if modules is None:
        if weak_cell:
            raise CommandError("--weak-cell needs --modules")
        return Household()
    if not 0 < modules <= _MAX_MODULES:
        raise CommandError(f"--modules must be from 1 to {_MAX_MODULES}")
    if not weak_cell:
        return Rack(modules)
    module, cell = weak_cell
    if not (0 < module <= modules and 0 < cell <= CELLS):
        raise CommandError(
            f"--weak-cell needs a module from 1 to {modules} "
            f"and a cell from 1 to {CELLS}"
        )
    return Rack(modules, weak_cell=(module, cell))


async def _play(arguments: argparse.Namespace, readings: Iterator[Reading]) -> None:
    loop, task = asyncio.get_running_loop(), asyncio.current_task()
    assert task is not None
    for number in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):  # Windows has only KeyboardInterrupt.
            loop.add_signal_handler(number, task.cancel)
    first = next(readings)  # A log with no rows raises LogError.
    profile = arguments.profile or ("pylontech_hv" if arguments.modules else "victron")
    async with serve(profile, arguments.port) as device:
        await device.publish(first)
        print(
            f"Serving a simulated {device.profile.title} on {HOST}:{device.port}, "
            f"unit {device.unit_id}. Ctrl-C stops it.",
            flush=True,
        )
        started = loop.time()
        for reading in readings:
            due = started + (reading.time - first.time) / arguments.speed
            await asyncio.sleep(due - loop.time())
            await device.publish(reading)
        print("The log has ended. Its last reading stays.", flush=True)
        await asyncio.Event().wait()
