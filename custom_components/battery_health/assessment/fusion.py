"""Turn the estimators' findings into one SOH with a band."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from math import hypot, inf, sqrt
from operator import attrgetter
from typing import Any, override

from ..model.chemistry import LEAD_ACID
from ..model.finding import Finding, Note, Sign
from ..model.forecast import Forecast
from ..model.health import Z90, Basis, Evidence, Health
from ..model.part import Part
from ..model.settings import Setting
from ..model.units import YEAR_S
from .forecast import Trend
from .fusion_changes import Step, drop_sign, fade_signs, growth_faults
from .fusion_filter import MODEL_SHARE, Estimate

# New batteries scatter around their rating by this many points.
_NEW_SIGMA = 2.5
# A battery of unknown age may already have lost years' worth.
_UNKNOWN_AGE_SIGMA = 10.0
_BEST_NEW_PERCENT = 105.0
# A capacity test is as good as its meter and its temperature.
_TEST_SIGMA = 0.5
_TEST_FLOOR_SIGMA = 1.0
# The shown SOH stays put while the estimate is this little below or above it.
_PLAY_PERCENT = (0.1, 0.6)
# A rating that changes by less than this was corrected; no module is so small.
_CORRECTION_SHARE = 0.1
_MEASUREMENTS_KEPT = 200


@dataclass(slots=True)
class FusionState:
    """The latest result, and what it rests on."""

    health: Health | None = None
    estimate: Estimate | None = None
    step: Step | None = None
    rated_ah: float | None = None
    """The rating that all percentages refer to."""
    loss_percent: float | None = None
    """The modelled loss at the last update."""
    taken: dict[str, float] = field(default_factory=dict)
    """The time of the last evidence from each estimator."""
    trend: Trend = field(default_factory=Trend)
    measurements: list[Evidence] = field(default_factory=list)


class Fusion(Part[FusionState]):
    """The ageing model that is furthest gone predicts; measurements correct."""

    key = "fusion"
    state_type = FusionState
    lifetime = ("health", "estimate", "step", "rated_ah", "loss_percent")
    settings = (
        # Lead-acid capacity swings with the season and with how well it was charged.
        Setting(
            "drop_percent", lambda b: 25 if b.chemistry in LEAD_ACID else 8, 6, 60, "%"
        ),
        # Over twice the usual pace of each kind.
        Setting(
            "fade_percent_per_year",
            lambda b: 15 if b.chemistry in LEAD_ACID else 6,
            2,
            60,
            "%",
        ),
    )

    @property
    def measurements(self) -> tuple[Evidence, ...]:
        """Return the latest measurements, oldest first, outliers included."""
        return tuple(self.state.measurements)

    def update(self, time: float, findings: Mapping[str, Finding]) -> Health:
        """Return the SOH at this time."""
        state = self.state
        loss = max((f.model_loss_percent or 0.0 for f in findings.values()), default=0)
        self._predict(time, loss)
        indicators = []
        for key, finding in findings.items():
            if (seen := finding.evidence) is None:
                continue
            if seen.basis is Basis.MODELLED:
                indicators.append(seen)
            elif seen.time > state.taken.get(key, -inf):
                state.taken[key] = seen.time
                self._take(seen)
        state.rated_ah = self.battery.rated_ah
        state.health = self._health(time, loss, indicators)
        return state.health

    def add_test(self, time: float, soh_percent: float) -> None:
        """Start again from the result of a real capacity test. Assess afterwards."""
        state = self.state
        seen = Evidence(
            time, soh_percent, _TEST_SIGMA, _TEST_FLOOR_SIGMA, Basis.MEASURED, "test"
        )
        self._record(seen)
        if state.estimate is None or state.estimate.is_outlier(seen):
            state.trend.bins.clear()
        state.estimate = Estimate.of(seen)
        state.trend.add(seen)
        state.health = None
        if state.step and state.step.undone_at(soh_percent):
            state.step = None

    def forecast(self, end_of_life_percent: float) -> Forecast | None:
        """Return where SOH is heading."""
        if (health := self.state.health) is None:
            return None
        return Forecast(health, *self.state.trend.fade(), end_of_life_percent)

    def signs(self) -> tuple[Sign, ...]:
        """Return the verdicts on `capacity_drop` and `rapid_fade`."""
        state, config = self.state, self.config
        if state.health is None:
            return ()
        return (
            drop_sign(state.step, state.health, config["drop_percent"]),
            *fade_signs(state.trend, config["fade_percent_per_year"]),
        )

    def faults(self) -> tuple[Note, ...]:
        """Return the request for a new rating, once a module was added."""
        return growth_faults(self.state.step, self.battery)

    @override
    def restore(self, data: dict[str, Any]) -> None:
        """Take back saved state, which may be for another rating."""
        super().restore(data)
        if self.state.rated_ah not in (None, self.battery.rated_ah):
            self._rerate()

    @override
    def absorb(self, other: FusionState) -> None:
        """Go on from the run that measured more, with the other's later results."""
        state = self.state
        every = sorted(
            {*state.measurements, *other.measurements}, key=attrgetter("time")
        )
        if state.estimate is None or len(other.measurements) > len(state.measurements):
            state.estimate, state.step = other.estimate, other.step
            state.trend, state.measurements = other.trend, other.measurements
            state.health = other.health
        known_until = state.measurements[-1].time if state.measurements else -inf
        for seen in every:
            if seen.time > known_until and seen.method == "test":
                self.add_test(seen.time, seen.soh_percent)
            elif seen.time > known_until:
                self._take(seen)
        state.measurements = every[-_MEASUREMENTS_KEPT:]
        for key, time in other.taken.items():
            state.taken[key] = max(time, state.taken.get(key, time))
        state.loss_percent = None  # The models have merged too: their jump is no wear.

    def _predict(self, time: float, loss_percent: float) -> None:
        state = self.state
        span_s = max(0.0, time - state.health.time) if state.health else 0.0
        if state.loss_percent is None:
            lost = state.trend.modelled_per_year * span_s / YEAR_S
        else:
            lost = max(0.0, loss_percent - state.loss_percent)
            state.trend.pace(lost, span_s)
        state.loss_percent = loss_percent
        if state.estimate:
            state.estimate.predict(lost)

    def _take(self, seen: Evidence) -> None:
        state = self.state
        self._record(seen)
        if (estimate := state.estimate) is None:
            estimate = state.estimate = Estimate.of(seen)
        elif not estimate.is_outlier(seen):
            estimate.correct(seen)
        elif level := estimate.suspect(seen):
            self._name_step(estimate, level)
            estimate = state.estimate = Estimate.of(level)
            state.trend.bins.clear()
        if not estimate.suspects:
            state.trend.add(seen)
        if state.step and state.step.undone_at(estimate.soh_percent):
            state.step = None

    def _record(self, seen: Evidence) -> None:
        self.state.measurements.append(seen)
        del self.state.measurements[:-_MEASUREMENTS_KEPT]

    def _name_step(self, old: Estimate, new: Evidence) -> None:
        """Note a step, unless it only mends a poor start or a poorer method."""
        state = self.state
        if state.step:
            state.step = state.step._replace(after_percent=new.soh_percent)
            if state.step.before_percent == new.soh_percent:
                state.step = None
        elif (
            old.confirmed
            and old.basis is new.basis
            and abs(new.soh_percent - old.soh_percent) >= self.config["drop_percent"]
        ):
            state.step = Step(new.time, old.soh_percent, new.soh_percent)

    def _health(self, time: float, loss: float, indicators: list[Evidence]) -> Health:
        estimate, shown = self.state.estimate, self.state.health
        soh, sigma = max(0.0, 100 - loss), self._model_sigma(loss)
        basis = Basis.MODELLED
        if estimate:
            if time - estimate.time < YEAR_S:
                basis = estimate.basis
            # The model knows no fault, so disagreement counts against it.
            doubt = max(sigma, abs(soh - estimate.soh_percent))
            soh, sigma = _blend(estimate.soh_percent, estimate.sigma(time), soh, doubt)
        for seen in indicators:
            doubt = hypot(
                seen.total_sigma, (time - seen.time) / YEAR_S * _UNKNOWN_AGE_SIGMA
            )
            soh, sigma = _blend(soh, sigma, seen.soh_percent, doubt)
        low, high = max(0.0, soh - Z90 * sigma), soh + Z90 * sigma
        if estimate is None:
            high = max(soh, min(high, _BEST_NEW_PERCENT))
        elif shown and shown.basis is basis:
            below, above = _PLAY_PERCENT
            soh = min(max(shown.soh_percent, soh - above, low), soh + below, high)
        return Health(time, soh, low, high, basis)

    def _model_sigma(self, loss: float) -> float:
        known = self.battery.known_soh_percent
        aged = known is not None or self.battery.installed is not None
        modelled = loss if known is None else max(0.0, loss - (100 - known))
        return hypot(_NEW_SIGMA if aged else _UNKNOWN_AGE_SIGMA, MODEL_SHARE * modelled)

    def _rerate(self) -> None:
        """Keep the measured capacity if the new rating explains it, else start anew.

        A rating that makes the battery look stranger than before tells of modules
        added or removed, which nothing has measured yet.
        """
        state = self.state
        scale = (state.rated_ah or 0.0) / self.battery.rated_ah
        old, expected = state.estimate, 100 - (state.loss_percent or 0.0)
        since = state.step.time if state.step else -inf
        state.estimate = state.step = state.loss_percent = None
        state.rated_ah = self.battery.rated_ah
        state.trend.bins.clear()
        if old is None:
            return
        state.health = None
        soh = old.soh_percent * scale
        if (
            since > -inf
            or abs(scale - 1) < _CORRECTION_SHARE
            or abs(soh - expected) < abs(old.soh_percent - expected)
        ):
            state.estimate = replace(old, soh_percent=soh, suspects=[])
            state.measurements = [
                replace(m, soh_percent=m.soh_percent * scale) if m.time >= since else m
                for m in state.measurements
            ]


def _blend(
    one: float, one_sigma: float, other: float, other_sigma: float
) -> tuple[float, float]:
    """Return the weighted mean of two independent values, and its deviation."""
    gain = one_sigma**2 / (one_sigma**2 + other_sigma**2)
    return one + gain * (other - one), one_sigma * sqrt(1 - gain)
