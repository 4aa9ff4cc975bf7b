"""The way to a device: where it is, and requests that can only read."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from typing import Any, Final

from modbus_connection import (
    ExceptionCode,
    ModbusConnectionError,
    ModbusError,
    ModbusExceptionError,
    ModbusTcpParams,
    ModbusUnit,
)

from .errors import DeviceError, Fault
from .profile import Defaults

# The keys of a connection's settings.
CONF_HOST: Final = "host"
CONF_PORT: Final = "port"
CONF_UNIT_ID: Final = "unit_id"
CONF_PROFILE: Final = "profile"

# Firmware says "I have no such register" in all these ways; Victron uses the last.
_REFUSALS = frozenset(
    {
        ExceptionCode.ILLEGAL_FUNCTION,
        ExceptionCode.ILLEGAL_DATA_ADDRESS,
        ExceptionCode.ILLEGAL_DATA_VALUE,
        ExceptionCode.SERVER_DEVICE_FAILURE,
        ExceptionCode.GATEWAY_PATH_UNAVAILABLE,
    }
)


def link_params(connection: Mapping[str, Any]) -> ModbusTcpParams:
    """Return the library's description of a connection."""
    return ModbusTcpParams(host=connection[CONF_HOST], port=connection[CONF_PORT])


class Link:
    """A unit that can only be read, and always within a time limit.

    A refused address raises ModbusExceptionError; all else raises DeviceError.
    """

    def __init__(self, unit: ModbusUnit, defaults: Defaults) -> None:
        """Ask the connection for the pauses that the device needs."""
        self._unit = unit
        # Leaves time to connect, and to queue behind another user of the connection.
        self._limit_s = defaults.connect_delay_s + 2 * defaults.timeout_s
        unit.require_timeout(defaults.timeout_s)
        unit.require_connect_delay(defaults.connect_delay_s)
        unit.set_message_spacing(defaults.request_gap_s)

    async def read_holding_registers(self, address: int, count: int) -> list[int]:
        """Read with function code 3."""
        return await self._read(self._unit.read_holding_registers, address, count)

    async def read_input_registers(self, address: int, count: int) -> list[int]:
        """Read with function code 4."""
        return await self._read(self._unit.read_input_registers, address, count)

    async def _read(
        self, read: Callable[[int, int], Awaitable[list[int]]], address: int, count: int
    ) -> list[int]:
        try:
            async with asyncio.timeout(self._limit_s):
                return await read(address, count)
        except ModbusExceptionError as err:
            if err.exception_code in _REFUSALS:
                raise
            raise DeviceError(Fault.NO_ANSWER) from err
        except ModbusConnectionError as err:
            raise DeviceError(Fault.CANNOT_CONNECT) from err
        except (ModbusError, TimeoutError) as err:
            # Or a late reply would be taken for the answer to the next request.
            with suppress(ModbusError):
                await self._unit.disconnect()
            silent = isinstance(err, TimeoutError)
            raise DeviceError(Fault.NO_ANSWER if silent else Fault.GARBLED) from err
