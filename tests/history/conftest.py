import pytest

from tests.history.owner import Owner


@pytest.fixture
async def owner(integration, source, hass, freezer, tmp_path):
    hass.loop.set_debug(False)
    await hass.config.async_set_time_zone("UTC")
    return Owner(hass, freezer, tmp_path)
