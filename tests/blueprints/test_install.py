"""The blueprints arrive with the integration."""

import pytest

from custom_components.battery_health.blueprints import install
from tests.home import add_battery

pytestmark = pytest.mark.usefixtures("integration")


@pytest.fixture
def folder(hass, tmp_path):
    hass.config.config_dir = str(tmp_path)
    hass.config.components.add("automation")
    return tmp_path / "blueprints" / "automation" / "battery_health"


async def test_an_update_leaves_what_the_owner_edited_or_deleted(
    hass, source, folder, tmp_path, monkeypatch
):
    await add_battery(hass)
    edited, deleted, *others = sorted(folder.iterdir())
    assert len(others) == 4
    edited.write_text("mine")
    deleted.unlink()

    (release := tmp_path / "next").mkdir()
    for path in (edited, deleted, *others):
        (release / path.name).write_text("newer")
    monkeypatch.setattr(install, "_FOLDER", release)
    await install.async_install_blueprints(hass)
    assert (edited.read_text(), deleted.exists()) == ("mine", False)
    assert {path.read_text() for path in others} == {"newer"}


async def test_a_file_that_was_there_before_stays(hass, folder):
    folder.mkdir(parents=True)
    (folder / "notify_phone.yaml").write_text("mine")
    await install.async_install_blueprints(hass)
    assert (folder / "notify_phone.yaml").read_text() == "mine"


async def test_a_folder_that_cannot_be_written_is_reported(hass, folder, caplog):
    folder.parent.mkdir(parents=True)
    folder.write_text("not a folder")
    await install.async_install_blueprints(hass)
    assert "Could not install the blueprint" in caplog.text
