"""The owner's answers to a warning: acknowledge it, or snooze it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..model.warning import Alert
from ..monitor import Monitor
from ..storage.engine import Engine


async def async_acknowledge(engine: Engine, alerts: Sequence[Alert]) -> None:
    """Silence warnings for as long as they stand and become no graver."""
    await _async_amend(engine, alerts, acknowledged=True, snoozed_until=None)


async def async_snooze(engine: Engine, alerts: Sequence[Alert], until: float) -> None:
    """Silence warnings until a time, and then remind the owner."""
    await _async_amend(engine, alerts, acknowledged=False, snoozed_until=until)


async def _async_amend(engine: Engine, alerts: Sequence[Alert], **changes: Any) -> None:
    def amend(monitor: Monitor) -> None:
        for alert in alerts:
            monitor.amend_warning(alert, lambda own: replace(own, **changes))

    await engine.async_change(amend)
