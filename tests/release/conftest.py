"""The built package, and clean installations of Home Assistant to try it in."""

import asyncio
from functools import cache
from itertools import count
import sys
import time
from zipfile import ZipFile

import pytest

from battery_health_cli.simulator.server import serve
from custom_components.battery_health.model.reading import Reading
from tests.release.instance import ROOT, Instance, run


@pytest.fixture(scope="session")
def dist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(ROOT / "script/package", folder)
    return folder


@pytest.fixture(scope="session")
def uv():
    return run(ROOT / "script/get-uv").strip()


@pytest.fixture(scope="session")
def home_assistant(tmp_path_factory, uv):
    """Return the Python of a venv with only Home Assistant, pinned by a named file."""

    @cache
    def install(pins):
        venv = tmp_path_factory.mktemp(pins)
        run(uv, "venv", "--python", sys.executable, venv)
        constraints = ROOT / "requirements" / f"{pins}.txt"
        run(uv, "pip", "install", "--python", venv, "-c", constraints, "homeassistant")
        return venv / "bin/python"

    return install


@pytest.fixture
async def instance(request, home_assistant, dist, tmp_path):
    """An empty configuration with the zip unpacked in it, as HACS would."""
    instance = Instance(home_assistant(getattr(request, "param", "dev")), tmp_path)
    with ZipFile(dist / "battery_health.zip") as archive:
        archive.extractall(instance.config / "custom_components/battery_health")
    yield instance
    await instance.kill()


@pytest.fixture
async def device():
    """An inverter whose battery has given a steady 50 A since `device.since`."""

    async def wobble():
        for tick in count():
            volts = 51.5 + tick % 7 / 100
            await device.publish(Reading(0, -50, -50 * volts, volts, 60, 22))
            await asyncio.sleep(0.3)

    async with serve("victron") as device:
        device.since = time.time()
        task = asyncio.create_task(wobble())
        yield device
        task.cancel()
