"""Take the drop and the slope from a rest, and judge them."""

from statistics import median

from ...model.baselines import BASELINE_EVENTS, Baselines, kind_of
from ...model.battery import Battery
from ...model.grades import Drop
from ...model.settings import SettingReader
from ...model.temperature import at_25_c
from ...signal.resolution import FINE_V
from ...signal.rest_curve import KNEE_S, SLOPE_S, Rest
from .borders import MIN_GROUP, RelativeDrop
from .members import cell_drops, pack_drops
from .settings import SLOWEST_POLL
from .slope import wear
from .state import Graded, GradingState, Slope

# Polls arrive a little late, so their interval may exceed the setting by this factor.
_POLL_SLACK = 1.2
# The moment at which the charge stopped must be known to this share of that interval.
_MAX_BLUR_SHARE = 1 / 3
_LATEST_SLOPES = 3


class RestGrader:
    """Updates the grading state with one rest."""

    def __init__(
        self,
        state: GradingState,
        battery: Battery,
        setting: SettingReader,
        rest: Rest,
    ) -> None:
        """Work out which rests are like this one."""
        self._state = state
        self._battery = battery
        self._setting = setting
        self._rest = rest
        self._c_rate = abs(rest.current_a) / battery.rated_ah
        label = rest.label(battery)
        self._kind = label and kind_of(label, self._c_rate, rest.temperature_c)

    def take(self) -> bool:
        """Return whether the rest gave a drop."""
        state, rest = self._state, self._rest
        self._take_slope()
        if rest.sign < 0:
            return False
        state.skipped = self._skip_reason()
        if state.skipped:
            return False
        self._grade_whole()
        self._grade_packs()
        self._grade_cells()
        return True

    def _skip_reason(self) -> str | None:
        """Return why this rest after a charge gives no drop (claims 1, 2 and 6)."""
        rest = self._rest
        slowest_s = _POLL_SLACK * self._setting(SLOWEST_POLL)
        poll_s = max(rest.times_s[0], rest.poll_s(2 * KNEE_S))
        if poll_s > slowest_s or rest.blur_s > _MAX_BLUR_SHARE * slowest_s:
            return "polled_too_slowly"
        if not rest.stepped_down or not rest.last_stage():
            return "no_stepped_charge"
        if rest.times_s[-1] < rest.times_s[0] + KNEE_S:
            return "rest_too_short"
        if rest.resolution_v > FINE_V and not rest.resolves(rest.drop_v()):
            return "voltage_too_coarse"
        return None if rest.drop_v() > 0 else "voltage_change_too_small"

    def _grade_whole(self) -> None:
        state, battery, rest = self._state, self._battery, self._rest
        state.last_stage, state.knee_s = rest.last_stage(), rest.knee_s()
        fixed_v = rest.drop_v()
        drop_v = rest.drop_v(state.knee_s or KNEE_S)
        state.whole = self._renewed(state.whole, drop_v)
        if not self._kind or not rest.resolves(min(drop_v, fixed_v)):
            return
        # Siblings polled more slowly show no knee, so all compare at a fixed time.
        full = rest.volts[0] + fixed_v >= battery.cells * battery.cell.full_v
        state.drop = Drop(self._mv_per_c_rate(fixed_v), self._c_rate, full, rest.time)
        # A knee does not show in every rest, so the drop to the fixed time has its own
        # baseline. The older of the two is used, since it covers more of the wear.
        before, kind, knee_kind = state.whole, self._kind, f"k{self._kind}"
        state.whole = self._against_past(before, state, kind, state.drop.mv_per_c_rate)
        if state.knee_s:
            at_knee = self._against_past(
                before, state, knee_kind, self._mv_per_c_rate(drop_v)
            )
            day, knee_day = state.baseline_day(kind), state.baseline_day(knee_kind)
            if day is None or (knee_day is not None and knee_day <= day):
                state.whole = at_knee

    def _grade_packs(self) -> None:
        state, chemistry = self._state, self._battery.chemistry
        if not (drops := pack_drops(self._rest, chemistry)):
            return
        slopes = [drop.slope for drop in drops.values() if drop.slope]
        before, state.packs = state.packs, {}
        pasts = {name: state.pack_baselines.get(name, Baselines()) for name in drops}
        state.pack_baselines = pasts if len(drops) < MIN_GROUP else {}
        for name, drop in drops.items():
            found = None
            if drop.slope and len(slopes) >= MIN_GROUP:
                found = wear(chemistry, 1, drop.slope / median(slopes))
            graded = self._renewed(before.get(name), drop.drop_v)._replace(
                loss_percent=found.loss_percent if found else 0.0
            )
            others = (other.ohm for key, other in drops.items() if key != name)
            if relative := RelativeDrop.among(drop.ohm, others, self._setting):
                state.packs[name] = graded.judged(relative)
            else:
                state.packs[name] = self._against_past(
                    graded, pasts[name], self._kind, drop.ohm
                )

    def _grade_cells(self) -> None:
        if (cells := cell_drops(self._rest)) is None:
            return
        # Rounding alone must never make a cell the odd one.
        slack_percent = 100 * 2 * cells.resolution_v / cells.median_v
        self._state.cells = [
            Graded(
                self._rest.time,
                drop_v,
                RelativeDrop.of(drop_v / cells.median_v, self._setting, slack_percent),
            )
            for drop_v in cells.drops_v
        ]

    def _against_past(
        self, graded: Graded, past: Baselines, kind: str | None, value: float
    ) -> Graded:
        events = self._setting(BASELINE_EVENTS)
        if not kind or not (found := past.compare(kind, graded.time, value, events)):
            return graded
        slack_percent = found.slack_percent(self._setting, self._rest.temperature_c)
        relative = RelativeDrop.of(found.ratios[-1], self._setting, slack_percent)
        if found.firm:
            return graded.judged(relative)
        return graded._replace(relative=relative, poor_run=0)

    def _take_slope(self) -> None:
        state, rest = self._state, self._rest
        if rest.resolution_v > FINE_V or (v_per_s := rest.slope_v_per_s() or 0) <= 0:
            return
        state.slope = Slope(rest.time, v_per_s, current_a=rest.current_a)
        if not self._kind or not rest.resolves(v_per_s * (SLOPE_S[1] - SLOPE_S[0])):
            return
        corrected = at_25_c(v_per_s, self._battery.chemistry, rest.temperature_c)
        state.slope = state.slope._replace(v_per_s_at_25_c=corrected)
        found = state.slopes.compare(
            self._kind + rest.history,
            rest.time,
            corrected / self._c_rate,
            self._setting(BASELINE_EVENTS),
        )
        if found and found.firm:
            start = state.slope_start_percent or state.fused_percent
            state.slope_start_percent = start
            ratio = median(found.ratios[-_LATEST_SLOPES:])
            if worn := wear(self._battery.chemistry, rest.sign, ratio):
                state.slope = state.slope._replace(
                    soh_percent=start - worn.loss_percent,
                    resistance_ratio=worn.resistance_ratio,
                )

    def _mv_per_c_rate(self, drop_v: float) -> float:
        """Return a drop as it would be for one cell at 1C and 25 °C."""
        battery = self._battery
        mv_per_c_rate = 1000 * drop_v / battery.cells / self._c_rate
        return at_25_c(mv_per_c_rate, battery.chemistry, self._rest.temperature_c)

    def _renewed(self, before: Graded | None, drop_v: float) -> Graded:
        """Return the new drop. It keeps the old grade until it can be compared."""
        time = self._rest.time
        if before is None:
            return Graded(time, drop_v)
        return before._replace(time=time, drop_v=drop_v)
