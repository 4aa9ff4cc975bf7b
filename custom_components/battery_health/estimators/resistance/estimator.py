"""Resistance and rested voltage against a threshold that adapts (JP 7720188 B2)."""

from typing import Any, override

from ...model.battery import Battery
from ...model.chemistry import LITHIUM
from ...model.events import Gap, Slice
from ...model.finding import MEASURED_AT, SKIPPED, Finding, Output
from ...model.health import Basis, Health
from ...model.offsets import ThresholdOffsets
from ...model.reading import Signal
from ...model.settings import Options
from ...model.temperature import REFERENCE_C, at_25_c
from ...model.units import HOUR_S, iso
from ...signal.detector import DetectorType
from ...signal.loops import Loop, LoopDetector
from ...signal.rest_curve import Rest
from ...signal.rests import RestDetector
from ...signal.steps import Step, StepDetector
from ..base import Estimator
from .level import DegradationLevel
from .open_circuit import OpenCircuit
from .season import UNCORRECTED_RANGE, Season, residual_range
from .settings import BASELINE_STEPS, DETERMINATIONS, OCV_REST, SETTINGS
from .state import ResistanceState
from .verdict import CLEAR_SHARE, resistance_sign, verdict

CONDITIONS = Output("conditions")
RISE_PERCENT = Output("rise_percent", "%")
OCV_FALL_MV = Output("ocv_fall_mv", "mV")
RESISTANCE = Output(
    "resistance_mohm",
    "mΩ",
    primary=True,
    attributes=("baseline_mohm", "threshold_mohm", CONDITIONS.key),
    sensor_key="internal_resistance",
)


class Resistance(Estimator[ResistanceState]):
    """Warns of a bad connection or a worn battery, and of dips under load."""

    key = "resistance"
    state_type = ResistanceState
    lifetime = (
        "baselines_mohm",
        "ocv_baseline_v",
        "offsets",
        "past",
        "cells",
        "season",
        "residual",
        "baseline_c",
    )
    needs = frozenset({Signal.VOLTAGE})
    events = (Slice, Step, Loop, Rest, Gap, Health, ThresholdOffsets)
    detectors: tuple[DetectorType, ...] = (StepDetector, RestDetector, LoopDetector)
    details = (Output("baseline_mohm", "mΩ", sensor_key="first_resistance"),)
    outputs = (
        RESISTANCE,
        Output("threshold_mohm", "mΩ", sensor_key="resistance_threshold"),
        Output("level_percent", "%", 0, sensor_key="degradation_level"),
        Output("ocv_v", "V", 2, sensor_key="open_circuit_voltage"),
        Output("loop_mohm", "mΩ", sensor_key="loop_resistance"),
        Output("worn_dips", precision=0),
        Output("stop_dips", precision=0),
    )
    settings = SETTINGS

    def __init__(self, battery: Battery, options: Options) -> None:
        """Look for loops only in lithium, as lead-acid reads far higher on charge."""
        super().__init__(battery, options)
        self.state.cells = battery.cells
        if battery.chemistry not in LITHIUM:
            self.detectors = (StepDetector, RestDetector)

    @override
    def handle(self, event: object) -> bool:
        state = self.state
        match event:
            case Slice():
                self._slice(event)
            case Step():
                return self._step(event)
            case Loop() if self.battery.chemistry in LITHIUM:
                taken = state.loops.take(event, self.battery)
                if taken and state.loop_run.opens(event.time):
                    state.loop_run.determine(self._level().loop_share)
            case Rest() if soc_percent := state.usage.soc_percent:
                state.open_circuit.anchor(event, soc_percent, self.battery)
            case Gap():
                state.open_circuit.bridge(event, self.battery)
            case Health() if event.basis is not Basis.MODELLED:
                state.follow(event)
            case ThresholdOffsets():
                state.offsets = dict(event.offsets)
                return True
        return False

    @override
    def finding(self) -> Finding:
        state, level = self.state, self._level()
        steps, loops = state.steps, state.loops
        sign = resistance_sign(state, level, self.setting)
        dip = state.dips.sign(self.battery.cells, self.setting)
        signs = tuple(filter(None, (sign, dip)))
        outputs: dict[str, Any] = {
            "ocv_v": state.open_circuit.voltage_v,
            "loop_mohm": loops.ohm and 1000 * loops.ohm,
            "loop_ratio": loops.ratio,
        }
        if level.mohm is None:
            known = {key: value for key, value in outputs.items() if value is not None}
            reason = steps.skipped or "no_load_step"
            return Finding(outputs=known, reason=reason, signs=signs)
        highest = level.highest_share
        outputs |= {
            RESISTANCE.key: level.mohm,
            "latest_step_mohm": steps.latest_ohm and 1000 * steps.latest_ohm,
            "baseline_mohm": level.baseline_mohm,
            "season_factor": level.season,
            RISE_PERCENT.key: level.rise_percent,
            "threshold_mohm": float(f"{level.threshold_mohm:.4g}"),
            "threshold_percent": level.threshold_percent,
            OCV_FALL_MV.key: level.ocv_fall_mv,
            "ocv_threshold_mv": level.ocv_threshold_mv,
            CONDITIONS.key: {c.value: o._asdict() for c, o in level.offsets.items()},
            "level_percent": None if highest is None else 100 * highest,
            "determinations": max(
                state.run.over, state.ocv_run.over, state.loop_run.over
            ),
            "verdict": verdict(level, sign, self.setting),
            "lowest_surge_v": state.dips.lowest_v,
            "worn_dips": state.past.worn_dips,
            "stop_dips": state.past.stop_dips,
            MEASURED_AT.key: iso(steps.time),
            SKIPPED.key: steps.skipped,
        }
        return Finding(outputs=outputs, signs=signs)

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        """If the number of cells was corrected, drop the voltages divided by it."""
        self.restore(data)
        state, past = self.state, self.state.past
        past.cycles *= scale
        past.earlier = past.earlier and (past.earlier[0], scale * past.earlier[1])
        state.loops.follow_rating(scale, per_c_rate=False)
        if state.cells not in (None, self.battery.cells):
            state.ocv_baseline_v, state.open_circuit = None, OpenCircuit()
            state.dips.recent, past.worn_dips, past.stop_dips = [], 0, 0
        state.cells = self.battery.cells

    def _level(self) -> DegradationLevel:
        return DegradationLevel.of(self.state, self.battery, self.setting)

    def _slice(self, piece: Slice) -> None:
        state = self.state
        if state.past.since is None:
            state.past.since = piece.start
        state.past.cycles += piece.discharged_ah / self.battery.rated_ah
        if piece.end <= (self.battery.known_at or 0.0):
            state.past.earlier = (piece.end, state.past.cycles)
        state.usage.follow(piece, self.battery, self.setting)
        if state.open_circuit.follow(
            piece, self.battery, self.setting(OCV_REST) * HOUR_S
        ):
            if state.ocv_baseline_v is None:
                state.ocv_baseline_v = state.open_circuit.baseline_v
            if state.ocv_run.opens(piece.end):
                state.ocv_run.determine(self._level().ocv_share)

    def _step(self, step: Step) -> bool:
        """Take in a step, and return whether it may have changed a warning."""
        state, usage = self.state, self.state.usage
        if step.soc_percent is None:
            step = step._replace(soc_percent=usage.soc_percent)
        if step.temperature_c is None:
            step = step._replace(temperature_c=usage.temperature_c)
        key = state.steps.take(step, self.battery, self.setting)
        dipped = not step.span_s and state.dips.take(
            step, state.past, self.battery, self.setting
        )
        if key is None:
            return dipped
        track = state.steps.tracks[key]
        if key not in state.baselines_mohm and track.steps >= self.setting(
            BASELINE_STEPS
        ):
            state.baselines_mohm[key] = float(f"{1000 * track.ohm:.4g}")
            state.baseline_c = step.temperature_c
        if key != state.steps.main or not state.run.opens(step.time):
            return dipped
        baseline_mohm = state.baselines_mohm.get(key)
        self._follow_season(step, baseline_mohm and 1000 * track.ohm / baseline_mohm)
        share = self._level().share
        state.run.determine(share)
        state.degraded = state.run.over >= self.setting(DETERMINATIONS) or (
            state.degraded and (share or 0) >= CLEAR_SHARE
        )
        return dipped or state.run.over == self.setting(DETERMINATIONS)

    def _follow_season(self, step: Step, ratio: float | None) -> None:
        """Update the seasonal factor. `ratio` is the resistance over its baseline."""
        state, held = self.state, self.state.run.over > 0
        if (temperature_c := step.temperature_c) is None:
            if ratio:
                state.season.follow(step.time, ratio, UNCORRECTED_RANGE, held=held)
            return
        baseline_c = REFERENCE_C if state.baseline_c is None else state.baseline_c
        within = residual_range(temperature_c - baseline_c)
        if state.degraded:  # Or each season would explain the wear away once more.
            within = (within[0], min(within[1], state.residual.factor))
        state.residual.follow(step.time, ratio or 1.0, within, held=held)
        # If the sensor is lost, the uncorrected factor must start from the present one.
        correction = at_25_c(1.0, self.battery.chemistry, temperature_c)
        state.season = Season(round(state.residual.factor / correction, 3), step.time)
