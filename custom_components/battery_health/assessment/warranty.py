"""Hold the battery's use and health against the terms of its warranty."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..model.bank import ModuleHealth
from ..model.dates import years_after
from ..model.finding import Sign
from ..model.forecast import Forecast
from ..model.health import Basis, Health
from ..model.part import Part
from ..model.reading import Signal
from ..model.settings import Setting
from ..model.units import DAY_S, YEAR_S, iso_date
from ..model.use import Use
from ..model.warranty import Throughput, WarrantyBase, WarrantyStatus
from .warnings import VOID

_CODE = "warranty_floor"
_VOID = Sign(_CODE, False, variant=VOID)
# Time enough for a capacity test and a claim. From here on, "likely" is worth a word.
_CLAIM_TIME_S = YEAR_S
_CLEAR_MARGIN_PERCENT = 2.0
_NEARLY_ALL = 0.99


@dataclass(slots=True)
class WarrantyState:
    """The terms of the latest verdict, so that a correction is noticed."""

    terms: list[float | None] | None = None


YEARS = Setting[float | None]("years", None, 0.5, 30)
GUARANTEED = Setting[float | None]("guaranteed_percent", None, 30, 100, "%")
BASE = Setting[str]("base", WarrantyBase.RATED.value, choices=tuple(WarrantyBase))
EACH_MODULE = Setting[bool]("each_module", False, needs=frozenset({Signal.PACKS}))
THROUGHPUT = Setting[float | None]("throughput_mwh", None, 0.1, 10_000, "MWh")
THROUGHPUT_RULE = Setting[str](
    "throughput_rule", Throughput.DISCHARGE.value, choices=tuple(Throughput)
)
CYCLES = Setting[float | None]("cycles", None, 10, 100_000)


def lacks_base(terms: Mapping[str, object], usable_kwh: float | None) -> bool:
    """Return whether the terms rest on a usable energy that was not given."""
    return terms.get(BASE.key) == WarrantyBase.USABLE and not usable_kwh


class Warranty(Part[WarrantyState]):
    """Does nothing unless the owner has entered the years.

    The usable energy is taken to fall in step with the capacity, as it does where the
    reserve is a share of it. Today's whole capacity over the usable energy when new
    would count the reserve as health, and hide a claim.
    """

    key = "warranty"
    state_type = WarrantyState
    settings = (
        YEARS,
        GUARANTEED,
        BASE,
        EACH_MODULE,
        THROUGHPUT,
        THROUGHPUT_RULE,
        CYCLES,
    )

    def status(
        self, forecast: Forecast, use: Use, modules: Sequence[ModuleHealth] = ()
    ) -> WarrantyStatus | None:
        """Return where the battery stands, if it has a warranty."""
        if not self.setting(YEARS):
            return None
        battery, limits = self.battery, self._limits(forecast.health.time, use)
        used = max(share for share, _ in limits.values())
        ends_at, ended_by = min((end, key) for key, (_, end) in limits.items())
        base, base_kwh = WarrantyBase.RATED, battery.rated_kwh
        if self.setting(BASE) == WarrantyBase.USABLE and battery.usable_kwh:
            base, base_kwh = WarrantyBase.USABLE, battery.usable_kwh
        name, present = None, forecast.health
        if self.setting(EACH_MODULE) and (weakest := _weakest(present, modules)):
            name, present = weakest
            base_kwh /= len(modules)
        ends_on = battery.dated(ends_at)
        if ended_by != YEARS.key or battery.installed is None:
            ends_on = ends_on[:7]  # The day of an estimate means nothing.
        return WarrantyStatus(
            ends_at=ends_at - ends_at % DAY_S,
            ends_on=ends_on,
            ended_by=ended_by,
            used_percent=100 * min(1.0, max(0.0, used)),
            guaranteed_percent=self.setting(GUARANTEED),
            base=base,
            base_kwh=base_kwh,
            module=name,
            present=present,
            projected=forecast.at(ends_at) if used < 1 else None,
            throughput=Throughput(self.setting(THROUGHPUT_RULE)),
            throughput_mwh=sum(self._throughput_mwh(use)),
            throughput_limit_mwh=self.setting(THROUGHPUT),
        )

    def signs(
        self, forecast: Forecast, use: Use, modules: Sequence[ModuleHealth] = ()
    ) -> tuple[Sign, ...]:
        """Return the verdict on `warranty_floor`. New terms void a standing warning."""
        numbers = (YEARS, GUARANTEED, THROUGHPUT, CYCLES)
        terms = [self.battery.installed, *map(self.setting, numbers)]
        corrected, self.state.terms = self.state.terms not in (None, terms), terms
        signs = _verdict(self.status(forecast, use, modules), forecast)
        return (_VOID,) if corrected and not any(s.present for s in signs) else signs

    def _throughput_mwh(self, use: Use) -> tuple[float, float]:
        """Return the energy that was counted, and that before the first reading."""
        seen = use.discharged_kwh
        earlier = use.earlier_cycles(self.battery) * self.battery.rated_kwh
        if self.setting(THROUGHPUT_RULE) == Throughput.BOTH:
            seen, earlier = seen + use.charged_kwh, 2 * earlier
        return seen / 1000, earlier / 1000

    def _limits(self, now: float, use: Use) -> dict[str, tuple[float, float]]:
        """Return each limit's share used, and when it ends at the present pace."""
        battery = self.battery
        start = use.since if battery.installed is None else battery.installed
        years = self.setting(YEARS) or 0.0
        term_s, end = years * YEAR_S, years_after(start, years)
        share = (now - start) / term_s
        if battery.dated(now) <= battery.dated(end):
            # Where only the year or month is known, it may run to the last day of it.
            share, end = min(share, _NEARLY_ALL), max(now, end)
        limits = {"years": (share, end)}
        cycles = use.seen_cycles, use.earlier_cycles(battery)
        for key, (seen, before), limit in (
            ("cycles", cycles, self.setting(CYCLES)),
            ("throughput", self._throughput_mwh(use), self.setting(THROUGHPUT)),
        ):
            if limit:
                left = limit - seen - before
                left_s = left / seen * use.pace_s if seen else term_s * (left > 0)
                limits[key] = (1 - left / limit, max(start, now + min(left_s, term_s)))
        return limits


def _weakest(
    whole: Health, modules: Sequence[ModuleHealth]
) -> tuple[str, Health] | None:
    """Return the name and the SOH of the weakest module that is measured."""
    measured = [(*m.band, m.name) for m in modules if m.band]
    if not measured:
        return None
    soh, low, high, name = min(measured)
    return name, replace(whole, soh_percent=soh, low_percent=low, high_percent=high)


def _verdict(status: WarrantyStatus | None, forecast: Forecast) -> tuple[Sign, ...]:
    """Judge by the present terms. A model alone supports no claim."""
    if status is None:
        return (_VOID,)
    floor, now, end = status.guaranteed_percent, status.present, status.projected
    if not (floor and now and end):
        return (_VOID,)
    values: dict[str, float | str] = {
        "soh": round(now.soh_percent),
        "low": round(now.low_percent),
        "high": round(now.high_percent),
        "limit": floor,
        "end": status.ends_on,
    }
    if status.verdict == "below":
        variant = "soc" if now.basis is Basis.SOC else None
        if status.module:
            variant, values["name"] = "module", status.module
        return (Sign(_CODE, True, values, variant),)
    soon = status.ends_at - now.time < _CLAIM_TIME_S
    ends_below = (end.soh_percent if soon else end.high_percent) < floor
    # A module's own pace is not known, so no forecast of it is worth a warning.
    if ends_below and now.basis is not Basis.MODELLED and not status.module:
        values["rate"] = round(forecast.fade_percent_per_year, 1)
        values["date"] = iso_date(forecast.reaches(floor).expected or end.time)[:7]
        return (Sign(_CODE, True, values, "projected"),)
    if (now if status.module else end).soh_percent > floor + _CLEAR_MARGIN_PERCENT:
        return (Sign(_CODE, False),)
    return ()
