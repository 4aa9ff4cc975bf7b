"""The steps that connect over Modbus, against a real server."""

import pytest

from battery_health_cli.simulator.server import serve
from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.model.reading import Reading

pytestmark = pytest.mark.usefixtures("integration", "socket_enabled")

READING = Reading(0, -12.5, -660, 52.8, 64, 21.5)


@pytest.mark.parametrize("profile", ["victron", "goodwe_et"])
async def test_set_up(hass, profile):
    flows = hass.config_entries.flow
    async with serve(profile) as device:
        await device.publish(READING)
        result = await flows.async_init(DOMAIN, context={"source": "user"})
        result = await flows.async_configure(
            result["flow_id"],
            {"profile": profile, "host": "127.0.0.1", "port": device.port},
        )
        assert "52.8" in str(result["description_placeholders"])
        result = await flows.async_configure(
            result["flow_id"],
            {
                "name": "Home battery",
                "chemistry": "lfp",
                "capacity": 10,
                "capacity_unit": "kwh",
                "nominal_voltage_v": 51.2,
                "installed": "2024-01-01",
            },
        )
        await hass.async_block_till_done(wait_background_tasks=True)
        assert (
            hass.states.get("sensor.home_battery_operating_mode").state == "discharging"
        )
        await hass.config_entries.async_unload(result["result"].entry_id)
