"""The manual's recipes, with the values of our sensors."""

import json
from pathlib import Path
import re
import subprocess

from homeassistant.helpers.template import Template
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service
import yaml

from tests.managers.home import add_site, figure, live

pytestmark = pytest.mark.usefixtures("integration", "source")

ROOT = Path(__file__).parents[2]
EMHASS = ROOT / ".tools/emhass"
PAGE = (ROOT / "docs/energy-managers.md").read_text()


def recipe(containing):
    blocks = re.findall(r"(?s)```yaml\n(.*?)```", PAGE)
    return yaml.safe_load(next(block for block in blocks if containing in block))


def emhass_payload(hass):
    template = recipe("emhass_plan")["rest_command"]["emhass_plan"]["payload"]
    return json.loads(Template(template, hass).async_render(parse_result=False))


def run_emhass(runs, folder):
    done = subprocess.run(
        [EMHASS / "bin/python", "-P", Path(__file__).with_name("emhass_plan.py")],
        input=json.dumps(runs),
        capture_output=True,
        text=True,
        check=False,
        cwd=folder,
    )
    assert not done.returncode, done.stderr
    return json.loads(done.stdout)


@pytest.mark.skipif(
    not (EMHASS / ".complete").exists(), reason="needs script/get-emhass"
)
async def test_emhass_plans_with_our_figures(hass, freezer, tmp_path):
    entry, site = await add_site(hass, freezer)
    assert emhass_payload(hass) == {}
    await live(entry, site, freezer, 12)

    # A cycle pays if the dear hours cost more than the cheap ones, losses and wear.
    even = 0.1 / (figure(hass, "system_efficiency") / 100) + figure(hass, "wear_cost")
    runs = [
        {"payload": emhass_payload(hass), "prices": [dear] * 6 + [0.1] * 6}
        for dear in (even + 0.003, even - 0.003)
    ]
    pays, does_not = await hass.async_add_executor_job(run_emhass, runs, tmp_path)

    assert {*pays["optim_status"], *does_not["optim_status"]} == {"Optimal"}
    assert max(does_not["P_batt"]) == pytest.approx(0, abs=1)
    lowest = (figure(hass, "empty_at") + 10) / 100
    assert min(pays["SOC_opt"]) == pytest.approx(lowest, abs=0.005)
    delivered_kwh = sum(max(0, watts) for watts in pays["P_batt"]) / 1000
    above_reserve_kwh = figure(hass, "usable_energy") - figure(hass, "soc_span") / 10
    assert delivered_kwh == pytest.approx(0.945 * above_reserve_kwh, rel=0.02)


async def test_predbat_gets_half_the_wear_cost_and_the_losses_apart(hass):
    for key, state in (
        ("wear_cost", 0.024),
        ("round_trip_efficiency", 97),
        ("system_efficiency", 87.5),
    ):
        hass.states.async_set(f"sensor.home_battery_{key}", state)
    config = {"automation": {"alias": "Feed", **recipe("predbat_battery_loss")}}
    assert await async_setup_component(hass, "automation", config)
    calls = async_mock_service(hass, "input_number", "set_value")
    for action in ("trigger", "turn_off"):
        await hass.services.async_call(
            "automation", action, {"entity_id": "automation.feed"}, blocking=True
        )

    assert {call.data["entity_id"][0]: call.data["value"] for call in calls} == {
        "input_number.predbat_metric_battery_cycle": 1.2,
        "input_number.predbat_battery_loss": 0.03,
        "input_number.predbat_battery_loss_discharge": 0,
        "input_number.predbat_inverter_loss": 0.05,
    }
