"""The list of a battery's history, under Configure."""

from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.helpers.selector import (
    BooleanSelector,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)
import probatio

from ...const import CONF_BATTERY, CONF_CAPACITY, CONF_CAPACITY_UNIT, UNIT_AH, UNIT_KWH
from ...history.changes import (
    Amendment,
    async_amend,
    async_correct_import,
    async_remove_origin,
    redating,
    removal,
)
from ...history.doubts import is_far_from_band, is_impossible
from ...history.download import async_download_path
from ...journal import Origin
from ...markup import escape_markdown
from ...model.statements import (
    CapacityTest,
    ModulesChanged,
    Replaced,
    SourceChanged,
    Statement,
    life_start,
)
from ...model.units import HOUR_S
from ..fields import choice, number
from .base import CONF_TIME, TIME_FIELD, time_errors, time_of, typed_time
from .entries import HistoryEntry, history_entries
from .hardware import HardwareFlow

_ENTRY, _SHIFT, _REVERSE = "entry", "shift_hours", "reverse"
_IMPORT_FIELDS = {
    probatio.Required(_SHIFT, default=0): number(-24, 24, "h"),
    probatio.Required(_REVERSE, default=False): BooleanSelector(),
}
# An owner who imports a file each day has hundreds. All can be chosen.
_MAX_SHOWN = 10


class HistoryFlow(HardwareFlow):
    """Lists imports and statements, and corrects or removes one."""

    _chosen: str | None = None
    """The key of the entry that is being corrected or removed."""
    _questioned: CapacityTest | None = None

    async def async_step_history(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the entries, and what can be done."""
        if not self._is_loaded:
            return self.async_abort(reason="not_loaded")
        texts = self.battery_entry.runtime_data.texts
        labels = [entry.label for entry in (await self._async_entries()).values()]
        lines = [f"- {escape_markdown(label)}" for label in labels[:_MAX_SHOWN]]
        if len(labels) > _MAX_SHOWN:
            lines.append(
                f"- {texts('history_more', {'count': len(labels) - _MAX_SHOWN})}"
            )
        options = ["test", "modules", "replace", "download"]
        return self.async_show_menu(
            step_id="history",
            menu_options=[_ENTRY, *options] if labels else options,
            description_placeholders={
                "entries": "\n".join(lines) or texts("history_empty")
            },
        )

    async def async_step_entry(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which entry."""
        entries = await self._async_entries()
        if user_input is None and entries:
            options = [
                SelectOptionDict(value=k, label=e.label) for k, e in entries.items()
            ]
            config = SelectSelectorConfig(options=options, mode=SelectSelectorMode.LIST)
            fields = {probatio.Required(_ENTRY): SelectSelector(config)}
            return self._ask_about_past(_ENTRY, fields, {})
        if user_input is None or (key := user_input[_ENTRY]) not in entries:
            return self.async_abort(reason="entry_gone")
        self._chosen = key
        return await self.async_step_entry_action()

    async def async_step_entry_action(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask whether to correct it or to remove it."""
        if (entry := await self._async_chosen()) is None:
            return self.async_abort(reason="entry_gone")
        if not entry.can_be_corrected:
            return await self.async_step_remove()
        return self.async_show_menu(
            step_id="entry_action",
            menu_options=["correct", "remove"],
            description_placeholders={_ENTRY: escape_markdown(entry.label)},
        )

    async def async_step_remove(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a confirmation, and remove the entry."""
        if (entry := await self._async_chosen()) is None:
            return self.async_abort(reason="entry_gone")
        if user_input is None:
            return self.async_show_form(
                step_id="remove",
                description_placeholders={_ENTRY: escape_markdown(entry.label)},
            )
        if isinstance(entry.subject, Origin):
            data = self.battery_entry.runtime_data
            return await self._async_apply(async_remove_origin(data, entry.subject))
        statements = await self._async_statements()
        return await self._async_amend(
            removal(self.battery_entry, statements, entry.id)
        )

    async def async_step_correct(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go on to the form of the entry's kind."""
        entry = await self._async_chosen()
        if entry and isinstance(entry.subject, ModulesChanged):
            self._corrected_modules = entry.id, entry.subject
            return await self.async_step_modules()
        if entry and isinstance(entry.subject, CapacityTest):
            return await self.async_step_test()
        if entry and isinstance(entry.subject, Replaced):
            return await self.async_step_correct_replaced()
        if entry and isinstance(entry.subject, SourceChanged):
            return await self.async_step_correct_source()
        return await self.async_step_correct_import()

    async def async_step_correct_import(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask what was misunderstood in an import."""
        entry = await self._async_chosen()
        if entry is None or not isinstance(entry.subject, Origin):
            return self.async_abort(reason="entry_gone")
        if user_input is None:
            label = escape_markdown(entry.label)
            return self._ask_about_past(
                "correct_import", _IMPORT_FIELDS, {}, entry=label
            )
        return await self._async_apply(
            async_correct_import(
                self.battery_entry.runtime_data,
                entry.subject,
                user_input[_SHIFT] * HOUR_S,
                reverse=user_input[_REVERSE],
            )
        )

    async def async_step_correct_replaced(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask when the battery was really replaced."""
        entry, errors = await self._async_chosen(), {}
        if entry is None or not isinstance(old := entry.subject, Replaced):
            return self.async_abort(reason="entry_gone")
        if user_input is not None:
            statements, time = await self._async_statements(), time_of(user_input)
            others = [s.time for s in statements.values() if isinstance(s, Replaced)]
            if any((t < old.time) != (t < time) for t in others if t != old.time):
                errors = {CONF_TIME: "time_out_of_order"}
            if not (errors := errors or time_errors(time, 0.0)):
                amendment = redating(self.battery_entry, statements, entry.id, time)
                return await self._async_amend(amendment)
        values = user_input or {CONF_TIME: typed_time(old.time)}
        return self._ask_about_past("correct_replaced", TIME_FIELD, values, errors)

    async def async_step_correct_source(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask since when a sign or a scale had been wrong."""
        entry, errors = await self._async_chosen(), {}
        if entry is None or not isinstance(old := entry.subject, SourceChanged):
            return self.async_abort(reason="entry_gone")
        if user_input is not None and not (
            errors := time_errors(time_of(user_input), 0)
        ):
            new = replace(old, since=time_of(user_input))
            return await self._async_amend(Amendment(add=(new,), withdraw=(entry.id,)))
        first = self.battery_entry.runtime_data.coordinator.data.totals.first_reading
        values = user_input or {CONF_TIME: typed_time(old.since or first)}
        return self._ask_about_past("correct_source", TIME_FIELD, values, errors)

    async def async_step_test(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the result of a capacity test, or for its correction."""
        entry, errors = await self._async_chosen(), {}
        if not self._is_loaded or (self._chosen and not entry):
            return self.async_abort(reason="entry_gone")
        data = self.battery_entry.runtime_data
        if user_input is not None:
            figure, in_ah = (
                user_input[CONF_CAPACITY],
                user_input[CONF_CAPACITY_UNIT] == UNIT_AH,
            )
            kwh, ah = (None, figure) if in_ah else (figure, None)
            test = CapacityTest(time_of(user_input), kwh, ah)
            if not (errors := await self._async_test_errors(test)):
                withdraw = (entry.id,) if entry else ()
                return await self._async_amend(
                    Amendment(add=(test,), withdraw=withdraw)
                )
        units = (
            (UNIT_KWH, UNIT_AH) if data.engine.battery.voltage_known else (UNIT_KWH,)
        )
        fields = TIME_FIELD | {
            probatio.Required(CONF_CAPACITY): number(0, 100_000),
            probatio.Required(CONF_CAPACITY_UNIT): choice(CONF_CAPACITY_UNIT, units),
        }
        values = user_input or self._test_values(entry)
        return self._ask_about_past("test", fields, values, errors)

    async def async_step_download(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """End with links to the journal and to its records."""
        if not self._is_loaded:
            return self.async_abort(reason="not_loaded")
        entry, links = self.battery_entry, {}
        for kind in ("db", "csv"):
            path = async_download_path(self.hass, entry.entry_id, kind)
            words = entry.runtime_data.texts(f"history_download_{kind}")
            # The frontend would take a Markdown link for one of its own pages.
            links[kind] = f'<a href="{path}" target="_blank">{words}</a>'
        return self.async_abort(reason="download", description_placeholders=links)

    def _test_values(self, entry: HistoryEntry | None) -> dict[str, Any]:
        if entry and isinstance(test := entry.subject, CapacityTest):
            return {
                CONF_TIME: typed_time(test.time),
                CONF_CAPACITY: round(test.capacity_kwh or test.capacity_ah or 0.0, 3),
                CONF_CAPACITY_UNIT: UNIT_KWH if test.capacity_kwh else UNIT_AH,
            }
        unit = self.battery_entry.data[CONF_BATTERY][CONF_CAPACITY_UNIT]
        return {CONF_TIME: typed_time(), CONF_CAPACITY_UNIT: unit}

    async def _async_test_errors(self, test: CapacityTest) -> dict[str, str]:
        data, statements = (
            self.battery_entry.runtime_data,
            await self._async_statements(),
        )
        battery, report = data.engine.battery, data.coordinator.data
        if errors := time_errors(test.time, life_start(battery, statements.values())):
            return errors
        if is_impossible(test, battery):
            return {CONF_CAPACITY: "test_impossible"}
        # A band that rests on the test which is being corrected says nothing.
        if (
            test != self._questioned
            and not self._chosen
            and is_far_from_band(test, report)
        ):
            self._questioned = test
            return {CONF_CAPACITY: "test_far_from_band"}
        return {}

    async def _async_amend(self, amendment: Amendment) -> ConfigFlowResult:
        return await self._async_apply(
            async_amend(self.hass, self.battery_entry, amendment)
        )

    async def _async_statements(self) -> dict[int, Statement]:
        journal = self.battery_entry.runtime_data.engine.journal
        return await self.hass.async_add_executor_job(journal.statements)

    async def _async_entries(self) -> dict[str, HistoryEntry]:
        if not self._is_loaded:
            return {}
        data = self.battery_entry.runtime_data
        return await self.hass.async_add_executor_job(
            history_entries, data.engine.journal, data.texts
        )

    async def _async_chosen(self) -> HistoryEntry | None:
        """Return the entry that was chosen, unless another dialog has removed it."""
        return (await self._async_entries()).get(self._chosen or "")
