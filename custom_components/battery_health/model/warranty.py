"""Where a battery stands against its warranty."""

from dataclasses import dataclass
from enum import StrEnum

from .health import Basis, Health


class WarrantyBase(StrEnum):
    """The energy of which a warranty guarantees a share."""

    RATED = "rated"
    USABLE = "usable"


class Throughput(StrEnum):
    """What counts towards a warranty's limit on energy."""

    DISCHARGE = "discharge"
    BOTH = "both"


@dataclass(frozen=True, kw_only=True, slots=True)
class WarrantyStatus:
    """The terms that the owner entered, applied to the battery's use and SOH."""

    ends_at: float
    """The end of the term, or the earlier day on which a limit will be reached."""
    ends_on: str
    """The same in ISO 8601, no more exactly than it is known."""
    ended_by: str
    """`years`, `throughput` or `cycles`."""
    used_percent: float
    """Of whichever limit is furthest gone."""
    guaranteed_percent: float | None
    base: WarrantyBase
    base_kwh: float
    """The base when new, of the battery or of `module`."""
    module: str | None
    """The weakest module's name, if the guarantee holds for each."""
    present: Health | None
    """The share of the base that is left, unless that is only a guess."""
    projected: Health | None
    """The whole battery's SOH expected at its end, until that has come."""
    throughput: Throughput
    throughput_mwh: float
    """So far, by that rule, with an estimate for the time before the first reading."""
    throughput_limit_mwh: float | None

    @property
    def expired(self) -> bool:
        """Return whether it has ended."""
        return self.used_percent >= 100

    @property
    def verdict(self) -> str | None:
        """Return `met`, `open`, `below` or `expired`. A model alone leaves it open."""
        now, floor = self.present, self.guaranteed_percent
        if floor is None:
            return None
        if self.expired:
            return "expired"
        if now is None or now.basis is Basis.MODELLED:
            return "open"
        if now.high_percent < floor:
            return "below"
        return "open" if now.low_percent < floor else "met"

    def kwh(self, percent: float) -> float:
        """Return a share of the base as energy."""
        return self.base_kwh * percent / 100
