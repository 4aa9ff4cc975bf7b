"""The area under the voltage curve of a rest (WO 2016/136788 A1)."""

from dataclasses import dataclass, field
from math import exp
from statistics import median
from typing import Any, NamedTuple, override

import numpy as np

from ..model.baselines import (
    BASELINE_EVENTS,
    DRIFT,
    Baselines,
    Comparison,
    kind_of,
)
from ..model.chemistry import Chemistry
from ..model.finding import MEASURED_AT, SKIPPED, Finding, Output, Sign, Values
from ..model.reading import Signal
from ..model.settings import Setting
from ..model.units import iso
from ..model.wear_table import LIKE_SHARE, WearIndicator, WearTable, WearTableLoaded
from ..signal.resolution import FINE_V
from ..signal.rest_curve import Rest
from ..signal.rests import LONGEST_WINDOW_S, RestDetector
from .base import Estimator

# The default is several times the scatter of like events on laboratory cells.
_SHIFT = Setting[float]("shift_percent", 20, 5, 100, "%", expert=True)
_EVENTS_IN_A_ROW = Setting[float]("events_in_a_row", 5, 1, 10, expert=True)
_WINDOW = Setting[float | None](
    "window_s", None, 10, LONGEST_WINDOW_S, "s", expert=True
)

# The publication's correction, its window, and its cell's corrected area by cycles.
_CORRECTION_PER_K = 0.0176
_SHORT_WINDOW_S = 30.0
_PUBLISHED_VS = {0: 0.498, 100: 0.550, 200: 0.572, 300: 0.610, 400: 0.629, 500: 0.706}
# That table holds for a charge at 1C for this long.
_PUBLISHED_CHARGE_S = 100.0
# Windows in the order of preference. The short one comes first at fast polls.
_FAST_POLL_S = 2.5
_FINE_WINDOWS_S = [300.0, LONGEST_WINDOW_S, 120.0, 60.0, _SHORT_WINDOW_S]
_COARSE_WINDOWS_S = [LONGEST_WINDOW_S, *_FINE_WINDOWS_S]
# At poll intervals in this range, state version 1 began its window one poll earlier.
# Its baselines are therefore converted once, at the first like rest.
_VERSION_1_POLL_S = (1.5, _FAST_POLL_S)
_MIN_SAMPLES = 4
_MIN_SWING_STEPS = 1.5
# With more of the fall within one poll, the area would be over 15 % too large.
_MAX_FIRST_SHARE = 0.75
_CLEAR_SHARE = 0.75


class Area(NamedTuple):
    """What one rest showed."""

    time: float
    area_vs: float
    window_s: float
    corrected_vs: float | None
    ratio: float | None
    wear_cycles: float | None
    """By the publication's table."""
    current_a: float | None = None
    """The current before the rest. None if the rest is too unclear for a table."""


class Shift(NamedTuple):
    """How far the latest run of like rests lay from their baseline."""

    time: float
    present: bool
    percent: float
    limit_percent: float


@dataclass(slots=True)
class RelaxationState(Baselines):
    """The latest rests after a charge and after a discharge."""

    charge: Area | None = None
    discharge: Area | None = None
    shift: Shift | None = None
    skipped: str | None = None
    """Why the latest rest after a charge was of no use."""
    tables: dict[WearIndicator, WearTable] = field(default_factory=dict)
    unconverted: list[str] = field(default_factory=list)
    """The kinds whose baseline may still have the window of state version 1."""

    @property
    def shifted(self) -> bool:
        """Return whether the area lies beyond its limit."""
        return self.shift is not None and self.shift.present


class Relaxation(Estimator[RelaxationState]):
    """Flags a lasting change, either way, in how the voltage settles."""

    key = "relaxation"
    state_type = RelaxationState
    version = 3
    lifetime = ("baselines", "unconverted")
    needs = frozenset({Signal.VOLTAGE})
    events = (Rest, WearTableLoaded)
    detectors = (RestDetector,)
    outputs = (
        Output(
            "area_vs",
            "V·s",
            3,
            attributes=("wear_soh_percent", "wear_cycles"),
            sensor_key="relaxation_area",
        ),
        Output("corrected_area_vs", "V·s", 3, sensor_key="relaxation_corrected_area"),
        Output("ratio", precision=2, sensor_key="relaxation_ratio"),
    )
    settings = (_SHIFT, _EVENTS_IN_A_ROW, BASELINE_EVENTS, DRIFT, _WINDOW)

    @override
    def handle(self, event: object) -> bool:
        state = self.state
        shifted = state.shifted
        match event:
            case Rest():
                self._take(event)
            case WearTableLoaded() if event.indicator.is_area:
                event.enter(state.tables)
        return state.shifted != shifted

    @override
    def finding(self) -> Finding:
        state = self.state
        outputs: dict[str, object] = {}
        if area := state.charge:
            wear = self._wear(area)
            outputs = {
                "area_vs": area.area_vs,
                "window_s": area.window_s,
                "corrected_area_vs": area.corrected_vs,
                "ratio": area.ratio,
                "wear_soh_percent": wear.get("soh_percent"),
                "wear_cycles": wear.get("cycles"),
                MEASURED_AT.key: iso(area.time),
                SKIPPED.key: state.skipped,
            }
            if state.tables and not wear:
                outputs["wear_skipped"] = (
                    "unlike_table" if area.current_a else "unclear"
                )
        if other := state.discharge:
            outputs["after_discharge"] = {
                "area_vs": other.area_vs,
                "window_s": other.window_s,
                "ratio": other.ratio,
            }
        return Finding(
            outputs=outputs,
            reason=None if area else state.skipped or "no_rest_after_charge",
            signs=(self._sign(state.shift),) if state.shift else (),
        )

    @override
    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """List the baselines that version 1 took, and drop its unfinished ones."""
        if version == self.version:
            return data
        series = data.get("series", {})
        firm = {kind: each for kind, each in series.items() if each["baseline"]}
        found = data.get("baselines", {}) | {k: s["baseline"] for k, s in firm.items()}
        if version == 1:
            return data | {"series": firm, "unconverted": sorted(found)}
        days = data.get("version_1_days", ())
        return data | {"unconverted": [k for k, (_, d) in found.items() if d in days]}

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        self.restore(data)
        self.state.follow_rating(scale, per_c_rate=True)

    def _take(self, rest: Rest) -> None:
        state, found = self.state, self._measure(rest)
        if isinstance(found, str):
            state.skipped = found if rest.sign > 0 else state.skipped
        elif rest.sign > 0:
            state.charge, state.skipped = found, None
        else:
            state.discharge = found

    def _sign(self, shift: Shift) -> Sign:
        values: Values = {
            "shift": f"{shift.percent:+.0f}",
            "limit": round(shift.limit_percent),
            "count": self.setting(_EVENTS_IN_A_ROW),
        }
        return Sign("relaxation_shift", shift.present, values)

    def _windows_s(self, rest: Rest) -> list[float]:
        """Return the windows that the source is fast enough for, the best first."""
        windows_s = (
            _FINE_WINDOWS_S if rest.resolution_v <= FINE_V else _COARSE_WINDOWS_S
        )
        if chosen_s := self.setting(_WINDOW):
            windows_s = [chosen_s]
        elif (
            rest.resolution_v <= FINE_V and rest.poll_s(_SHORT_WINDOW_S) <= _FAST_POLL_S
        ):
            return [_SHORT_WINDOW_S] if rest.blur_s <= _FAST_POLL_S else windows_s[:2]
        return [
            window_s
            for window_s in windows_s
            if _MIN_SAMPLES * max(rest.poll_s(window_s), rest.blur_s) <= window_s
        ]

    def _measure(self, rest: Rest) -> Area | str:
        """Return what the rest shows, or the reason why it shows nothing."""
        if not (windows_s := self._windows_s(rest)):
            return "polled_too_slowly"
        first_s = rest.times_s[0]
        lasted_s = round(rest.times_s[-1] - first_s, 3)
        window_s = next((w for w in windows_s if w <= lasted_s), lasted_s)
        # A rest that ends one poll short of the shortest window still counts.
        if window_s + first_s < min(windows_s):
            return "rest_too_short"
        area_vs = rest.area_vs(first_s + window_s)
        swing_v = rest.sign * (rest.volts[0] - rest.voltage_v(first_s + window_s))
        if area_vs <= 0 or swing_v < _MIN_SWING_STEPS * rest.resolution_v:
            return "voltage_change_too_small"
        first_fall_v = rest.sign * (rest.volts[0] - rest.volts[1])
        if first_s > _FAST_POLL_S and first_fall_v > _MAX_FIRST_SHARE * swing_v:
            return "polled_too_slowly"
        # Claim 2:  A = S · exp(0.0176 · T), with T in °C
        corrected_vs = area_vs * exp(_CORRECTION_PER_K * (rest.temperature_c or 0))
        label = rest.label(self.battery) if rest.resolves(swing_v) else None
        ratio = self._compare(rest, label, window_s, corrected_vs) if label else None
        return Area(
            time=rest.time,
            area_vs=area_vs,
            window_s=window_s,
            corrected_vs=None if rest.temperature_c is None else corrected_vs,
            ratio=ratio,
            wear_cycles=ratio and self._published_cycles(rest, window_s, ratio),
            current_a=rest.current_a if label else None,
        )

    def _compare(
        self, rest: Rest, label: str, window_s: float, corrected_vs: float
    ) -> float | None:
        """Judge an area by those of like rests, and return it over their baseline."""
        state = self.state
        c_rate = abs(rest.current_a) / self.battery.rated_ah
        kind = kind_of(f"{window_s:g}{label}{rest.history}", c_rate, rest.temperature_c)
        if kind in state.unconverted:
            self._convert(kind, rest, window_s)
        value = corrected_vs / c_rate
        found = state.compare(kind, rest.time, value, self.setting(BASELINE_EVENTS))
        if found is None:
            return None
        if found.firm:
            slack = found.slack_percent(self.setting, rest.temperature_c)
            self._judge(rest.time, found, self.setting(_SHIFT) + slack)
        return found.ratios[-1]

    def _convert(self, kind: str, rest: Rest, window_s: float) -> None:
        """Bring a baseline of version 1 to today's window, by the first like rest."""
        self.state.unconverted.remove(kind)
        first_s, (low_s, high_s) = rest.times_s[0], _VERSION_1_POLL_S
        if low_s < first_s <= high_s and (old_vs := rest.area_vs(window_s)) > 0:
            self.state.scale(kind, rest.area_vs(first_s + window_s) / old_vs)

    def _judge(self, time: float, found: Comparison, limit_percent: float) -> None:
        """Diagnose by the latest run of like rests (claims 1 and 2)."""
        count = int(self.setting(_EVENTS_IN_A_ROW))
        if len(found.ratios) < count:
            return
        shifts = [100 * (ratio - 1) for ratio in found.ratios[-count:]]
        present = min(shifts) > limit_percent or max(shifts) < -limit_percent
        if present or max(map(abs, shifts)) < _CLEAR_SHARE * limit_percent:
            self.state.shift = Shift(time, present, median(shifts), limit_percent)

    def _wear(self, area: Area) -> dict[str, float]:
        """Read wear by the corrected area (claim 4), or else the raw one (claim 3)."""
        if not (tables := self.state.tables):
            return {} if area.wear_cycles is None else {"cycles": area.wear_cycles}
        for indicator, value in (
            (WearIndicator.CORRECTED_AREA, area.corrected_vs),
            (WearIndicator.AREA, area.area_vs),
        ):
            table = tables.get(indicator)
            if table and value and area.current_a and table.window_s == area.window_s:
                return table.look_up(value, area.current_a / self.battery.rated_ah)
        return {}

    def _published_cycles(
        self, rest: Rest, window_s: float, ratio: float
    ) -> float | None:
        """Look the ratio up in the publication's table, for its kind of event only."""
        c_rate = rest.current_a / self.battery.rated_ah
        if (
            self.battery.chemistry is not Chemistry.NMC
            or window_s != _SHORT_WINDOW_S
            or abs(c_rate - 1) > LIKE_SHARE
            or abs(rest.load_s / _PUBLISHED_CHARGE_S - 1) > LIKE_SHARE
        ):
            return None
        areas_vs = list(_PUBLISHED_VS.values())
        return float(np.interp(ratio * areas_vs[0], areas_vs, list(_PUBLISHED_VS)))
