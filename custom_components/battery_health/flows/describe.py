"""The last step: describe the battery, with only what is still needed in view."""

from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_IGNORE,
    SOURCE_RECONFIGURE,
    ConfigFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.selector import BooleanSelector
from homeassistant.util import dt as dt_util
import probatio

from ..assessment.warranty import YEARS, Warranty, lacks_base
from ..const import (
    CONF_BATTERY,
    CONF_CAPACITY,
    CONF_CAPACITY_UNIT,
    CONF_CHEMISTRY,
    CONF_CONNECTION,
    CONF_INSTALLED,
    CONF_KNOWN_CYCLES,
    CONF_NOMINAL_VOLTAGE,
    CONF_SOURCE,
    CONF_USABLE,
    PAGE_PATH,
    SOURCE_EXPORTS,
    UNIT_AH,
    UNIT_KWH,
)
from ..history.changes import modules_change
from ..history.rewiring import async_edit_journal, async_note_new_source
from ..markup import escape_markdown
from ..model.chemistry import Chemistry
from ..model.curve_shape import question_chemistry
from ..model.reading import Reading
from ..nameplate import answers_for, battery_from
from ..presentation.texts import Texts
from .base import Found, SourceFlow, found_in
from .battery import (
    BATTERY_SCHEMA,
    as_stored,
    check,
    live_values,
    needs_nominal_voltage,
    question_rating,
)
from .fields import choice, folded, lenient, number, out_of_range, validated
from .prefill import Prefill, nominal_voltage, prefill

_DETAILS, _MODULES_CHANGED = "details", "modules_changed"
_RATING = (CONF_CAPACITY, CONF_CAPACITY_UNIT)
_WARRANTY = probatio.Schema(
    {
        probatio.Optional(s.key): choice(s.key, s.choices)
        if s.choices
        else number(s.minimum, s.maximum, s.unit)
        for s in Warranty.settings
        if not s.needs
    }
)
_STEP = "config.step.battery"


class DescribeFlow(SourceFlow):
    """Asks about the battery that a source's steps have found, and makes the entry."""

    _found: Found
    _texts: Texts
    _prefill: Prefill
    _in_view: set[str]
    """The fields that are not folded away."""
    _chemistry_questioned = False
    _accepted_rating: list[Any] | None = None
    """One that was stored before, or was questioned once already."""
    _modules_changed = False
    """The owner says that this, and no mistake, is why the rating changes."""

    @override
    async def async_found(self, found: Found) -> ConfigFlowResult:
        """Go on to the battery, unless another entry has this source."""
        taken = await self.async_set_unique_id(found.unique_id, raise_on_progress=False)
        if (
            taken
            and taken.entry_id != self.context.get("entry_id")
            and (taken.source != SOURCE_IGNORE or self.source == SOURCE_RECONFIGURE)
        ):
            return self.async_abort(reason="already_configured")
        self._found, self._texts = found, await self.async_texts()
        if self.source == SOURCE_RECONFIGURE:
            self._start_from_entry()
        else:
            self._start_from_source()
        return await self.async_step_battery()

    async def async_step_nameplate(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Keep the source as it is, with no test read: it may be offline."""
        return await self.async_found(found_in(self._get_reconfigure_entry()))

    async def async_step_exports(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go on with no live source, for an owner who has only logs to import."""
        nothing = Reading(dt_util.utcnow().timestamp())
        return await self.async_found(
            Found(
                source=SOURCE_EXPORTS,
                connection={},
                unique_id=self.flow_id,
                reading=nothing,
            )
        )

    async def async_step_battery(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the live values and ask for the nameplate."""
        if user_input is None:
            return self._show(self._prefill.answers, {}, {})
        given = dict(user_input)
        self._modules_changed = given.pop(_MODULES_CHANGED, False)
        answers, warranty = self._unfold(given)
        texts, terms = self._texts, f"{_STEP}.sections.{Warranty.key}"
        if wrong := out_of_range(texts, _STEP, BATTERY_SCHEMA, answers):
            return self._show(answers, warranty, {wrong[0]: "out_of_range"}, **wrong[1])
        if wrong := out_of_range(texts, terms, _WARRANTY, warranty):
            errors = {Warranty.key: "out_of_range"}
            return self._show(answers, warranty, errors, **wrong[1])
        errors = check(answers, self._found, self._taken_names())
        if not errors:
            errors = self._propose_chemistry(answers)
        rating = [answers.get(key) for key in _RATING]
        if not errors and rating != self._accepted_rating:
            self._accepted_rating = rating
            if doubt := question_rating(answers, self._found):
                errors[CONF_CAPACITY] = doubt
        if warranty and YEARS.key not in warranty:
            errors[Warranty.key] = "warranty_years_needed"
        if lacks_base(warranty, answers.get(CONF_USABLE)):
            errors[CONF_USABLE] = "usable_needed"
        if errors:
            return self._show(answers, warranty, errors)
        return await self._async_finish(answers, warranty)

    @override
    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Link to the battery's page, now that the entry has its id."""
        path = PAGE_PATH.format(entry_id=result["result"].entry_id)
        result["description_placeholders"] = {"page": f"/{path}"}
        return result

    def _start_from_entry(self) -> None:
        entry = self._get_reconfigure_entry()
        shown = BATTERY_SCHEMA.schema
        answers = {k: v for k, v in entry.data[CONF_BATTERY].items() if k in shown}
        self._prefill = Prefill({CONF_NAME: entry.title, **answers}, [])
        self._accepted_rating = [answers[key] for key in _RATING]
        self._in_view = {CONF_NAME, CONF_CHEMISTRY, *_RATING}
        self._in_view |= {CONF_NOMINAL_VOLTAGE, CONF_USABLE, CONF_INSTALLED}

    def _start_from_source(self) -> None:
        found = self._found
        self._prefill = prefill(found, self._texts, self._taken_names())
        known = self._prefill.answers
        needed = {CONF_CHEMISTRY, CONF_CAPACITY, CONF_INSTALLED}
        if needs_nominal_voltage(found) or known[CONF_CAPACITY_UNIT] == UNIT_AH:
            needed.add(CONF_NOMINAL_VOLTAGE)
        if found.source == SOURCE_EXPORTS:
            needed.add(CONF_NOMINAL_VOLTAGE)  # A log's voltage is useless without it.
        if not found.reading.voltage_v:
            needed.add(CONF_USABLE)  # It is what the SOC is then measured against.
        self._in_view = {CONF_NAME, *(needed - known.keys())}
        # Each BMS counts cycles in its own way, so the owner should see the figure.
        self._in_view |= known.keys() & {CONF_KNOWN_CYCLES}

    def _propose_chemistry(self, answers: dict[str, Any]) -> dict[str, str]:
        """Put in the chemistry that the history shows, once. The owner may insist."""
        battery = battery_from(as_stored(answers))
        note = question_chemistry(battery, self._found.history)
        if note is None or self._chemistry_questioned:
            return {}
        self._chemistry_questioned = True
        answers |= (proposed := answers_for(note.fix, answers))
        self._in_view.update(proposed)
        return {CONF_CHEMISTRY: note.key}

    def _taken_names(self) -> list[str]:
        """Return the names of the others. Two that were alike before may stay so."""
        own = self.source == SOURCE_RECONFIGURE and self._get_reconfigure_entry().title
        return [entry.title for entry in self.other_entries() if entry.title != own]

    def _show(
        self,
        answers: dict[str, Any],
        warranty: dict[str, Any],
        errors: dict[str, str],
        **values: str,
    ) -> ConfigFlowResult:
        # The frontend shows no error beside a field within a section.
        self._in_view.update(errors)
        if CONF_CAPACITY in self._in_view:
            self._in_view.update(_RATING)
        fields = BATTERY_SCHEMA.schema.items()
        layout: dict[Any, Any] = {}
        for key, field in fields:
            if key in self._in_view:
                layout[key] = field
            if key == CONF_CAPACITY_UNIT and self.source == SOURCE_RECONFIGURE:
                switch = probatio.Optional(
                    _MODULES_CHANGED, default=self._modules_changed
                )
                layout[switch] = BooleanSelector()
        layout[probatio.Optional(_DETAILS)] = folded(
            {key: field for key, field in fields if key not in self._in_view}
        )
        if self.source != SOURCE_RECONFIGURE:
            layout[probatio.Optional(Warranty.key)] = folded(
                _WARRANTY.schema, collapsed=Warranty.key not in errors
            )
        filled = self.add_suggested_values_to_schema(
            probatio.Schema(layout),
            answers | {_DETAILS: answers, Warranty.key: warranty},
        )
        found = self._found
        live = live_values(found.reading, self._texts)
        shown = (
            self._texts("setup_live_values", live) if found.reading.signals() else ""
        )
        return self.async_show_form(
            step_id="battery",
            # A program may give a field at the top, wherever the form has put it.
            data_schema=lenient(filled),
            description_placeholders=live
            | values
            | {"live": shown, "filled": "\n".join(self._prefill.lines)},
            errors=errors,
        )

    def _unfold(self, given: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
        """Return the answers on the battery, and those on its warranty."""
        filled = self._prefill.answers
        warranty = validated(_WARRANTY, given.pop(Warranty.key, {}))
        if CONF_CAPACITY in given:  # Not in the unit of a figure that was filled in.
            given.setdefault(CONF_CAPACITY_UNIT, UNIT_KWH)
        untouched = {k: v for k, v in filled.items() if k not in self._in_view}
        answers = validated(BATTERY_SCHEMA, given.pop(_DETAILS, untouched) | given)
        # A guessed voltage was guessed for one chemistry, so it follows a change.
        guess = filled.get(CONF_NOMINAL_VOLTAGE)
        if (
            self.source != SOURCE_RECONFIGURE
            and CONF_NOMINAL_VOLTAGE not in given
            and guess
            and answers.get(CONF_NOMINAL_VOLTAGE) == guess
        ):
            chemistry = Chemistry(answers[CONF_CHEMISTRY])
            answers[CONF_NOMINAL_VOLTAGE] = nominal_voltage(self._found, chemistry)
        return answers, warranty

    async def _async_finish(
        self, answers: dict[str, Any], warranty: dict[str, Any]
    ) -> ConfigFlowResult:
        title = answers[CONF_NAME].strip()
        data = {
            CONF_SOURCE: self._found.source,
            CONF_CONNECTION: self._found.connection,
            CONF_BATTERY: (battery := as_stored(answers)),
        }
        if self.source == SOURCE_RECONFIGURE:
            entry = self._get_reconfigure_entry()
            for key, value in entry.data[CONF_BATTERY].items():
                if key not in BATTERY_SCHEMA.schema:
                    battery[key] = value
            try:
                await self._async_note_changes(data)
            except HomeAssistantError as err:
                cause = {"cause": escape_markdown(str(err))}
                return self.async_abort(
                    reason="not_saved", description_placeholders=cause
                )
            return self.async_update_reload_and_abort(
                entry, unique_id=self.unique_id, title=title, data_updates=data
            )
        self._abort_if_unique_id_configured()
        options = {Warranty.key: warranty} if warranty else None
        return self.async_create_entry(title=title, data=data, options=options)

    async def _async_note_changes(self, data: dict[str, Any]) -> None:
        """Tell the journal what the entry's new data means for the past."""
        entry, now = self._get_reconfigure_entry(), dt_util.utcnow().timestamp()
        old, new = entry.data[CONF_BATTERY], data[CONF_BATTERY]
        if (
            self._modules_changed
            and battery_from(old).rated_kwh != battery_from(new).rated_kwh
        ):
            added = modules_change(entry, now, old, new).add
            await async_edit_journal(self.hass, entry, lambda j: j.state(*added))
        await async_note_new_source(self.hass, entry, data)
