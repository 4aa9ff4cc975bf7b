"""The search for a profile, with the pauses that real devices need."""

import asyncio
import json

from battery_health_cli.main import main
from tests.sources.modbus.maps import CASES
from tests.sources.modbus.wire import HOST, Wire


async def test_a_device_that_is_deaf_just_after_connecting(socket_enabled, capsys):
    wire = Wire(CASES["huawei"].memory(True))
    wire.deaf_s = 0.5
    async with wire.on() as address:
        where = ["--host", HOST, "--port", str(address["port"]), "--unit", "1"]
        await asyncio.to_thread(main, ["probe", *where, "--json"])
    assert json.loads(capsys.readouterr().out)["profile"] == "huawei"
    assert wire.connections == 1
