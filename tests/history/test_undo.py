"""Each entry of the history can be corrected, and removed without a trace."""

from homeassistant.exceptions import ServiceValidationError
import pytest

from custom_components.battery_health.model.units import HOUR_S, iso
from tests.history.owner import assert_alike, day, days, household, standing
from tests.home import call, notifications
from tests.sensors_home import graph

pytestmark = pytest.mark.usefixtures("integration")

WARRANTY = {"warranty": {"years": 10, "guaranteed_percent": 70}}
SOH = "sensor.battery_0_state_of_health"


@pytest.fixture
def home():
    return household(soh_percent=90)


@pytest.fixture
async def entry(owner, home):
    entry = await owner.add(options=WARRANTY, installed="2023-01-01", usable_kwh=5)
    await owner.live(entry, days(home, 0, 12))
    await entry.runtime_data.engine.async_edit(lambda _: None)  # No reading waits.
    await owner.live(entry, days(home, 12, 12.004))
    await entry.runtime_data.engine.async_edit(lambda _: None)
    entry.runtime_data.engine.async_fold()
    return entry


@pytest.fixture
async def unchanged(owner, entry):
    """Return a check that all is exactly as it was at the start of the test."""

    async def state():
        data = entry.data["battery"], entry.options
        return await owner.report(entry), data, await owner.entries(entry)

    before = await state()

    async def check():
        assert await state() == before

    return check


async def test_a_mistyped_capacity(hass, owner, entry, unchanged):
    with pytest.raises(ServiceValidationError, match="far outside"):
        await call(hass, "set_capacity", entry, capacity_ah=49)
    await call(hass, "set_capacity", entry, capacity_ah=49, confirm=True)
    raised = standing(await owner.report(entry))
    assert "capacity_low" in raised

    await owner.choose(entry, "49 Ah", "correct", {"capacity": 89})
    assert (await owner.report(entry))["soh_percent"] == pytest.approx(89, abs=1)
    assert sorted(owner.told(entry)) == [
        (kind, code) for kind in ("cleared", "raised") for code in raised
    ]
    assert not notifications(hass)
    await owner.remove(entry, "89 Ah")
    await unchanged()


@pytest.mark.parametrize(
    ("answers", "error"),
    [
        ({"capacity": 49}, "test_far_from_band"),
        ({"capacity": 89, "capacity_unit": "kwh"}, "test_impossible"),
        ({"capacity": 89, "time": day(13)}, "time_in_future"),
        ({"capacity": 89, "time": day(-2000)}, "time_too_early"),
    ],
)
async def test_a_typed_test_is_questioned(owner, entry, unchanged, answers, error):
    form = await owner.configure(entry, "test", answers)
    assert list(form["errors"].values()) == [error]
    await unchanged()
    again = await owner.configure(entry, "test", answers, {})
    assert (again["type"] == "abort") == (error == "test_far_from_band")


async def test_another_battery_s_export(hass, owner, entry, unchanged):
    rows = await graph(hass, SOH)
    await owner.imports(
        entry, days(household(soh_percent=70), -30, -10), name="*a*.csv"
    )
    menu = await owner.configure(entry)
    assert r"\*a\*.csv" in menu["description_placeholders"]["entries"]
    assert min(await graph(hass, SOH)) < 75

    await owner.remove(entry, "*a*.csv")
    await unchanged()
    assert min([*rows, *await graph(hass, SOH)]) > 85


@pytest.mark.parametrize(
    ("other", "span", "words"),
    [
        ({"rated_ah": 400}, (-20, -10), "kWh"),
        ({"volts": 12.8, "rated_ah": 400}, (-20, -10), " V"),
        ({"seed": 5, "rated_ah": 100}, (0.4, 10.4), "state of charge"),
    ],
)
async def test_a_log_that_does_not_fit_needs_confirming(
    owner, entry, unchanged, other, span, words
):
    other = household(**other)
    other.utc_offset_s = 12 * HOUR_S
    readings = days(other, *span)
    with pytest.raises(ServiceValidationError, match=words):
        await owner.imports(entry, readings)
    await unchanged()
    await owner.imports(entry, readings, confirm=True)
    assert len(await owner.entries(entry)) == 1


async def test_a_log_with_the_wrong_zone_and_sign(owner):
    readings = days(household(soh_percent=90), -10, -1)
    wrong, right = await owner.add(), await owner.add()
    await owner.imports(right, readings)
    moved = [r._replace(time=r.time + 2 * HOUR_S) for r in readings]
    await owner.imports(wrong, moved, sign="discharge_positive")
    await owner.choose(
        wrong, "log.csv", "correct", {"shift_hours": -2, "reverse": True}
    )
    report = await owner.report(wrong)
    assert_alike(report, await owner.report(right))
    assert report["first_reading"] == iso(day(-10))
    assert len(await owner.entries(wrong)) == 1


async def test_a_replacement_by_the_action(hass, owner, entry, unchanged):
    await call(hass, "replace_battery", entry)
    assert (await owner.report(entry))["discharged_ah"] == 0
    await owner.remove(entry, "replaced")
    await unchanged()


async def test_two_replacements_removed_oldest_first(owner, entry, unchanged):
    for number in (4, 8):
        answers = {"time": day(number), "warranty": "runs_on"}
        await owner.configure(entry, "replace", answers, {})
    for date in ("2026-01-05", "2026-01-09"):
        await owner.remove(entry, date)
    await unchanged()


@pytest.mark.parametrize("dialog", ["configure", "reconfigure"])
@pytest.mark.parametrize(
    ("choice", "years"), [("new", 10), ("runs_on", 6.98), ("none", None)]
)
async def test_a_replacement_with_a_date(
    owner, entry, unchanged, dialog, choice, years
):
    answers = {"time": day(8), "capacity": 110, "warranty": choice}
    asked = await getattr(owner, dialog)(entry, "replace", answers)
    assert asked["description_placeholders"]["date"] == "2026-01-09"
    await unchanged()

    await getattr(owner, dialog)(entry, "replace", answers, {})
    report = await owner.report(entry)
    assert (report["rated_ah"], report["first_reading"]) == (110, iso(day(8)))
    assert entry.options.get("warranty", {}).get("years") == years
    assert entry.data["battery"]["usable_kwh"] == 5.5

    await owner.choose(entry, "replaced", "correct", {"time": day(5)})
    assert (await owner.report(entry))["first_reading"] == iso(day(5))
    assert entry.data["battery"]["installed"] == "2026-01-06"
    await owner.remove(entry, "replaced")
    await unchanged()


@pytest.mark.parametrize("now", [{"capacity": 200}, {"nominal_voltage_v": 64}])
async def test_a_change_of_modules(owner, entry, unchanged, now):
    answers = now | {"time": day(10), "warranty": "none"}
    await owner.configure(entry, "modules", answers, {})
    assert entry.data["battery"].items() >= now.items()
    assert "warranty" not in entry.options

    await owner.choose(entry, "5.12 kWh", "correct", {"time": day(11)}, {})
    (label,) = await owner.entries(entry)
    assert label.startswith("2026-01-12")
    await owner.remove(entry, "5.12 kWh")
    await unchanged()


@pytest.mark.parametrize(
    ("answers", "error"),
    [
        ({}, "rating_unchanged"),
        ({"capacity": 90_000}, "capacity_too_large"),
        ({"capacity_before": 1}, "ratings_far_apart"),
    ],
)
async def test_a_slip_in_the_modules_form(owner, entry, answers, error):
    form = await owner.configure(entry, "modules", answers | {"warranty": "runs_on"})
    assert list(form["errors"].values()) == [error]


async def test_an_installer_s_table(hass, owner, entry, unchanged):
    offsets = {"age": {"resistance_percent": 12, "ocv_mv": 10}}
    await call(hass, "set_threshold_offsets", entry, offsets=offsets)
    await owner.choose(entry, "offsets", {})
    await unchanged()


async def test_an_entry_that_another_dialog_has_removed(hass, owner, entry):
    await call(hass, "set_capacity", entry, capacity_ah=89)
    asking = await owner.choose(entry, "89 Ah", "remove")
    await owner.remove(entry, "89 Ah")
    result = await hass.config_entries.options.async_configure(asking["flow_id"], {})
    assert result["reason"] == "entry_gone"


async def test_a_battery_with_no_live_source(hass, owner):
    flows = hass.config_entries.flow
    menu = await flows.async_init("battery_health", context={"source": "user"})
    await flows.async_configure(menu["flow_id"], {"next_step_id": "exports"})
    answers = {"name": "Shed", "capacity": 5.12, "nominal_voltage_v": 51.2}
    entry = (await flows.async_configure(menu["flow_id"], answers))["result"]
    await owner.imports(entry, days(household(soh_percent=80), -30, -10))
    report = await owner.report(entry)
    assert report["soh_percent"] == pytest.approx(80, abs=3)
    assert not hass.states.async_entity_ids("button")

    await call(hass, "set_capacity", entry, capacity_ah=77)
    await hass.config_entries.async_reload(entry.entry_id)
    assert float(hass.states.get("sensor.shed_state_of_health").state) == (
        pytest.approx(77, abs=1)
    )


async def test_a_high_voltage_log_asks_for_the_nominal_voltage(hass, owner):
    flows = hass.config_entries.flow
    menu = await flows.async_init("battery_health", context={"source": "user"})
    await flows.async_configure(menu["flow_id"], {"next_step_id": "exports"})
    answers = {"name": "Shed", "capacity": 5.12}
    entry = (await flows.async_configure(menu["flow_id"], answers))["result"]
    stacked = {"voltage_v": 8, "current_a": 1 / 8}
    with pytest.raises(ServiceValidationError, match="has no nominal voltage"):
        await owner.imports(
            entry, [r.scaled(stacked) for r in days(household(), -3, -1)]
        )
