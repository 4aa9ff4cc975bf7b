"""Read a set of registers in the fewest requests that the device accepts."""

from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise
from typing import Any, cast

from modbus_connection import ModbusExceptionError, ModbusUnit, ReadBlock
from modbus_connection.model import ManualComponent

from ..profiles.profile import Profile
from ..profiles.register import FLOW, Register, RegisterRole
from .channel import Channel, SilenceError, covers

type Values = dict[Register, Any]
"""A number, a text or None for each register that was read."""
type Choice = Callable[[Register], bool]
type _Range = tuple[int, int]

# An answer of nothing but zeros means "not supplied", except for these roles.
_MAY_BE_BLANK = (
    *FLOW,
    RegisterRole.STATUS,
    RegisterRole.WORD_ORDER,
    RegisterRole.HEADER,
)


class Reader:
    """Reads across holes, until a refusal shows which addresses to leave out."""

    def __init__(self, channel: Channel, profile: Profile, choice: Choice) -> None:
        """Assume that the device answers for all the chosen registers."""
        self.registers = list(filter(choice, profile.registers))
        """Those that have not been dropped."""
        self.reduced = False
        """Whether the device has refused anything."""
        self._channel = channel
        self._block_size = profile.defaults.block_size
        starts = sorted({0, *profile.breaks, 0x10000})
        whole = [(start, following - 1) for start, following in pairwise(starts)]
        self._ranges = {"holding": whole, "input": whole}
        self._plans: dict[Choice | None, ManualComponent] = {}

    def drop(self, choice: Choice) -> None:
        """Stop asking for some registers."""
        self.registers = [r for r in self.registers if not choice(r)]
        self.reduced = True
        self._plans.clear()

    async def read(self, choice: Choice | None = None) -> Values:
        """Return the values of all registers or of some, in their order."""
        while True:
            try:
                values = await self._plan(choice).async_update()
            except ModbusExceptionError as err:
                block = cast(ReadBlock, err.block)
                if not await self._end_packs(block):
                    await self._divide(block)
            except SilenceError as err:
                if not await self._skip(err.block):
                    raise
            else:
                return {
                    register: self._unless_blank(register, values[str(index)])
                    for index, register in enumerate(self.registers)
                    if str(index) in values
                }

    def _unless_blank(self, register: Register, value: Any) -> Any:
        answer = self._channel.answer_to(register)
        blank = answer and answer.blank and register.role not in _MAY_BE_BLANK
        return None if blank else value

    def _plan(self, choice: Choice | None) -> ManualComponent:
        if (plan := self._plans.get(choice)) is None:
            plan = self._plans[choice] = ManualComponent(
                cast(ModbusUnit, self._channel),
                max_span=self._block_size,
                holding_ranges=tuple(self._ranges["holding"]),
                input_ranges=tuple(self._ranges["input"]),
            )
            for index, register in enumerate(self.registers):
                if choice is None or choice(register):
                    plan.add(str(index), register.as_field(), space=register.table)
        return plan

    async def _skip(self, block: ReadBlock) -> bool:
        """Drop a block if the device refuses it by silence, and answers others."""
        asked = [r for r in self.registers if covers(block, r)]
        if not asked or any(map(self._channel.answer_to, asked)):
            return False
        flow = [r for r in self.registers if r.role in FLOW and not r.pack]
        others = [r for r in flow if r not in asked]
        if flow and not others:
            return False
        await self._channel.ping((others or asked)[0])
        # Each later pack would cost another timeout.
        last_pack = min((r.pack for r in asked if r.pack), default=0xFFFF)
        self.drop(lambda r: r in asked or (r.pack or 0) >= last_pack)
        return True

    async def _end_packs(self, block: ReadBlock) -> bool:
        """Drop a pack and those after it, if its first register is never answered.

        Dividing their blocks would cost a request for each register.
        """
        pack = min((r.pack or 0 for r in self.registers if covers(block, r)), default=0)
        later = [
            r
            for r in self.registers
            if (r.pack or 0) >= pack and r.table == block.space
        ]
        if not pack or any(map(self._channel.answer_to, later)):
            return False
        with suppress(ModbusExceptionError):
            await self._channel.read(
                ReadBlock(block.space, later[0].address, later[0].width)
            )
            return False
        self.drop(set(later).__contains__)
        return True

    async def _divide(self, block: ReadBlock) -> None:
        """Replace a refused block with the longest runs in it that are answered."""
        first, last = block.address, block.address + block.count - 1
        spans = {
            span
            for register in self.registers
            for span in register.spans
            if register.table == block.space and first <= span[0] <= span[1] <= last
        }
        runs: list[_Range] = []
        growing = False
        for start, end in sorted(spans):
            if runs and end <= runs[-1][1]:
                continue
            if growing and await self._answers(block, runs[-1][0], end):
                runs[-1] = (runs[-1][0], end)
                continue
            apart = not runs or start > runs[-1][1]
            if growing := apart and await self._answers(block, start, end):
                runs.append((start, end))
        for low, high in self._ranges[block.space]:
            around = ((low, min(high, first - 1)), (max(low, last + 1), high))
            runs += [(start, end) for start, end in around if start <= end]
        self._ranges[block.space] = runs
        self.drop(lambda register: not self._readable(register))

    def _readable(self, register: Register) -> bool:
        ranges = self._ranges[register.table]
        return all(
            any(low <= start and end <= high for low, high in ranges)
            for start, end in register.spans
        )

    async def _answers(self, refused: ReadBlock, start: int, end: int) -> bool:
        if (count := end - start + 1) >= refused.count:
            return False
        try:
            await self._channel.read(ReadBlock(refused.space, start, count))
        except ModbusExceptionError:
            return False
        return True


async def read_alone(channel: Channel, register: Register) -> Any:
    """Return the value of one register, or None if the device refuses it."""
    try:
        words = await channel.read(
            ReadBlock(register.table, register.address, register.width)
        )
    except ModbusExceptionError:
        return None
    return register.as_field().decode(words)
