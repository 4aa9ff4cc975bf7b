"""Triggers for a warning being raised or cleared."""

import asyncio
from functools import partial
from typing import Any, ClassVar, override
from weakref import WeakKeyDictionary

from homeassistant.components.automation import AutomationEntity
from homeassistant.components.event import ATTR_EVENT_TYPE
from homeassistant.const import CONF_OPTIONS, Platform
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, State
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.automation import DomainSpec
from homeassistant.helpers.script import SCRIPT_MODE_SINGLE
from homeassistant.helpers.trigger import (
    ENTITY_STATE_TRIGGER_SCHEMA,
    NotTriggeredReasonReporter,
    StatelessEntityTriggerBase,
    Trigger,
    TriggerAction,
    TriggerActionPayloadBuilder,
    TriggerNotTriggeredReporter,
)
import probatio

from .model.warning import Category, NotificationKind, Severity
from .notifications.const import WARNING_ENTITY_KEY
from .notifications.entities import own_entities

# Each option is named after the attribute that it filters. Plugins may add codes.
_FILTERS = {
    "code": cv.string,
    "category": probatio.In([category.value for category in Category]),
    "severity": probatio.In([severity.value for severity in Severity]),
}
# Each automation has one lock, however many of these triggers it has.
_LOCKS = WeakKeyDictionary[AutomationEntity, asyncio.Lock]()


class WarningTrigger(StatelessEntityTriggerBase):
    """Follows the event entities of the targeted batteries."""

    _news: ClassVar[NotificationKind]
    _domain_specs = {Platform.EVENT: DomainSpec()}  # noqa: RUF012
    _schema = ENTITY_STATE_TRIGGER_SCHEMA.extend(
        {
            probatio.Required(CONF_OPTIONS, default={}): {
                probatio.Optional(name): probatio.All(cv.ensure_list, [valid])
                for name, valid in _FILTERS.items()
            }
        }
    )

    @override
    async def async_attach_action(
        self,
        action: TriggerAction,
        action_payload_builder: TriggerActionPayloadBuilder,
        *,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        """Queue warnings for an automation in the default mode, which would drop them.

        One assessment can raise several, and none is ever raised a second time.
        """
        automation = getattr(action, "__self__", None)
        if (
            isinstance(automation, AutomationEntity)
            and automation.action_script.script_mode == SCRIPT_MODE_SINGLE
        ):
            lock = _LOCKS.setdefault(automation, asyncio.Lock())
            action = partial(_async_run_in_turn, lock, action)
        return await super().async_attach_action(
            action, action_payload_builder, did_not_trigger=did_not_trigger
        )

    @override
    def entity_filter(self, entities: set[str]) -> set[str]:
        """Leave out the other events of an area or a label."""
        return own_entities(self._hass, entities, WARNING_ENTITY_KEY)

    @override
    def is_valid_state(
        self, state: State, report_not_triggered: NotTriggeredReasonReporter
    ) -> bool:
        """Return whether the event is of this kind and passes every filter."""
        return state.attributes.get(ATTR_EVENT_TYPE) == self._news and all(
            state.attributes.get(name) in wanted
            for name in _FILTERS
            if (wanted := self._options.get(name))
        )


class WarningRaisedTrigger(WarningTrigger):
    """A warning was raised."""

    _news = NotificationKind.RAISED


class WarningClearedTrigger(WarningTrigger):
    """A warning has cleared."""

    _news = NotificationKind.CLEARED


async def _async_run_in_turn(
    lock: asyncio.Lock,
    action: TriggerAction,
    run_variables: dict[str, Any],
    context: Context | None = None,
) -> Any:
    async with lock:
        return await action(run_variables, context)


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers."""
    return {
        "warning_raised": WarningRaisedTrigger,
        "warning_cleared": WarningClearedTrigger,
    }
