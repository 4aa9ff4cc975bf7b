"""Read a set of registers in the fewest requests that the device accepts."""

from collections.abc import Iterable
from typing import Any, cast

from modbus_connection import ModbusExceptionError, ModbusUnit, ReadBlock
from modbus_connection.model import ManualComponent

from .link import Link
from .profile import Register

type Values = dict[Register, Any]
"""A number, a text or None for each register that was read."""
type _Range = tuple[int, int]


class Reader:
    """Reads across holes, until a refusal shows which addresses to leave out."""

    def __init__(
        self, link: Link, registers: Iterable[Register], block_size: int
    ) -> None:
        """Assume that the device answers at every address."""
        self._link = link
        self._block_size = block_size
        self._wanted = tuple(registers)
        self.reset()

    def reset(self) -> None:
        """Forget all refusals."""
        self.registers = list(self._wanted)
        """Those that the device has not refused."""
        self._ranges: dict[str, list[_Range]] = {
            "holding": [(0, 0xFFFF)],
            "input": [(0, 0xFFFF)],
        }
        self._component = self._plan()

    async def read(self) -> Values:
        """Return the values, in the order of the registers."""
        while True:
            try:
                values = await self._component.async_update()
            except ModbusExceptionError as err:
                await self._divide(cast(ReadBlock, err.block))
            else:
                return {r: values[str(i)] for i, r in enumerate(self.registers)}

    def _plan(self) -> ManualComponent:
        component = ManualComponent(
            cast(ModbusUnit, self._link),
            max_span=self._block_size,
            holding_ranges=tuple(self._ranges["holding"]),
            input_ranges=tuple(self._ranges["input"]),
        )
        for index, register in enumerate(self.registers):
            component.add(str(index), register.as_field(), space=register.table)
        return component

    async def _divide(self, block: ReadBlock) -> None:
        """Replace a refused block with the longest runs in it that are answered."""
        first, last = block.address, block.address + block.count - 1
        spans = {
            (r.address, r.last)
            for r in self.registers
            if r.table == block.space and first <= r.address <= last
        }
        runs: list[_Range] = []
        for start, end in sorted(spans):
            if runs and await self._answers(block, runs[-1][0], end):
                runs[-1] = (runs[-1][0], max(end, runs[-1][1]))
            elif (not runs or start > runs[-1][1]) and await self._answers(
                block, start, end
            ):
                runs.append((start, end))
        for low, high in self._ranges[block.space]:
            around = ((low, min(high, first - 1)), (max(low, last + 1), high))
            runs += [(start, end) for start, end in around if start <= end]
        self._ranges[block.space] = runs
        self.registers = [
            r
            for r in self.registers
            if any(a <= r.address and r.last <= b for a, b in self._ranges[r.table])
        ]
        self._component = self._plan()

    async def _answers(self, refused: ReadBlock, start: int, end: int) -> bool:
        count = end - start + 1
        if count >= refused.count:
            return False
        try:
            if refused.space == "input":
                await self._link.read_input_registers(start, count)
            else:
                await self._link.read_holding_registers(start, count)
        except ModbusExceptionError:
            return False
        return True
