"""What hassfest would check: the manifest, texts and icons agree with the code."""

import ast
from importlib.metadata import packages_distributions, requires
import json
from pathlib import Path
import re
from string import Formatter
import sys

from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.service import async_get_all_descriptions
from homeassistant.util.yaml import load_yaml_dict
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
import pytest

from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.reading import Signal
from custom_components.battery_health.model.warning import RULES
from custom_components.battery_health.monitor import Monitor
from tests.home import add_battery
from tests.readings import battery

FOLDER = Path(__file__).parents[1] / "custom_components" / DOMAIN
MANIFEST, ICONS, TEXTS = (
    json.loads((FOLDER / name).read_text())
    for name in ("manifest.json", "icons.json", "translations/en.json")
)
NODES = [
    node
    for path in FOLDER.rglob("*.py")
    for node in ast.walk(ast.parse(path.read_text()))
]
# Entity platforms and a few basics, which need no entry in the manifest.
ALWAYS_THERE = {
    "automation", "binary_sensor", "button", "diagnostics", "event", "logbook",
    "persistent_notification", "repairs", "sensor",
}  # fmt: skip


def imported():
    for node in NODES:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def leaves(tree, path=()):
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from leaves(value, (*path, key))
        else:
            yield (*path, key), value


def test_the_manifest_is_sorted():
    assert list(MANIFEST) == ["domain", "name", *sorted(list(MANIFEST)[2:])]
    assert re.fullmatch(r"\d+\.\d+\.\d+", MANIFEST["version"])


def test_every_integration_used_is_declared():
    prefix = "homeassistant.components."
    used = {name.split(".")[2] for name in imported() if name.startswith(prefix)}
    declared = {*MANIFEST["dependencies"], *MANIFEST["after_dependencies"]}
    assert used - ALWAYS_THERE <= declared


def test_every_package_used_is_declared_or_comes_with_home_assistant():
    modbus = ["modbus-connection", "tmodbus"]
    listed = [*MANIFEST["requirements"], *requires("homeassistant"), *modbus]
    there = {canonicalize_name(Requirement(line).name) for line in listed}
    packages = packages_distributions()
    for name in {n.partition(".")[0] for n in imported()} - sys.stdlib_module_names:
        assert canonicalize_name(packages[name][0]) in there | {"homeassistant"}


def test_texts_follow_the_rules():
    assert TEXTS.keys() <= {
        "common", "conditions", "config", "device", "entity", "exceptions", "issues",
        "options", "selector", "services", "title", "triggers",
    }  # fmt: skip
    for path, text in leaves(TEXTS):
        assert re.fullmatch(r"[a-z0-9]+([_-]+[a-z0-9]+)*", path[-1]), path
        assert text == text.strip(), path
        assert not re.search(r"<[a-z/][^>]*>|'\{\w+\}'|https?://", text), path
        fields = [field for _, field, _, _ in Formatter().parse(text) if field]
        assert all(field.isidentifier() for field in fields), path
    for key, issue in TEXTS["issues"].items():
        assert issue.keys() in ({"title", "description"}, {"title", "fix_flow"}), key
    assert all(icon.startswith("mdi:") for _, icon in leaves(ICONS))


def test_every_field_of_a_form_has_a_line_of_help():
    for flow in ("config", "options"):
        for name, step in TEXTS[flow]["step"].items():
            for part in (step, *step.get("sections", {}).values()):
                helped = part.get("data_description", {}).keys()
                assert part.get("data", {}).keys() == helped, name


def test_every_translation_key_in_the_code_has_a_text():
    known = {*TEXTS["exceptions"], *TEXTS["selector"], *TEXTS["issues"]}
    known.update(TEXTS["device"], *TEXTS["entity"].values())
    used = {
        node.value.value
        for node in NODES
        if isinstance(node, ast.keyword)
        and node.arg == "translation_key"
        and isinstance(node.value, ast.Constant)
    }
    assert used <= known


def test_every_warning_has_its_texts():
    for code in RULES:
        assert f"title_{code}" in TEXTS["common"]
        assert any(key.startswith(f"warning_{code}") for key in TEXTS["common"])


def test_the_settings_and_their_texts_agree():
    declared = {}
    for chemistry in Chemistry:
        for group, settings in Monitor(battery(chemistry)).setting_groups().items():
            declared.setdefault(group, set()).update(s.key for s in settings)
            for setting in filter(lambda s: s.choices, settings):
                assert {*TEXTS["selector"][setting.key]["options"]} == {
                    *setting.choices
                }
    sections = TEXTS["options"]["step"]["settings"]["sections"]
    assert {group: set(texts["data"]) for group, texts in sections.items()} == declared


@pytest.mark.parametrize("kind", ["triggers", "conditions"])
def test_triggers_and_conditions_are_described(kind):
    described = {k for k in load_yaml_dict(FOLDER / f"{kind}.yaml") if k[0] != "."}
    assert described == TEXTS[kind].keys() == ICONS[kind].keys()


@pytest.mark.usefixtures("integration")
async def test_actions_and_entities_are_described(hass, source):
    source.signals = frozenset(Signal)
    planning = {"price": 4000, "ac_power_sensor": "sensor.inverter"}
    options = {"warranty": {"years": 10}, "planning": planning}
    entry = await add_battery(hass, options=options)

    actions = hass.services.async_services_for_domain(DOMAIN)
    described = (await async_get_all_descriptions(hass))[DOMAIN]
    assert actions.keys() == TEXTS["services"].keys() == ICONS["services"].keys()
    for name, action in actions.items():
        (schema,) = action.schema.schema.args  # That which `validate` is given.
        fields = {str(key) for key in schema.schema}
        assert fields == described[name]["fields"].keys(), name
        assert fields == TEXTS["services"][name].get("fields", {}).keys(), name

    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    for entity in entities:
        texts = TEXTS["entity"][entity.domain][entity.translation_key]
        assert texts["name"]
        options = (entity.capabilities or {}).get("options", ())
        assert set(options) == texts.get("state", {}).keys(), entity.entity_id
        icons = ICONS["entity"].get(entity.domain, {})
        has_icon = entity.original_device_class not in (None, "enum")
        assert has_icon or entity.translation_key in icons, entity.entity_id
    keys = {(entity.domain, entity.translation_key) for entity in entities}
    for tree in (TEXTS, ICONS):
        assert {path[:2] for path, _ in leaves(tree["entity"])} <= keys
