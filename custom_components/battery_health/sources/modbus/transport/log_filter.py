"""Keep the Modbus client's complaints about a link of our own out of the log.

It logs an error for every reset and a warning for every garbled frame, so a poor
link would add a line for each poll. The coordinator reports an outage once. The
client does not say whose request a line concerns, so on a shared link all are logged.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
import logging
from typing import override

from .bus import Bus

_LOGGERS = [f"tmodbus.transport.async_{t}" for t in ("tcp", "rtu", "udp", "smart")]
_POLLED = ContextVar[Bus | None]("battery_health_polled_bus", default=None)


@contextmanager
def polling(bus: Bus) -> Iterator[None]:
    """Mark a poll. A connection that it opens inherits the mark."""
    token = _POLLED.set(bus)
    try:
        yield
    finally:
        _POLLED.reset(token)


class PollFilter(logging.Filter):
    """Hides what is logged under the mark, unless debug logging is on."""

    def install(self) -> None:
        """Start filtering."""
        for name in _LOGGERS:
            logging.getLogger(name).addFilter(self)

    def remove(self) -> None:
        """Leave the client's loggers as they were."""
        for name in _LOGGERS:
            logging.getLogger(name).removeFilter(self)

    @override
    def filter(self, record: logging.LogRecord) -> bool:
        """Return whether to log this."""
        bus, logger = _POLLED.get(), logging.getLogger(record.name)
        return bus is None or bus.is_shared() or logger.isEnabledFor(logging.DEBUG)
