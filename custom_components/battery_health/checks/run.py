"""One run of a check: a state machine that goes by the readings alone."""

from collections.abc import Iterable
from dataclasses import replace

from ..model.battery import Battery
from ..model.chemistry import LITHIUM
from ..model.reading import Reading
from ..signal.rests import REST_C_RATE
from .plans import Check, CheckStep, Goal, Stage, plan

# A lapse this short is a glitch or a regulator's overshoot.
_GRACE_S = 20.0
# Without readings for this long, nobody knows what the battery is doing.
_SILENCE_S = 600.0
# The usual charging range of data sheets is 0 to 45 °C.
_HOT_C = 45.0
_COLD_C = 0.0
# One cell this far below the cut-off ends a discharge, whatever the others hold.
_WEAKEST_CELL_SHARE = 0.95
# A BMS that ends a charge by itself shows at least this.
FULL_SOC_PERCENT = 99.0


def c_rate_of(battery: Battery, reading: Reading) -> float:
    """Return the current in rated capacities an hour."""
    if (current_a := reading.current_a) is None:
        voltage_v = reading.voltage_v or battery.nominal_voltage_v
        current_a = (reading.power_w or 0.0) / voltage_v
    return current_a / battery.rated_ah


def temperature_fault(battery: Battery, reading: Reading) -> str | None:
    """Return why the temperature forbids a check, if it does."""
    known_c = [
        t for t in (reading.temperature_c, reading.temperature_min_c) if t is not None
    ]
    if any(t > _HOT_C for t in known_c):
        return "too_hot"
    if battery.chemistry in LITHIUM and any(t < _COLD_C for t in known_c):
        return "too_cold"
    return None


class CheckRun:
    """Moves through the stages of a check until `done`, or until it has a `fault`."""

    def __init__(
        self,
        check: Check,
        battery: Battery,
        time: float,
        rest_c_rate: float = REST_C_RATE,
    ) -> None:
        """Begin the first stage."""
        self.check = check
        self.started = self._heard = time
        self.began: dict[CheckStep, float] = {}
        """When each step last began."""
        self.done = False
        self.fault: str | None = None
        self._battery = battery
        self.stages = plan(check, battery, rest_c_rate)
        self.number = 1
        """That of the present stage."""
        self._last = Reading(time)
        self._begin(self.stages[0], time)

    def wants_fast(self, time: float) -> bool:
        """Return whether the source should be polled fast."""
        return time - self.began[self.stage.step] < self.stage.fast_s

    @property
    def stage_ends(self) -> float | None:
        """Return when the stage will be over, once its goal is met."""
        return None if self._met is None else self._met + self.stage.hold_s

    def follow(self, readings: Iterable[Reading], now: float) -> None:
        """Take in readings, of which there may be none, and apply the time limits."""
        for reading in readings:
            if reading.time > self._heard and not (self.done or self.fault):
                self._feed(reading)
                self._last, self._heard = reading, reading.time
        if self.done or self.fault:
            return
        if now - self._heard >= _SILENCE_S:
            self.fault = "no_readings"
        elif self._heard - self._on_course > self.stage.patience_s:
            self.fault = "not_met"
        elif now - self.began[self.stage.step] > self.stage.limit_s:
            self.fault = "timed_out"

    def _begin(self, stage: Stage, time: float) -> None:
        self.stage = stage
        self.began[stage.step] = self._on_course = time
        self._met: float | None = None
        self._lapsed: float | None = None
        self._sum_c_rate, self._count = 0.0, 0

    def _feed(self, reading: Reading) -> None:
        battery, stage, time = self._battery, self.stage, reading.time
        # Anything that ends a run or a stage at once takes two readings.
        if temperature_fault(battery, self._last):
            self.fault = temperature_fault(battery, reading)
        c_rate = c_rate_of(battery, reading)
        if in_band := stage.low_c_rate <= c_rate <= stage.high_c_rate:
            self._on_course = time
            self._sum_c_rate += c_rate
            self._count += 1
        if stage.goal is Goal.EMPTY and self._empty(reading) & self._empty(self._last):
            self._advance(time)
        elif self._reached(reading, c_rate, in_band=in_band):
            self._on_course, self._lapsed = time, None
            if self._met is None:
                self._met = time
            if time - self._met >= stage.hold_s:
                self._advance(time)
        elif self._lapsed is None:
            self._lapsed = time
        elif self._met is not None and time - self._lapsed >= _GRACE_S:
            self._met = None
            if stage.once:
                self.fault = "disturbed"

    def _reached(self, reading: Reading, c_rate: float, *, in_band: bool) -> bool:
        battery = self._battery
        match self.stage.goal:
            case Goal.CURRENT:
                return in_band
            case Goal.FULL:
                return abs(c_rate) <= battery.cell.tail_c_rate and (
                    (reading.voltage_v or 0) >= battery.cells * battery.cell.full_v
                    or (reading.soc_percent or 0) >= FULL_SOC_PERCENT
                )
            case Goal.EMPTY:  # The inverter or the BMS has cut the discharge off.
                return self._count > 0 and not in_band

    def _empty(self, reading: Reading) -> bool:
        empty_v = self._battery.cell.empty_v
        return (
            0 < (reading.voltage_v or 0) <= self._battery.cells * empty_v
            or 0 < (reading.cell_min_v or 0) <= _WEAKEST_CELL_SHARE * empty_v
        )

    def _advance(self, time: float) -> None:
        if self.number == len(self.stages):
            self.done = True
            return
        stage = self.stages[self.number]
        self.number += 1
        if stage.relative:
            mean_c_rate = self._sum_c_rate / self._count
            stage = replace(
                stage,
                target_c_rate=stage.target_c_rate * mean_c_rate,
                high_c_rate=stage.high_c_rate * mean_c_rate,
            )
        self._begin(stage, time)
