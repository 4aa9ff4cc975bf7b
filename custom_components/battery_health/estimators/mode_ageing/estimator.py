"""Capacity loss from the time spent in each operating mode (JP 7710052 B2)."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from math import exp, inf, pow as power
from operator import add, sub
from typing import Any, override

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID, LITHIUM
from ...model.cycle_life import CycleLife
from ...model.events import Gap, Mode, Slice, Start
from ...model.finding import Finding, Output
from ...model.health import Basis, Health
from ...model.settings import Options
from ...model.units import DAY_S, HOUR_S
from ..base import Estimator
from .causes import Causes
from .models import AgeingModel, Duty, LeadAcid, LithiumAgeing, Losses
from .modes import CYCLING_MODES, HOLDING_MODES, HOLDING_SOCS
from .past import assumed_past, typical_year
from .period import AgeingPeriod
from .settings import (
    ASSUMED_TEMPERATURE,
    CAPACITY_FACTORS,
    FAST_CHARGE,
    FAST_CHARGE_C_RATE,
    FAST_CHARGE_WEAR,
    FLOAT_LIFE,
    HALF_CHARGED_FACTOR,
    PERIOD_HOURS,
    SETTINGS,
)
from .wear import MarginalWear

# A high measured SOH moves the model back along its curves, but only to this share of
# its loss. The curves start steeply, so the best battery would otherwise age fastest.
_MIN_SCALE = 0.8
# A gap is taken to be like the week before it.
_USUAL_DAYS = 7.0


@dataclass(slots=True)
class ModeAgeingState:
    """What was seen since the first reading."""

    since: float | None = None
    exposure: Losses = Losses()  # noqa: RUF009  A tuple.
    """Each loss to the power of 1 / its exponent. Unlike losses, these add up."""
    earlier_cycles: float = 0.0
    """The cycles seen before the set-up, which the known cycles include."""
    measured_extra: float = 0.0
    """The measured loss minus the modelled one, as a fraction."""
    mode: str | None = None
    """The ageing mode of the last finished period."""
    usual: tuple[float, float] | None = None
    """The recent mean temperature and SOC."""
    period: AgeingPeriod | None = None
    causes: Causes = field(default_factory=Causes)
    paced: Losses = Losses()  # noqa: RUF009
    """The losses that were booked from a point on the curves set by a measured SOH.
    They do not depend on the assumed past, and so are kept apart from `exposure`."""


class ModeAgeing(Estimator[ModeAgeingState]):
    """Books each period's loss when the period ends."""

    key = "mode_ageing"
    state_type = ModeAgeingState
    version = 2
    lifetime = ("since", "exposure", "paced", "earlier_cycles", "mode")
    events = (Start, Slice, Gap, Health)
    outputs = (
        Output(
            "ageing_mode",
            options=tuple(mode.key for mode in (*CYCLING_MODES, *HOLDING_MODES)),
            primary=True,
            live=True,
        ),
        Output("holding_loss_percent", "%", 2, sensor_key="holding_loss"),
        Output("cycling_loss_percent", "%", 2, sensor_key="cycling_loss"),
        Output("fast_charge_loss_percent", "%", 2, sensor_key="fast_charge_loss"),
    )
    settings = SETTINGS

    def __init__(self, battery: Battery, options: Options) -> None:
        """Pick the chemistry's model."""
        super().__init__(battery, options)
        setting = self.setting
        self._fast_c_rate = setting(FAST_CHARGE_C_RATE) if setting(FAST_CHARGE) else inf
        factors = {mode: setting(each) for mode, each in CAPACITY_FACTORS.items()}
        self._life = CycleLife.of(battery, options)
        self._model: AgeingModel
        if battery.chemistry in LEAD_ACID:
            self._model = LeadAcid(
                cycle_life=self._life,
                float_life_years=setting(FLOAT_LIFE),
                half_charged_factor=setting(HALF_CHARGED_FACTOR),
                fast_charge_wear=setting(FAST_CHARGE_WEAR) / 100,
                capacity_factors=factors,
            )
        else:
            self._model = LithiumAgeing(battery.chemistry, factors)
        self._exponents = self._model.exponents
        self._roots = [1 / exponent for exponent in self._exponents]
        self._typical = typical_year(battery, setting(ASSUMED_TEMPERATURE))
        self._first_year = self._model.advance(Losses(), self._typical)
        self._period_s = setting(PERIOD_HOURS) * HOUR_S
        self._past = lru_cache(1)(
            partial(assumed_past, self._model, battery, self._typical)
        )

    @override
    def handle(self, event: object) -> bool:
        """Follow the battery's use. The loss grows slowly, so it is never news."""
        match event:
            case Slice():
                self._add(event)
            case Gap():
                self._bridge(event)
            case Start():
                self.state.since = event.time
            case Health(basis=Basis.MEASURED):
                modelled = self._model.total(self._losses())
                self.state.measured_extra = 1 - event.soh_percent / 100 - modelled
        return False

    @override
    def finding(self) -> Finding:
        """Return the ageing mode, and the modelled losses since the battery was new."""
        state = self.state
        losses = (own := self._losses()).scaled(100)
        fast_charge = losses.fast_charge + losses.fast_charge_high
        mode = state.period.ageing_mode().key if state.period else state.mode
        return Finding(
            outputs={
                "ageing_mode": mode,
                "holding_loss_percent": min(100.0, losses.holding),
                "cycling_loss_percent": min(100.0, losses.cycling),
                "fast_charge_loss_percent": min(100.0, fast_charge),
                "causes_percent": (causes := state.causes.shares_percent()),
            },
            causes_percent=causes,
            advice=state.causes.advice(self._model),
            model_loss_percent=min(100.0, self._model.total(losses)),
            wear=self._wear(own),
        )

    @override
    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Start at the imported history, which version 1 counted in days."""
        if version > 1 or data["since"] is None:
            return data
        return data | {"since": data["since"] - DAY_S * data.get("earlier_days", 0)}

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        self.restore(data)
        state = self.state
        state.earlier_cycles *= scale
        state.exposure = state.exposure._replace(cycling=scale * state.exposure.cycling)
        state.paced = state.paced._replace(cycling=scale * state.paced.cycling)

    def _add(self, piece: Slice) -> None:
        """Add a slice to the period, which ends with its operating mode (claim 1)."""
        state, rated_ah = self.state, self.battery.rated_ah
        if (period := state.period) is None:
            period = state.period = AgeingPeriod(piece.mode, piece.start)
        if (hottest_c := piece.first.temperature_c) is None:
            hottest_c = self.setting(ASSUMED_TEMPERATURE)
        period.add(piece, rated_ah, hottest_c)
        fast_a = self._fast_c_rate * rated_ah
        if piece.mode is Mode.CHARGING and piece.current_a >= fast_a:
            if (coldest_c := piece.first.temperature_min_c) is None:
                coldest_c = hottest_c
            period.add_fast_charge(piece, rated_ah, coldest_c)
        if piece.ends_period or piece.end - period.start >= self._period_s:
            self._close()

    def _close(self) -> None:
        state = self.state
        if (period := state.period) is None:
            return
        use, mode = period.use(), period.ageing_mode()
        row_soc = HOLDING_SOCS.get(mode)
        point = self._book(
            period.start, use._replace(soc_mean=row_soc) if row_soc else use
        )
        # Advice uses the true SOC and not the mode's, or a border would fake a saving.
        state.causes.add(self._model, self._a_year_in(point, use), use)
        temperature_c, soc = state.usual or (use.temperature_c, use.soc_mean)
        share = 1 - exp(-use.days / _USUAL_DAYS)
        state.usual = (
            temperature_c + share * (use.temperature_c - temperature_c),
            soc + share * (use.soc_mean - soc),
        )
        state.mode, state.period = mode.key, None

    def _a_year_in(self, point: Losses, use: Duty) -> Losses:
        """Return the point at which to weigh the causes of a use.

        Lithium's curves start vertically, so a cause would weigh far too much in its
        first days. Each is therefore taken at least a typical year along its curve.
        """
        if self.battery.chemistry not in LITHIUM:
            return point
        first_year = self._first_year
        if use.fast.cycles:
            habit = use._replace(fast=use.fast._replace(cycles=self._typical.cycles))
            loss = self._model.advance(Losses(), habit).fast_charge
            first_year = first_year._replace(fast_charge=loss)
        return Losses._make(map(max, point, first_year, strict=True))

    def _bridge(self, gap: Gap) -> None:
        self._close()
        use = self._typical._replace(
            days=(gap.end - gap.start) / DAY_S,
            cycles=(gap.charged_ah + gap.discharged_ah) / (2 * self.battery.rated_ah),
        )
        if usual := self.state.usual:
            use = use._replace(temperature_c=usual[0], soc_mean=usual[1])
        self._book(gap.start, use)

    def _book(self, start: float, use: Duty) -> Losses:
        """Add what a use costs. Return the point on the curves that it started from."""
        state, model, point = self.state, self._model, self._losses()
        if start < (self.battery.known_at or 0.0):
            if self.battery.known_soh_percent is not None:
                return point  # That SOH includes all that came before it.
            state.earlier_cycles += use.cycles
        if measured := self._measured_point(point):
            point = measured
            gains = map(sub, model.advance(point, use), point, strict=True)
            state.paced = Losses._make(map(add, state.paced, gains, strict=True))
        else:
            after = model.advance(point, use)
            gains = map(sub, self._exposure(after), self._exposure(point), strict=True)
            state.exposure = Losses._make(map(add, state.exposure, gains, strict=True))
        return point

    def _exposure(self, losses: Losses) -> Iterator[float]:
        return map(power, losses, self._roots, strict=True)

    def _measured_point(self, losses: Losses) -> Losses | None:
        """Return where on the curves a measured SOH puts the battery, if any does."""
        extra = self.state.measured_extra
        if not (extra and (total := self._model.total(losses))):
            return None
        return losses.scaled(max(_MIN_SCALE, 1 + extra / total))

    def _wear(self, losses: Losses) -> MarginalWear:
        usual = self._typical
        if self.state.usual:
            usual = usual._replace(temperature_c=self.state.usual[0])
        point = self._a_year_in(self._measured_point(losses) or losses, usual)
        return MarginalWear(self._model, point, usual, self._fast_c_rate)

    def _losses(self) -> Losses:
        """Return (past ^ (1/n) + exposure) ^ n + paced, for each cause's exponent n."""
        state = self.state
        seen_cycles = state.earlier_cycles if self.battery.known_cycles else 0.0
        past = self._past(until=state.since, seen_cycles=seen_cycles)
        exposure = map(add, self._exposure(past), state.exposure, strict=True)
        losses = map(power, exposure, self._exponents, strict=True)
        return Losses._make(map(add, losses, state.paced, strict=True))
