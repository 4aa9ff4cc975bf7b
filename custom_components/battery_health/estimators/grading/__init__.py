"""A grade from the voltage drop after a stepped-down charge (JP 7809586 B2)."""

from statistics import median
from typing import Any, override

from ...model.baselines import DRIFT, UNKNOWN_TEMPERATURE_PERCENT, Baselines, kind_of
from ...model.events import Slice
from ...model.finding import Finding, Output, Sign
from ...model.grades import GRADES, Drop, Siblings
from ...model.health import Health
from ...model.reading import Signal
from ...model.temperature import at_25_c
from ...model.units import DAY_S, iso
from ...signal.resolution import FINE_V
from ...signal.rest_curve import KNEE_S, SLOPE_S, Rest
from ...signal.rests import RestDetector
from ..base import Estimator
from .borders import LEAST_GROUP, SETTINGS, Verdict
from .packs import pack_drops
from .slope import wear
from .state import Graded, GradingState, Slope

# Polls arrive a little late.
_POLL_SLACK = 1.2
_LEAST_SETTLED_S = 5.0
# Siblings' last currents must be this alike, as C-rates.
_LIKE_SHARE = 0.25
# An older slope no longer splits the grade.
_SLOPE_FRESH_S = 30 * DAY_S


class Grading(Estimator[GradingState]):
    """Grades a battery and its packs against siblings, or against their own past."""

    key = "grading"
    state_type = GradingState
    lifetime = ("baselines",)
    needs = frozenset({Signal.VOLTAGE})
    events = (Rest, Slice, Health, Siblings)
    detectors = (RestDetector,)
    outputs = (
        Output("grade", options=GRADES, primary=True, attributes=("borders", "packs")),
        Output("drop_mv", "mV", sensor_key="charge_drop"),
        Output("slope_mv_per_s", "mV/s", 3, sensor_key="rest_slope"),
    )
    settings = SETTINGS

    @override
    def handle(self, event: object) -> bool:
        state = self.state
        if isinstance(event, Slice):
            if event.first.temperature_c is not None:
                state.temperature_c = event.first.temperature_c
        elif isinstance(event, Rest):
            return self._rest(event)
        elif isinstance(event, Health):
            state.health = event
        elif isinstance(event, Siblings):
            state.siblings = event.drops
        return False

    @override
    def finding(self) -> Finding:
        state, outputs = self.state, dict[str, Any]()
        if slope := state.slope:
            outputs["slope_mv_per_s"] = 1000 * slope.v_per_s
            outputs["slope_soh_percent"] = slope.soh_percent
            outputs["slope_resistance_ratio"] = slope.resistance_ratio
        if (whole := state.whole) is None:
            reason = state.skipped or "no_stepped_charge"
            return Finding(outputs=outputs, reason=reason)
        borders = "own" if whole.verdict else None
        if among := self._among_siblings():
            borders = "siblings"
            run = whole.poor_run if among.letter != "a" else 0
            whole = whole._replace(verdict=among, poor_run=run)
        outputs |= self._shown(whole) | {
            "borders": borders,
            "comparable_drop": state.drop and state.drop._asdict(),
            "packs": {name: self._shown(pack) for name, pack in state.packs.items()},
            "measured_at": iso(whole.time),
            "skipped": state.skipped,
        }
        return Finding(outputs=outputs, signs=self._signs(whole))

    @override
    def absorb(self, other: GradingState) -> None:
        state = self.state
        state.merge(other)
        state.slopes.merge(other.slopes)
        state.slope_start_percent = (
            other.slope_start_percent or state.slope_start_percent
        )
        state.pack_baselines = other.pack_baselines | state.pack_baselines
        if other.whole and (not state.whole or other.whole.time > state.whole.time):
            state.whole, state.drop, state.packs = other.whole, other.drop, other.packs
        if other.slope and (not state.slope or other.slope.time > state.slope.time):
            state.slope = other.slope

    def _fused_percent(self) -> float:
        return self.state.health.soh_percent if self.state.health else 100.0

    def _shown(self, graded: Graded) -> dict[str, Any]:
        health, slope = self.state.health, self.state.slope
        soh_percent = self._fused_percent()
        # A slope is off by about 13 points, so one outside the band is not believed.
        if (
            health
            and slope
            and graded.time - slope.time < _SLOPE_FRESH_S
            and health.low_percent <= (slope.soh_percent or -1) <= health.high_percent
        ):
            soh_percent = slope.soh_percent or soh_percent
        verdict = graded.verdict
        soh_percent -= graded.loss_percent
        return {
            "grade": verdict and verdict.grade(soh_percent, self.config),
            "drop_mv": 1000 * graded.drop_v,
            "drop_percent": verdict and verdict.percent,
        }

    def _signs(self, whole: Graded) -> tuple[Sign, ...]:
        every = [(None, whole), *self.state.packs.items()]
        for name, graded in every:
            if graded.verdict and graded.poor_run >= self.config["events_in_a_row"]:
                values = {
                    "grade": self._shown(graded)["grade"].upper(),
                    "drop": round(graded.verdict.percent),
                    "lower": round(graded.verdict.lower_percent),
                    "upper": round(graded.verdict.upper_percent),
                    "count": graded.poor_run,
                    "name": name or "",
                }
                return (Sign("grade_poor", True, values, name and "pack"),)
        letters = {graded.verdict.letter for _, graded in every if graded.verdict}
        return (Sign("grade_poor", False),) if letters == {"a"} else ()

    def _among_siblings(self) -> Verdict | None:
        if (own := self.state.drop) is None or not self.config["use_siblings"]:
            return None
        like = (
            drop.mv_per_c
            for drop in self.state.siblings
            if drop.full == own.full
            and abs(drop.c_rate / own.c_rate - 1) <= _LIKE_SHARE
        )
        return Verdict.among(own.mv_per_c, like, self.config)

    def _rest(self, rest: Rest) -> bool:
        """Take in a rest, and return whether it gave a drop."""
        state, battery = self.state, self.battery
        if rest.loaded.temperature_c is not None:
            state.temperature_c = rest.loaded.temperature_c
        c_rate = abs(rest.current_a) / battery.rated_ah
        label = rest.label(battery)
        kind = label and kind_of(label, c_rate, state.temperature_c)
        self._take_slope(rest, kind, c_rate)
        if rest.sign < 0:
            return False
        state.skipped = self._fault(rest)
        if state.skipped:
            return False
        drop_v = rest.drop_v()
        graded = _renewed(state.whole, rest.time, drop_v)
        if kind and rest.resolves(drop_v):
            mv_per_c = self._at_25_c(1000 * drop_v / battery.cells / c_rate)
            full = rest.volts[0] + drop_v >= battery.cells * battery.cell.full_v
            state.drop = Drop(mv_per_c, c_rate, full)
            graded = self._against_past(graded, state, kind, mv_per_c)
        state.whole = graded
        self._grade_packs(rest, kind)
        return True

    def _fault(self, rest: Rest) -> str | None:
        """Return why this rest after a charge gives no drop."""
        slowest_s = _POLL_SLACK * self.config["slowest_poll_s"]
        if max(rest.times_s[0], rest.poll_s(2 * KNEE_S), 3 * rest.blur_s) > slowest_s:
            return "polled_too_slowly"
        if not rest.stepped_down or rest.settled_s < _LEAST_SETTLED_S:
            return "no_stepped_charge"
        if rest.times_s[-1] < rest.times_s[0] + KNEE_S:
            return "rest_too_short"
        if rest.resolution_v > FINE_V and not rest.resolves(rest.drop_v()):
            return "voltage_too_coarse"
        return None if rest.drop_v() > 0 else "voltage_change_too_small"

    def _against_past(
        self, graded: Graded, past: Baselines, kind: str, value: float
    ) -> Graded:
        config = self.config
        found = past.compare(kind, graded.time, value, config["baseline_events"])
        if found is None:
            return graded
        slack = config[DRIFT.key] * found.years
        if self.state.temperature_c is None:
            slack += UNKNOWN_TEMPERATURE_PERCENT
        verdict = Verdict.of(found.ratios[-1], config, slack)
        return (
            _judged(graded, verdict)
            if found.firm
            else graded._replace(verdict=verdict, poor_run=0)
        )

    def _grade_packs(self, rest: Rest, kind: str | None) -> None:
        state = self.state
        if not (drops := pack_drops(rest, self.battery.chemistry)):
            return
        slopes = [drop.slope for drop in drops.values() if drop.slope]
        before, state.packs = state.packs, {}
        pasts = {name: state.pack_baselines.get(name, Baselines()) for name in drops}
        state.pack_baselines = pasts if len(drops) < LEAST_GROUP else {}
        for name, drop in drops.items():
            found = None
            if drop.slope and len(slopes) >= LEAST_GROUP:
                found = wear(self.battery.chemistry, 1, drop.slope / median(slopes))
            graded = _renewed(before.get(name), rest.time, drop.drop_v)._replace(
                loss_percent=found.loss_percent if found else 0.0
            )
            others = (other.ohm for key, other in drops.items() if key != name)
            if verdict := Verdict.among(drop.ohm, others, self.config):
                graded = _judged(graded, verdict)
            elif kind:
                graded = self._against_past(graded, pasts[name], kind, drop.ohm)
            state.packs[name] = graded

    def _take_slope(self, rest: Rest, kind: str | None, c_rate: float) -> None:
        state = self.state
        v_per_s = rest.slope_v_per_s()
        if v_per_s is None or v_per_s <= 0 or rest.resolution_v > FINE_V:
            return
        state.slope = Slope(rest.time, v_per_s)
        if not kind or not rest.resolves(v_per_s * (SLOPE_S[1] - SLOPE_S[0])):
            return
        value, events = self._at_25_c(v_per_s / c_rate), self.config["baseline_events"]
        found = state.slopes.compare(kind + rest.history, rest.time, value, events)
        if found and found.firm:
            start = state.slope_start_percent or self._fused_percent()
            state.slope_start_percent = start
            ratio = median(found.ratios[-LEAST_GROUP:])
            if worn := wear(self.battery.chemistry, rest.sign, ratio):
                soh_percent = start - worn.loss_percent
                state.slope = Slope(
                    rest.time, v_per_s, soh_percent, worn.resistance_ratio
                )

    def _at_25_c(self, value: float) -> float:
        return at_25_c(value, self.battery.chemistry, self.state.temperature_c)


def _renewed(before: Graded | None, time: float, drop_v: float) -> Graded:
    return before._replace(time=time, drop_v=drop_v) if before else Graded(time, drop_v)


def _judged(graded: Graded, verdict: Verdict) -> Graded:
    run = 0 if verdict.letter == "a" else graded.poor_run + 1
    return graded._replace(verdict=verdict, poor_run=run)
