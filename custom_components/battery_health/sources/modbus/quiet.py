"""Keep the Modbus client's complaints about our own connections out of the log.

It logs an error for every reset and a warning for every garbled frame, so a poor
link would add a line for each poll. The coordinator reports an outage once.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
import logging

_OURS = ContextVar("battery_health_request", default=False)


@contextmanager
def quietly() -> Iterator[None]:
    """Mark a request. A connection that it opens inherits the mark."""
    token = _OURS.set(True)
    try:
        yield
    finally:
        _OURS.reset(token)


def _wanted(record: logging.LogRecord) -> bool:
    return not _OURS.get() or logging.getLogger(record.name).isEnabledFor(logging.DEBUG)


for _transport in ("tcp", "rtu", "udp", "smart"):
    logging.getLogger(f"tmodbus.transport.async_{_transport}").addFilter(_wanted)
