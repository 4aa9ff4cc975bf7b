"""The actions that start and cancel a check."""

from homeassistant.core import ServiceCall, callback
import probatio

from ..checks.plans import Check
from .common import ENTRY_SCHEMA, runtime_data_of

START_CHECK_SCHEMA = ENTRY_SCHEMA.extend(
    {
        probatio.Optional("check", default=Check.QUICK.value): probatio.In(
            list(map(str, Check))
        )
    }
)


@callback
def async_start_check(call: ServiceCall) -> None:
    """Begin a guided check."""
    runtime_data_of(call).checks.async_start(Check(call.data["check"]))


@callback
def async_cancel_check(call: ServiceCall) -> None:
    """End the check that is running."""
    runtime_data_of(call).checks.async_cancel()
