"""A grade from the voltage drop after a stepped-down charge (JP 7809586 B2)."""

from typing import Any, override

from ...model.finding import MEASURED_AT, SKIPPED, Finding, Output, Sign
from ...model.grades import GRADES, Siblings
from ...model.health import Health
from ...model.reading import Signal
from ...model.units import DAY_S, iso
from ...model.wear_table import LIKE_SHARE, WearIndicator, WearTableLoaded
from ...signal.rest_curve import Rest
from ...signal.rests import RestDetector
from ..base import Estimator
from .borders import RelativeDrop
from .rest_grader import RestGrader
from .settings import EVENTS_IN_A_ROW, SETTINGS, USE_SIBLINGS
from .state import Graded, GradingState, Slope

# A slope that is older than this no longer gives the grade its digit.
_SLOPE_FRESH_S = 30 * DAY_S
# After this long, wear and the season have moved a sibling's drop.
_SIBLING_FRESH_S = 60 * DAY_S

PACKS = Output("packs")
GRADE = Output("grade", options=GRADES, primary=True, attributes=("borders", PACKS.key))
DROP_PERCENT = Output("drop_percent", "%")
COMPARABLE_DROP = Output("comparable_drop")
"""The fields of the `Drop` that siblings are graded against."""


class Grading(Estimator[GradingState]):
    """Grades a battery, its packs and its cells, by siblings or by their own past."""

    key = "grading"
    state_type = GradingState
    lifetime = ("baselines",)
    needs = frozenset({Signal.VOLTAGE})
    events = (Rest, Health, Siblings, WearTableLoaded)
    detectors = (RestDetector,)
    outputs = (
        GRADE,
        Output("drop_mv", "mV", sensor_key="charge_drop"),
        Output("slope_mv_per_s", "mV/s", 3, sensor_key="rest_slope"),
    )
    settings = SETTINGS

    @override
    def handle(self, event: object) -> bool:
        state = self.state
        match event:
            case Rest():
                return RestGrader(state, self.battery, self.setting, event).take()
            case Health():
                state.health = event
            case Siblings():
                state.siblings = event.drops
            case WearTableLoaded() if not event.indicator.is_area:
                event.enter(state.tables)
        return False

    @override
    def finding(self) -> Finding:
        state, outputs = self.state, dict[str, Any]()
        if slope := self._slope():
            outputs["slope_mv_per_s"] = 1000 * slope.v_per_s
            outputs["slope_soh_percent"] = slope.soh_percent
            outputs["slope_resistance_ratio"] = slope.resistance_ratio
        if (whole := state.whole) is None:
            reason = state.skipped or "no_stepped_charge"
            return Finding(outputs=outputs, reason=reason)
        borders = "own" if whole.relative else None
        if among := self._among_siblings(whole):
            borders = "siblings"
            run = whole.poor_run if among.odd else 0
            whole = whole._replace(relative=among, poor_run=run)
        soh_percent = self._soh_percent(whole, slope)
        packs = {name: self._shown(g, soh_percent) for name, g in state.packs.items()}
        cells = {n: self._shown(g, soh_percent) for n, g in enumerate(state.cells, 1)}
        outputs |= self._shown(whole, soh_percent) | {
            "borders": borders,
            "last_stage": state.last_stage,
            "knee_s": state.knee_s,
            COMPARABLE_DROP.key: state.drop
            and state.drop._replace(time=state.drop.time or whole.time)._asdict(),
            PACKS.key: packs,
            "pack_grades": [{"name": name} | shown for name, shown in packs.items()],
            "cell_grades": [{"name": str(n)} | shown for n, shown in cells.items()],
            MEASURED_AT.key: iso(whole.time),
            SKIPPED.key: state.skipped,
        }
        return Finding(
            outputs=outputs,
            signs=self._signs(whole, soh_percent),
            pack_grades={k: v["grade"] for k, v in packs.items() if v["grade"]},
            cell_grades={k: v["grade"] for k, v in cells.items() if v["grade"]},
        )

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        self.restore(data)
        state = self.state
        for past in (state, state.slopes):
            past.follow_rating(scale, per_c_rate=True)
        for past in state.pack_baselines.values():
            past.follow_rating(scale, per_c_rate=False)
        if drop := state.drop:
            state.drop = drop._replace(
                mv_per_c_rate=drop.mv_per_c_rate / scale, c_rate=drop.c_rate * scale
            )

    def _slope(self) -> Slope | None:
        """Return the latest slope, read by the installer's table if there is one.

        JP 7809586 B2, claims 9 and 10.
        """
        slope = self.state.slope
        if slope is None or slope.v_per_s_at_25_c is None:
            return slope
        table = self.state.tables.get(
            WearIndicator.SLOPE_AFTER_CHARGE
            if slope.current_a > 0
            else WearIndicator.SLOPE_AFTER_DISCHARGE
        )
        if table is None:
            return slope
        c_rate = abs(slope.current_a) / self.battery.rated_ah
        wear = table.look_up(1000 * slope.v_per_s_at_25_c, c_rate)
        return slope._replace(
            soh_percent=wear.get("soh_percent"),
            resistance_ratio=wear.get("resistance_ratio"),
        )

    def _soh_percent(self, whole: Graded, slope: Slope | None) -> float:
        """Return the SOH that gives the digit: the slope's, or else the estimate."""
        health = self.state.health
        # A slope's SOH errs by about 13 points, so it must lie in the estimate's band.
        if (
            health
            and slope
            and slope.soh_percent is not None
            and whole.time - slope.time < _SLOPE_FRESH_S
            and health.low_percent <= slope.soh_percent <= health.high_percent
        ):
            return slope.soh_percent
        return self.state.fused_percent

    def _shown(self, graded: Graded, soh_percent: float) -> dict[str, Any]:
        relative, soh_percent = graded.relative, soh_percent - graded.loss_percent
        return {
            GRADE.key: relative and relative.grade(soh_percent, self.setting),
            "drop_mv": 1000 * graded.drop_v,
            DROP_PERCENT.key: relative and relative.percent,
            "odd": bool(relative and relative.odd),
        }

    def _signs(self, whole: Graded, soh_percent: float) -> tuple[Sign, ...]:
        """Warn of the battery or a pack. Cells are left out, as bus bars skew them."""
        every = [(None, whole), *self.state.packs.items()]
        for name, graded in every:
            if graded.relative and graded.poor_run >= self.setting(EVENTS_IN_A_ROW):
                values = {
                    "grade": self._shown(graded, soh_percent)["grade"].upper(),
                    "drop": round(graded.relative.percent),
                    "lower": round(graded.relative.lower_percent),
                    "upper": round(graded.relative.upper_percent),
                    "count": graded.poor_run,
                    "name": name or "",
                }
                return (Sign("grade_poor", True, values, name and "pack"),)
        letters = {graded.relative.letter for _, graded in every if graded.relative}
        return (Sign("grade_poor", False),) if letters == {"a"} else ()

    def _among_siblings(self, whole: Graded) -> RelativeDrop | None:
        """Judge a recent drop by the others' recent drops after a like charge."""
        state = self.state
        if (own := state.drop) is None or not self.setting(USE_SIBLINGS):
            return None
        now = state.health.time if state.health else whole.time
        if now - (own.time or whole.time) > _SIBLING_FRESH_S:
            return None
        like = (
            drop.mv_per_c_rate
            for drop in state.siblings
            if drop.full == own.full
            and abs(drop.c_rate / own.c_rate - 1) <= LIKE_SHARE
            and (drop.time is None or now - drop.time <= _SIBLING_FRESH_S)
        )
        return RelativeDrop.among(own.mv_per_c_rate, like, self.setting)
