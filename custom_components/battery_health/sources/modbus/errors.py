"""Why a device gave no reading."""

from enum import StrEnum


class Fault(StrEnum):
    """A cause. Each value is a translation key."""

    CANNOT_CONNECT = "modbus_cannot_connect"
    CANNOT_OPEN = "modbus_cannot_open"
    TAKEN = "modbus_taken"
    MAYBE_TAKEN = "modbus_maybe_taken"
    NO_ANSWER = "modbus_no_answer"
    GARBLED = "modbus_garbled"
    REFUSED = "modbus_refused"
    NO_BATTERY = "modbus_no_battery"
    BROADCAST = "modbus_broadcast"
    NOT_RECOGNISED = "modbus_not_recognised"
    LINK_CONFLICT = "modbus_link_conflict"


UNREACHABLE = (Fault.CANNOT_CONNECT, Fault.TAKEN)
"""These concern the whole link, so asking another unit id would not help."""


class DeviceError(Exception):
    """A read failed."""

    def __init__(self, fault: Fault) -> None:
        """Name the cause."""
        super().__init__(fault)
        self.fault = fault
