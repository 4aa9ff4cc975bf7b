"""Importing a log through the options."""

from dataclasses import replace

from aiohttp import FormData
import pytest

from custom_components.battery_health.flows.upload import steps as upload
from custom_components.battery_health.presentation.texts import Texts
from tests.home import add_battery, get_report

pytestmark = pytest.mark.usefixtures("integration")


def log(header="Time,Battery power (W),SOC (%)", day="2026-03-04"):
    """Return an hour's charge at 1200 W, with discharge positive."""
    rows = (f"{day} {10 + m // 60}:{m % 60:02},-1200,{20 + m // 3}" for m in range(61))
    return "\n".join([header, *rows])


class Dialog:
    """The options dialog, as the frontend drives it."""

    def __init__(self, hass, client, entry):
        self.hass, self.client, self.entry = hass, client, entry
        self.flows = hass.config_entries.options

    async def open(self):
        self.flow_id = (await self.flows.async_init(self.entry.entry_id))["flow_id"]
        return await self.answer(next_step_id="upload")

    async def answer(self, **answers):
        result = await self.flows.async_configure(self.flow_id, answers)
        while result["type"] == "progress":
            await self.hass.async_block_till_done()
            result = await self.flows.async_configure(self.flow_id)
        return result

    async def upload(self, text, name="log.csv", **answers):
        form = FormData(quote_fields=False)
        form.add_field("file", text.encode("latin-1"), filename=name)
        response = await self.client.post("/api/file_upload", data=form)
        return await self.answer(file=(await response.json())["file_id"], **answers)


@pytest.fixture
async def dialog(hass, source, hass_client, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    hass.config.config_dir = str(tmp_path / "config")
    stale = tmp_path / "config/.cache/battery_health/uploads/left.csv"
    stale.parent.mkdir(parents=True)
    stale.touch()
    entry = await add_battery(hass)
    dialog = Dialog(hass, await hass_client(), entry)
    await dialog.open()
    yield dialog
    await hass.async_block_till_done(wait_background_tasks=True)
    assert not list(tmp_path.rglob("*.csv"))


async def test_an_upload_waits_on_disk_and_not_in_ram(dialog, tmp_path):
    await dialog.upload(log())
    (kept,) = tmp_path.rglob("*.csv")
    assert kept.is_relative_to(tmp_path / "config/.cache")
    dialog.flows.async_abort(dialog.flow_id)


@pytest.mark.parametrize("moment_s", [60, 0], ids=["at_once", "with_progress"])
async def test_preview_then_import(hass, dialog, monkeypatch, moment_s):
    monkeypatch.setattr(upload, "_MOMENT_S", moment_s)
    menu = await dialog.upload(log())
    preview = menu["description_placeholders"]["preview"]
    assert "Battery power" in preview
    assert "Discharge is positive" in preview
    assert (await get_report(hass, dialog.entry))["charged_kwh"] == 0

    done = await dialog.answer(next_step_id="upload_import")
    assert done["description_placeholders"]["first"] == "2026-03-04"
    report = await get_report(hass, dialog.entry)
    assert report["charged_kwh"] == pytest.approx(1.2, rel=0.02)
    assert report["first_reading"].startswith("2026-03-04T18:00")  # From US/Pacific.

    await dialog.open()
    await dialog.upload(log())
    done = await dialog.answer(next_step_id="upload_import")
    assert done["reason"] == "nothing_new"


async def test_what_is_ambiguous_is_asked(hass, dialog):
    form = await dialog.upload(log(day="03/04/2026"))
    assert (form["step_id"], form["errors"]) == (
        "upload_options",
        {"base": "log_refused"},
    )
    assert "month" in form["description_placeholders"]["problem"]

    await dialog.answer(date_order="day_first", time_zone="UTC")
    await dialog.answer(next_step_id="upload_import")
    report = await get_report(hass, dialog.entry)
    assert report["first_reading"].startswith("2026-04-03T10:00")


async def test_the_preview_can_be_corrected_and_files_added(hass, dialog):
    await dialog.upload(log())
    await dialog.answer(next_step_id="upload_options")
    await dialog.upload(
        log(day="2026-03-01"), sign="charge_positive", columns={"soc": ""}
    )
    await dialog.answer(next_step_id="upload_import")
    report = await get_report(hass, dialog.entry)
    assert report["discharged_kwh"] == pytest.approx(2.4, rel=0.02)


async def test_an_unreadable_file_is_dropped(dialog):
    form = await dialog.upload("\x1f\x8b broken", name="[photo](x).csv")
    assert (form["step_id"], form["errors"]) == ("upload", {"base": "log_refused"})
    assert "[photo](x)" not in form["description_placeholders"]["problem"]

    assert (await dialog.upload(log()))["step_id"] == "upload_preview"
    dialog.flows.async_abort(dialog.flow_id)


async def test_a_wrong_file_is_taken_out(hass, dialog):
    await dialog.upload(log(), name="only.csv")
    assert (await dialog.answer(next_step_id="upload_remove"))["step_id"] == "upload"
    await dialog.upload(log(), name="right.csv")
    await dialog.answer(next_step_id="upload")
    form = await dialog.upload(log(day="03/04/2026"), name="wrong.csv")
    assert form["step_id"] == "upload_options"

    form = await dialog.answer(take_out=True)
    options = form["data_schema"].schema["files"].config["options"]
    assert [option["label"] for option in options] == ["right.csv", "wrong.csv"]
    await dialog.answer(files=[options[1]["value"]])
    await dialog.answer(next_step_id="upload_import")
    report = await get_report(hass, dialog.entry)
    assert report["charged_kwh"] == pytest.approx(1.2, rel=0.02)


async def test_a_log_of_another_battery_is_questioned(hass, dialog):
    menu = await dialog.upload(
        log("Time,Battery power (W),Battery voltage (V),SOC (%)").replace(
            "-1200,", "-1200,26.4,"
        )
    )
    assert "about 26 V" in menu["description_placeholders"]["preview"]
    assert "upload_import" not in menu["menu_options"]
    done = await dialog.answer(next_step_id="upload_anyway")
    assert done["reason"] == "imported"


async def test_a_file_that_is_gone_is_asked_for_again(dialog):
    form = await dialog.answer(file="0" * 32)
    assert (form["step_id"], form["errors"]) == ("upload", {"base": "log_refused"})


async def test_the_battery_must_be_running(hass, dialog):
    await dialog.upload(log())
    await hass.config_entries.async_unload(dialog.entry.entry_id)
    done = await dialog.answer(next_step_id="upload_import")
    assert done["reason"] == "import_interrupted"
    assert (await dialog.open())["reason"] == "not_loaded"


DAYS = "Date,Yield (Wh)\n" + "".join(f"10/0{day}/25,60\n" for day in range(1, 9))


async def test_daily_summaries_are_refused_with_their_cause(dialog):
    form = await dialog.upload(DAYS)
    assert form["step_id"] == "upload"
    assert "summaries cannot be used" in form["description_placeholders"]["problem"]

    await dialog.upload(log())
    await dialog.answer(next_step_id="upload")
    preview = (await dialog.upload(DAYS))["description_placeholders"]["preview"]
    assert "summaries cannot be used" in preview
    assert "Battery power" in preview
    dialog.flows.async_abort(dialog.flow_id)


async def test_messages_are_in_the_owner_s_language(dialog):
    texts = Texts(
        {
            "exceptions.log_unit.message": "{role}?",
            "format_date": "{day}.{month}.{year}",
            "import_column_unit": "{role} in {unit}",
            "import_role_power": "Leistung",
            "import_rows": "{count} Zeilen ab {first}",
            "import_unit_found": "Werte in {unit}",
        }
    )
    dialog.entry.runtime_data = replace(dialog.entry.runtime_data, texts=texts)
    text = log("Time,Battery power,SOC").replace("-1200", "-1.2")
    preview = (await dialog.upload(text))["description_placeholders"]["preview"]
    for line in ("Leistung in kW", "61 Zeilen ab 04.03.2026 10:00", "Werte in kW"):
        assert line in preview

    dialog.flows.async_abort(dialog.flow_id)
    await dialog.open()
    form = await dialog.upload(text.replace("SOC", "x"))
    assert form["description_placeholders"]["problem"] == "Leistung?"
    dialog.flows.async_abort(dialog.flow_id)
