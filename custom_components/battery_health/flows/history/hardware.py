"""The steps for a new battery, and for modules that were added or removed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigFlowResult
import probatio

from ...assessment.warranty import YEARS, Warranty
from ...const import (
    CONF_BATTERY,
    CONF_CAPACITY,
    CONF_CAPACITY_UNIT,
    CONF_NOMINAL_VOLTAGE,
    UNIT_AH,
)
from ...history.changes import (
    Amendment,
    WarrantyChoice,
    async_amend,
    modules_change,
    replacement,
    resized,
)
from ...model.statements import ModulesChanged, life_start
from ...nameplate import battery_from
from ..battery import BATTERY_SCHEMA, RatingGuard
from ..fields import choice
from .base import (
    CONF_TIME,
    TIME_FIELD,
    AmendingFlow,
    local_day,
    time_errors,
    time_of,
    typed_time,
)

_BEFORE = "{}_before"
_MAX_MODULES = 32


class HardwareFlow(AmendingFlow):
    """Asks when and what, and then for a confirmation."""

    _amendment: Amendment
    _summary: dict[str, str]
    _rating_guard: RatingGuard | None = None
    _corrected_modules: tuple[int, ModulesChanged] | None = None
    """The statement, with its id, that the step `modules` is to take the place of."""

    async def async_step_replace(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask when the battery was replaced, by what, and under which warranty."""
        if not self._is_loaded:
            return self.async_abort(reason="not_loaded")
        entry, errors = self.battery_entry, {}
        if user_input is not None:
            rating = {key: user_input[key] for key in self._rating()}
            if not (errors := await self._async_errors(user_input, rating)):
                warranty = WarrantyChoice(
                    user_input.get(Warranty.key, WarrantyChoice.NEW)
                )
                self._propose(replacement(entry, time_of(user_input), rating, warranty))
                return await self.async_step_confirm_replace()
        fields = (
            TIME_FIELD | self._rating_fields() | self._warranty_field(*WarrantyChoice)
        )
        values = user_input or {CONF_TIME: typed_time(), **self._rating()}
        return self._ask_about_past(
            "replace", fields, values, errors, unit=self._unit()
        )

    async def async_step_modules(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask when the modules changed, and for the rating before and now."""
        if not self._is_loaded:
            return self.async_abort(reason="not_loaded")
        errors: dict[str, str] = {}
        if user_input is not None:
            now = {key: user_input[key] for key in self._rating()}
            before = {key: user_input[_BEFORE.format(key)] for key in now}
            errors = await self._async_errors(user_input, now) or self._compare(
                before, now
            )
            if not errors:
                self._propose(self._modules_amendment(user_input, before, now))
                return await self.async_step_confirm_modules()
        fields = TIME_FIELD | self._rating_fields(_BEFORE) | self._rating_fields()
        if not self._corrected_modules:
            fields |= self._warranty_field(WarrantyChoice.RUNS_ON, WarrantyChoice.NONE)
        values = user_input or self._modules_values()
        return self._ask_about_past(
            "modules", fields, values, errors, unit=self._unit()
        )

    async def async_step_confirm_replace(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what will happen, and then do it."""
        return await self._async_confirm("confirm_replace", user_input)

    async def async_step_confirm_modules(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what will happen, and then do it."""
        return await self._async_confirm("confirm_modules", user_input)

    async def _async_confirm(
        self, step_id: str, user_input: dict[str, Any] | None
    ) -> ConfigFlowResult:
        if user_input is None:
            return self.async_show_form(
                step_id=step_id, description_placeholders=self._summary
            )
        if not self._is_loaded:
            return self.async_abort(reason="not_loaded")
        change = async_amend(self.hass, self.battery_entry, self._amendment)
        return await self._async_apply(change)

    def _propose(self, amendment: Amendment) -> None:
        data, (statement,) = self.battery_entry.runtime_data, amendment.add
        before = data.engine.battery.rated_kwh
        if isinstance(statement, ModulesChanged):
            before = statement.before_kwh
        now = battery_from(amendment.nameplate or {}).rated_kwh
        self._amendment = amendment
        self._summary = {
            "date": local_day(statement.time, data.texts),
            "before": data.texts.number(before, ".4g"),
            "now": data.texts.number(now, ".4g"),
        }

    async def _async_errors(
        self, answers: Mapping[str, Any], rating: Mapping[str, Any]
    ) -> dict[str, str]:
        entry = self.battery_entry
        engine = entry.runtime_data.engine
        statements = await self.hass.async_add_executor_job(engine.journal.statements)
        start = life_start(engine.battery, statements.values())
        self._rating_guard = self._rating_guard or RatingGuard(entry)
        nameplate = resized(entry.data[CONF_BATTERY], rating)
        return time_errors(time_of(answers), start) or self._rating_guard.errors(
            nameplate
        )

    def _compare(
        self, before: Mapping[str, Any], now: Mapping[str, Any]
    ) -> dict[str, str]:
        nameplate = self.battery_entry.data[CONF_BATTERY]
        was, became = (battery_from(nameplate | each) for each in (before, now))
        if was.rated_kwh == became.rated_kwh:
            return {CONF_CAPACITY: "rating_unchanged"}
        # No stack has this many modules, so one figure is in another unit.
        if not 1 / _MAX_MODULES <= was.rated_kwh / became.rated_kwh <= _MAX_MODULES:
            return {_BEFORE.format(CONF_CAPACITY): "ratings_far_apart"}
        return {}

    def _modules_amendment(
        self,
        answers: Mapping[str, Any],
        before: Mapping[str, Any],
        now: Mapping[str, Any],
    ) -> Amendment:
        warranty = WarrantyChoice(answers.get(Warranty.key, WarrantyChoice.RUNS_ON))
        amendment = modules_change(
            self.battery_entry, time_of(answers), before, now, warranty
        )
        if self._corrected_modules is None:
            return amendment
        (key, old), (new,) = self._corrected_modules, amendment.add
        if isinstance(new, ModulesChanged):  # Removing it still undoes all of it.
            new = replace(new, setup=new.setup | old.setup)
        return replace(amendment, add=(new,), withdraw=(key,))

    def _modules_values(self) -> dict[str, Any]:
        now = self._rating()
        before, time = dict(now), None
        if self._corrected_modules:
            _, old = self._corrected_modules
            ratio = (
                old.before_kwh
                / self.battery_entry.runtime_data.engine.battery.rated_kwh
            )
            time = old.time
            if old.in_series:
                before[CONF_NOMINAL_VOLTAGE] *= ratio
            if not (old.in_series and self._unit() == "Ah"):
                before[CONF_CAPACITY] *= ratio
        earlier = {
            _BEFORE.format(key): round(value, 3) for key, value in before.items()
        }
        return {CONF_TIME: typed_time(time), **earlier, **now}

    def _rating(self) -> dict[str, Any]:
        nameplate = self.battery_entry.data[CONF_BATTERY]
        keys = (CONF_CAPACITY, CONF_NOMINAL_VOLTAGE)
        return {key: nameplate[key] for key in keys if nameplate.get(key)}

    def _rating_fields(self, name: str = "{}") -> dict[Any, Any]:
        return {
            probatio.Required(name.format(key)): BATTERY_SCHEMA.schema[key]
            for key in self._rating()
        }

    def _warranty_field(self, *choices: WarrantyChoice) -> dict[Any, Any]:
        if not self.battery_entry.options.get(Warranty.key, {}).get(YEARS.key):
            return {}
        return {probatio.Required(Warranty.key): choice(Warranty.key, choices)}

    def _unit(self) -> str:
        unit = self.battery_entry.data[CONF_BATTERY][CONF_CAPACITY_UNIT]
        return "Ah" if unit == UNIT_AH else "kWh"
