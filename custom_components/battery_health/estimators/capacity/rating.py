"""Tell a rating that cannot be right from wear."""

from dataclasses import dataclass, replace
from statistics import median

from ...model.battery import Battery
from ...model.finding import Note
from ...model.health import Basis, Evidence, Health

# Between these a first result may be that of a battery with this rating. Below, it is
# nearer half a sound one. Above, it is more than any maker builds in.
_MIN_PERCENT = 56.0
_MAX_PERCENT = 113.0
# A BMS that counts against a capacity this near the rating confirms the rating.
_CONFIRMING_PERCENT = (80.0, 120.0)
# Both are off the same way, such as by 10 points and by 50.
_LEANING = 10 * 50
_DOUBTS = 3
# A rating that is off by less than this is no wrong number of modules.
_MIN_FACTOR = 1.5


@dataclass(slots=True)
class RatingCheck:
    """Marks measurements as doubted until something bears the rating out."""

    trusted: bool = False
    doubts: tuple[float, ...] = ()
    """The last measurements that were doubted."""
    by_bms: tuple[float, ...] = ()
    """The last capacities that the BMS was found to count against."""
    lowest_percent: float = _MIN_PERCENT

    def expect(self, health: Health) -> None:
        """Believe a low capacity that age explains, or that has been borne out."""
        self.lowest_percent = round(min(_MIN_PERCENT, health.low_percent))
        plausible = health.high_percent < _MAX_PERCENT + 5 and not self.doubts
        if health.basis is not Basis.MODELLED and plausible:
            self.trusted = True

    def note_bms(self, soh_percent: float) -> None:
        """Take in a capacity from the BMS's SOC, as a witness of the rating."""
        self.by_bms = (*self.by_bms, round(soh_percent))[-_DOUBTS:]

    def judge(self, evidence: Evidence, battery: Battery) -> Evidence:
        """Return a measurement, marked if it cannot be taken as health."""
        soh = evidence.soh_percent
        bms = min(self.by_bms, key=lambda percent: abs(percent - 100), default=None)
        if (
            evidence.method == "own_past"
            and bms
            and (soh - 100) * (bms - 100) > _LEANING
        ):
            soh = bms  # A comparison with the past only leans the way of the truth.
        confirmed = _CONFIRMING_PERCENT[0] < (bms or 0.0) < _CONFIRMING_PERCENT[1]
        high_enough = (
            confirmed
            or soh - (0.0 if evidence.series else evidence.sigma) > self.lowest_percent
        )
        # Lead-acid measurements scatter far more, and so may lie far higher.
        margin = 0.0 if evidence.series else 2 * evidence.total_sigma
        plausible = high_enough and soh - margin < _MAX_PERCENT
        if self.trusted or battery.confirmed or plausible:
            self.doubts = ()
            return evidence
        self.doubts = (*self.doubts, round(soh, 1))[-_DOUBTS:]
        return replace(evidence, doubted=True)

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
        if as_new < 1:
            factor = 1 / round(1 / max(as_new, 0.01))
        else:
            factor = round(as_new) if as_new > _MIN_FACTOR else share
        return (
            Note("rating_doubted", values, {"rated_ah": battery.rated_ah * factor}),
        )
