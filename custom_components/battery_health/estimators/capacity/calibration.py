"""Ask for the least that would make a lithium battery's SOH sure, and see it done."""

from dataclasses import dataclass
from math import hypot

import numpy as np

from ...model.battery import Battery
from ...model.chemistry import LITHIUM
from ...model.health import Z90, Health
from ...model.observation import Array
from ...model.planning import Calibrated, Calibration, CalibrationKind
from ...model.units import DAY_S, HOUR_S
from ...signal.sampling import Sample
from .lithium.depth import REST_C_RATE
from .lithium.ends import headroom, shows_full
from .lithium.meter import LithiumMeter
from .lithium.preposterior import half_widths

# Half-widths of the band, in points. A request is made above the second, and aims at
# the first.
_GOOD_PERCENT, _WIDE_PERCENT = 6.5, 7.5
# The SOCs that may be asked for. Few inverters go lower.
_TARGETS_PERCENT = range(40, 0, -5)
# A depth will do if this share of the simulated outcomes gives a good band that is at
# most this many times as wide as the promised one.
_SURE_SHARE, _PROMISE_MARGIN = 0.85, 1.25
# One discharge places the curve no better than this, as a share of the capacity.
_SINGLE_SIGMA = 0.01
# Ordinary use gets this long to narrow the band, at first and after a full charge.
_PATIENCE_S = 14 * DAY_S
# A full charge is asked for after the first time without one if the band is wide, and
# after the second in any case.
_RECENT_FULL_S, _OVERDUE_FULL_S = 30 * DAY_S, 90 * DAY_S
# How long a request stands unchanged, and how long none comes after a deep discharge.
_STANDS_S, _QUIET_S = 90 * DAY_S, 180 * DAY_S
# What a calibration gained is shown for this long.
_SHOWN_S = 30 * DAY_S
# If the band narrows to this share, a discharge counts though it stopped short.
_GAINED_SHARE = 2 / 3
# An inverter may stop a step above its reserve.
_SOC_STEP = 0.0101
# The lowest recent SOC is forgotten at this pace.
_FORGET_PER_H = 0.01 / 24


@dataclass(slots=True)
class Calibrator:
    """The request that stands, and the latest that was carried out."""

    due: Calibration | None = None
    done: Calibrated | None = None
    seen_s: float = 0.0
    unfilled_s: float | None = None
    """The time observed since the battery was full, by its voltage or its SOC."""
    top_soc: float | None = None
    """The SOC that it showed when it last was full."""
    low_soc: float = 1.0
    discharging: bool = False
    quiet_until: float = 0.0
    half_width_percent: float = 0.0

    @property
    def is_idle(self) -> bool:
        """Return whether the first weeks are over, and none is due or just done."""
        return self.seen_s >= _PATIENCE_S and not (self.due or self.done)

    def add(self, sample: Sample, meter: LithiumMeter) -> bool:
        """Take in a sample. Return whether it has carried the request out."""
        seconds, soc = HOUR_S * sample.hours, sample.soc_end
        self.seen_s += seconds
        self.discharging = sample.c_rate < -REST_C_RATE
        # Some gauges stop at 99 %, and without a voltage nothing else shows full.
        near_top = not meter.has_voltage and (soc or 0.0) >= 1 - _SOC_STEP
        if full := meter.full_at == sample.end or shows_full(sample) or near_top:
            self.unfilled_s, self.top_soc = 0.0, soc
        elif self.unfilled_s is not None:
            self.unfilled_s += seconds
        if soc is not None:
            self.low_soc = min(soc, self.low_soc + _FORGET_PER_H * sample.hours)
        if (due := self.due) is None:
            return False
        if due.kind is CalibrationKind.FULL_CHARGE:
            reached, quiet_s = full, _PATIENCE_S
        else:
            # A worn battery may be empty before it shows the SOC that was asked for.
            is_low = soc is not None and soc <= due.soc_percent / 100 + _SOC_STEP
            reached = (is_low and self.discharging) or meter.empty_at == sample.end
            quiet_s = _QUIET_S
        if reached:
            self.done = Calibrated(sample.end, due.kind, due.before_percent)
            self.due, self.quiet_until = None, sample.end + quiet_s
        return reached

    def follow(self, health: Health, meter: LithiumMeter, battery: Battery) -> None:
        """Take a new estimate, and make, renew or withdraw the request."""
        if battery.chemistry not in LITHIUM:
            return
        time, due = health.time, self.due
        self.half_width_percent = (health.high_percent - health.low_percent) / 2
        self._note_gain(time, meter)
        if due and due.kind is CalibrationKind.DEEP_DISCHARGE and self.discharging:
            return  # It may be under way, and the promise holds only for all of it.
        if (kind := self._kind(time, meter)) is None:
            self.due = None
            if due and self._has_gained(due.before_percent):
                gain = (due.before_percent, self.half_width_percent)
                self.done = Calibrated(time, due.kind, *gain)
        elif due is None or due.kind is not kind or time - due.time > _STANDS_S:
            plan = _full_charge if kind is CalibrationKind.FULL_CHARGE else _discharge
            self.due = plan(self, health, meter, battery)

    def _kind(self, time: float, meter: LithiumMeter) -> CalibrationKind | None:
        has_soc = self.low_soc < 1
        if not (meter.has_voltage or has_soc) or self.seen_s < _PATIENCE_S:
            return None
        limit = _GOOD_PERCENT if self.due else _WIDE_PERCENT
        is_wide = self.half_width_percent > limit and time >= self.quiet_until
        unfilled_s = self.seen_s if self.unfilled_s is None else self.unfilled_s
        if unfilled_s > _OVERDUE_FULL_S:
            return CalibrationKind.FULL_CHARGE
        if not (is_wide and meter.has_voltage):
            return None
        if self.unfilled_s is None or unfilled_s > _RECENT_FULL_S:
            return CalibrationKind.FULL_CHARGE
        # A depth is counted from full, and there is a curve only once that was seen.
        can_count = meter.shape.latest and self.top_soc is not None
        goes_deeper = self.low_soc > _TARGETS_PERCENT[-1] / 100 + _SOC_STEP
        return CalibrationKind.DEEP_DISCHARGE if can_count and goes_deeper else None

    def _has_gained(self, before_percent: float) -> bool:
        return self.half_width_percent < _GAINED_SHARE * before_percent

    def _note_gain(self, time: float, meter: LithiumMeter) -> None:
        """Keep the narrowest band since the calibration's trip was measured."""
        if (done := self.done) is None:
            return
        is_measured = meter.shape.pool.time >= done.time or not meter.has_voltage
        if time - done.time > _SHOWN_S:
            self.done = None
        elif is_measured or self._has_gained(done.before_percent):
            narrowest = min(self.half_width_percent, done.after_percent or np.inf)
            self.done = done._replace(after_percent=narrowest)


def _full_charge(
    seen: Calibrator, health: Health, meter: LithiumMeter, battery: Battery
) -> Calibration:
    """Return a full charge, which lets the discharges around it be counted."""
    depth, now = (1 - seen.low_soc) * meter.soc_span, seen.half_width_percent
    expected = now  # Without a voltage, no gain can be promised.
    if meter.has_voltage:
        expected = float(_expected(health, meter, battery, [], [depth]).mean())
    promised = round(min(expected, now), 1)
    return Calibration(health.time, CalibrationKind.FULL_CHARGE, 100, promised, now)


def _discharge(
    seen: Calibrator, health: Health, meter: LithiumMeter, battery: Battery
) -> Calibration:
    """Return the least discharge whose band is good, and can be promised."""
    targets = [soc for soc in _TARGETS_PERCENT if soc / 100 + _SOC_STEP < seen.low_soc]
    above = headroom(battery.chemistry, meter.ends.top_v) * health.soh_percent / 100
    top_soc, latest = seen.top_soc or 1.0, meter.shape.latest
    depths = [above + (top_soc - soc / 100) * meter.soc_span for soc in targets]
    widths = _expected(health, meter, battery, latest.counted if latest else [], depths)
    promised = np.exp(np.log(widths).mean(axis=1))
    worst = np.quantile(widths, _SURE_SHARE, axis=1)
    will_do = worst <= np.minimum(_GOOD_PERCENT, _PROMISE_MARGIN * promised)
    least = int(will_do.argmax()) if will_do.any() else -1
    kind, half_width = CalibrationKind.DEEP_DISCHARGE, round(float(promised[least]), 1)
    return Calibration(
        health.time, kind, targets[least], half_width, seen.half_width_percent
    )


def _expected(
    health: Health,
    meter: LithiumMeter,
    battery: Battery,
    counted: list[tuple[float, float]],
    depths: list[float],
) -> Array:
    """Return the SOH's half-widths in points, with the errors that no depth removes."""
    of_fit = half_widths(health, counted, depths, battery.chemistry, meter.ends.top_v)
    lasting = Z90 * hypot(meter.gain_sigma(battery), _SINGLE_SIGMA) * health.soh_percent
    widths: Array = np.hypot(100 * of_fit, lasting)
    return widths
