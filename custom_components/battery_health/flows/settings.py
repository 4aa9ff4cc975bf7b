"""The form of thresholds and settings, built from the engine's declarations."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.helpers.selector import BooleanSelector, Selector
import probatio

from ..assessment.warranty import BASE, Warranty, lacks_base
from ..const import CONF_BATTERY
from ..model.battery import Battery
from ..model.reading import Signal
from ..model.settings import Options, Setting, resolve
from ..model.warning import is_plugin
from ..monitor import Monitor
from ..nameplate import battery_from
from ..presentation.texts import as_words, load_texts
from ..sources.roles import Role
from .fields import (
    choice,
    folded,
    lenient,
    number,
    out_of_range,
    sensor_selector,
    validated,
)

type Groups = Mapping[str, tuple[Setting, ...]]


class SettingsFlow(OptionsFlow):
    """Shows the settings that have an effect, the owner's apart from the expert's."""

    _expert = False
    _answers: Options = MappingProxyType({})
    """Those that are kept while one of them is asked for again."""

    async def async_step_expert(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the same form with the settings that tune the methods."""
        self._expert = True
        return await self.async_step_settings()

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show a section for each part."""
        entry = self.config_entry
        options, battery = entry.options, battery_from(entry.data[CONF_BATTERY])
        monitor, signals = self._engine(battery)
        shown = {
            group: own
            for group, settings in monitor.setting_groups(signals).items()
            if (own := tuple(s for s in settings if s.expert == self._expert))
        }
        if user_input is None:
            schema = lenient(_schema(shown, battery, options))
            return self.async_show_form(step_id="settings", data_schema=schema)
        # A program may also give the settings that this form leaves out.
        every = monitor.setting_groups()
        answers = validated(_schema(every, battery, options), user_input)
        answers = dict(self._answers) | {
            name: {**self._answers.get(name, {}), **given}
            for name, given in answers.items()
        }
        if again := await self._async_ask_again(every, battery, answers):
            return again
        changed = _changed(every, shown, battery, options, answers)
        return self.async_create_entry(data=options | changed)

    async def _async_ask_again(
        self, groups: Groups, battery: Battery, answers: dict[str, Any]
    ) -> ConfigFlowResult | None:
        """Show a wrong field by itself. In the whole form it may be out of sight."""
        hass = self.hass
        texts = await hass.async_add_executor_job(load_texts, hass.config.language)
        for name, part in _schema(groups, battery, {}).schema.items():
            given, step = (
                answers.get(name, {}),
                f"options.step.settings.sections.{name}",
            )
            error, values = "out_of_range", dict[str, str]()
            if wrong := out_of_range(texts, step, part.schema, given):
                key, values = wrong
            elif name == Warranty.key and lacks_base(given, battery.usable_kwh):
                key, error = BASE.key, "usable_needed"
            else:
                continue
            field = probatio.Optional(
                key, description={"suggested_value": given.pop(key)}
            )
            self._answers = answers
            alone = folded({field: part.schema.schema[key]}, collapsed=False)
            return self.async_show_form(
                step_id="settings",
                data_schema=lenient(probatio.Schema({name: alone})),
                errors={str(name): error},
                description_placeholders=values,
            )
        return None

    def _engine(self, battery: Battery) -> tuple[Monitor, frozenset[Signal]]:
        # Only a loaded battery knows its plugins and its source.
        if self.config_entry.state is not ConfigEntryState.LOADED:
            return Monitor(battery), frozenset(Signal)
        data = self.config_entry.runtime_data
        # The engine works out either flow from the other.
        signals = data.coordinator.source.signals | {Signal.CURRENT, Signal.POWER}
        return data.engine.create_monitor(), signals


def _schema(groups: Groups, battery: Battery, options: Options) -> probatio.Schema:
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
        sections[probatio.Optional(_name(group, group))] = folded(fields)
    return probatio.Schema(sections)


def _changed(
    groups: Groups, shown: Groups, battery: Battery, options: Options, answers: Options
) -> dict[str, dict[str, Any]]:
    """Return only what differs from the defaults, so that those can improve.

    A setting that the form did not show stays as it was, unless it is given.
    """
    changed = {}
    for group, settings in groups.items():
        if (given := answers.get(_name(group, group))) is None:
            continue
        values = changed[group] = dict(options.get(group, {}))
        for setting in settings:
            name = _name(group, setting.key)
            if name not in given and setting not in shown.get(group, ()):
                continue
            values[setting.key] = value = given.get(name)
            if value in (None, setting.default_for(battery)):
                del values[setting.key]
    return changed


def _name(group: str, key: str) -> str:
    """Spell out a plugin's key: without a translation, the form shows the name."""
    if not is_plugin(group):
        return key
    return as_words(key.replace(".", ": "))


def _selector(setting: Setting, battery: Battery) -> Selector[Any]:
    if setting.sensor:
        return sensor_selector(Role[setting.sensor.name])
    if setting.choices:
        return choice(setting.key, setting.choices)
    if isinstance(setting.default_for(battery), bool):
        return BooleanSelector()
    return number(setting.minimum, setting.maximum, setting.unit)
