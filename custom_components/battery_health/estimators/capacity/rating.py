"""Tell a rating that cannot be right from wear."""

from dataclasses import dataclass
from statistics import median

from ...model.battery import Battery
from ...model.finding import Note
from ...model.health import Basis, Evidence, Health

# Between these a first measurement is neither half nor double that of a sound battery.
_PLAUSIBLE_PERCENT = (56.0, 135.0)
# A BMS that counts against a capacity this near the rating confirms the rating.
_CONFIRMING_PERCENT = (80.0, 120.0)
_DOUBTS = 3


@dataclass(slots=True)
class RatingCheck:
    """Holds measurements back until something bears the rating out."""

    trusted: bool = False
    doubts: tuple[float, ...] = ()
    """The last measurements that were held back."""
    bms_percent: float | None = None
    """The capacity that the BMS counts against."""
    lowest_percent: float = _PLAUSIBLE_PERCENT[0]

    def expect(self, health: Health) -> None:
        """Believe a low capacity that age explains, or that the owner has tested."""
        self.lowest_percent = round(min(_PLAUSIBLE_PERCENT[0], health.low_percent - 10))
        if (
            health.basis is Basis.MEASURED
            and health.soh_percent < _PLAUSIBLE_PERCENT[1]
        ):
            self.trusted, self.doubts = True, ()

    def accepts(self, seen: Evidence) -> bool:
        """Return whether a measurement can be taken as health."""
        soh, bms = seen.soh_percent, self.bms_percent or 0.0
        confirmed = _CONFIRMING_PERCENT[0] < bms < _CONFIRMING_PERCENT[1]
        if self.trusted or (
            soh < _PLAUSIBLE_PERCENT[1] and (confirmed or soh > self.lowest_percent)
        ):
            self.doubts = ()
            return True
        self.doubts = (*self.doubts, round(soh, 1))[-_DOUBTS:]
        return False

    def faults(self, battery: Battery) -> tuple[Note, ...]:
        """Ask for the rating to be checked, once the doubt has been repeated."""
        if len(self.doubts) < _DOUBTS:
            return ()
        share = median(self.doubts) / 100
        values = {
            "measured_kwh": float(f"{share * battery.rated_kwh:.3g}"),
            "rated_kwh": float(f"{battery.rated_kwh:.3g}"),
        }
        # The usual slip is a wrong number of modules, on a battery that is a bit worn.
        as_new = share / 0.9
        factor = round(as_new) if as_new > 1 else 1 / round(1 / max(as_new, 0.01))
        return (
            Note("rating_doubted", values, {"rated_ah": battery.rated_ah * factor}),
        )
