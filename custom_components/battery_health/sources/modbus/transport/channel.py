"""Requests that can only read, end in time, and never get another one's reply.

The library keeps one timeout, spacing and connect delay for each unit id, whoever set
it last, and does not tell their values. So deadlines are kept here, and nothing that
another integration has asked for is lowered.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
import errno
from functools import partial
from itertools import count as count_from
from time import monotonic
from typing import NamedTuple

from modbus_connection import (
    ExceptionCode,
    ModbusConnectionError,
    ModbusError,
    ModbusExceptionError,
    ModbusTimeoutError,
    ModbusUnit,
    ReadBlock,
)

from ..errors import DeviceError, Fault
from ..profiles.profile import Defaults
from ..profiles.register import Register
from .bus import Bus

# Firmware says "I have no such register" in all these ways.
_REFUSALS = (
    ExceptionCode.ILLEGAL_FUNCTION,
    ExceptionCode.ILLEGAL_DATA_ADDRESS,
    ExceptionCode.ILLEGAL_DATA_VALUE,
)
# These can also mean "there is no such unit". Victron uses the last.
_VAGUE_REFUSALS = (
    ExceptionCode.SERVER_DEVICE_FAILURE,
    ExceptionCode.GATEWAY_PATH_UNAVAILABLE,
)
# A deadline on a shared link, in timeouts: it allows for queueing behind others.
_SHARED_TIMEOUTS = 2.5
# A reply is still expected while no more than this many later ones were lost.
_LOST_REPLIES = 3
# A serial port closes in a thread, and stays locked until that has ended.
_UNLOCK_WAITS_S = (0.02, 0.1, 0.5)


class Answer(NamedTuple):
    """How a request was answered."""

    time: float
    blank: bool
    """Whether every word was zero."""


class SilenceError(DeviceError):
    """One request was not answered."""

    def __init__(self, block: ReadBlock) -> None:
        """Name the request."""
        super().__init__(Fault.NO_ANSWER)
        self.block = block


class _CutShortError(SilenceError):
    """The link's own timeout was less than the device needs, and is now raised."""


def covers(block: ReadBlock, register: Register) -> bool:
    """Return whether a request asks for a register."""
    offset = register.address - block.address
    return block.space == register.table and 0 <= offset < block.count


class Channel:
    """Stands in for a unit. A refusal is a ModbusExceptionError, all else ours."""

    def __init__(
        self, unit: ModbusUnit, bus: Bus, defaults: Defaults, timeouts: float = 1.0
    ) -> None:
        """Wrap a unit, and wait so many of the device's timeouts for a reply."""
        self.defaults = defaults
        self.unit_exists = False
        """Whether any answer has shown that a device has this unit id."""
        self._unit = unit
        self._bus = bus
        self._timeouts = timeouts
        self._lost_counts: deque[int] = deque(maxlen=_LOST_REPLIES)
        self._answers: dict[ReadBlock, Answer] = {}  # The latest comes last.

    def answer_to(self, register: Register) -> Answer | None:
        """Return the latest answer that held a register, if any ever did."""
        latest = reversed(self._answers.items())
        return next((a for block, a in latest if covers(block, register)), None)

    async def ping(self, otherwise: Register) -> None:
        """Raise unless the device answers what it last did, or else this register."""
        block = ReadBlock(otherwise.table, otherwise.address, otherwise.width)
        with suppress(ModbusExceptionError):
            await self.read(next(reversed(self._answers), block))

    async def read_holding_registers(self, address: int, count: int) -> list[int]:
        """Read with function code 3."""
        return await self.read(ReadBlock("holding", address, count))

    async def read_input_registers(self, address: int, count: int) -> list[int]:
        """Read with function code 4."""
        return await self.read(ReadBlock("input", address, count))

    async def read(self, block: ReadBlock) -> list[int]:
        """Return the words of a block."""
        async with self._bus.turn():
            try:
                words = await self._request_in_step(block)
            except _CutShortError:
                words = await self._request_in_step(block)
        self._answers.pop(block, None)
        self._answers[block] = Answer(monotonic(), not any(words))
        return words

    async def _request_in_step(self, block: ReadBlock) -> list[int]:
        if block.count in self._lost_counts:
            # Only its length tells an RTU reply from a late one, so first ask for
            # another length: once that is answered, nothing older is on its way.
            other = next(n for n in count_from(1) if n not in self._lost_counts)
            with suppress(ModbusExceptionError):
                await self._request(ReadBlock(block.space, block.address, other))
        return await self._request(block)

    async def _request(self, block: ReadBlock) -> list[int]:
        unit, defaults = self._unit, self.defaults
        inputs = block.space == "input"
        read = unit.read_input_registers if inputs else unit.read_holding_registers
        ask = partial(read, block.address * defaults.address_step, block.count)
        limit_s = await self._pace()
        was_open, hung_up, asked_at = unit.connected, asyncio.Event(), monotonic()
        unsubscribe = unit.on_connection_lost(hung_up.set)
        try:
            words = await self._within(limit_s, _once_unlocked(ask))
        except ModbusExceptionError as err:
            self.unit_exists |= err.exception_code in _REFUSALS
            if err.exception_code in _REFUSALS + _VAGUE_REFUSALS:
                raise
            raise SilenceError(block) from err
        # The library lets a ValueError through from a malformed host name.
        except (ModbusError, TimeoutError, ValueError) as err:
            early = monotonic() - asked_at < defaults.timeout_s
            if opened := hung_up.is_set() or unit.connected:
                self._lost_counts.append(block.count)
            if opened and early and isinstance(err, ModbusTimeoutError):
                # The link timed out sooner than this device needs, so raise its limit.
                await self._disconnect()
                unit.require_timeout(defaults.timeout_s)
                raise _CutShortError(block) from err
            # Closing a shared link would cut off another integration's request.
            if not self._bus.is_shared():
                # The link keeps its units' longest delay, and this unit may not exist.
                unit.require_connect_delay(None)
                await self._disconnect()
            if not opened:
                raise DeviceError(Fault.CANNOT_CONNECT) from err
            raise self._failure(err, block, was_open=was_open) from err
        finally:
            unsubscribe()
        self._lost_counts.clear()
        self.unit_exists = True
        return words

    async def _pace(self) -> float:
        """See to the pauses that the device needs, and return the time to allow."""
        defaults = self.defaults
        timeout_s = self._timeouts * defaults.timeout_s
        if self._bus.is_shared():
            await asyncio.sleep(defaults.request_gap_s)
            return defaults.connect_delay_s + _SHARED_TIMEOUTS * timeout_s
        # These are set each time, as a config flow on the same unit overwrites them.
        self._unit.require_connect_delay(defaults.connect_delay_s)
        self._unit.set_message_spacing(defaults.request_gap_s)
        return defaults.connect_delay_s + defaults.request_gap_s + timeout_s

    async def _within(self, limit_s: float, read: Awaitable[list[int]]) -> list[int]:
        """End a read at its limit, but not while the link is still opening.

        The library bounds that itself, and if nobody awaits its failure, asyncio logs
        a traceback. The limit also ends its retries of a busy device, which would
        take a minute.
        """
        task = asyncio.ensure_future(read)
        try:
            await asyncio.wait([task], timeout=limit_s)
            while not (task.done() or self._unit.connected):
                await asyncio.wait([task], timeout=limit_s)
            if not task.done():
                raise TimeoutError
            return task.result()
        finally:
            self._bus.abandon(task)

    async def _disconnect(self) -> None:
        with suppress(ModbusError):
            await self._unit.disconnect()

    def _failure(
        self, error: Exception, block: ReadBlock, *, was_open: bool
    ) -> DeviceError:
        """Return the cause of a failure on a link that did open."""
        match error:
            case ModbusConnectionError():
                return DeviceError(Fault.CANNOT_CONNECT if was_open else Fault.TAKEN)
            case ModbusTimeoutError():
                return SilenceError(block)
            case TimeoutError() if self._bus.is_shared():
                return DeviceError(Fault.NO_ANSWER)  # It may never have been sent.
            case TimeoutError():
                return SilenceError(block)
        return DeviceError(Fault.GARBLED)


async def _once_unlocked(ask: Callable[[], Awaitable[list[int]]]) -> list[int]:
    """Ask, allowing for a serial port that we have only just closed."""
    for wait_s in _UNLOCK_WAITS_S:
        try:
            return await ask()
        except ModbusConnectionError as err:
            if not _is_locked(err):
                raise
        await asyncio.sleep(wait_s)
    return await ask()


def _is_locked(error: BaseException | None) -> bool:
    return error is not None and (
        getattr(error, "errno", None) == errno.EBUSY or _is_locked(error.__cause__)
    )
