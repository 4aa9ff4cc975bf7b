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
from .flows.history.hardware import HardwareFlow
from .flows.history.steps import HistoryFlow
from .flows.modbus.steps import ModbusFlow
from .flows.notifications import DeliveryFlow
from .flows.settings import SettingsFlow
from .flows.upload.steps import UploadFlow


class BatteryHealthConfigFlow(
    EntitiesFlow, ModbusFlow, DescribeFlow, HardwareFlow, domain=DOMAIN
):
    """Find the battery's readings, then ask what battery it is."""

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> BatteryHealthOptionsFlow:
        """Return the options flow."""
        return BatteryHealthOptionsFlow()

    @property
    @override
    def battery_entry(self) -> ConfigEntry:
        """Return the entry that is being reconfigured."""
        return self._get_reconfigure_entry()

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Start with the source."""
        return self.async_show_menu(
            step_id="user", menu_options=["entities", "modbus", "exports"]
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the source, the nameplate or the hardware. The history stays."""
        options = ["entities", "modbus", "nameplate", "modules", "replace"]
        return self.async_show_menu(step_id="user", menu_options=options)


class BatteryHealthOptionsFlow(
    SettingsFlow, DeliveryFlow, UploadFlow, HistoryFlow, OptionsFlowWithReload
):
    """Change thresholds and settings, and add to or correct the history."""

    @property
    @override
    def battery_entry(self) -> ConfigEntry:
        """Return the entry that is being configured."""
        return self.config_entry

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask what to change."""
        return self.async_show_menu(
            step_id="init",
            menu_options=["settings", "delivery", "upload", "history", "expert"],
        )
