"""The energy of each period, from the statistics of a counter that may misbehave."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import ceil

from homeassistant.components.recorder.statistics import StatisticsRow

from ...model.units import HOUR_S

# The coarsest counters show whole kWh.
_STEP_KWH = 1.0
# No home battery keeps up more than the first C-rate, and most reach the second.
_MAX_C_RATE, _USUAL_C_RATE = 1.2, 0.5
# A rise of this many times the 90th percentile needs the SOC to bear it out.
_UNUSUAL_FACTOR = 3
# Means understate the SOC's range, and losses add to the energy.
_SOC_MARGIN = 1.5


def counted_kwh(
    rows: Sequence[StatisticsRow],
    soc_percent: Mapping[float, float | None],
    rated_kwh: float,
    period_s: float,
) -> dict[float, float]:
    """Return the energy by the start of each period, but for those with a false jump.

    A step that is too large for one period is shared with the idle ones before it.
    """
    rises = _rises(rows, period_s)
    sizes = sorted(kwh for kwh in rises.values() if kwh > 0) or [0.0]
    usual_kwh = _UNUSUAL_FACTOR * sizes[(len(sizes) - 1) * 9 // 10]
    kwh_at_1c = rated_kwh * period_s / HOUR_S
    energy: dict[float, float] = {}
    idle = 0
    for time, kwh in rises.items():
        periods = 1 + (idle if time - period_s in energy else 0)
        idle = 0 if kwh else periods
        needed = max(1, min(periods, ceil(kwh / (_USUAL_C_RATE * kwh_at_1c))))
        if kwh > _STEP_KWH:
            near = (soc_percent.get(time + n * period_s) for n in range(-needed, 2))
            socs = [soc for soc in near if soc is not None]
            shown_kwh = (
                _SOC_MARGIN * rated_kwh * (max(socs) - min(socs)) / 100
                if len(socs) > 1
                else _USUAL_C_RATE * kwh_at_1c
            )
            possible_kwh = _MAX_C_RATE * min(rated_kwh, kwh_at_1c * periods)
            if kwh > min(
                possible_kwh + _STEP_KWH, max(usual_kwh, shown_kwh + _STEP_KWH)
            ):
                continue
        energy |= {time - n * period_s: kwh / needed for n in range(needed)}
    return energy


def _rises(rows: Sequence[StatisticsRow], period_s: float) -> dict[float, float]:
    """Return what the counter gained in each period that follows on the last.

    The recorder takes a fall by a tenth for a reset, and adds all that is left to the
    sum. So its change is used only where the counter lost over half.
    """
    rises = {rows[0]["start"]: max(0.0, rows[0].get("change") or 0.0)}
    dip_kwh = 0.0
    for before, row in pairwise(rows):
        kwh, old, new = row.get("change") or 0.0, before.get("state"), row.get("state")
        if old is not None and new is not None and new >= old / 2:
            kwh = new - old
        if kwh < 0:
            if rises.get(before["start"], 0) >= -kwh:  # It takes back a spike.
                rises[before["start"]] += kwh
            else:
                dip_kwh -= kwh
            kwh = 0.0
        elif kwh >= dip_kwh:  # It is back from any dip.
            kwh, dip_kwh = kwh - dip_kwh, 0.0
        elif kwh:  # It counts on from the lower value.
            dip_kwh = 0.0
        if row["start"] - before["start"] <= period_s:
            rises[row["start"]] = kwh
    return rises
