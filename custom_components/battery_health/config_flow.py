"""Add, reconfigure and tune a battery."""

from typing import Any, override

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigFlowResult,
    OptionsFlowWithReload,
)
from homeassistant.core import callback

from .const import DOMAIN
from .flows.describe import DescribeFlow
from .flows.entities.steps import EntitiesFlow
from .flows.modbus.steps import ModbusFlow
from .flows.notifications import DeliveryFlow
from .flows.settings import SettingsFlow
from .flows.upload.steps import UploadFlow


class BatteryHealthConfigFlow(EntitiesFlow, ModbusFlow, DescribeFlow, domain=DOMAIN):
    """Find the battery's readings, then ask what battery it is."""

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> BatteryHealthOptionsFlow:
        """Return the options flow."""
        return BatteryHealthOptionsFlow()

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Start with the source."""
        return self.async_show_menu(step_id="user", menu_options=["entities", "modbus"])

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the source, or the nameplate alone. The battery's history stays."""
        return self.async_show_menu(
            step_id="user", menu_options=["entities", "modbus", "nameplate"]
        )


class BatteryHealthOptionsFlow(
    SettingsFlow, DeliveryFlow, UploadFlow, OptionsFlowWithReload
):
    """Change thresholds and settings. The battery's history stays."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask what to change."""
        return self.async_show_menu(
            step_id="init", menu_options=["settings", "delivery", "upload", "expert"]
        )
