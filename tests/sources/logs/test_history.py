"""Home Assistant's history download."""

from datetime import timedelta

import pytest

from .samples import DAY, KWH, START, read, totals

HEADER = "entity_id,state,last_changed\n"


def states(entity, *points):
    return "".join(
        f"sensor.{entity},{state},{START + timedelta(hours=hours):%FT%T}.000Z\n"
        for hours, state in points
    )


def charged_kwh(tmp_path, *files):
    return totals(read(tmp_path, *(HEADER + f for f in files), sign=1)).charged_kwh


@pytest.mark.parametrize("start", [0, 0.123])
def test_a_pulse_after_a_long_rest_adds_its_own_energy(tmp_path, start):
    points = (start, 0), (start + 80, 700), (start + 80.1, 0), (start + 90, 0)
    assert charged_kwh(tmp_path, states("battery_power", *points)) == pytest.approx(
        0.07
    )


def test_a_state_holds_until_it_is_unavailable(tmp_path):
    points = (0.5, 1000), (3.5, "unavailable"), (6.5, 500), (7.5, 0)
    assert charged_kwh(tmp_path, states("battery_power", *points)) == pytest.approx(3.5)


def test_a_mean_lasts_an_hour(tmp_path):
    points = (0, 100.123456), (1, 200.123456), (9, 300.123456), (10.5, 0)
    kwh = charged_kwh(tmp_path, states("battery_power", *points))
    assert kwh == pytest.approx(0.6, abs=0.001)


def test_states_outrank_the_means_of_a_later_download(tmp_path):
    early = states(
        "battery_power", (0.5, 0), (1.75, 1000), (2, 1000), (2.25, 0), (4.5, 0)
    )
    late = states("battery_power", (1, 250), (2, 250), (3, 0), (4, 0), (5, 0))
    assert charged_kwh(tmp_path, early, late) == pytest.approx(0.5)


def test_nothing_flows_between_two_downloads(tmp_path):
    june = states("battery_power", (0.5, 0), (1.5, 1000))
    july = states("battery_power", (720.5, 0), (721.5, 0))
    assert charged_kwh(tmp_path, june, july) <= 0.25


@pytest.mark.parametrize("apart", [True, False])
def test_several_entities(tmp_path, apart):
    def entity(name, value):
        return states(name, *((0.01 + i / 12, value(r)) for i, r in enumerate(DAY)))

    parts = [
        entity("solax_battery_capacity", lambda r: r.soc),
        entity("solax_grid_power", lambda r: 300),
        entity("solax_battery_power", lambda r: -r.w / 1000),
        entity("solax_battery_voltage", lambda r: r.v),
    ]
    readings = read(
        tmp_path, *(HEADER + p for p in (parts if apart else ["".join(parts)]))
    )
    assert totals(readings).charged_kwh == pytest.approx(KWH, rel=0.01)
    assert readings[5][2:5] == pytest.approx((DAY[1].w, DAY[1].v, DAY[1].soc))


def test_counters_and_named_entities(tmp_path):
    text = HEADER + states("a", (0.5, 10), (1.5, 11), (2.5, 13), (4.5, 13.5))
    text += states("b", (0.5, 7))
    columns = {"charge_energy": "sensor.a", "discharge_energy": "sensor.b"}
    readings = read(tmp_path, text, columns=columns, units={"energy": "kWh"})
    assert totals(readings).charged_kwh == pytest.approx(3.5)
