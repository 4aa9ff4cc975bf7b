"""The actions for work done on the battery: a capacity test, or its replacement."""

from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util
import probatio

from ..const import DOMAIN
from ..history.changes import (
    WarrantyChoice,
    async_amend,
    async_state,
    present_time,
    replacement,
)
from ..history.doubts import contradicts_readings, is_impossible
from ..model.statements import CapacityTest
from ..presentation.report_json import report_json
from .common import ATTR_CONFIRM, ENTRY_SCHEMA, entry_of, runtime_data_of

SET_CAPACITY_SCHEMA = ENTRY_SCHEMA.extend(
    {
        probatio.Exclusive("capacity_kwh", "capacity"): cv.positive_float,
        probatio.Exclusive("capacity_ah", "capacity"): cv.positive_float,
        probatio.Optional(ATTR_CONFIRM, default=False): cv.boolean,
    }
)


async def async_set_capacity(call: ServiceCall) -> None:
    """Record the result of a capacity test."""
    data = runtime_data_of(call)
    battery, report = data.engine.battery, data.coordinator.data
    kwh, ah = call.data.get("capacity_kwh"), call.data.get("capacity_ah")
    test, refusal = CapacityTest(present_time(data), kwh, ah), None
    if kwh is None and ah is None:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="capacity_needed"
        )
    if kwh is None and not battery.voltage_known:
        refusal = "capacity_needs_kwh"
    elif is_impossible(test, battery):
        refusal = "capacity_implausible"
    elif report.health is None:
        refusal = "no_readings_yet"
    elif contradicts_readings(test, report) and not call.data[ATTR_CONFIRM]:
        refusal = "capacity_doubted"
    if refusal:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key=refusal,
            translation_placeholders={"percent": f"{test.soh_percent(battery):.0f}"},
        )
    await async_state(data, test)


async def async_replace_battery(call: ServiceCall) -> ServiceResponse:
    """Start again with a battery of the same kind. Return the old one's last report."""
    entry, now = entry_of(call), dt_util.utcnow().timestamp()
    report = report_json(entry.runtime_data.coordinator.data, entry.runtime_data.texts)
    await async_amend(call.hass, entry, replacement(entry, now, {}, WarrantyChoice.NEW))
    return report
