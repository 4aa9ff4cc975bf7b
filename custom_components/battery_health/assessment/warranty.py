"""Hold the battery's use and health against the terms of its warranty."""

from dataclasses import dataclass

from ..model.finding import Sign
from ..model.forecast import Forecast
from ..model.health import Basis
from ..model.part import Part
from ..model.settings import Setting
from ..model.units import DAY_S, YEAR_S, iso_date
from ..model.warranty import WarrantyStatus
from .warnings import VOID

_CODE = "warranty_floor"
_VOID = Sign(_CODE, False, variant=VOID)
# Time enough for a capacity test and a claim. From here on, "likely" is worth a word.
_CLAIM_TIME_S = YEAR_S
_CLEAR_MARGIN_PERCENT = 2.0
# Use follows the seasons, so its pace says little before this much of a year.
_MIN_PACE_S = 90 * DAY_S


@dataclass(frozen=True, slots=True)
class WarrantyUsage:
    """How much the battery has been used."""

    since: float
    """The time of the first reading."""
    seen_cycles: float
    cycles: float
    """Full cycles, with the known ones from before the first reading."""
    seen_kwh: float


@dataclass(slots=True)
class WarrantyState:
    """The terms of the latest verdict, so that a correction is noticed."""

    terms: list[float | None] | None = None


YEARS = Setting[float | None]("years", None, 0.5, 30)
_GUARANTEED = Setting[float | None]("guaranteed_percent", None, 30, 100, "%")
_THROUGHPUT = Setting[float | None]("throughput_mwh", None, 0.1, 10_000, "MWh")
_CYCLES = Setting[float | None]("cycles", None, 10, 100_000)


class Warranty(Part[WarrantyState]):
    """Does nothing unless the owner has entered the years."""

    key = "warranty"
    state_type = WarrantyState
    settings = (YEARS, _GUARANTEED, _THROUGHPUT, _CYCLES)

    def status(self, forecast: Forecast, usage: WarrantyUsage) -> WarrantyStatus | None:
        """Return where the battery stands, if it has a warranty."""
        if not self.setting(YEARS):
            return None
        now = forecast.health.time
        limits = self._limits(now, usage)
        used = max(share for share, _ in limits.values())
        ends_at, ended_by = min((end, key) for key, (_, end) in limits.items())
        return WarrantyStatus(
            ends_at=ends_at - ends_at % DAY_S,
            ended_by=ended_by,
            used_percent=100 * min(1.0, max(0.0, used)),
            guaranteed_percent=self.setting(_GUARANTEED),
            projected=forecast.at(ends_at) if used < 1 else None,
        )

    def signs(self, forecast: Forecast, usage: WarrantyUsage) -> tuple[Sign, ...]:
        """Return the verdict on `warranty_floor`. New terms void a standing warning."""
        terms = [self.battery.installed, *map(self.setting, self.settings)]
        corrected, self.state.terms = self.state.terms not in (None, terms), terms
        signs = self._verdict(forecast, usage)
        return (_VOID,) if corrected and not any(s.present for s in signs) else signs

    def _verdict(self, forecast: Forecast, usage: WarrantyUsage) -> tuple[Sign, ...]:
        """Judge by the present terms. A model alone supports no claim."""
        status, now = self.status(forecast, usage), forecast.health
        if not (
            status
            and (floor := status.guaranteed_percent)
            and (end := status.projected)
        ):
            return (_VOID,)
        values: dict[str, float | str] = {
            "soh": round(now.soh_percent),
            "low": round(now.low_percent),
            "high": round(now.high_percent),
            "limit": floor,
            "end": iso_date(status.ends_at),
        }
        if now.basis is not Basis.MODELLED:
            if now.high_percent < floor:
                variant = "soc" if now.basis is Basis.SOC else None
                return (Sign(_CODE, True, values, variant),)
            soon = status.ends_at - now.time < _CLAIM_TIME_S
            if (end.soh_percent if soon else end.high_percent) < floor:
                values["rate"] = round(forecast.fade_percent_per_year, 1)
                values["date"] = iso_date(forecast.reaches(floor).expected or end.time)
                return (Sign(_CODE, True, values, "projected"),)
        if end.soh_percent > floor + _CLEAR_MARGIN_PERCENT:
            return (Sign(_CODE, False),)
        return ()

    def _limits(
        self, now: float, usage: WarrantyUsage
    ) -> dict[str, tuple[float, float]]:
        """Return each limit's share used, and when it ends at the present pace."""
        battery = self.battery
        start = usage.since if battery.installed is None else battery.installed
        term_s = (self.setting(YEARS) or 0.0) * YEAR_S
        limits = {"years": ((now - start) / term_s, start + term_s)}

        seen_s = max(now - usage.since, _MIN_PACE_S)
        earlier = usage.cycles - usage.seen_cycles
        if battery.known_cycles is None:
            # The years before the first reading are taken to be like those since.
            earlier = usage.seen_cycles * max(0.0, usage.since - start) / seen_s
        counts = {
            "cycles": (usage.seen_cycles, earlier, self.setting(_CYCLES)),
            "throughput": (
                usage.seen_kwh / 1000,
                earlier * battery.rated_kwh / 1000,
                self.setting(_THROUGHPUT),
            ),
        }
        for key, (seen, before, limit) in counts.items():
            if limit:
                left = limit - seen - before
                left_s = left / seen * seen_s if seen else term_s * (left > 0)
                limits[key] = (1 - left / limit, max(start, now + min(left_s, term_s)))
        return limits
