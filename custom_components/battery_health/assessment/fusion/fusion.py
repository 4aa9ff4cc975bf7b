"""Turn the estimators' findings into one SOH with a band."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from math import inf
from typing import Any, override

from ...model.chemistry import LEAD_ACID, Chemistry
from ...model.finding import Finding, Note, Sign
from ...model.forecast import Forecast
from ...model.health import Z90, Basis, Evidence, Health
from ...model.part import Part
from ...model.settings import Setting
from ...model.units import DAY_S, YEAR_S
from .band import knows_age, modelled, steadied, weigh
from .changes import drop_sign, fade_signs, growth_faults
from .filter import Estimate
from .track import Track

# Lead-acid capacity swings with the season and with how well it was charged.
DROP_LIMIT = Setting[float](
    "drop_percent", lambda b: 20 if b.chemistry in LEAD_ACID else 8, 6, 60, "%"
)
# Over twice the usual pace of each kind.
FADE_LIMIT = Setting[float](
    "fade_percent_per_year", lambda b: 15 if b.chemistry in LEAD_ACID else 6, 2, 60, "%"
)

# A capacity test is as good as its meter and its temperature.
_TEST_SIGMA = 0.5
_TEST_FLOOR_SIGMA = 1.0
# No measurement is exact, whatever a plugin says.
_MIN_SIGMA = 0.1
# A model that moves faster than any battery ages was given other settings.
_MAX_LOSS_PER_YEAR = 400.0
_MAX_LOSS_AT_ONCE = 0.1
# The capacity was seen to fall if it was once this much higher.
_SEEN_FALL_PERCENT = 8.0
# A new rating tells of the modules in a step if it undoes the step to within this.
_EXPLAINED_SHARE = 0.1
# It does so for a step that is measured up to this long after it was entered.
_RERATED_S = 30 * DAY_S
# A model that a correction moves by this much has been going at another age's pace.
_OTHER_AGE_PERCENT = 1.0


@dataclass(slots=True)
class FusionState(Track):
    """The latest result, and what it rests on."""

    health: Health | None = None
    rated_ah: float | None = None
    """The rating that all percentages refer to."""
    chemistry: Chemistry | None = None
    loss_percent: float | None = None
    """The modelled loss at the last update."""
    taken: dict[str, float] = field(default_factory=dict)
    """The time of the last evidence from each estimator."""


class Fusion(Part[FusionState]):
    """The ageing model that is furthest gone predicts; measurements correct."""

    key = "fusion"
    state_type = FusionState
    version = 2
    lifetime = (
        "health",
        "estimate",
        "step",
        "peak_percent",
        "rated_ah",
        "chemistry",
        "loss_percent",
    )
    settings = (DROP_LIMIT, FADE_LIMIT)

    @property
    def measurements(self) -> tuple[Evidence, ...]:
        """Return the latest measurements, oldest first, outliers included."""
        return tuple(
            evidence for evidence in self.state.measurements if not evidence.doubted
        )

    def update(self, time: float, findings: Mapping[str, Finding]) -> Health:
        """Return the SOH at this time."""
        state = self.state
        self._predict(time, model_loss_percent(findings))
        indicators = []
        for key, finding in findings.items():
            state.withdraw(finding.withdrawn)
            if (evidence := finding.evidence) is None:
                continue
            if evidence.basis is Basis.MODELLED:
                indicators.append(evidence)
            elif evidence.time > state.taken.get(key, -inf):
                state.taken[key] = evidence.time
                evidence = replace(evidence, sigma=max(evidence.sigma, _MIN_SIGMA))
                state.take(evidence, self.setting(DROP_LIMIT))
            elif state.estimate and state.estimate.series == evidence.series:
                state.revise(evidence)
        state.rated_ah, state.chemistry = self.battery.rated_ah, self.battery.chemistry
        state.health = steadied(
            self._weigh(time, self._believed, indicators), state.health
        )
        state.watch(state.health, self.setting(DROP_LIMIT))
        return state.health

    def add_test(self, time: float, soh_percent: float) -> None:
        """Start again from the result of a real capacity test. Assess afterwards."""
        state = self.state
        state.take_test(
            Evidence(
                time,
                soh_percent,
                _TEST_SIGMA,
                _TEST_FLOOR_SIGMA,
                Basis.MEASURED,
                "test",
            )
        )
        state.rated_ah = self.battery.rated_ah
        state.health = weigh(
            time, self.battery, state.loss_percent or 0.0, state.estimate
        )

    def forecast(self, end_of_life_percent: float) -> Forecast | None:
        """Return where SOH is heading."""
        if (health := self.state.health) is None:
            return None
        fade = self.state.trend.fade(measured=self._believed is not None)
        return Forecast(health, *fade, end_of_life_percent)

    def signs(self, recoverable_percent: float = 0.0) -> tuple[Sign, ...]:
        """Return the verdicts on `capacity_drop` and `rapid_fade`."""
        state = self.state
        if state.health is None:
            return ()
        limit = self.setting(DROP_LIMIT)
        drop = drop_sign(state.step, state.health, limit, recoverable_percent)
        if state.estimate and state.estimate.doubted:
            return (drop,)
        return (drop, *fade_signs(state.trend, self.setting(FADE_LIMIT)))

    def faults(self) -> tuple[Note, ...]:
        """Return the request for a new rating, once a module was added."""
        if self.battery.confirmed and not self.state.step:
            return ()
        return growth_faults(self.state.step, self.state.health, self.battery)

    @property
    def module_missing(self) -> bool:
        """Return whether capacity went at a stroke, as when a module drops out.

        A year on, or with a capacity test since, that has been looked into.
        """
        step, health, estimate = self.state.step, self.state.health, self.state.estimate
        if not (step and step.is_drop and step.sudden and health and estimate):
            return False
        tested = estimate.tested and estimate.pinned and estimate.pinned[0] > step.time
        return not tested and health.time - step.time < YEAR_S

    @property
    def corroborated(self) -> bool:
        """Return whether a second witness bears a low capacity out.

        Alone, a low result cannot be told from a wrong rating, a sensor that sees a
        part of the bank, or an SOC that spans a window.
        """
        state, battery = self.state, self.battery
        if state.health is None or (estimate := self._believed) is None:
            return False
        model = modelled(battery, state.loss_percent or 0.0)
        old_enough = model.soh_percent - Z90 * model.sigma <= state.health.high_percent
        return (
            battery.confirmed
            or estimate.tested
            or state.peak_percent - estimate.soh_percent >= _SEEN_FALL_PERCENT
            or (knows_age(battery) and old_enough)
        )

    @override
    def checkpoint(self) -> dict[str, Any]:
        """Return the lifetime state, without the outliers, which take much room."""
        data = super().checkpoint()
        if data["estimate"]:
            del data["estimate"]["suspects"]
        return data

    @override
    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Mark an estimate of version 1 that rests on a capacity test."""
        if version > 1 or not (estimate := data.get("estimate")):
            return data
        tests = [
            m["time"] for m in data.get("measurements", ()) if m["method"] == "test"
        ]
        if estimate["floor_sigma"] == _TEST_FLOOR_SIGMA:
            tests.append(estimate["time"])  # A checkpoint has no measurements.
        known: dict[str, Any] = {}
        lithium = data.get("chemistry") not in LEAD_ACID
        if tests and estimate["time"] - max(tests) < YEAR_S:
            pinned = (max(tests), estimate["floor_sigma"])
            known = {"pinned": pinned, "tested": True, "verified_at": max(tests)}
            if lithium:  # The step from the old method to the test is no trend.
                data = data | {"trend": data.get("trend", {}) | {"bins": []}}
        elif lithium and estimate["basis"] == Basis.MEASURED:
            known = {"verified_at": estimate["time"]}
        return data | {"estimate": estimate | known}

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        self.restore(data)
        self.state.rescale(scale)
        self.state.loss_percent = None

    @property
    def _believed(self) -> Estimate | None:
        estimate = self.state.estimate
        return None if estimate is None or estimate.doubted else estimate

    def _weigh(
        self, time: float, estimate: Estimate | None, indicators: list[Evidence]
    ) -> Health:
        loss_percent, stepped = self.state.loss_percent or 0.0, bool(self.state.step)
        return weigh(
            time, self.battery, loss_percent, estimate, indicators, stepped=stepped
        )

    def _predict(self, time: float, loss_percent: float) -> None:
        state = self.state
        span_s = max(0.0, time - state.health.time) if state.health else 0.0
        lost = inf if state.loss_percent is None else loss_percent - state.loss_percent
        if lost > _MAX_LOSS_AT_ONCE + _MAX_LOSS_PER_YEAR * span_s / YEAR_S:
            lost = state.trend.modelled_per_year * span_s / YEAR_S
        else:
            lost = max(0.0, lost)
            state.trend.pace(lost, span_s)
        state.loss_percent = loss_percent
        if state.estimate:
            state.estimate.predict(lost)


def model_loss_percent(findings: Mapping[str, Finding]) -> float:
    """Return the loss that the ageing model which is furthest gone expects."""
    return max((f.model_loss_percent or 0.0 for f in findings.values()), default=0.0)
