"""Notice a sign or a scale that has gone wrong, and keep it out of the totals.

Power must be voltage times current, voltage must be near nominal, and the SOC
must follow the flow at about the rate that the nameplate gives.
"""

from dataclasses import dataclass, field
from math import copysign, log10

from ...model.battery import Battery
from ...model.reading import Reading, Signal
from ...model.units import HOUR_S

type Factors = dict[str, float]
"""What to multiply some fields of a Reading by to make them right."""

# Below this, offsets and resolution drown the comparisons.
_LEAST_C_RATE = 0.03
# Registers are not sampled at one instant, so fewer clashes in a row mean nothing.
_CLASHES = 6
# Of fast polls, one in this long counts: a register may lag a load step for seconds.
_CLASH_EVERY_S = 10.0
# How far a ratio may be from a power of ten. A worn battery holds half its rating.
_NEAR, _WORN = (0.7, 1.4), (0.5, 1.4)
# The SOC is compared with the flow over a move this large, made within this time.
_WINDOW_PERCENT, _WINDOW_S = 2.0, HOUR_S
_SOC_LEAP_PERCENT, _LONGEST_STEP_S = 5.0, 300.0
# A BMS corrects its SOC now and then, but not steadily over this many windows.
_WINDOWS = 3
# How long readings wait for a doubt to be settled: one raised by a window, one by
# a status register, and any.
_WINDOW_DOUBT_S, _STATUS_DOUBT_S, _LONGEST_HOLD_S = HOUR_S / 2, 120.0, 2 * HOUR_S


@dataclass(slots=True)
class Learned:
    """What polling has found out about one device. It outlives a restart."""

    scales: dict[str, float] = field(default_factory=dict)
    verified: bool = False
    """Whether the SOC has ever followed the flow as it should."""
    verdict: Factors | None = None
    """Unless None, the values are wrong. Empty while the remedy is unknown."""


def _factor(ratio: float, band: tuple[float, float]) -> float | None:
    """Return the signed power of ten that brings a ratio to about 1, if one does."""
    if not 1e-4 < abs(ratio) < 1e4:
        return None
    factor = copysign(10.0 ** -round(log10(abs(ratio))), ratio)
    return factor if band[0] <= ratio * factor <= band[1] else None


class _Window:
    """Sums current and power from one step of the SOC to a later one."""

    def __init__(self, battery: Battery) -> None:
        self._rated = {Signal.POWER: battery.rated_kwh * 1000}
        if battery.voltage_known:
            self._rated[Signal.CURRENT] = battery.rated_ah
        self._last: Reading | None = None
        self._percent: dict[Signal, float] = {}
        self.start: Reading | None = None
        """Cleared at a suspected change, or it would mix before and after."""

    def feed(self, reading: Reading) -> tuple[Reading, dict[Signal, float]] | None:
        """At a window's end, return its start and each sum over the SOC's move."""
        last, self._last = self._last, reading
        if last is None or last.soc_percent is None or reading.soc_percent is None:
            self.start = None
            return None
        step_s = reading.time - last.time
        change = reading.soc_percent - last.soc_percent
        if abs(change) > _SOC_LEAP_PERCENT or step_s > _LONGEST_STEP_S:
            self.start = None
            return None
        for name in list(self._percent):
            if (value := getattr(last, name)) is None:
                del self._percent[name]
            else:
                self._percent[name] += 100 * value * step_s / HOUR_S / self._rated[name]
        result = None
        if (start := self.start) and reading.time - start.time <= _WINDOW_S:
            moved = reading.soc_percent - (start.soc_percent or 0)
            if abs(moved) < _WINDOW_PERCENT:
                return None
            result = start, {name: p / moved for name, p in self._percent.items()}
        self.start = reading if change else None
        self._percent = dict.fromkeys(self._rated, 0.0)
        return result


class Auditor:
    """Passes on sound readings, delays doubtful ones, and stops at a verdict."""

    def __init__(self, battery: Battery, learned: Learned) -> None:
        """Record what it finds in `learned`."""
        self._battery = battery
        self._learned = learned
        self._window = _Window(battery)
        self._clashes = self._status_clashes = self._windows = 0
        self._suspected: Factors = {}
        self._held: list[Reading] = []
        self._doubt_until = self._next_clash_time = 0.0

    def judge(self, reading: Reading, stated_direction: int) -> list[Reading]:
        """Return the readings that may now be counted."""
        learned = self._learned
        clash = self._compare_registers(reading, stated_direction)
        if ended := self._window.feed(reading):
            self._compare_soc(reading, *ended)
        if clash or learned.verdict is not None:
            return []
        self._held.append(reading)
        waited_s = reading.time - self._held[0].time
        if reading.time < self._doubt_until and waited_s < _LONGEST_HOLD_S:
            return []
        held, self._held = self._held, []
        return held

    def acquit(self) -> list[Reading]:
        """Lift the verdict, and hand over the readings that led to it."""
        held, self._held = self._held, []
        self._learned.verdict, self._suspected, self._doubt_until = None, {}, 0.0
        self._window = _Window(self._battery)
        return held

    def _compare_registers(self, reading: Reading, stated_direction: int) -> bool:
        """Return whether the values of one poll contradict each other."""
        battery, learned = self._battery, self._learned
        volts, power_w = reading.voltage_v, reading.power_w or 0
        watts = (reading.current_a or 0) * (volts or battery.nominal_voltage_v)
        if max(abs(watts), abs(power_w)) < _LEAST_C_RATE * battery.rated_kwh * 1000:
            return False
        self._compare_status(reading.time, stated_direction * (watts or power_w))
        if not volts:
            return False
        remedy: Factors = {}
        factor = _factor(volts / battery.nominal_voltage_v, _NEAR)
        if battery.voltage_known and factor not in (1, None):
            remedy[Signal.VOLTAGE] = factor or 1
        elif watts and power_w:
            factor = _factor(power_w / watts, _NEAR)
        elif Signal.VOLTAGE not in (learned.verdict or ()):
            return False
        if factor is None:
            return False
        if factor == 1:
            by_registers = learned.verdict == {} or self._clashes >= _CLASHES
            if by_registers and learned.verdict is not None:
                self.acquit()
            self._clashes = 0
            return False
        if not self._clashes or reading.time >= self._next_clash_time:
            self._clashes += 1
            self._next_clash_time = reading.time + _CLASH_EVERY_S
        if self._clashes == 1:
            self._window.start = None
        if self._clashes >= _CLASHES and not learned.verdict:
            learned.verdict = remedy
        return True

    def _compare_status(self, time: float, agreement: float) -> None:
        """Doubt a flow whose product with the stated direction is negative."""
        if agreement < 0:
            self._status_clashes += 1
            if self._status_clashes == 1:
                self._window.start = None
            self._doubt_until = max(self._doubt_until, time + _STATUS_DOUBT_S)
        elif self._status_clashes:
            self._status_clashes, self._doubt_until = 0, 0.0

    def _compare_soc(
        self, reading: Reading, start: Reading, ratios: dict[Signal, float]
    ) -> None:
        learned = self._learned
        factors = {name: _factor(ratio, _WORN) for name, ratio in ratios.items()}
        wrong: Factors = {n: f for n, f in factors.items() if f and f != 1}
        clashing = self._clashes >= _CLASHES
        if not clashing and not self._may_be_scale(reading, start, wrong):
            wrong = {name: -1.0 for name, factor in wrong.items() if factor < 0}
        self._windows = self._windows + 1 if wrong == self._suspected else 1
        self._suspected = wrong
        if wrong:
            self._doubt_until = reading.time + _WINDOW_DOUBT_S
            # Of two registers that clash, the SOC need only say which is right.
            backed = clashing and 1 in factors.values()
            flipped = self._status_clashes >= _CLASHES and set(wrong.values()) == {-1}
            if backed or flipped or self._windows >= _WINDOWS:
                learned.verdict = wrong
        elif 1 in factors.values() and not clashing:
            learned.verified, self._doubt_until = True, 0.0
            if learned.verdict is not None:
                self.acquit()

    def _may_be_scale(self, reading: Reading, start: Reading, wrong: Factors) -> bool:
        """Rule out a wrong nameplate, and a battery that really has collapsed."""
        if not self._learned.verified:
            return False
        if all(abs(factor) <= 1 for factor in wrong.values()):
            return True
        if len(wrong) > 1:  # Current and power agree that little has flowed.
            return False
        pairs = [
            (getattr(start, name), getattr(reading, name))
            for name in (Signal.CHARGED, Signal.DISCHARGED)
        ]
        moves = [abs(new - old) for old, new in pairs if None not in (old, new)]
        least_kwh = _WORN[0] * _WINDOW_PERCENT / 100 * self._battery.rated_kwh
        return not moves or max(moves) >= least_kwh
