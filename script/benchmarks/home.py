"""Home Assistant's core in this process, on a real disk, with no port open."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from tempfile import TemporaryDirectory
from unittest.mock import AsyncMock, Mock

from homeassistant import loader
from homeassistant.core import HomeAssistant
from pytest_homeassistant_custom_component.common import (  # type: ignore[import-untyped]
    async_test_home_assistant,
)

NAMEPLATE = {
    "chemistry": "lfp",
    "capacity": 200,
    "capacity_unit": "ah",
    "nominal_voltage_v": 51.2,
}


@asynccontextmanager
async def home_assistant() -> AsyncIterator[HomeAssistant]:
    """Run it for the length of the context."""
    with TemporaryDirectory() as folder:
        async with async_test_home_assistant(config_dir=folder) as hass:
            del hass.data[loader.DATA_CUSTOM_COMPONENTS]
            hass.http = Mock(async_register_static_paths=AsyncMock())
            hass.config.components.update(("http", "file_upload", "websocket_api"))
            try:
                yield hass
            finally:
                await hass.async_stop(force=True)
