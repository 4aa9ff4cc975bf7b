"""Fixtures for all tests."""

import logging
from pathlib import Path
from unittest.mock import AsyncMock, patch

from hypothesis import Phase, settings
import pytest

import custom_components  # noqa: F401  Or the pytest plugin's package of that name wins.
from tests.home import FakeSource

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    phases=(Phase.explicit, Phase.generate),  # Shrinking a stream takes many minutes.
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of reference data, which is not part of the repository."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("needs the reference data in ../shared")
    return folder


@pytest.fixture
def hass_config_dir(tmp_path_factory):
    """A folder of the test's own, since journals are real files."""
    return str(tmp_path_factory.mktemp("config"))


@pytest.fixture
def integration(recorder_mock, enable_custom_integrations, hass):
    """Let Home Assistant find the integration. Request it before `hass`."""
    for chatty in ("sqlalchemy.engine", "homeassistant.components.recorder"):
        logging.getLogger(chatty).setLevel(logging.WARNING)


@pytest.fixture
def source():
    """Stands in for the device of an entry that says it is on Modbus."""
    fake = FakeSource()
    with patch.dict(
        "custom_components.battery_health.lifecycle._SOURCES",
        modbus=AsyncMock(return_value=fake),
    ):
        yield fake


def pytest_collection_modifyitems(items):
    """Start each frozen clock at one time, since records follow the quarter hours."""
    for item in items:
        if "freezer" in item.fixturenames and not item.get_closest_marker(
            "freeze_time"
        ):
            item.add_marker(pytest.mark.freeze_time("2026-12-31 11:17:00"))
