"""Decide where the journal keeps detail, and where a mean will do."""

import numpy as np
from numpy.typing import NDArray

from ..model.battery import Battery
from ..model.units import HOUR_S
from .frozen import FROZEN_C_RATE
from .limits import MARKERS
from .rests import JUMP_SHARE, RECORD_S, REST_C_RATE, REST_MEAN_S
from .steps import FAST_POLL_S, STEADY_SHARE, least_step_c_rate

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
# So is one whose temperature has moved by more than a coarse sensor's flicker.
_SPLIT_K = 1.0
# A longer pause may be a gap, unless the one before it was about as long.
_STALL_S, _SLOWEST_S, _ALIKE_FACTOR = 90.0, 450.0, 1.5
# Above a sensor's dead band, at whose edge a true flow flickers to zero.
_DROPOUT_C_RATE = 0.015
# Readings this far apart are kept, since one may be a spike, a surge or a BMS's reset.
_JUMP_SHARES = {"voltage_v": 0.025, "cell_min_v": 0.025, "cell_max_v": 0.025}
_JUMPS = {
    "soc_percent": 2.5,
    "temperature_c": 5.0,
    "temperature_min_c": 5.0,
    "modules_offline": 0.5,
}
_JUMP_C_RATE = 1.0
# Values that repeat under load for this long may be frozen, and get records apart.
_REPEAT_S = 120.0

# The largest load step of each slot is kept. Steps are chosen by current alone: going
# by the voltage would favour those whose reading was rounded up.
_STEP_SLOT_S = 180.0
# Over twice the band of rest, so that a rating which is off by half loses no rest.
_REST_C_RATE = 0.012
# A load has stopped when its current has fallen by this factor within three polls.
_STOP_FACTOR = 3.0
# A rest keeps every reading for this long, and then short means.
_FULL_REST_S = 130.0
# Before a rest, the inverter's ramp keeps every reading. Over the load's last minutes
# so does each jump, and each change of current by this factor starts a record.
_RAMP_S, _STAGES_S, _STAGE_FACTOR = 6.0, 300.0, 1.07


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
    if "voltage_v" in columns:
        # Half the least step, so that a rating which is off by half loses none.
        alone |= _steps(time, c_rate, least_step_c_rate(battery) / 2)
        _keep_rests(time, np.abs(c_rate), alone, cuts)
    size = np.nan_to_num(np.abs(rise := _rise(c_rate)))
    abrupt = size > np.maximum(np.abs(c_rate), np.abs(c_rate - rise)) / 2
    abrupt &= size > REST_C_RATE
    cuts |= _largest(size * abrupt, time // WINDOW_S)
    cuts |= alone
    cuts[1:] |= alone[:-1]
    # A sensor that drops out shows exactly zero, which a mean would hide.
    cuts |= _changes(c_rate == 0) & (np.abs(_rise(c_rate)) > _DROPOUT_C_RATE)
    cuts |= _around_repeats(time, c_rate, np.nan_to_num(volts), soc_percent)

    moved_percent = 100 * np.abs(c_rate) * step_s / HOUR_S
    for part_s, voltage_share, charge_percent in _SPLITS:
        starts = np.flatnonzero(cuts)
        charge = _ranges(soc_percent, starts)
        counted = np.add.reduceat(moved_percent, starts)
        busy = np.where(np.isnan(charge), counted, charge) > charge_percent
        busy |= _ranges(volts, starts) > voltage_share * volts[starts]
        busy |= _ranges(columns.get("temperature_c", absent), starts) > _SPLIT_K
        if part_s > _STALL_S:
            busy |= (
                _ranges(np.sign(c_rate) * (np.abs(c_rate) > REST_C_RATE / 2), starts)
                > 1
            )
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


def _around_repeats(time: Array, c_rate: Array, volts: Array, soc: Array) -> Mask:
    """Return cuts that keep live readings out of a mean of frozen ones.

    The first record of a frozen run is counted, as only the next shows that it repeats.
    So a run that lasts to the end of a window starts with a mean of just two readings.
    """
    index, opens = np.arange(len(time)), _changes(time // WINDOW_S)
    new = _changes(c_rate) | _changes(volts) | _changes(soc)
    held = time - time[np.maximum.accumulate(index * new)] >= _REPEAT_S
    held &= np.abs(c_rate) >= FROZEN_C_RATE
    first = np.maximum.accumulate(index * (new | opens))
    starts = first[held & np.append(opens[1:], True) & (index >= first + 2)]
    cuts: Mask = new & np.append(False, held[:-1])
    cuts[starts] = cuts[starts + 2] = True
    return cuts


def _steps(time: Array, c_rate: Array, least_c_rate: float) -> Mask:
    """Return the readings around the load steps that can show the resistance."""
    size = np.abs(np.nan_to_num(_rise(c_rate)))
    beside = np.maximum(np.roll(size, 1), np.roll(size, -1))
    usable = (beside <= STEADY_SHARE * size) | (_rise(time) <= FAST_POLL_S)
    # A step belongs to the slot in which its excerpt begins.
    slot = np.append(time[:2], time[:-2])[: len(time)] // _STEP_SLOT_S
    return _around(_largest(size * usable * (size >= least_c_rate), slot))


def _keep_rests(time: Array, size: Array, alone: Mask, cuts: Mask) -> None:
    """Keep the end of each load that gives way to rest, and the rest's start."""
    before = [np.append(np.zeros(polls), size)[: len(size)] for polls in (1, 2, 3)]
    resting = size <= _REST_C_RATE
    stops = resting & (before[0] > REST_C_RATE)
    stops &= _STOP_FACTOR * size <= np.fmax.reduce(before)
    loads = np.append(np.flatnonzero(~resting), len(time))
    stages = _changes(np.log(size) // np.log(_STAGE_FACTOR))
    jumps = np.abs(_rise(size)) > JUMP_SHARE * size + REST_C_RATE / 2
    jumps[:-1] |= jumps[1:]
    slots = _changes(time // REST_MEAN_S)
    for stop in np.flatnonzero(stops):
        at = time[stop]
        # An earlier window may have closed by now, unless it ended within moments.
        earliest = min(at // WINDOW_S * WINDOW_S, at - LOOK_AHEAD_S)
        since, ramp, full, last = np.searchsorted(
            time,
            (
                max(earliest, at - _STAGES_S),
                at - _RAMP_S,
                at + _FULL_REST_S,
                at + RECORD_S,
            ),
        )
        end = min(loads[np.searchsorted(loads, stop)], last + 1)
        cuts[since:stop] |= stages[since:stop]
        alone[since:stop] |= jumps[since:stop]
        alone[max(0, min(ramp, stop - 2)) : min(full, end)] = True
        cuts[full:end] |= slots[full:end]
        alone[end - 1] |= end < len(time)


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
