"""Which load steps may be compared, and the estimate that they give."""

from bisect import bisect
from dataclasses import dataclass, field
from math import log

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID
from ...model.settings import SettingReader
from ...model.temperature import at_25_c
from ...model.units import DAY_S, HOUR_S
from ...signal.steps import FAST_POLL_S, Step
from .settings import STEP_C_RATE, defaults
from .tracking import ResistanceTrack

# A later poll sees more polarisation, so each class of poll interval has its own
# estimate, called a track. The borders lie between the usual intervals.
_POLL_CLASSES_S = (FAST_POLL_S, 12.5, 45.0, 150.0)
_FAST = "0"
_MAX_POLL_S = 330.0
_MAX_SPAN_S = 120.0
# A voltage that is read 2 s after the current can lower the result by a fifth.
_MAX_SKEW_S = 1.0
_MAX_SOC_PERCENT = 90.0
# The voltage must change by so many times its resolution.
_MIN_RESOLUTIONS, _MIN_ROUGH_RESOLUTIONS = 3, 1.5
# A current below this share of a step is as good as none.
_IDLE_SHARE = 0.1
# The standard deviation of the difference of two rounded values, over the resolution.
_ROUNDING = 0.41
_SOC_BAND_PERCENT = 20
_SOC_BAND_START_PERCENT = 10.5
_BAND_K = 5
# A track without a step for this long gives way to one that has them.
_STALE_S = 14 * DAY_S


@dataclass(slots=True)
class Steps:
    """A track for each class of poll interval, and a rough one until there is any."""

    tracks: dict[str, ResistanceTrack] = field(default_factory=dict)
    rough: ResistanceTrack | None = None
    """From steps that are clean but cannot be compared. It is only shown."""
    rough_from_rest: bool = False
    time: float | None = None
    latest_ohm: float | None = None
    skipped: str | None = None
    """Why the latest step was of no use."""

    @property
    def main(self) -> str | None:
        """Return the poll class with the most steps, among those still in use."""
        tracks = self.tracks
        newest = max((track.time for track in tracks.values()), default=0.0)
        fresh = [key for key, track in tracks.items() if newest - track.time < _STALE_S]
        return max(sorted(fresh), key=lambda key: tracks[key].steps, default=None)

    def take(self, step: Step, battery: Battery, setting: SettingReader) -> str | None:
        """Take in a step. Return its poll class, if it could be compared.

        R = ΔV / ΔI, brought to 25 °C. A load step stands for the engine start of
        JP 7720188 B2.
        """
        self.skipped = _skip_reason(step)
        if self.skipped:
            return None
        key = str(bisect(_POLL_CLASSES_S, step.poll_s))
        # The first slow poll comes at an unknown time after the step, so use the next.
        raw_ohm = step.first_ohm if key == _FAST else step.second_ohm or 0.0
        like = raw_ohm > 0 and _comparable(step, battery, setting)
        change_a = abs(step.after_a - step.before_a)
        track = self.tracks.get(key)
        factor = at_25_c(1.0, battery.chemistry, step.temperature_c)
        # Going by the step's own voltage would favour those that were rounded up.
        expected_v = change_a * (track.ohm / factor if track else raw_ohm)
        if not like or expected_v < _MIN_RESOLUTIONS * step.resolution_v:
            self._take_roughly(step, factor * step.first_ohm)
            return None
        self.time, self.latest_ohm = step.time, factor * raw_ohm
        if track is None:
            self.tracks[key] = ResistanceTrack(step.time, log(self.latest_ohm))
        else:
            rounding = _ROUNDING * step.resolution_v / expected_v
            track.update(step.time, self.latest_ohm, rounding, _band(step))
        return key

    def _take_roughly(self, step: Step, ohm: float) -> None:
        """Update the rough track: from steps out of rest into discharge, if any."""
        change_v = step.first_ohm * abs(step.after_a - step.before_a)
        if (
            step.skew_s > _MAX_SKEW_S
            or change_v < _MIN_ROUGH_RESOLUTIONS * step.resolution_v
        ):
            return
        self.time, self.latest_ohm = step.time, ohm
        from_rest = abs(step.before_a) < -step.after_a * _IDLE_SHARE
        if self.tracks or from_rest < self.rough_from_rest:
            return
        if self.rough is None or from_rest > self.rough_from_rest:
            self.rough, self.rough_from_rest = (
                ResistanceTrack(step.time, log(ohm)),
                from_rest,
            )
        else:
            rounding = _ROUNDING * step.resolution_v / change_v
            self.rough.update(step.time, ohm, rounding, None)


def _skip_reason(step: Step) -> str | None:
    if step.poll_s > _MAX_POLL_S or step.span_s > _MAX_SPAN_S:
        return "polled_too_slowly"
    # Where the current was steady for a poll on each side, less skew does no harm.
    steady = step.second_ohm is not None and step.poll_s > FAST_POLL_S
    if step.skew_s > (step.poll_s / 2 if steady else _MAX_SKEW_S):
        return "readings_skewed"
    if step.first_ohm <= 0 and (step.second_ohm or 0) <= 0:
        return "voltage_change_too_small"
    return None


def _comparable(step: Step, battery: Battery, setting: SettingReader) -> bool:
    typical = defaults(battery)
    unloaded_v = step.before_v - step.first_ohm * step.before_a
    change_a = abs(step.after_a - step.before_a)
    slope_v = 2 * (typical.full_v - typical.half_v)
    drift_v_ah = slope_v * abs(step.after_a) * 2 * step.poll_s / HOUR_S
    return (
        change_a >= setting(STEP_C_RATE) * battery.rated_ah
        and drift_v_ah <= typical.drift_ohm_ah * change_a
        and typical.min_soc_percent <= (step.soc_percent or 0) <= _MAX_SOC_PERCENT
        # Near empty, resistance doubles, and a worn battery's SOC does not show it.
        and unloaded_v >= typical.low_v * battery.cells
        and (
            step.temperature_c is None
            or step.temperature_c >= typical.min_temperature_c
        )
        # Lead-acid reads far higher on charge.
        and (
            battery.chemistry not in LEAD_ACID
            or max(step.before_a, step.after_a) < change_a * _IDLE_SHARE
        )
    )


def _band(step: Step) -> str:
    soc_band = ((step.soc_percent or 0) - _SOC_BAND_START_PERCENT) // _SOC_BAND_PERCENT
    return f"{soc_band:g}/{(step.temperature_c or 0) // _BAND_K:g}"
