"""Energy counters in the recorder's statistics, which stand in for the flow."""

from itertools import accumulate, pairwise

from homeassistant.components.recorder import get_instance
from homeassistant.util import dt as dt_util
import pytest

from custom_components.battery_health.model.battery import Battery
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.sources.entities.wiring import Wiring
from custom_components.battery_health.sources.recorder import recorded_readings
from custom_components.battery_health.sources.recorder.counters import counted_kwh
from tests.sensors_home import record_statistics

HOUR = 3600
DAY_KWH = [0] * 8 + [0.5, 1.2, 1.5, 0.8] + [0] * 12
COUNTER = list(accumulate(DAY_KWH * 10, initial=500))


def total(states, rated_kwh=10, soc=None, period_s=HOUR):
    """Count a sensor of the class total_increasing, summed as the recorder does."""
    changes = [0] + [b if b < 0.9 * a else b - a for a, b in pairwise(states)]
    rows = [
        {"start": n * period_s, "state": state, "change": change}
        for n, (state, change) in enumerate(zip(states, changes, strict=True))
    ]
    energy = counted_kwh(rows, soc or {}, rated_kwh, period_s)
    assert max(energy.values()) <= rated_kwh * period_s / HOUR
    return sum(energy.values())


@pytest.mark.parametrize("hours", [1, 5, 1000])
@pytest.mark.parametrize("offset", [8, 20, -0.5, -8, -100, -400])
def test_a_counter_that_is_off_for_a_while(offset, hours):
    states = [v + offset * (50 <= n < 50 + hours) for n, v in enumerate(COUNTER)]
    # A fall of less than an hour's energy, for good, cannot be told from a dip.
    lost = 0.5 if (offset, hours) == (-0.5, 1000) else 0
    assert total(states) == pytest.approx(40 - lost)


def test_a_daily_counter():
    assert total([*accumulate(DAY_KWH)] * 10) == pytest.approx(40)


@pytest.mark.parametrize(("soc_after", "expected"), [(90, 48), (21, 40)])
def test_the_soc_tells_a_fast_charge_from_a_jump(soc_after, expected):
    states = [v + 8 * (n >= 50) for n, v in enumerate(COUNTER)]
    soc = {n * HOUR: 20 if n < 50 else soc_after for n in range(len(states))}
    assert total(states, soc=soc) == pytest.approx(expected)


def test_whole_kilowatt_hours_in_five_minutes():
    states = [500 + n // 12 for n in range(49)]
    assert total(states, rated_kwh=5, period_s=300) == pytest.approx(4)


@pytest.mark.usefixtures("integration")
async def test_a_jump_is_not_read_from_the_recorder(hass):
    start = dt_util.utcnow().timestamp() // HOUR * HOUR - 300 * HOUR
    sums = {start + n * HOUR: v - 500 + 20 * (n >= 50) for n, v in enumerate(COUNTER)}
    await record_statistics(hass, "charge_energy", sums)
    await record_statistics(hass, "discharge_energy", dict.fromkeys(sums, 0))
    roles = ("power", "charge_energy", "discharge_energy")
    battery = Battery(chemistry=Chemistry.LFP, rated_ah=200, nominal_voltage_v=51.2)
    wiring = Wiring({"sensors": {r: [f"sensor.{r}"] for r in roles}}, battery)
    readings = await get_instance(hass).async_add_executor_job(
        list, recorded_readings(hass, wiring, 1, start, start + 299 * HOUR)
    )
    assert sum(r.power_w * r.span_s for r in readings) / 3.6e6 == pytest.approx(40)
