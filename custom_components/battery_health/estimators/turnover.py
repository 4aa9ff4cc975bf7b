"""The CT value: discharge weighted by depth, rate and heat (EP 4446762 A1)."""

from dataclasses import dataclass
from math import exp2
from typing import Any, override

from ..model.battery import Battery
from ..model.chemistry import LEAD_ACID
from ..model.cycle_life import (
    RATED_LOSS_PERCENT,
    RATING_GROUP,
    RATING_SETTINGS,
    CycleLife,
)
from ..model.events import Gap, Mode, Slice
from ..model.finding import Finding, Output, Sign, Values
from ..model.reading import Signal
from ..model.settings import Options, Setting
from .base import Estimator

# The patent's longest time slice.
_MAX_SLICE_H = 10.0
# Wear doubles for each 10 K above the temperature of the rating.
_DOUBLING_K = 10.0

_THERMAL = frozenset({Signal.TEMPERATURE})
_RATED_TEMPERATURE = Setting[float](
    "rated_temperature_c", 25, 10, 45, "°C", needs=_THERMAL
)
_RATED_HOURS = Setting[float](
    "rated_hours", lambda b: b.cell.rated_hours, 0.5, 120, "h", expert=True
)
_PEUKERT = Setting[float](
    "peukert_exponent", lambda b: b.cell.peukert, 1, 1.6, expert=True
)
# The default is early enough to plan a replacement.
_LIFE_WARNING = Setting[float]("life_warning_percent", 90, 10, 200, "%")
_HEAT_CORRECTION = Setting[str](
    "heat_correction",
    "reading",
    choices=("reading", "period"),
    needs=_THERMAL,
    expert=True,
)
_CALCULATION = Setting[str](
    "ct_calculation", "period", choices=("period", "slices"), expert=True
)
_SLICE_MINUTES = Setting[float](
    "slice_minutes", 60, 1, 60 * _MAX_SLICE_H, "min", expert=True
)
_SLICE_GROWTH = Setting[float]("slice_growth", 1, 1, 10, expert=True)

LIFE_USED = Output("life_used_percent", "%", primary=True, sensor_key="life_used")


@dataclass(slots=True)
class DischargeInterval:
    """What is weighed as one: a discharge period, or a time slice of it."""

    depth: float
    """The depth of discharge at its start, from 0 to 1."""
    limit_hours: float | None
    hours: float = 0.0
    cycles: float = 0.0
    """Ah discharged over rated Ah."""
    heated_cycles: float = 0.0
    """The same, with each reading corrected for its temperature."""
    degree_hours: float = 0.0
    counted: float = 0.0
    """What it has added to the CT value so far."""


@dataclass(slots=True)
class TurnoverState:
    """Counts since the first reading."""

    ct_value: float = 0.0
    cycles: float = 0.0
    earlier_ct_value: float = 0.0
    """The part from before the set-up, which the known cycles include."""
    earlier_cycles: float = 0.0
    stretch: DischargeInterval | None = None
    """The interval that is under way."""
    open_ct_value: float = 0.0
    """The part of `ct_value` from that interval."""


class Turnover(Estimator[TurnoverState]):
    """Counts how many of its rated cycles the battery has used."""

    key = RATING_GROUP
    state_type = TurnoverState
    version = 2
    additive = ("ct_value", "cycles", "earlier_ct_value", "earlier_cycles")
    lifetime = ("open_ct_value", *additive)
    events = (Slice, Gap)
    outputs = (
        Output("ct_value", precision=2, primary=True),
        Output("completed_ct_value", precision=2),
        Output("equivalent_full_cycles"),
        LIFE_USED,
    )
    settings = (
        *RATING_SETTINGS,
        _RATED_TEMPERATURE,
        _RATED_HOURS,
        _PEUKERT,
        _LIFE_WARNING,
        _HEAT_CORRECTION,
        _CALCULATION,
        _SLICE_MINUTES,
        _SLICE_GROWTH,
    )

    def __init__(self, battery: Battery, options: Options) -> None:
        """Start from the battery's known cycles."""
        super().__init__(battery, options)
        self._life = CycleLife.of(battery, options)

    @override
    def handle(self, event: object) -> bool:
        """Count any discharge. The count changes slowly, so it is never news."""
        state = self.state
        match event:
            case Slice():
                cycles = event.discharged_ah / self.battery.rated_ah
                state.cycles += cycles
                if event.mode is Mode.DISCHARGING:
                    self._discharge(event, cycles)
                if event.ends_period:
                    self._end_interval()
            case Gap():
                self._bridge(event.discharged_ah / self.battery.rated_ah)
        if isinstance(event, Slice) and event.end <= (self.battery.known_at or 0.0):
            state.earlier_ct_value, state.earlier_cycles = state.ct_value, state.cycles
        return False

    @override
    def finding(self) -> Finding:
        """Return the counts over the battery's whole life, and judge them.

        Claims 1, 17 and 18. The CT value is held against the rated cycles ([0079]).
        """
        state, life = self.state, self._life
        known = self.battery.known_cycles or 0.0
        # History from before the set-up is part of the known cycles. Those of them
        # that no record shows count as rated cycles.
        unseen = max(0.0, known - state.earlier_cycles)
        before = max(known / life.depth, state.earlier_ct_value + unseen / life.depth)
        ct_value = before + state.ct_value - state.earlier_ct_value
        cycles = unseen + state.cycles
        used_percent = 100 * ct_value / life.cycles
        limit = self.setting(_LIFE_WARNING)
        values: Values = {
            "ct_value": round(ct_value),
            "cycles": life.cycles,
            "depth": round(100 * life.depth),
            "used": round(used_percent),
            "limit": limit,
        }
        return Finding(
            outputs={
                "ct_value": ct_value,
                # Claims 2, 9, 12 and 13: as of the end of a discharge or time slice.
                "completed_ct_value": ct_value - state.open_ct_value,
                "equivalent_full_cycles": cycles,
                LIFE_USED.key: used_percent,
            },
            model_loss_percent=self._loss_percent(ct_value),
            signs=(Sign("turnover_limit", used_percent >= limit, values),),
        )

    @override
    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Add the counts from before the set-up, which version 1 left out of sums."""
        if version > 1:
            return data
        sums = ("ct_value", "cycles")
        return data | {key: data[key] + data.get(f"earlier_{key}", 0) for key in sums}

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        self.restore(data)
        self._end_interval()
        for name in self.additive:
            setattr(self.state, name, scale * getattr(self.state, name))

    def _discharge(self, piece: Slice, cycles: float) -> None:
        """Add a piece of a discharge, cutting it wherever a time slice ends.

        Claims 4 to 8 and 13.
        """
        state = self.state
        if (interval := state.stretch) is None:
            sliced = self.setting(_CALCULATION) == "slices"
            depth = max(0.0, 1 - piece.soc_start)
            interval = DischargeInterval(
                depth=depth,
                limit_hours=self.setting(_SLICE_MINUTES) / 60 if sliced else None,
            )
        if (temperature_c := piece.first.temperature_c) is None:
            temperature_c = self.setting(_RATED_TEMPERATURE)
        hours = piece.hours
        c_rate = cycles / hours
        while interval.limit_hours and interval.hours + hours >= interval.limit_hours:
            if (left := interval.limit_hours - interval.hours) > 0:
                self._extend(interval, left, c_rate, temperature_c)
                hours -= left
            self._end_interval()
            next_hours = interval.limit_hours * self.setting(_SLICE_GROWTH)
            interval = DischargeInterval(
                depth=interval.depth + interval.cycles,
                limit_hours=min(_MAX_SLICE_H, next_hours),
            )
        if hours > 0:
            self._extend(interval, hours, c_rate, temperature_c)
        state.stretch = interval

    def _extend(
        self,
        interval: DischargeInterval,
        hours: float,
        c_rate: float,
        temperature_c: float,
    ) -> None:
        cycles = c_rate * hours
        interval.hours += hours
        interval.cycles += cycles
        interval.heated_cycles += cycles * self._heat_factor(temperature_c)
        interval.degree_hours += temperature_c * hours
        # A slow, cool end of a discharge lowers the means, but must not undo wear.
        if (gain := self._ct_increment(interval) - interval.counted) > 0:
            state = self.state
            interval.counted += gain
            state.ct_value += gain
            state.open_ct_value += gain

    def _ct_increment(self, interval: DischargeInterval) -> float:
        """Return the CT value of an interval as if it ended now, in rated cycles.

        Eq. 2 in [0076]:  ΔCT = Q · Kt · Kdod(c) / (rated Ah · rated depth)

        Kt is applied to each reading (claims 10 and 15), or once to the interval
        (claims 3, 11 and 16). The publication gives no form for either factor. Our
        Kdod follows the cycle-life curve, at depths corrected by Peukert's law.
        """
        cycles = interval.heated_cycles
        if self.setting(_HEAT_CORRECTION) == "period":
            mean_c = interval.degree_hours / interval.hours
            cycles = interval.cycles * self._heat_factor(mean_c)
        relative_rate = interval.cycles / interval.hours * self.setting(_RATED_HOURS)
        peukert = relative_rate ** (self.setting(_PEUKERT) - 1)
        depth_factor = self._life.depth_factor(
            peukert * min(1.0, interval.depth),
            peukert * min(1.0, interval.depth + interval.cycles),
        )
        return cycles * depth_factor / self._life.depth

    def _heat_factor(self, temperature_c: float) -> float:
        """Return Kt = 2 ^ (max(0, T - rated T) / 10 K)."""
        above_k = max(0.0, temperature_c - self.setting(_RATED_TEMPERATURE))
        return exp2(above_k / _DOUBLING_K)

    def _bridge(self, cycles: float) -> None:
        """Count a gap's discharge at the battery's mean weight, once it has one."""
        state = self.state
        usual = state.cycles >= 1 and state.ct_value / state.cycles
        state.ct_value += cycles * (usual or 1 / self._life.depth)
        state.cycles += cycles
        self._end_interval()

    def _end_interval(self) -> None:
        self.state.stretch, self.state.open_ct_value = None, 0.0

    def _loss_percent(self, ct_value: float) -> float | None:
        """Return the loss that the rating implies. Only lead-acid follows it."""
        if self.battery.chemistry not in LEAD_ACID:
            return None
        loss = 0.0
        if (known := self.battery.known_soh_percent) is not None:
            loss = max(0.0, 100 - known)
            ct_value = self.state.ct_value - self.state.earlier_ct_value
        return min(100.0, loss + RATED_LOSS_PERCENT * ct_value / self._life.cycles)
