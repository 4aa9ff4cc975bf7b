from pathlib import Path
import re
import sys

from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest

from tests.home import add_battery, add_past, get_report, poll, settle
from tests.readings import START, stages

pytestmark = pytest.mark.usefixtures("integration", "source")

PAGE = (Path(__file__).parents[2] / "docs" / "development" / "plugins.md").read_text()
EXAMPLE = dict(re.findall(r"(?ms)^`(\S+)`\n\n```\w+\n(.*?)```", PAGE))
SENSOR = "sensor.home_battery_longest_discharge"
KEY = "endurance.longest"
DAY = list(stages((3, -20), (3, 20), (1, -20), (1, 0), voltage_v=52))
# Code for the end of the example, where P is its estimator.
PRELUDE = """
from custom_components.battery_health.model.finding import Sign
from custom_components.battery_health.model.observation import Channel, Observation
from custom_components.battery_health.model.settings import Setting
from custom_components.battery_health.signal.detector import Detector
P = LongestDischarge
class Finder(Detector):
    key, state_type = "finder", State
    def feed(self, reading, current_a, step_s):
        self.state.present_h += step_s / 3600
    def flush(self):
        self.emit(self.state)
"""


@pytest.fixture
def install(hass, tmp_path, monkeypatch):
    """Return a function that installs the page's example, with more code after it."""
    folder = tmp_path / "custom_components" / "endurance"
    folder.mkdir(parents=True)
    monkeypatch.syspath_prepend(tmp_path)
    for name, text in EXAMPLE.items():
        (folder / name).write_text(text)

    async def install(more=""):
        code = EXAMPLE["battery_health.py"] + (more and PRELUDE + more)
        (folder / "battery_health.py").write_text(code)
        assert await async_setup_component(hass, "endurance", {"endurance": None})
        await hass.async_block_till_done()

    yield install
    for name in [name for name in sys.modules if ".endurance" in name]:
        del sys.modules[name]


def failure(hass, entry):
    issue = ir.async_get(hass).async_get_issue(
        "battery_health", f"{entry.entry_id}_estimator_failed"
    )
    return issue and issue.translation_placeholders["errors"].replace("\\", "")


async def health(hass, entry):
    report = await get_report(hass, entry)
    keys = ("soh_percent", "soh_low_percent", "soh_basis", "ct_value", "warnings")
    return [report[key] for key in keys]


async def test_the_example_gets_a_sensor_that_survives_a_reload(hass, install):
    entry = await add_battery(hass)
    await install()
    assert hass.states.get(SENSOR).name == "Home battery Longest discharge"
    result = (await get_report(hass, entry))["estimators"][KEY]
    assert result["reason"] == "no discharge yet"
    await poll(entry, DAY)
    await hass.config_entries.async_reload(entry.entry_id)
    assert hass.states.get(SENSOR).state == "3.0"
    assert not failure(hass, entry)


async def test_names_settings_and_options(hass, install):
    await install(
        "P.settings = (Setting('mood', 'calm', choices=('calm', 'wild')),)\n"
        "P.outputs = (Output('ct_value', options=('calm', 'wild'), primary=True),)\n"
        "P.finding = lambda self: Finding(outputs={'ct_value': self.config['mood']})"
    )
    entry = await add_battery(hass, options={KEY: {"mood": "wild"}})
    await poll(entry, DAY)
    shown = {state.name: state.state for state in hass.states.async_all("sensor")}
    assert shown["Home battery Ct value"] == "wild"
    assert float(shown["Home battery CT value"]) > 0


async def test_settings_are_spelled_out_in_the_options_form(hass, install):
    await install("P.settings = (Setting('least_hours', 2),)")
    entry = await add_battery(hass)
    flows = hass.config_entries.options
    form = await flows.async_init(entry.entry_id)
    await flows.async_configure(form["flow_id"], {"next_step_id": "settings"})
    answers = {"Endurance: longest": {"Least hours": 5}}
    await flows.async_configure(form["flow_id"], answers)
    await hass.async_block_till_done()
    assert entry.options[KEY] == {"least_hours": 5}


async def test_a_warning_of_its_own_leaves_the_status_alone(hass, install):
    await install(
        "P.finding = lambda self: Finding(signs=("
        "Sign('longest', self.state.present_h > 1, {'message': 'Long {run}'}),))"
    )
    entry = await add_battery(hass)
    await poll(entry, stages((26, -2)))
    await hass.config_entries.async_reload(entry.entry_id)
    report = await get_report(hass, entry)
    (warning,) = report["warnings"]
    assert (warning["code"], warning["message"]) == (KEY, "Long {run}")
    assert KEY in warning["title"]
    assert report["status"] == "learning"
    assert hass.states.get("binary_sensor.home_battery_degradation").state == "off"

    await poll(entry, stages((26, 2), start=START + 26 * 3600))
    assert (await get_report(hass, entry))["warnings"][0]["cleared_at"]


@pytest.mark.parametrize(
    ("code", "error"),
    [
        ("import no_such_module", "no_such_module"),
        ("1 / 0", "Exception importing"),
        ("del ESTIMATORS", "ESTIMATORS"),
        ("ESTIMATORS = (P, P)", "distinct keys"),
        ("ESTIMATORS = (42,)", "not an Estimator"),
        ("P.outputs = ('hours',)", "belongs"),
        ("P.outputs = (Output('hours', precision=0.1),)", "belongs"),
        ("P.outputs = (Output('hours', 'h', options=('one',)),)", "options and a unit"),
        ("P.__init__ = lambda *_: 1 / 0", "ZeroDivisionError"),
        ("P.handle = lambda *_: 1 / 0", "ZeroDivisionError"),
        ("P.finding = lambda _: 1 / 0", "ZeroDivisionError"),
        ("P.finding = lambda _: None", "not a valid Finding"),
        ("P.finding = lambda _: Finding(outputs={'hours': 'many'})", "'many'"),
        ("P.finding = lambda _: Finding(outputs={'hours': float('nan')})", "nan"),
        ("P.finding = lambda _: Finding(outputs={'hours': 10**30})", "too large"),
        ("P.finding = lambda _: Finding(outputs={'other': object()})", "JSON"),
        ("P.finding = lambda _: Finding(signs=(Sign('longest', True),))", "message"),
        ("P.save = lambda _: {'all': 'x' * 10**6}", "limit"),
        ("P.detectors = (Finder,); Finder.feed = lambda *_: 1 / 0", "ZeroDivision"),
        ("P.detectors = (Finder,); Finder.__init__ = None", "TypeError"),
    ],
)
async def test_a_faulty_plugin_is_set_aside(hass, install, code, error):
    alone = await add_battery(hass)
    await poll(alone, DAY)
    expected = await health(hass, alone)
    await hass.config_entries.async_remove(alone.entry_id)

    await install(code)
    entry = await add_battery(hass)
    await poll(entry, DAY)
    assert "endurance" in failure(hass, entry)
    assert error in failure(hass, entry)
    assert await health(hass, entry) == expected
    assert await hass.config_entries.async_reload(entry.entry_id)
    # Where the plugins differ now, the past is folded again and assessed at its end.
    after = await health(hass, entry)
    assert after[:2] == pytest.approx(expected[:2], abs=0.3)
    assert after[2:] == expected[2:]


async def test_a_plugin_moves_neither_soh_nor_our_warnings(hass, install):
    entry = await add_battery(hass)
    await poll(entry, DAY)
    expected = await health(hass, entry)
    await hass.config_entries.async_remove(entry.entry_id)

    await install(
        "P.detectors = (Finder,)\n"
        "Finder.feed = lambda self, r, *_: self.emit(Gap(r.time - 1, r.time, 0, 50))\n"
        "P.handle = lambda *_: True\n"
        "P.finding = lambda _: Finding(model_loss_percent=60,"
        f" observations=(Observation({START + 60}, Channel.TEST, 0.4, 0.001, None),),"
        " signs=(Sign('capacity_low', True),))"
    )
    entry = await add_battery(hass)
    await poll(entry, DAY)
    assert await health(hass, entry) == expected
    assert not failure(hass, entry)


async def test_a_new_version_is_given_the_past_again(hass, install):
    await install()
    entry = await add_battery(hass)
    await poll(entry, DAY)
    plugin = sys.modules["custom_components.endurance.battery_health"].LongestDischarge
    plugin.version = 2
    plugin.handle = lambda self, _: setattr(self.state, "longest_h", 7.0)
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(entry)
    assert hass.states.get(SENSOR).state == "7.0"


async def test_unreadable_state_is_kept(hass, install, hass_storage):
    await install()
    entry = await add_battery(hass)
    await poll(entry, DAY)
    expected = await health(hass, entry)
    await hass.config_entries.async_unload(entry.entry_id)
    saved = hass_storage[f"battery_health.{entry.entry_id}"]["data"]
    saved[KEY]["longest"]["version"] = 2

    assert await hass.config_entries.async_setup(entry.entry_id)
    assert "format 2" in failure(hass, entry)
    assert await health(hass, entry) == expected
    await hass.config_entries.async_unload(entry.entry_id)
    assert hass_storage[f"battery_health.{entry.entry_id}"]["data"][KEY] == saved[KEY]


@pytest.mark.parametrize(
    ("code", "hours"),
    [
        ("", 3),
        (
            "P.detectors, P.events = (Finder,), (State,)\n"
            "count = Finder.feed\n"
            "Finder.feed = lambda self, *args: count(self, *args) or self.flush()\n"
            "P.handle = lambda self, e: setattr(self.state, 'longest_h', e.present_h)",
            9,
        ),
    ],
)
async def test_older_history_is_taken_in(hass, install, code, hours):
    await install(code)
    entry = await add_battery(hass)
    await poll(entry, stages((1, -20), start=START + 86400))
    await add_past(entry, DAY)
    assert float(hass.states.get(SENSOR).state) == pytest.approx(hours, abs=0.05)
