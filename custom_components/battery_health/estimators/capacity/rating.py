"""Tell a rating that cannot be right from wear."""

from dataclasses import dataclass
from statistics import median

from ...model.battery import Battery
from ...model.finding import Note
from ...model.health import Basis, Evidence, Health

# Between these a first measurement is neither half nor double that of a sound battery.
_LOWEST_PERCENT = 56.0
_HIGHEST_PERCENT = 135.0
# A BMS that counts against a capacity this near the rating confirms the rating.
_CONFIRMING_PERCENT = (80.0, 120.0)
# Both are off the same way, such as by 10 points and by 50.
_LEANING = 10 * 50
_DOUBTS = 3


@dataclass(slots=True)
class RatingCheck:
    """Holds measurements back until something bears the rating out."""

    trusted: bool = False
    doubts: tuple[float, ...] = ()
    """The last measurements that were held back."""
    by_bms: tuple[float, ...] = ()
    """The last capacities that the BMS was found to count against."""
    lowest_percent: float = _LOWEST_PERCENT

    def expect(self, health: Health) -> None:
        """Believe a low capacity that age explains, or that has been borne out."""
        self.lowest_percent = round(min(_LOWEST_PERCENT, health.low_percent))
        if health.basis is not Basis.MODELLED and health.soh_percent < _HIGHEST_PERCENT:
            self.trusted, self.doubts = True, ()

    def note_bms(self, soh_percent: float) -> None:
        """Take in a capacity from the BMS's SOC, as a witness of the rating."""
        self.by_bms = (*self.by_bms, round(soh_percent))[-_DOUBTS:]

    def accepts(self, seen: Evidence) -> bool:
        """Return whether a measurement can be taken as health."""
        soh = seen.soh_percent
        bms = min(self.by_bms, key=lambda percent: abs(percent - 100), default=None)
        if seen.method == "own_past" and bms and (soh - 100) * (bms - 100) > _LEANING:
            soh = (
                bms  # A comparison with the past only leans the way of a wrong rating.
            )
        confirmed = _CONFIRMING_PERCENT[0] < (bms or 0.0) < _CONFIRMING_PERCENT[1]
        high_enough = confirmed or soh - seen.sigma > self.lowest_percent
        if self.trusted or (high_enough and soh < _HIGHEST_PERCENT):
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
