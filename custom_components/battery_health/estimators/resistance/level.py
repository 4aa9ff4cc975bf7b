"""The thresholds in force, and how close the battery is to them."""

from dataclasses import dataclass
from typing import Self

from ...model.battery import Battery
from ...model.offsets import DEFAULT_OFFSETS, Condition, Offset
from ...model.settings import SettingReader
from .season import MAX_FACTOR, WEATHER_PERCENT
from .settings import CEILING, OCV_FALL, RISE
from .state import ResistanceState
from .tracking import SETTLED_STEPS

# Whatever the offsets, thresholds stay above the scatter of the measurement.
_MIN_ALLOWED = Offset(resistance_percent=10, ocv_mv=20)


@dataclass(frozen=True, kw_only=True, slots=True)
class DegradationLevel:
    """The present figures. A share is 0 at the reference and 1 at the threshold."""

    offsets: dict[Condition, Offset]
    mohm: float | None
    settled: bool
    baseline_mohm: float | None
    corrected: bool
    """A sensor gives the temperature, so the resistance is that at 25 °C."""
    season: float
    """The factor on the baseline that is put down to temperature."""
    threshold_percent: float
    """The rise that is allowed above `reference_mohm`."""
    ceiling_mohm: float
    ocv_fall_mv: float | None
    ocv_threshold_mv: float
    loop_rise_percent: float | None

    @classmethod
    def of(
        cls, state: ResistanceState, battery: Battery, setting: SettingReader
    ) -> Self:
        """Sum the offsets of the conditions that hold, and move the thresholds.

        JP 7720188 B2, claim 1, with each offset in points of rise or in mV:

            allowed rise = set rise + Σ offsets
            ceiling      = set ceiling · (100 + allowed rise) / (100 + set rise)
            allowed fall = set fall + Σ offsets
        """
        offsets = {
            condition: state.offsets.get(condition, DEFAULT_OFFSETS[condition])
            for condition in state.usage.conditions(state.past, battery, setting)
        }
        moved_percent = sum(offset.resistance_percent for offset in offsets.values())
        moved_mv = sum(offset.ocv_mv for offset in offsets.values())
        percent = max(_MIN_ALLOWED.resistance_percent, setting(RISE) + moved_percent)
        corrected = state.usage.temperature_c is not None
        main = state.steps.main
        track = state.steps.tracks[main] if main else state.steps.rough
        fall_mv = None
        if (
            state.ocv_baseline_v is not None
            and state.open_circuit.offsets_v
            and state.ocv_run.fresh(state.usage.time)
        ):
            fall_mv = 1000 * (state.ocv_baseline_v - state.open_circuit.offsets_v[-1])
        loop_percent = None
        if state.loops.ratio and state.loop_run.fresh(state.usage.time):
            loop_percent = 100 * (state.loops.ratio - 1)
        return cls(
            offsets=offsets,
            mohm=1000 * track.ohm if track else None,
            settled=bool(main and track and track.steps >= SETTLED_STEPS),
            baseline_mohm=state.baselines_mohm.get(main or ""),
            corrected=corrected,
            season=(state.residual if corrected else state.season).factor,
            threshold_percent=percent if corrected else percent + WEATHER_PERCENT,
            ceiling_mohm=setting(CEILING) * (100 + percent) / (100 + setting(RISE)),
            loop_rise_percent=loop_percent,
            ocv_fall_mv=fall_mv,
            ocv_threshold_mv=max(_MIN_ALLOWED.ocv_mv, setting(OCV_FALL) + moved_mv),
        )

    @property
    def reference_mohm(self) -> float | None:
        """Return what a sound battery would read now."""
        return self.baseline_mohm and self.baseline_mohm * self.season

    @property
    def threshold_mohm(self) -> float:
        """Return the lower of the ceiling and the reference with its allowed rise."""
        if not (reference := self.reference_mohm):
            return self.ceiling_mohm
        return min(self.ceiling_mohm, reference * (1 + self.threshold_percent / 100))

    @property
    def loop_threshold_percent(self) -> float:
        """Return the rise allowed in loops, which are too rare to follow a season."""
        factor = 1.0 if self.corrected else MAX_FACTOR
        return factor * (100 + self.threshold_percent) - 100

    @property
    def rise_percent(self) -> float | None:
        """Return how far resistance lies above its reference."""
        if not (self.settled and self.mohm and self.reference_mohm):
            return None
        return 100 * (self.mohm / self.reference_mohm - 1)

    @property
    def share(self) -> float | None:
        """Return how far the step resistance has come towards its threshold."""
        if not (self.settled and self.mohm):
            return None
        start = self.reference_mohm
        if start is None or start >= self.threshold_mohm:
            # With no baseline, or one above the ceiling, only the ceiling can judge.
            share = self.mohm / self.threshold_mohm
            return share if start or share > 1 else None
        return max(0.0, (self.mohm - start) / (self.threshold_mohm - start))

    @property
    def ocv_share(self) -> float | None:
        """Return how far the open-circuit voltage has come towards its threshold."""
        if self.ocv_fall_mv is None:
            return None
        return max(0.0, self.ocv_fall_mv / self.ocv_threshold_mv)

    @property
    def loop_share(self) -> float | None:
        """Return how far the loop resistance has come towards its threshold."""
        if self.loop_rise_percent is None:
            return None
        return max(0.0, self.loop_rise_percent / self.loop_threshold_percent)

    @property
    def highest_share(self) -> float | None:
        """Return the degradation level (JP 7720188 B2, claim 1)."""
        shares = (self.share, self.ocv_share, self.loop_share)
        return max((share for share in shares if share is not None), default=None)
