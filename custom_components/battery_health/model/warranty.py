"""Where a battery stands against its warranty."""

from dataclasses import dataclass
from typing import Any

from .health import Health
from .units import iso


@dataclass(frozen=True, kw_only=True, slots=True)
class WarrantyStatus:
    """The terms that the owner entered, applied to the battery's use and SOH."""

    ends_at: float
    """The end of the term, or the earlier day on which a limit will be reached."""
    ended_by: str
    """`years`, `throughput` or `cycles`."""
    used_percent: float
    """Of whichever limit is furthest gone."""
    guaranteed_percent: float | None
    projected: Health | None
    """The SOH expected at its end, until that has come."""

    @property
    def expired(self) -> bool:
        """Return whether it has ended."""
        return self.used_percent >= 100

    def as_json(self) -> dict[str, Any]:
        """Return it as the report gives it."""
        projected = self.projected
        return {
            "ends_at": iso(self.ends_at),
            "ended_by": self.ended_by,
            "expired": self.expired,
            "used_percent": self.used_percent,
            "guaranteed_percent": self.guaranteed_percent,
            "projected_soh_percent": projected and projected.soh_percent,
            "projected_low_percent": projected and projected.low_percent,
            "projected_high_percent": projected and projected.high_percent,
        }
