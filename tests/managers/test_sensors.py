"""What an energy manager reads from Home Assistant, and what it can ask."""

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util
import pytest

from custom_components.battery_health.model.reading import Reading
from tests.home import add_battery, call, poll, settle
from tests.managers.home import AC_SENSOR, OPTIONS, add_site, figure, live

pytestmark = pytest.mark.usefixtures("integration", "source")

OPTIONAL = ("system_efficiency", "standby_loss", "wear_cost")
ALL = ("soc_span", "empty_at", "usable_energy", "round_trip_efficiency", *OPTIONAL)


def states(hass, keys):
    return [hass.states.get(f"sensor.home_battery_{key}") for key in keys]


async def wear(hass, entry, *plan, **data):
    return await call(hass, "estimate_wear", entry, response=True, plan=[*plan], **data)


async def test_the_figures_are_unknown_until_known_and_price_a_plan(hass, freezer):
    hass.config.currency = "CHF"
    entry, site = await add_site(hass, freezer)
    await live(entry, site, freezer, 0.5)
    assert {state.state for state in states(hass, ALL)} == {"unknown"}

    await live(entry, site, freezer, 12)
    assert figure(hass, "empty_at") == pytest.approx(25, abs=2)
    assert figure(hass, "standby_loss") == pytest.approx(30, abs=3)
    empty_at, cost = states(hass, ("empty_at", "wear_cost"))
    assert empty_at.attributes["reserve_needed"] == figure(hass, "empty_at") + 20
    assert cost.attributes["unit_of_measurement"] == "CHF/kWh"

    idle = await wear(hass, entry, {"duration": "12:00", "power_w": 0}, soc_percent=65)
    down, up = ({"duration": "06:00", "soc_percent": soc} for soc in (30, 100))
    cycled = await wear(hass, entry, down, up, soc_percent=100)
    assert idle["cycling_loss_percent"] == 0 < idle["cost"]
    assert cycled["discharged_kwh"] == pytest.approx(
        0.7 * figure(hass, "soc_span"), 0.01
    )
    extra = (cycled["cost"] - idle["cost"]) / cycled["discharged_kwh"]
    assert extra == pytest.approx(figure(hass, "wear_cost"), rel=0.35)

    drained = await wear(
        hass, entry, {"duration": "24:00", "power_w": -3000}, soc_percent=100
    )
    assert drained["discharged_kwh"] == pytest.approx(
        figure(hass, "usable_energy"), 0.01
    )
    for power in ({}, {"power_w": 0}, {"power_w": 900}, {"power_w": -1e6}):
        step = {"duration": "24:00", "soc_percent": 0} | power
        same = await wear(hass, entry, step, soc_percent=100)
        for key in ("discharged_kwh", "cycling_loss_percent", "end_soc_percent"):
            assert same[key] == pytest.approx(drained[key])


async def test_sensors_exist_only_if_they_can_be_fed(hass):
    await add_battery(hass, chemistry="agm", nominal_voltage_v=48)
    assert states(hass, OPTIONAL) == [None] * 3
    assert hass.states.get("binary_sensor.home_battery_calibration_due") is None


@pytest.mark.parametrize(
    ("state", "unit", "watts"),
    [
        ("-1.5", "kW", -1500),
        ("unavailable", "W", None),
        ("nan", "W", None),
        ("3", "V", None),
    ],
)
async def test_the_ac_side_is_read_with_each_poll(hass, freezer, state, unit, watts):
    entry, _ = await add_site(hass, freezer)
    hass.states.async_set(AC_SENSOR, state, {"unit_of_measurement": unit})
    await poll(entry, [Reading(dt_util.utcnow().timestamp(), -30, voltage_v=52)])
    assert entry.runtime_data.coordinator.data.reading.ac_power_w == watts


async def test_a_plan_that_cannot_be_priced_is_refused(hass):
    entry, step = await add_battery(hass), {"duration": 60, "power_w": 100}
    with pytest.raises(ServiceValidationError, match="state of charge is not known"):
        await wear(hass, entry, step)
    with pytest.raises(ServiceValidationError, match="before the battery has readings"):
        await wear(hass, entry, step, soc_percent=50)
    for plan in (
        [],
        [{"duration": 60}],
        [step | {"power_w": "nan"}],
        [step | {"duration": 0}],
        [step | {"duration": {"days": 200}}] * 2,
    ):
        with pytest.raises(ServiceValidationError, match="plan"):
            await wear(hass, entry, *plan)


async def test_the_options_bring_the_sensors_and_take_them_away(hass):
    entry, options = await add_battery(hass), hass.config_entries.options
    for given, exist in ((OPTIONS["planning"], True), ({}, False)):
        flow = await options.async_init(entry.entry_id)
        await options.async_configure(flow["flow_id"], {"next_step_id": "settings"})
        await options.async_configure(flow["flow_id"], {"planning": given})
        await settle(entry, hass)
        assert [bool(state) for state in states(hass, OPTIONAL)] == [exist] * 3
