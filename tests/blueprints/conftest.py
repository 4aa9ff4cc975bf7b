"""Load the project's blueprints as an owner would after importing them."""

from pathlib import Path
from shutil import copytree

from homeassistant.setup import async_setup_component
import pytest

BLUEPRINTS = Path(__file__).parents[2] / "custom_components/battery_health/blueprints"


@pytest.fixture
async def use_blueprint(integration, hass, tmp_path):
    """Return a function that makes `automation.under_test` from a blueprint.

    It takes the file's name without `.yaml`, and the blueprint's inputs.
    """
    hass.config.config_dir = str(tmp_path)
    installed = tmp_path / "blueprints/automation/battery_health"
    await hass.async_add_executor_job(copytree, BLUEPRINTS, installed)

    async def use(name, **inputs):
        blueprint = {"path": f"battery_health/{name}.yaml", "input": inputs}
        config = {"automation": {"alias": "Under test", "use_blueprint": blueprint}}
        assert await async_setup_component(hass, "automation", config)
        await hass.async_block_till_done()
        assert hass.states.get("automation.under_test").state == "on"

    yield use
    if "automation" in hass.config.components:
        await hass.services.async_call(
            "automation", "turn_off", {"entity_id": "all"}, blocking=True
        )
