"""The voltage after a load stops, and the figures that are read from it."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from math import log

import numpy as np

from ..model.battery import Battery
from ..model.reading import Reading

KNEE_S = 2.0
"""From the first reading at rest to where JP 7809586 B2 expects the curve's knee."""
# A knee is sought in the first seconds, if they hold a reading about every second.
_KNEE_SEARCH_S = 15.0
_MIN_KNEE_SEARCH_S = 5.0
_MAX_KNEE_POLL_S = 1.2
# At a knee the curve lies below its chord by this share of the whole fall. Diffusion
# alone, which follows the root of time, gives 0.25.
_MIN_SAG_SHARE = 0.35
_MIN_SAG_OVER_NOISE = 4
SLOPE_S = (60.0, 120.0)
"""Between these times the fast part of the curve is over, and the rest still moves."""
SMOOTHING_SHARE = 0.25
"""A window's end voltage is fitted to the samples within this share of its length."""
# A parabola through fewer samples would follow their noise.
_MIN_SAMPLES_TO_FIT = 6
# Samples this close to the parabola are as good as it is.
_QUIET_V = 0.0005
MIN_STEPS = 8
"""With this many steps of the source's resolution, rounding costs about 5 %."""
_STEP_DOWN = 1.5
SETTLED_SHARE = 0.15
"""A current has settled when it is within this share of its last seconds' mean."""
MIN_STAGE_S = 15.0
"""A current that holds for less is a blip, and no stage of a charge."""
# At constant voltage, the current has fallen at least by this factor.
_MIN_TAPER = 1.2
# The curve depends on the current of the last minutes. So a load must have been steady
# for the first of these to be compared, and is a pulse if for less than the second.
_MIN_SETTLED_S = 50.0
_PULSE_S = 240.0
# Shares of the typical voltage, after a discharge and after a charge. Near empty
# the curve is too steep to compare.
_MIN_LEVEL = {-1: 0.97, 1: 0.92}
# One band holds all of LFP's plateau, so that wear cannot move a rest out of it.
_LEVEL_BAND = 0.06
# The width of a class of recent load: too narrow to look like a change of the battery.
_HISTORY_FACTOR = 1.12
_MIN_HISTORY = 0.01
_POLL_JITTER = 1.1


class LastStage(StrEnum):
    """What the charger held as a charge ended."""

    CONSTANT_CURRENT = "constant_current"
    CONSTANT_VOLTAGE = "constant_voltage"


@dataclass(frozen=True, kw_only=True, slots=True)
class Rest:
    """A rest after a load. Its times count from the last reading under load."""

    time: float
    loaded: Reading
    """The last reading before the current began to fall away."""
    current_a: float
    """The current of that reading."""
    peak_a: float
    """The largest magnitude at which the load had settled, or else its last."""
    recent_a: float
    """Its mean magnitude over about the last ten minutes."""
    load_s: float
    settled_s: float
    """How long the current had gone without a jump."""
    blur_s: float
    """How unsure the time of the stop is, from skewed or averaged readings."""
    temperature_c: float | None
    """The latest known, since a fast poll brings none."""
    times_s: list[float]
    volts: list[float]
    resolution_v: float
    marks: list[Reading]
    """The readings at the knee and at both ends of the slope, as far as it lasted."""
    lagged_a: float | None = None
    """The mean magnitude of the load's last seconds."""
    stage_a: float = 0.0
    """The largest magnitude since the last jump."""
    stage_v: float = 0.0
    """The highest voltage since the last jump."""

    @property
    def sign(self) -> int:
        """Return 1 after a charge and -1 after a discharge."""
        return 1 if self.current_a > 0 else -1

    def label(self, battery: Battery) -> str | None:
        """Name what like rests share, or None if this one cannot be compared.

        The rested voltage stands for the state of charge, so none is needed.
        """
        level = self.volts[-1] / battery.cells / battery.cell.typical_v
        if self.settled_s < _MIN_SETTLED_S or level < _MIN_LEVEL[self.sign]:
            return None
        load = "p" if self.settled_s < _PULSE_S else "s"
        if self.stepped_down:
            load = "t"
        return f"{self.sign:+}{load}{round((level - 1) / _LEVEL_BAND)}"

    @property
    def history(self) -> str:
        """Name the class of the load's last minutes, which shape the slow curve."""
        share = max(self.recent_a / abs(self.current_a), _MIN_HISTORY)
        return f"h{round(log(share, _HISTORY_FACTOR))}"

    @property
    def stepped_down(self) -> bool:
        """Return whether the load ended at a lower stage, or in a taper."""
        return self.peak_a >= _STEP_DOWN * abs(self.current_a)

    def last_stage(self) -> LastStage | None:
        """Return how a charge ended, or None if its last stage had not settled.

        JP 7809586 B2, claims 2 and 6. The voltage was constant if it fell by less
        than half of R · ΔI as the current fell, where R = drop / last current.
        """
        if self.settled_s < MIN_STAGE_S:
            return None
        size_a = abs(self.current_a)
        fall_v = self.stage_v - (self.loaded.voltage_v or 0.0)
        ohmic_v = self.drop_v() / size_a * (self.stage_a - size_a)
        if self.stage_a >= _MIN_TAPER * size_a and fall_v < ohmic_v / 2:
            return LastStage.CONSTANT_VOLTAGE
        settled = abs((self.lagged_a or size_a) - size_a) <= SETTLED_SHARE * size_a
        return LastStage.CONSTANT_CURRENT if settled else None

    def resolves(self, change_v: float) -> bool:
        """Return whether a change of voltage is large enough to be compared."""
        return change_v >= MIN_STEPS * self.resolution_v

    def poll_s(self, until_s: float) -> float:
        """Return the mean time between samples, up to a time."""
        index = min(bisect_left(self.times_s, until_s), len(self.times_s) - 1)
        return self.times_s[index] / (index + 1)

    def voltage_v(self, time_s: float) -> float:
        """Return the voltage at a time, between the two nearest samples."""
        times_s, volts = self.times_s, self.volts
        index = bisect_left(times_s, time_s)
        if not 0 < index < len(times_s):
            return volts[-1 if index else 0]
        share = (times_s[index] - time_s) / (times_s[index] - times_s[index - 1])
        return volts[index] + share * (volts[index - 1] - volts[index])

    def smooth_v(self, time_s: float) -> float:
        """Return the voltage at a time, fitted where samples are dense and noisy."""
        low = bisect_left(self.times_s, time_s * (1 - SMOOTHING_SHARE))
        high = bisect_right(self.times_s, time_s * (1 + SMOOTHING_SHARE))
        if high - low < _MIN_SAMPLES_TO_FIT:
            return self.voltage_v(time_s)
        offsets = np.array(self.times_s[low:high]) / time_s - 1
        volts = self.volts[low:high]
        parabola = np.polyfit(offsets, volts, 2)
        quiet = max(abs(np.polyval(parabola, offsets) - volts)) < _QUIET_V
        return self.voltage_v(time_s) if quiet else float(parabola[-1])

    def area_vs(self, window_s: float) -> float:
        """Return the area between the curve and its voltage at a time T, in V·s.

        WO 2016/136788 A1, claim 1:  S = ∫ (V(t) - V(T)) dt, by trapezoids from the
        first reading at rest. V(T) stands for the internal voltage.
        """
        end_v = self.smooth_v(window_s)
        count = bisect_left(self.times_s, window_s)
        points = [*zip(self.times_s[:count], self.volts, strict=False)]
        return self.sign * sum(
            (t1 - t0) * ((v0 + v1) / 2 - end_v)
            for (t0, v0), (t1, v1) in pairwise([*points, (window_s, end_v)])
        )

    def knee_s(self) -> float | None:
        """Return how long after its first reading the curve bends, if that shows.

        JP 7809586 B2, claim 3, where the fast fall gives way to the slow one. It is
        the sample that lies furthest below the chord of the first seconds.
        """
        count = bisect_right(self.times_s, self.times_s[0] + _KNEE_SEARCH_S)
        times_s = np.array(self.times_s[:count]) - self.times_s[0]
        if times_s[-1] < _MIN_KNEE_SEARCH_S or max(np.diff(times_s)) > _MAX_KNEE_POLL_S:
            return None
        fall_v = self.sign * (self.volts[0] - np.array(self.volts[:count]))
        sag_v = fall_v - fall_v[-1] * times_s / times_s[-1]
        # The curve itself only falls, so any rise is noise.
        noise_v = max(self.resolution_v, -min(np.diff(fall_v)))
        if max(sag_v) < max(_MIN_SAG_SHARE * fall_v[-1], _MIN_SAG_OVER_NOISE * noise_v):
            return None
        return float(times_s[np.argmax(sag_v)])

    def drop_v(self, knee_s: float = KNEE_S) -> float:
        """Return ΔVcha = V(under load) - V(knee) (JP 7809586 B2, claims 1 and 4)."""
        knee_v = self.voltage_v(self.times_s[0] + knee_s)
        return (self.loaded.voltage_v or knee_v) - knee_v

    def slope_v_per_s(self) -> float | None:
        """Return -dV/dt in the second minute (JP 7809586 B2, claim 9)."""
        start_s, end_s = SLOPE_S
        if self.times_s[-1] < end_s or self.poll_s(end_s) > _POLL_JITTER * start_s:
            return None
        fall_v = self.voltage_v(start_s) - self.voltage_v(end_s)
        return self.sign * fall_v / (end_s - start_s)
