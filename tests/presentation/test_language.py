import json
from pathlib import Path
import shutil

import pytest

from custom_components.battery_health.estimators.registry import ESTIMATORS
from custom_components.battery_health.flows.battery import live_values
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.presentation import texts as language
from custom_components.battery_health.report_page.render import render
from tests.home import add_battery, poll
from tests.readings import replay, stages

GERMAN = {
    "format_language": "de",
    "format_number": "1.234,5",
    "format_date": "{day}.{month}.{year}",
    "rank_modelled": "Noch nicht gemessen",
    "summary_learning": "Vielleicht {soh} %.",
}


@pytest.fixture(autouse=True)
def part_of_a_language(monkeypatch, tmp_path):
    shutil.copy(Path(language.__file__).parents[1] / "translations/en.json", tmp_path)
    (tmp_path / "de.json").write_text(json.dumps({"common": GERMAN}))
    monkeypatch.setattr(language, "_FOLDER", tmp_path)


def test_the_report_is_local_with_english_for_what_is_missing():
    page = render("Keller", replay(stages((30, -1))), language.load_texts("de"))
    for part in ('lang="de"', "Vielleicht", "02.01.2026", "5,1&nbsp;kWh", "Make"):
        assert part in page


def test_the_figures_of_forms_and_repairs_are_local():
    texts = language.load_texts("de")
    shown = live_values(Reading(0, current_a=12.5), texts)
    assert (shown["current"], shown["voltage"]) == ("+12,5 A", "\N{EN DASH}")
    values = {"kwh": 5.29, "date": "2026-01-02", "name": "2026-01"}
    assert texts.local(values) == values | {"kwh": "5,29", "date": "02.01.2026"}


def test_an_unknown_language_is_english():
    assert language.load_texts("xx") == language.load_texts("en")


def test_every_method_has_a_name_and_an_explanation():
    known = language.load_texts("en").templates.keys()
    for kind in ESTIMATORS:
        assert f"estimator_{kind.key}" in known
        assert f"explain_{kind.key}" in known or not (kind.outputs or kind.details)


@pytest.mark.usefixtures("integration", "source")
async def test_each_user_gets_their_own_language(hass, hass_ws_client, hass_client):
    entry = await add_battery(hass)
    await poll(entry, stages((1, -20)))
    client = await hass_ws_client(hass)
    await client.send_json_auto_id(
        {"type": "battery_health/subscribe", "language": "de"}
    )
    assert (await client.receive_json())["success"]
    event = (await client.receive_json())["event"]
    assert "Vielleicht" in event[entry.entry_id]["summary"]
    assert event[entry.entry_id]["priority"]["reason"] == "Noch nicht gemessen"
    path = f"/api/battery_health/report/{entry.entry_id}?language=de"
    assert "Vielleicht" in await (await (await hass_client()).get(path)).text()
