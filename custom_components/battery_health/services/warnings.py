"""The actions that acknowledge or snooze a warning."""

from collections.abc import Sequence
from datetime import timedelta

from homeassistant.const import ATTR_CODE
from homeassistant.core import ServiceCall
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util
import probatio

from ..const import DOMAIN
from ..model.warning import Alert
from ..notifications.answers import async_acknowledge, async_snooze
from .common import ENTRY_SCHEMA, runtime_data_of

_ATTR_DURATION = "duration"
ACKNOWLEDGE_WARNING_SCHEMA = ENTRY_SCHEMA.extend(
    {probatio.Optional(ATTR_CODE): cv.string}
)
SNOOZE_WARNING_SCHEMA = ACKNOWLEDGE_WARNING_SCHEMA.extend(
    {
        probatio.Required(_ATTR_DURATION, default={"days": 7}): probatio.All(
            cv.time_period,
            probatio.Range(min=timedelta(minutes=1), max=timedelta(days=366)),
        )
    }
)


async def async_acknowledge_warning(call: ServiceCall) -> None:
    """Acknowledge one warning, or all."""
    await async_acknowledge(runtime_data_of(call).engine, _named(call))


async def async_snooze_warning(call: ServiceCall) -> None:
    """Snooze one warning, or all."""
    until = int((dt_util.utcnow() + call.data[_ATTR_DURATION]).timestamp())
    await async_snooze(runtime_data_of(call).engine, _named(call), until)


def _named(call: ServiceCall) -> Sequence[Alert]:
    """Return the active warning that a call names, or all if it names none."""
    active = runtime_data_of(call).coordinator.data.active_warnings
    if (code := call.data.get(ATTR_CODE)) is None:
        return active
    if named := [alert for alert in active if alert.code == code]:
        return named
    raise ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key="warning_not_active",
        translation_placeholders={"code": code},
    )
