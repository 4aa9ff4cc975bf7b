"""The search for a profile, on links that are slow to open."""

import asyncio
import json
from unittest.mock import patch

from modbus_connection import ModbusTimeoutError
from modbus_connection.tmodbus import ModbusConnection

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


async def test_a_connection_that_hangs_is_reported_without_a_traceback(
    pace, capsys, caplog
):
    async def hang(_self):
        await asyncio.sleep(0.3)
        raise ModbusTimeoutError

    pace.timeout_s = 0.1
    with patch.object(ModbusConnection, "_connect_client", hang):
        assert await asyncio.to_thread(main, ["probe", "--host", HOST]) == 1
    assert "Cannot connect" in capsys.readouterr().err
    assert "Traceback" not in caplog.text
