"""Resistance and rested voltage against a threshold that adapts (JP 7720188 B2)."""

from typing import Any, override

from ...model.battery import Battery
from ...model.chemistry import LITHIUM
from ...model.events import Gap, Slice
from ...model.finding import Finding, Output, Sign
from ...model.health import Basis, Health
from ...model.offsets import ThresholdOffsets
from ...model.reading import Signal
from ...model.settings import Options
from ...model.units import DAY_S, HOUR_S, iso
from ...signal.loops import Loop, LoopDetector
from ...signal.steps import Step, StepDetector
from ..base import Estimator
from .level import Level
from .settings import SETTINGS
from .state import ResistanceState

_CODE = "resistance_high"
_CLEAR_SHARE = 0.8
# Losing a module takes this many points of SOH within days; wear does not.
_MODULE_POINTS = 10.0
_SOH_DAYS = 45


class Resistance(Estimator[ResistanceState]):
    """Warns of a bad connection or a worn battery, and of dips under load."""

    key = "resistance"
    state_type = ResistanceState
    lifetime = ("baselines_mohm", "ocv_baseline_v", "offsets", "past")
    needs = frozenset({Signal.VOLTAGE})
    events = (Slice, Step, Loop, Gap, Health, ThresholdOffsets)
    detectors = (StepDetector, LoopDetector)
    outputs = (
        Output(
            "resistance_mohm",
            "mΩ",
            primary=True,
            attributes=("baseline_mohm", "threshold_mohm", "conditions"),
            sensor_key="internal_resistance",
        ),
        Output("threshold_mohm", "mΩ", sensor_key="resistance_threshold"),
        Output("level_percent", "%", 0, sensor_key="degradation_level"),
        Output("ocv_v", "V", 2, sensor_key="open_circuit_voltage"),
        Output("loop_mohm", "mΩ", sensor_key="loop_resistance"),
        Output("worn_dips", precision=0),
        Output("stop_dips", precision=0),
    )
    settings = SETTINGS

    def __init__(self, battery: Battery, options: Options) -> None:
        """Work out once what every slice needs."""
        super().__init__(battery, options)
        self._heavy_a = self.config["surge_c_rate"] * battery.rated_ah
        self._unused_s = self.config["unused_days"] * DAY_S
        self._rest_s = self.config["ocv_rest_hours"] * HOUR_S

    @override
    def handle(self, event: object) -> bool:
        state = self.state
        match event:
            case Slice():
                self._slice(event)
            case Step():
                return self._step(event)
            case Loop() if self.battery.chemistry in LITHIUM:
                state.loops.take(event, self.battery, state.past.since or 0.0)
            case Gap():
                state.open_circuit.rest_s = 0.0
            case Health() if event.basis is not Basis.MODELLED:
                day = int(event.time // DAY_S)
                kept = [row for row in state.soh if day - _SOH_DAYS < row[0] < day]
                state.soh = [*kept, (day, event.soh_percent)]
            case ThresholdOffsets():
                state.offsets = dict(event.offsets)
                return True
        return False

    @override
    def finding(self) -> Finding:
        state, level = self.state, self._level()
        steps, loops = state.steps, state.loops
        signs = (
            *self._signs(level),
            *state.dips.signs(self.battery.cells, self.config),
        )
        outputs: dict[str, Any] = {
            "ocv_v": state.open_circuit.voltage_v,
            "loop_mohm": loops.ohm and 1000 * loops.ohm,
            "loop_ratio": loops.ratio,
        }
        if level.mohm is None:
            known = {key: value for key, value in outputs.items() if value is not None}
            reason = steps.skipped or "no_load_step"
            return Finding(outputs=known, reason=reason, signs=signs)
        shares = [
            share for share in (level.share, level.ocv_share) if share is not None
        ]
        outputs |= {
            "resistance_mohm": level.mohm,
            "latest_step_mohm": steps.latest_ohm and 1000 * steps.latest_ohm,
            "baseline_mohm": level.baseline_mohm,
            "rise_percent": level.rise_percent,
            "threshold_mohm": float(f"{level.threshold_mohm:.4g}"),
            "threshold_percent": level.threshold_percent,
            "ocv_fall_mv": level.ocv_fall_mv,
            "ocv_threshold_mv": level.ocv_threshold_mv,
            "conditions": {c.value: o._asdict() for c, o in level.offsets.items()},
            "level_percent": 100 * max(shares) if shares else None,
            "determinations": max(state.run.over, state.ocv_run.over),
            "verdict": self._verdict(level),
            "lowest_surge_v": state.dips.lowest_v,
            "worn_dips": state.past.worn_dips,
            "stop_dips": state.past.stop_dips,
            "measured_at": iso(steps.time),
            "skipped": steps.skipped,
        }
        # A bad joint raises the loop resistance too, and is not wear.
        evidence = None if (level.share or 0) > 1 else loops.evidence
        return Finding(outputs=outputs, evidence=evidence, signs=signs)

    @override
    def absorb(self, other: ResistanceState) -> None:
        self.state.merge(other)

    def _level(self) -> Level:
        return Level.of(self.state, self.battery, self.config)

    def _slice(self, piece: Slice) -> None:
        state = self.state
        if state.past.since is None:
            state.past.since = piece.start
        state.past.cycles += piece.discharged_ah / self.battery.rated_ah
        state.usage.follow(piece, self._heavy_a, self._unused_s)
        if state.open_circuit.follow(piece, self.battery, self._rest_s):
            if state.ocv_baseline_v is None:
                state.ocv_baseline_v = state.open_circuit.baseline_v
            if (share := self._level().ocv_share) is not None:
                state.ocv_run.determine(int(piece.end // DAY_S), over=share > 1)

    def _step(self, step: Step) -> bool:
        """Take in a step, and return whether it may have changed a warning."""
        state, usage = self.state, self.state.usage
        if step.soc_percent is None:
            step = step._replace(soc_percent=usage.soc_percent)
        if step.temperature_c is None:
            step = step._replace(temperature_c=usage.temperature_c)
        key = state.steps.take(step, self.battery, self.config)
        dipped = not step.span_s and state.dips.take(
            step, state.past, self.battery, self.config
        )
        if key is None:
            return dipped
        track = state.steps.tracks[key]
        if track.steps >= self.config["baseline_steps"]:
            state.baselines_mohm.setdefault(key, float(f"{1000 * track.ohm:.4g}"))
        day = int(step.time // DAY_S)
        if day == state.run.day or key != state.steps.main:
            return dipped
        state.run.determine(day, over=(self._level().share or 0) > 1)
        return dipped or state.run.over == self.config["determinations"]

    def _verdict(self, level: Level) -> str:
        state, config = self.state, self.config
        if max(state.run.over, state.ocv_run.over) >= config["determinations"]:
            return "degraded"
        if level.rise_percent is None:
            return "learning"
        moved_percent = level.threshold_percent - config["rise_percent"]
        watch = level.rise_percent > config["watch_percent"] + moved_percent
        return "watch" if watch else "sound"

    def _signs(self, level: Level) -> list[Sign]:
        state, needed = self.state, self.config["determinations"]
        if state.run.over >= needed and level.mohm and (level.share or 0) > 1:
            return [self._high(level, level.mohm)]
        if state.ocv_run.over >= needed and (level.ocv_share or 0) > 1:
            values = {
                "fall": round(level.ocv_fall_mv or 0),
                "limit": round(level.ocv_threshold_mv),
                "count": state.ocv_run.over,
            }
            return [Sign(_CODE, True, values, "rest_voltage")]
        shares = [
            share for share in (level.share, level.ocv_share) if share is not None
        ]
        # With a baseline but no estimate, as after a loss of state, nothing is known.
        known = level.share is not None or not state.baselines_mohm
        clear = known and shares and max(shares) < _CLEAR_SHARE
        return [Sign(_CODE, False)] if clear else []

    def _high(self, level: Level, mohm: float) -> Sign:
        values = {
            "resistance": float(f"{mohm:.3g}"),
            "limit": float(f"{level.threshold_mohm:.3g}"),
            "count": self.state.run.over,
        }
        rise_percent = level.rise_percent
        if rise_percent is None or rise_percent < level.threshold_percent:
            return Sign(_CODE, True, values, "ceiling")
        values["rise"] = round(rise_percent)
        soh = [soh_percent for _, soh_percent in self.state.soh]
        if soh and (lost := max(soh) - soh[-1]) >= _MODULE_POINTS:
            return Sign(_CODE, True, values | {"lost": round(lost)}, "module")
        return Sign(_CODE, True, values)
