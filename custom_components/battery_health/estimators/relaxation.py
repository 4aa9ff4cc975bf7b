"""The area under the voltage curve of a rest (WO 2016/136788 A1)."""

from dataclasses import dataclass
from math import exp
from statistics import median
from typing import NamedTuple, override

import numpy as np

from ..model.baselines import (
    BASELINE_EVENTS,
    DRIFT,
    UNKNOWN_TEMPERATURE_PERCENT,
    Baselines,
    Comparison,
    kind_of,
)
from ..model.chemistry import Chemistry
from ..model.finding import Finding, Output, Sign
from ..model.reading import Signal
from ..model.settings import Setting
from ..model.units import iso
from ..signal.resolution import FINE_V
from ..signal.rest_curve import Rest
from ..signal.rests import LONGEST_WINDOW_S, RestDetector
from .base import Estimator

# The publication's correction, its window, and its cell after 0 to 500 cycles.
_PER_K = 0.0176
_SHORT_WINDOW_S = 30.0
_WEAR_AREAS = (0.498, 0.550, 0.572, 0.610, 0.629, 0.706)
_WEAR_CYCLES = (0, 100, 200, 300, 400, 500)
# That table holds for a charge at 1C for 100 s, give or take this share.
_TABLE_CHARGE_S = 100.0
_TABLE_SHARE = 0.25
# Windows in the order of preference. The short one comes first at fast polls.
_FAST_POLL_S = 2.5
_FINE_WINDOWS_S = [300.0, LONGEST_WINDOW_S, 120.0, 60.0, _SHORT_WINDOW_S]
_COARSE_WINDOWS_S = [LONGEST_WINDOW_S, *_FINE_WINDOWS_S]
_LEAST_SAMPLES = 4
# A window counts from the first reading at rest, as the closed form does. At polls of
# 2 s it counts from the reading before, to match the figures of laboratory LFP cells.
_LABORATORY_POLL_S = (1.5, _FAST_POLL_S)
# With more of the fall within one poll, the area would be over 15 % too large.
_MOST_FIRST_SHARE = 0.75
_CLEAR_SHARE = 0.75


class Area(NamedTuple):
    """What one rest showed."""

    time: float
    area_vs: float
    window_s: float
    corrected_vs: float | None
    ratio: float | None
    wear_cycles: float | None


class Shift(NamedTuple):
    """The verdict of the latest run of like rests."""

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

    @property
    def shifted(self) -> bool:
        """Return whether the area lies beyond its limit."""
        return self.shift is not None and self.shift.present


class Relaxation(Estimator[RelaxationState]):
    """Flags a lasting change, either way, in how the voltage settles."""

    key = "relaxation"
    state_type = RelaxationState
    lifetime = ("baselines",)
    needs = frozenset({Signal.VOLTAGE})
    events = (Rest,)
    detectors = (RestDetector,)
    outputs = (
        Output("area_vs", "V·s", 3, sensor_key="relaxation_area"),
        Output("corrected_area_vs", "V·s", 3, sensor_key="relaxation_corrected_area"),
        Output("ratio", precision=2, sensor_key="relaxation_ratio"),
    )
    settings = (
        # Several times the scatter of like events on laboratory cells.
        Setting("shift_percent", 20, 5, 100, "%"),
        Setting("events_in_a_row", 5, 1, 10),
        BASELINE_EVENTS,
        DRIFT,
        Setting("window_s", None, 10, LONGEST_WINDOW_S, "s"),
    )

    @override
    def handle(self, event: object) -> bool:
        if not isinstance(event, Rest):
            return False
        state = self.state
        shifted, found = state.shifted, self._measure(event)
        if isinstance(found, str):
            state.skipped = found if event.sign > 0 else state.skipped
        elif event.sign > 0:
            state.charge, state.skipped = found, None
        else:
            state.discharge = found
        return state.shifted != shifted

    @override
    def finding(self) -> Finding:
        state = self.state
        outputs: dict[str, object] = {}
        if area := state.charge:
            outputs = {
                "area_vs": area.area_vs,
                "window_s": area.window_s,
                "corrected_area_vs": area.corrected_vs,
                "ratio": area.ratio,
                "wear_cycles": area.wear_cycles,
                "measured_at": iso(area.time),
                "skipped": state.skipped,
            }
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
    def absorb(self, other: RelaxationState) -> None:
        state = self.state
        state.merge(other)
        for name in ("charge", "discharge", "shift"):
            both = filter(None, (getattr(state, name), getattr(other, name)))
            setattr(state, name, max(both, key=lambda found: found.time, default=None))

    def _sign(self, shift: Shift) -> Sign:
        values = {
            "shift": f"{shift.percent:+.0f}",
            "limit": round(shift.limit_percent),
            "count": self.config["events_in_a_row"],
        }
        return Sign("relaxation_shift", shift.present, values)

    def _windows_s(self, rest: Rest) -> list[float]:
        """Return the windows that the source is fast enough for, the best first."""
        windows_s = (
            _FINE_WINDOWS_S if rest.resolution_v <= FINE_V else _COARSE_WINDOWS_S
        )
        if chosen_s := self.config["window_s"]:
            windows_s = [chosen_s]
        elif (
            rest.resolution_v <= FINE_V and rest.poll_s(_SHORT_WINDOW_S) <= _FAST_POLL_S
        ):
            return [_SHORT_WINDOW_S] if rest.blur_s <= _FAST_POLL_S else windows_s[:2]
        return [
            window_s
            for window_s in windows_s
            if _LEAST_SAMPLES * max(rest.poll_s(window_s), rest.blur_s) <= window_s
        ]

    def _measure(self, rest: Rest) -> Area | str:
        """Return what the rest shows, or the reason why it shows nothing."""
        if not (windows_s := self._windows_s(rest)):
            return "polled_too_slowly"
        first_s = rest.times_s[0]
        low_s, high_s = _LABORATORY_POLL_S
        start_s = 0.0 if low_s < first_s <= high_s else first_s
        lasted_s = round(rest.times_s[-1] - start_s, 3)
        window_s = next((w for w in windows_s if w <= lasted_s), lasted_s)
        # A rest that ends one poll short of the shortest window still counts.
        if window_s + first_s < min(windows_s):
            return "rest_too_short"
        area_vs = rest.area_vs(start_s + window_s)
        swing_v = rest.sign * (rest.volts[0] - rest.voltage_v(start_s + window_s))
        if area_vs <= 0 or swing_v < 1.5 * rest.resolution_v:
            return "voltage_change_too_small"
        first_fall_v = rest.sign * (rest.volts[0] - rest.volts[1])
        if first_s > _FAST_POLL_S and first_fall_v > _MOST_FIRST_SHARE * swing_v:
            return "polled_too_slowly"
        temperature_c = rest.temperature_c
        corrected_vs = area_vs * exp(_PER_K * (temperature_c or 0))
        ratio = None
        if (label := rest.label(self.battery)) and rest.resolves(swing_v):
            c_rate = abs(rest.current_a) / self.battery.rated_ah
            if found := self.state.compare(
                kind_of(f"{window_s:g}{label}{rest.history}", c_rate, temperature_c),
                rest.time,
                corrected_vs / c_rate,
                self.config["baseline_events"],
            ):
                ratio = found.ratios[-1]
                self._judge(rest.time, found, temperature_c)
        return Area(
            rest.time,
            area_vs,
            window_s,
            None if temperature_c is None else corrected_vs,
            ratio,
            ratio and self._wear_cycles(rest, window_s, ratio),
        )

    def _judge(
        self, time: float, found: Comparison, temperature_c: float | None
    ) -> None:
        config = self.config
        count = int(config["events_in_a_row"])
        if not found.firm or len(found.ratios) < count:
            return
        limit = config["shift_percent"] + config[DRIFT.key] * found.years
        if temperature_c is None:
            limit += UNKNOWN_TEMPERATURE_PERCENT
        shifts = [100 * (ratio - 1) for ratio in found.ratios[-count:]]
        present = min(shifts) > limit or max(shifts) < -limit
        if present or max(map(abs, shifts)) < _CLEAR_SHARE * limit:
            self.state.shift = Shift(time, present, median(shifts), limit)

    def _wear_cycles(self, rest: Rest, window_s: float, ratio: float) -> float | None:
        """Look the ratio up in the publication's table, for its kind of event only."""
        shares = (rest.current_a / self.battery.rated_ah, rest.load_s / _TABLE_CHARGE_S)
        if (
            self.battery.chemistry is not Chemistry.NMC
            or window_s != _SHORT_WINDOW_S
            or any(abs(share - 1) > _TABLE_SHARE for share in shares)
        ):
            return None
        return float(np.interp(ratio * _WEAR_AREAS[0], _WEAR_AREAS, _WEAR_CYCLES))
