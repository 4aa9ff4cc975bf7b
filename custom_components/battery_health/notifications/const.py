"""Names that the ways of delivery share."""

from typing import Final

from ..const import DOMAIN

# The keys under CONF_DELIVERY.
CONF_NOTIFY_TARGETS: Final = "notify_targets"
CONF_WEBHOOK_URL: Final = "webhook_url"
CONF_WEEKLY_REPORT: Final = "weekly_report"

EVENT_WARNING: Final = f"{DOMAIN}_warning"
WARNING_ENTITY_KEY: Final = "warning"

ATTR_BATTERY: Final = "battery"
