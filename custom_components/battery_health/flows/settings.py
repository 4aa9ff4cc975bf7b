"""The form of thresholds and settings, built from the engine's declarations."""

from collections.abc import Mapping
from typing import Any

from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import BooleanSelector, Selector
import probatio

from ..model.battery import Battery
from ..model.settings import Options, Setting, resolve
from ..model.warning import is_plugin
from .fields import choice, number

type Groups = Mapping[str, tuple[Setting, ...]]


def settings_schema(
    groups: Groups, battery: Battery, options: Options
) -> probatio.Schema:
    """Return a section for each group, filled with the values in force."""
    sections = {}
    for group, settings in groups.items():
        values = resolve(settings, battery, options.get(group, {}))
        fields = {
            probatio.Optional(
                _name(group, setting.key),
                description={"suggested_value": values[setting.key]},
            ): _selector(setting, battery)
            for setting in settings
        }
        sections[probatio.Optional(_name(group, group))] = section(
            probatio.Schema(fields), {"collapsed": True}
        )
    return probatio.Schema(sections)


def changed_settings(
    groups: Groups, battery: Battery, answers: Options
) -> dict[str, dict[str, Any]]:
    """Return only what differs from the defaults, so that those can improve."""
    return {
        group: {
            setting.key: value
            for setting in settings
            if (value := given.get(_name(group, setting.key)))
            not in (None, setting.default_for(battery))
        }
        for group, settings in groups.items()
        if (given := answers.get(_name(group, group))) is not None
    }


def _name(group: str, key: str) -> str:
    """Spell out a plugin's key: without a translation, the form shows the name."""
    if not is_plugin(group):
        return key
    return key.replace(".", ": ").replace("_", " ").capitalize()


def _selector(setting: Setting, battery: Battery) -> Selector[Any]:
    if setting.choices:
        return choice(setting.key, setting.choices)
    if isinstance(setting.default_for(battery), bool):
        return BooleanSelector()
    return number(setting.minimum, setting.maximum, setting.unit)
