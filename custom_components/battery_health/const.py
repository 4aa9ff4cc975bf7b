"""Names that the Home Assistant files share."""

from typing import Final

DOMAIN: Final = "battery_health"

PAGE_PATH: Final = DOMAIN + "?battery={entry_id}"
"""Where the frontend shows a battery's card, without the leading slash."""

# The keys of a config entry's data.
CONF_SOURCE: Final = "source"
CONF_CONNECTION: Final = "connection"
CONF_BATTERY: Final = "battery"
CONF_CHECKPOINT: Final = "checkpoint"

# The group of an entry's options that says where warnings go.
CONF_DELIVERY: Final = "delivery"

SOURCE_ENTITIES: Final = "entities"
SOURCE_MODBUS: Final = "modbus"
SOURCE_EXPORTS: Final = "exports"

# The keys under CONF_BATTERY.
CONF_CHEMISTRY: Final = "chemistry"
CONF_CAPACITY: Final = "capacity"
CONF_CAPACITY_UNIT: Final = "capacity_unit"
CONF_NOMINAL_VOLTAGE: Final = "nominal_voltage_v"
CONF_INSTALLED: Final = "installed"
CONF_KNOWN_SOH: Final = "known_soh_percent"
CONF_KNOWN_CYCLES: Final = "known_cycles"
CONF_USABLE: Final = "usable_kwh"
CONF_AC_SIDE: Final = "ac_side"
CONF_MAKE: Final = "make"
CONF_MODEL: Final = "model"
CONF_SERIAL: Final = "serial"

UNIT_KWH: Final = "kwh"
UNIT_AH: Final = "ah"
