"""The simulated inverters, which carry on from one run of the demo to the next."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from functools import partial
from hashlib import sha256
from multiprocessing import get_context
from pathlib import Path
import pickle
import shutil
import signal
import socket
import sys
import time

from homeassistant.util import slugify

from battery_health_cli.simulator.household import Household
from battery_health_cli.simulator.server import SimulatedDevice, serve

from . import config
from .batteries import DemoBattery, calibrating, live_until, monitored, spare
from .config import ROOT
from .hass import HOST

_SOURCES = ("battery_health_cli/simulator", "custom_components", "script/demo_home")
_TICK_S = 1.0


def folder_for(port: int) -> Path:
    """Return the configuration folder of the demo on this port."""
    return ROOT / ".demo" / str(port)


def is_free(port: int) -> bool:
    """Return whether a server could listen on this port."""
    try:
        socket.create_server((HOST, port)).close()
    except OSError:
        return False
    return True


class World:
    """The batteries of one configuration folder. The last is not yet set up."""

    def __init__(self, port: int, *, fresh: bool) -> None:
        """Take up the last run, unless the code has changed or a port has gone."""
        self.folder = folder = folder_for(port)
        self._saved = folder / f"batteries-{_code_digest()}.pickle"
        self._new = fresh or not self._saved.exists()
        if not self._new:
            self._batteries: list[DemoBattery] = pickle.loads(self._saved.read_bytes())
            self._new = not all(is_free(battery.port) for battery in self._batteries)
        if self._new:
            print("Simulating years of history", flush=True)
            shutil.rmtree(folder, ignore_errors=True)
            config.write_home(folder, port)
            self._batteries = [*_lived(folder, [*monitored(), calibrating()]), spare()]

    def homes(self) -> dict[str, Household]:
        """Return each battery's home, by the name that its entities start with."""
        return {slugify(battery.name): battery.home for battery in self._batteries}

    @asynccontextmanager
    async def served(self) -> AsyncIterator[None]:
        """Serve every battery over Modbus for the length of the context."""
        async with AsyncExitStack() as stack:
            pairs = []
            for battery in self._batteries:
                serving = serve(battery.profile, battery.port)
                device = await stack.enter_async_context(serving)
                battery.port = device.port
                pairs.append((battery, device))
            if self._new:
                config.write_batteries(self.folder, pairs[:-1])
                *shown, unused = self._batteries
                config.write_dashboard(self.folder, shown, unused)
            self._saved.unlink(missing_ok=True)  # A run that is killed starts afresh.
            stack.callback(self._save)
            stack.callback(asyncio.create_task(_publish(pairs)).cancel)
            yield

    def _save(self) -> None:
        self._saved.write_bytes(pickle.dumps(self._batteries))


async def _publish(pairs: list[tuple[DemoBattery, SimulatedDevice]]) -> None:
    while True:
        for battery, device in pairs:
            await device.publish(battery.step(time.time()))
        await asyncio.sleep(_TICK_S)


def _lived(folder: Path, batteries: list[DemoBattery]) -> list[DemoBattery]:
    # Forking saves the imports, and starts no helper process that outlives the pool.
    context = get_context("fork") if sys.platform == "linux" else get_context()
    with context.Pool(len(batteries), _leave_signals_to_parent) as pool:
        return pool.map(
            partial(live_until, time.time(), folder / ".storage"), batteries
        )


def _leave_signals_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _code_digest() -> str:
    files = sorted(file for name in _SOURCES for file in (ROOT / name).rglob("*.py"))
    return sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:12]
