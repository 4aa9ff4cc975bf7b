from dataclasses import replace
from functools import partial

from homeassistant.data_entry_flow import InvalidData
import probatio
import pytest

from battery_health_cli.simulator.server import serve
from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.flows.describe import DescribeFlow
from custom_components.battery_health.model.reading import Reading, Signal
from custom_components.battery_health.sources.base import SourceError
from tests.faults import household
from tests.home import NAMEPLATE, add_battery, get_report, poll
from tests.installer import connect, filled_in, suggested
from tests.readings import stages

pytestmark = pytest.mark.usefixtures("integration", "socket_enabled", "source")

ANSWERS = {"name": "Home battery", **NAMEPLATE}


@pytest.fixture
async def device():
    async with serve("victron") as device:
        await device.publish(Reading(0, -20, -1046, 52.3, 64, 21.5))
        yield device


async def start(hass, device):
    flow = await hass.config_entries.flow.async_init(DOMAIN, context={"source": "user"})
    return await connect(hass, flow, device)


async def answer(hass, flow, answers):
    result = await hass.config_entries.flow.async_configure(flow["flow_id"], answers)
    await hass.async_block_till_done()
    return result


async def test_a_battery_is_added_once(hass, device):
    flow = await start(hass, device)
    shown = flow["description_placeholders"]
    assert (shown["voltage"], shown["current"]) == ("52.3 V", "-20.0 A")
    result = await answer(hass, flow, ANSWERS)
    assert (result["title"], result["data"]["battery"]) == ("Home battery", NAMEPLATE)
    assert (await start(hass, device))["reason"] == "already_configured"


@pytest.mark.parametrize(
    ("typed", "errors"),
    [
        ({"name": " "}, {"name": "name_empty"}),
        ({"nominal_voltage_v": 12}, {"nominal_voltage_v": "voltage_mismatch"}),
        (
            {"capacity": 5120, "capacity_unit": "kwh"},
            {"capacity": "capacity_too_large"},
        ),
        ({"capacity": 5.12}, {"capacity": "capacity_too_small"}),
        ({"usable_kwh": 9}, {"usable_kwh": "usable_above_rating"}),
        ({"installed": "2021-13"}, {"installed": "date_unreadable"}),
        ({"installed": "2999-01-01"}, {"installed": "date_impossible"}),
    ],
)
async def test_an_error_keeps_what_was_typed(hass, device, typed, errors):
    answers = ANSWERS | typed
    flow = await answer(hass, await start(hass, device), answers)
    assert flow["errors"] == errors
    assert filled_in(flow).items() >= answers.items()
    assert (await answer(hass, flow, ANSWERS))["type"] == "create_entry"


@pytest.mark.parametrize("insists", [False, True])
async def test_the_chemistry_that_fits_the_history_is_proposed_once(
    hass, device, monkeypatch, insists
):
    found, history = DescribeFlow.async_found, household(8)[1]
    monkeypatch.setattr(
        DescribeFlow,
        "async_found",
        lambda flow, f: found(flow, replace(f, history=history)),
    )
    as_nmc = ANSWERS | {"chemistry": "nmc", "nominal_voltage_v": 51.8}
    flow = await answer(hass, await start(hass, device), as_nmc)
    assert flow["errors"] == {"chemistry": "chemistry_contradicted"}
    proposed = {key: filled_in(flow)[key] for key in ("chemistry", "nominal_voltage_v")}
    assert proposed == {"chemistry": "lfp", "nominal_voltage_v": 51.2}
    done = await answer(hass, flow, as_nmc if insists else as_nmc | proposed)
    assert done["data"]["battery"]["chemistry"] == ("nmc" if insists else "lfp")


async def test_a_name_is_given_once(hass, device):
    await add_battery(hass)
    flow = await start(hass, device)
    assert filled_in(flow)["name"] == "Home battery 2"
    flow = await answer(hass, flow, ANSWERS | {"name": "home Battery "})
    assert flow["errors"] == {"name": "name_taken"}


async def test_an_owner_may_insist_on_a_rating_that_looks_like_ah(hass, device):
    answers = ANSWERS | {"capacity": 280, "capacity_unit": "kwh"}
    flow = await answer(hass, await start(hass, device), answers)
    assert flow["errors"] == {"capacity": "rating_in_ah"}
    assert (await answer(hass, flow, answers))["type"] == "create_entry"


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("2021-5", "2021-05"),
        (" 05/2021", "2021-05"),
        ("2021", "2021"),
        ("14.05.2021", "2021-05-14"),
        ("2021/05/14", "2021-05-14"),
    ],
)
async def test_the_installation_is_typed(hass, device, typed, stored):
    result = await answer(
        hass, await start(hass, device), ANSWERS | {"installed": typed}
    )
    assert result["data"]["battery"]["installed"] == stored


async def test_the_warranty_is_offered(hass, device):
    warranty = {"guaranteed_percent": 70}
    flow = await answer(
        hass, await start(hass, device), ANSWERS | {"warranty": warranty}
    )
    assert flow["errors"] == {"warranty": "warranty_years_needed"}
    warranty["years"] = 50
    flow = await answer(hass, flow, ANSWERS | {"warranty": warranty})
    assert flow["errors"] == {"warranty": "out_of_range"}
    assert flow["description_placeholders"]["field"] == "Years"
    warranty["years"] = 10
    usable = {"warranty": warranty | {"base": "usable"}}
    flow = await answer(hass, flow, ANSWERS | usable)
    assert flow["errors"] == {"usable_kwh": "usable_needed"}
    result = await answer(hass, flow, ANSWERS | {"warranty": warranty})
    assert result["options"] == {"warranty": warranty}


async def test_a_guessed_voltage_follows_the_chemistry(hass, device):
    flow = await start(hass, device)
    assert suggested(flow)["details"]["nominal_voltage_v"] == 51.2
    answers = suggested(flow) | {"chemistry": "agm", "capacity": 10}
    result = await answer(hass, flow, answers)
    assert result["data"]["battery"]["nominal_voltage_v"] == 48


async def test_no_number_starts_at_its_minimum(hass, device):
    """The frontend does that to a number that is required."""
    flow = await start(hass, device)
    for key, field in flow["data_schema"].schema.items():
        assert isinstance(key, probatio.Optional) or field.selector_type != "number"
    flow = await answer(hass, flow, {"name": "A", "details": {}})
    assert flow["errors"] == {
        "capacity": "capacity_needed",
        "nominal_voltage_v": "voltage_needed",
    }
    assert "nominal_voltage_v" in flow["data_schema"].schema


async def test_reconfiguring_keeps_the_history(hass, device):
    entry = await add_battery(hass, confirmed=True)
    await poll(entry, stages((2, -20)))
    flow = await connect(hass, await entry.start_reconfigure_flow(hass), device)
    assert suggested(flow) == ANSWERS
    result = await answer(hass, flow, ANSWERS | {"name": "Cellar", "capacity": 200})
    assert result["reason"] == "reconfigure_successful"
    assert (entry.title, entry.data["connection"]["port"]) == ("Cellar", device.port)
    assert entry.data["battery"]["confirmed"] is True
    report = await get_report(hass, entry)
    assert (report["rated_kwh"], report["discharged_ah"]) == (10.24, 40)


async def test_the_nameplate_is_corrected_while_the_device_is_offline(hass, source):
    entry = await add_battery(hass)
    await poll(entry, stages((2, -20)))
    source.error = SourceError(translation_key="modbus_cannot_connect")
    await poll(entry)
    connection = entry.data["connection"]
    menu = await entry.start_reconfigure_flow(hass)
    flow = await answer(hass, menu, {"next_step_id": "nameplate"})
    assert suggested(flow) == ANSWERS
    result = await answer(hass, flow, ANSWERS | {"capacity": 200})
    assert result["reason"] == "reconfigure_successful"
    assert entry.data["connection"] == connection
    report = await get_report(hass, entry)
    assert (report["rated_kwh"], report["discharged_ah"]) == (10.24, 40)


@pytest.mark.parametrize(
    ("why", "cycles"), [({}, 0.8), ({"modules_changed": True}, 1.6)]
)
async def test_a_new_rating_is_a_correction_or_new_modules(hass, device, why, cycles):
    entry = await add_battery(hass)
    await poll(entry, stages((4, -20), (4, 20), (4, -20)))
    flow = await connect(hass, await entry.start_reconfigure_flow(hass), device)
    result = await answer(hass, flow, ANSWERS | {"capacity": 200} | why)
    assert result["reason"] == "reconfigure_successful"
    report = await get_report(hass, entry)
    assert (report["rated_kwh"], report["discharged_ah"]) == (10.24, 160)
    assert report["equivalent_full_cycles"] == pytest.approx(cycles, abs=0.1)


async def test_an_error_keeps_the_answer_about_modules(hass, device):
    entry = await add_battery(hass)
    flow = await connect(hass, await entry.start_reconfigure_flow(hass), device)
    flow = await answer(hass, flow, ANSWERS | {"name": "", "modules_changed": True})
    assert flow["data_schema"](ANSWERS)["modules_changed"] is True


async def test_reconfiguring_cannot_take_another_battery(hass, device):
    await answer(hass, await start(hass, device), ANSWERS)
    entry = await add_battery(hass, "Other")
    flow = await connect(hass, await entry.start_reconfigure_flow(hass), device)
    assert flow["reason"] == "already_configured"


async def open_options(hass, entry, step):
    options = hass.config_entries.options
    flow = await options.async_init(entry.entry_id)
    return await options.async_configure(flow["flow_id"], {"next_step_id": step})


async def submit_options(hass, flow, answers):
    await hass.config_entries.options.async_configure(flow["flow_id"], answers)
    await hass.async_block_till_done()


def in_force(flow):
    return {
        group: {key: value for key, value in values.items() if value is not None}
        for group, values in suggested(flow).items()
    }


async def test_options_store_only_changes_and_keep_the_history(hass):
    entry = await add_battery(hass)
    await poll(entry, stages((2, -20)))
    flow = await open_options(hass, entry, "settings")
    answers = in_force(flow)
    assert answers["warnings"]["end_of_life_percent"] == 70
    answers["warnings"]["end_of_life_percent"] = 60
    await submit_options(hass, flow, answers)
    assert {group: changed for group, changed in entry.options.items() if changed} == {
        "warnings": {"end_of_life_percent": 60}
    }
    assert (await get_report(hass, entry))["discharged_ah"] == 40


async def test_options_leave_out_what_cannot_apply_and_keep_it(hass, source):
    entry = await add_battery(hass)
    usual = suggested(await open_options(hass, entry, "settings"))
    flow = await open_options(hass, entry, "expert")
    expert = suggested(flow)
    assert "resistance" in expert
    assert not any(usual.get(group, {}).keys() & expert[group] for group in expert)

    # Each form keeps what the other has set, even within the same section.
    group = next(group for group in expert if group in usual)
    hidden = {group: dict.fromkeys(usual[group], 1)}
    hass.config_entries.async_update_entry(entry, options=hidden)
    await submit_options(hass, flow, in_force(flow))
    assert entry.options[group] == hidden[group]

    source.signals = frozenset({Signal.POWER, Signal.SOC})
    assert "resistance" not in suggested(await open_options(hass, entry, "expert"))


async def test_a_wrong_option_is_asked_for_by_itself(hass, source):
    entry = await add_battery(hass)
    flow = await open_options(hass, entry, "settings")
    configure = partial(hass.config_entries.options.async_configure, flow["flow_id"])
    terms = {"years": 50, "guaranteed_percent": 70, "base": "usable"}
    flow = await configure({"warranty": terms, "warnings": {"end_of_life_percent": 60}})
    assert suggested(flow) == {"warranty": {"years": 50}}
    assert flow["errors"] == {"warranty": "out_of_range"}
    placeholders = {"field": "Years", "minimum": "0.5", "maximum": "30"}
    assert flow["description_placeholders"] == placeholders
    flow = await configure({"warranty": {"years": 10}})
    assert flow["errors"] == {"warranty": "usable_needed"}
    await configure({"warranty": {"base": "rated"}})
    await hass.async_block_till_done()
    assert entry.options == {
        "warranty": {"years": 10, "guaranteed_percent": 70},
        "warnings": {"end_of_life_percent": 60},
    }


async def test_a_program_may_give_settings_that_the_form_leaves_out(hass, source):
    entry = await add_battery(hass)
    expert = in_force(await open_options(hass, entry, "expert"))
    source.signals = frozenset({Signal.POWER, Signal.SOC})
    flow = await open_options(hass, entry, "settings")
    key, value = next(iter(expert["resistance"].items()))
    with pytest.raises(InvalidData):
        await submit_options(hass, flow, {"warnings": {"misspelt": 1}})

    expert["resistance"][key] = value + 1
    await submit_options(hass, flow, expert)
    assert {group: changed for group, changed in entry.options.items() if changed} == {
        "resistance": {key: value + 1}
    }
