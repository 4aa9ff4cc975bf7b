"""Decide where the journal keeps detail, and where a mean will do."""

import numpy as np
from numpy.typing import NDArray

from ..model.battery import Battery
from ..model.units import HOUR_S
from .limits import MARKERS

type Array = NDArray[np.float64]
type Mask = NDArray[np.bool_]
type Columns = dict[str, Array]
"""The fields of some readings, with NaN where one has no value."""

WINDOW_S = 900.0
"""No record crosses a multiple of this time."""
LOOK_AHEAD_S, LOOK_AHEAD_POLLS = 60.0, 5
"""No rule looks further past a window's end than the longer of these."""

# A window is split into parts of so many seconds if its voltage has moved by this
# share, or its charge by so many percent.
_SPLITS = ((300.0, 0.005, 2.0), (60.0, 0.015, 3.0))
# A longer pause may be a gap, unless the one before it was about as long.
_STALL_S, _SLOWEST_S, _ALIKE_FACTOR = 90.0, 450.0, 1.5
# Above a sensor's dead band, at whose edge a true flow flickers to zero.
_DROPOUT_C_RATE = 0.015
# Readings this far apart are kept, since one may be a spike, a surge or a BMS's reset.
_JUMP_SHARES = {"voltage_v": 0.025, "cell_min_v": 0.025, "cell_max_v": 0.025}
_JUMPS = {"soc_percent": 2.5, "temperature_c": 5.0, "temperature_min_c": 5.0}
_JUMP_C_RATE = 1.0

# A load step shows the resistance if the voltage answers by this share, and the flow
# on both sides is steady to within this share of the step.
_STEP_SHARE, _STEADY_SHARE = 0.0015, 0.25
# Twice the band of rest and more, so that a rating which is off by half loses no rest.
_REST_C_RATE = 0.012
_RELAXES_SHARE = 0.0005
# A rest is kept for the longer of the first two, and at most for the third. That
# covers the windows of relaxation and grading at every poll rate.
_REST_POLLS, _MIN_REST_S, _MAX_REST_S = 75, 160.0, 750.0
# The stages of a load, changes by this share, are kept for so long before its rest.
_STAGE_SHARE, _STAGES_S = 0.15, 300.0


def record_starts(columns: Columns, battery: Battery) -> Mask:
    """Return which readings begin a record. They are in order of time."""
    time = columns["time"]
    absent = np.full_like(time, np.nan)
    c_rate = columns.get("current_a", absent) / battery.rated_ah
    by_power = columns.get("power_w", absent) / 1000 / battery.rated_kwh
    c_rate = np.where(np.isnan(c_rate), by_power, c_rate)
    volts = _held(columns.get("voltage_v", absent))
    soc_percent = columns.get("soc_percent", absent)
    step_s = np.diff(time, append=np.inf)

    alone = _odd(columns, c_rate) | ~_follows_on(step_s, columns["span_s"])
    cuts = _changes(time // WINDOW_S) | _changes(np.isnan(c_rate))
    _keep_steps(time, c_rate, volts, alone, cuts)
    _keep_rests(time, c_rate, volts, alone, cuts)
    cuts |= alone
    cuts[1:] |= alone[:-1]
    # A sensor that drops out shows exactly zero, which a mean would hide.
    cuts |= _changes(c_rate == 0) & (np.abs(_rise(c_rate)) > _DROPOUT_C_RATE)

    moved_percent = 100 * np.abs(c_rate) * step_s / HOUR_S
    for part_s, voltage_share, charge_percent in _SPLITS:
        starts = np.flatnonzero(cuts)
        charge = _ranges(soc_percent, starts)
        counted = np.add.reduceat(moved_percent, starts)
        busy = np.where(np.isnan(charge), counted, charge) > charge_percent
        busy |= _ranges(volts, starts) > voltage_share * volts[starts]
        if part_s > _STALL_S:
            busy |= _ranges(np.sign(c_rate), starts) > 1
        cuts |= _changes(time // part_s) & busy[np.cumsum(cuts) - 1]
    return cuts


def _follows_on(step_s: Array, span_s: Array) -> Mask:
    """Return which readings surely hold until the next. The cleaner judges the rest."""
    before_s = np.append(step_s[1:2] if len(step_s) > 1 else 0.0, step_s[:-1])
    alike = np.maximum(step_s, before_s) <= _ALIKE_FACTOR * np.minimum(step_s, before_s)
    holds = np.where(span_s > 0, step_s <= span_s + 1, alike | (step_s <= _STALL_S))
    follows: Mask = holds & (step_s <= _SLOWEST_S)
    return follows


def _odd(columns: Columns, c_rate: Array) -> Mask:
    """Return the readings on both sides of each jump, and the no-value markers."""
    jumps = np.abs(_rise(_held(c_rate))) > _JUMP_C_RATE
    odd = np.zeros_like(jumps)
    for name, values in columns.items():
        odd |= np.isinf(values)
        if name in _JUMPS:
            jumps |= np.abs(_rise(_held(values))) > _JUMPS[name]
        elif name in _JUMP_SHARES:
            held = _held(values)
            jumps |= np.abs(_rise(held)) > _JUMP_SHARES[name] * np.abs(held)
        elif name in ("current_a", "power_w"):
            odd |= np.isin(np.abs(values), list(MARKERS))
    return odd | _around(jumps)


def _keep_steps(
    time: Array, c_rate: Array, volts: Array, alone: Mask, cuts: Mask
) -> None:
    """Keep each window's largest clean load step, and cut at its largest of all."""
    rise = np.nan_to_num(_rise(c_rate))
    size = np.abs(rise)
    beside = np.maximum(np.roll(size, 1), np.roll(size, -1))
    answers = np.sign(rise) * _rise(volts) >= _STEP_SHARE * volts
    # A step belongs to the window in which its excerpt begins.
    window = np.append(time[:2], time[:-2])[: len(time)] // WINDOW_S
    clean = answers & (beside <= _STEADY_SHARE * size)
    alone |= _around(_largest(size * clean, window))
    abrupt = size > np.maximum(np.abs(c_rate), np.abs(c_rate - rise)) / 2
    cuts |= _largest(size * abrupt, time // WINDOW_S)


def _keep_rests(
    time: Array, c_rate: Array, volts: Array, alone: Mask, cuts: Mask
) -> None:
    """Keep the end of each load that gives way to rest, and the rest's start."""
    resting = np.abs(c_rate) <= _REST_C_RATE
    stage = np.abs(_rise(c_rate)) > _STAGE_SHARE * np.abs(c_rate)
    edges = np.append(np.flatnonzero(_changes(resting)), len(time))
    later_v = volts[np.minimum(edges[:-1] + 2, len(time) - 1)]
    relaxes = np.abs(later_v / volts[edges[:-1] - 1] - 1) >= _RELAXES_SHARE
    for index in np.flatnonzero(resting[edges[:-1]] & relaxes & (edges[:-1] > 0)):
        stop, end = edges[index], edges[index + 1]
        least, most, stages, ramp = np.searchsorted(
            time, time[stop] + np.array([_MIN_REST_S, _MAX_REST_S, -_STAGES_S, -10])
        )
        end = min(end, most + 1, max(least, stop + _REST_POLLS))
        alone[max(0, min(stop - 2, max(ramp, stop - LOOK_AHEAD_POLLS + 1))) : end] = (
            True
        )
        window_start = np.searchsorted(time, time[stop] // WINDOW_S * WINDOW_S)
        since = max(stages, window_start)
        cuts[since:stop] |= stage[since:stop]


def _changes(values: Array | Mask) -> Mask:
    return np.append(True, values[1:] != values[:-1])


def _rise(values: Array) -> Array:
    return np.diff(np.append(values[0], values))


def _held(values: Array) -> Array:
    """Return the values, with each missing one replaced by the last that is known."""
    known = np.where(np.isnan(values), 0, np.arange(len(values)))
    held: Array = values[np.maximum.accumulate(known)]
    return held


def _around(steps: Mask) -> Mask:
    """Return the two readings before each step, and the two after it."""
    return np.convolve(steps, np.ones(4))[2 : len(steps) + 2] > 0


def _ranges(values: Array, starts: NDArray[np.intp]) -> Array:
    ranges: Array = np.fmax.reduceat(values, starts) - np.fmin.reduceat(values, starts)
    return ranges


def _largest(sizes: Array, window: Array) -> Mask:
    """Return the last place of each window's largest size, if that is above zero."""
    order = np.lexsort((sizes, window))
    largest = np.zeros(len(sizes), bool)
    largest[order[np.append(_changes(window[order])[1:], True)]] = True
    largest &= sizes > 0
    return largest
