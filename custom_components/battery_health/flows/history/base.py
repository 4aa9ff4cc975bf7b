"""What the steps that change a battery's history share."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Mapping
from datetime import datetime
from typing import Any, Final

from homeassistant.config_entries import (
    ConfigEntryBaseFlow,
    ConfigEntryState,
    ConfigFlowResult,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.selector import DateTimeSelector
from homeassistant.util import dt as dt_util
import probatio

from ...markup import escape_markdown
from ...model.units import CLOCK_SET_AFTER
from ...presentation.texts import Texts
from ...runtime import BatteryConfigEntry

CONF_TIME: Final = "time"
TIME_FIELD = {probatio.Required(CONF_TIME): DateTimeSelector()}

# A short history is folded within this. A long one goes on after the dialog has ended.
_FOLD_WAIT_S = 3.0


def typed_time(time: float | None = None) -> str:
    """Return a time, by default the present, as the form's field holds it."""
    moment = dt_util.utcnow() if time is None else dt_util.utc_from_timestamp(time)
    return f"{dt_util.as_local(moment):%Y-%m-%d %H:%M:%S}"


def time_of(answers: Mapping[str, Any]) -> float:
    """Return the time that a form was given, which is local unless it says."""
    return dt_util.as_utc(datetime.fromisoformat(answers[CONF_TIME])).timestamp()


def time_errors(time: float, earliest: float) -> dict[str, str]:
    """Return an error for a time in the future, or before the battery's life."""
    if time > dt_util.utcnow().timestamp():
        return {CONF_TIME: "time_in_future"}
    return (
        {CONF_TIME: "time_too_early"} if time < max(earliest, CLOCK_SET_AFTER) else {}
    )


def local_day(time: float, texts: Texts) -> str:
    """Return the day of a time, in the home's zone and language."""
    return texts.date(typed_time(time)[:10])


class AmendingFlow(ConfigEntryBaseFlow, ABC):
    """The base of steps that are offered under Configure, Reconfigure or both."""

    @property
    @abstractmethod
    def battery_entry(self) -> BatteryConfigEntry:
        """Return the entry that the flow is about."""

    @property
    def _is_loaded(self) -> bool:
        return self.battery_entry.state is ConfigEntryState.LOADED

    def _ask_about_past(
        self,
        step_id: str,
        fields: Mapping[Any, Any],
        values: Mapping[str, Any],
        errors: dict[str, str] | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        schema = self.add_suggested_values_to_schema(
            probatio.Schema(dict(fields)), values
        )
        return self.async_show_form(
            step_id=step_id,
            data_schema=schema,
            errors=errors,
            description_placeholders=placeholders,
        )

    async def _async_apply(self, change: Awaitable[None]) -> ConfigFlowResult:
        """Make a change, and end the dialog."""
        try:
            await change
        except HomeAssistantError as err:
            cause = {"cause": escape_markdown(str(err))}
            return self.async_abort(reason="not_saved", description_placeholders=cause)
        if self._is_loaded:
            await self.battery_entry.runtime_data.engine.async_settle(_FOLD_WAIT_S)
        return self.async_abort(reason="history_changed")
