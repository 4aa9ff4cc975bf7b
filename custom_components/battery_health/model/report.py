"""Everything that is known about a battery at one moment."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from math import floor
from typing import Any, NamedTuple

from .bank import CellGroup, ModuleHealth, WeakSpot
from .battery import Battery
from .events import Mode
from .finding import Finding, Note, bank_in
from .forecast import Forecast
from .health import Basis, Health, Measurement, Method
from .planning import PlanningFigures
from .reading import Reading
from .units import DAY_S
from .usual import Standing, Usual
from .warning import Alert, Status
from .warranty import WarrantyStatus

# A shorter log shows too few cycles to say how much is left, or for how long.
MIN_SPAN_S = 7 * DAY_S
# Advice that saves fewer points a year than this is not worth the owner's trouble.
_WORTHWHILE_PERCENT = 0.2
# Less than this is within the rounding of the figures beside it.
MIN_RECOVERABLE_PERCENT = 1.5
# These warnings ask for a full charge, which advice must not contradict.
_CHARGE_FULLY = frozenset({"full_charge_overdue", "gauge_error"})
# These faults spoil no figure. The other methods carry on without one that has failed,
# an unconfirmed capacity is shown as such, and a loose wire's readings are left out.
HARMLESS_FAULTS = frozenset({"estimator_failed", "capacity_unconfirmed", "sense_wire"})


def is_guess(battery: Battery, span_s: float, seen: Iterable[Measurement]) -> bool:
    """Return whether an SOH rests on a few days, with no full count or typed figure."""
    tested = any(each.method in (Method.COUNT, Method.TEST) for each in seen)
    return span_s < MIN_SPAN_S and not tested and battery.known_soh_percent is None


class Point(NamedTuple):
    """A row of the battery's history: what the sensors showed at the time."""

    time: float
    soh_percent: float
    soh_low_percent: float
    soh_high_percent: float
    soh_basis: Basis
    ct_value: float | None

    @classmethod
    def of(cls, health: Health, ct_value: float | None) -> Point:
        """Return the row for an SOH."""
        figures = (health.soh_percent, health.low_percent, health.high_percent)
        soh, low, high = (round(percent, 2) for percent in figures)
        return cls(health.time, soh, low, high, health.basis, ct_value)

    def scaled(self, scale: float) -> Point:
        """Convert it to a new rating. `scale` is the old rating over the new."""
        factor = 1.0 if self.soh_basis is Basis.MODELLED else scale
        soh, low, high = (round(factor * percent, 2) for percent in self[1:4])
        ct_value = self.ct_value and scale * self.ct_value
        return Point(self.time, soh, low, high, self.soh_basis, ct_value)


@dataclass(frozen=True, kw_only=True, slots=True)
class Totals:
    """What was read and counted."""

    first_reading: float | None
    last_reading: float | None
    readings_used: int
    readings_rejected: int
    fields_rejected: int
    rejections: Mapping[str, int]
    charged_ah: float
    discharged_ah: float
    charged_kwh: float
    discharged_kwh: float

    @property
    def span_s(self) -> float:
        """Return the time from the first reading to the last."""
        return (self.last_reading or 0) - (self.first_reading or 0)


@dataclass(frozen=True, kw_only=True, slots=True)
class Report:
    """A snapshot that entities, notices and the command line all read."""

    battery: Battery
    health: Health | None
    forecast: Forecast | None
    """None also while the set-up is in doubt, or the readings span too little."""
    measurements: tuple[Measurement, ...]
    warranty: WarrantyStatus | None
    status: Status
    mode: Mode | None
    reading: Reading | None
    """The latest clean reading."""
    totals: Totals
    findings: Mapping[str, Finding]
    warnings: tuple[Alert, ...]
    faults: tuple[Note, ...]
    """What is wrong with the set-up, as opposed to the battery."""
    failed: Mapping[str, str]
    """The error of each estimator that was set aside."""
    recoverable_percent: float | None = None
    """The points of SOH that balancing would bring back."""
    measured_at: float | None = None
    """When an observation last told how the capacity is going."""
    planning: PlanningFigures = field(default_factory=PlanningFigures)
    usual: Usual | None = None
    """What is usual for its age and use, if its age is known."""
    standing: Standing = Standing.USUAL
    repairs: tuple[Note, ...] = ()
    """Home Assistant's open Repairs for this battery; a title is `issue_<key>`."""
    sign_unknown: bool = False
    """The source has yet to learn which direction is charge."""

    @property
    def grave_faults(self) -> tuple[Note, ...]:
        """Return the faults of the set-up that put every figure in doubt."""
        return tuple(note for note in self.faults if note.key not in HARMLESS_FAULTS)

    @property
    def trusted(self) -> bool:
        """Return whether the figures may be shown."""
        return not self.grave_faults

    @property
    def recoverable_points(self) -> int:
        """Return what balancing would bring back, if that is worth naming."""
        percent = self.recoverable_percent or 0
        return round(percent) if percent >= MIN_RECOVERABLE_PERCENT else 0

    @property
    def too_short(self) -> bool:
        """Return whether the readings span too little to foretell anything."""
        return self.totals.span_s < MIN_SPAN_S

    @property
    def expected(self) -> Health | None:
        """Return the SOH that is usual today, with its range."""
        return self.usual.at(self.health.time) if self.usual and self.health else None

    @property
    def active_warnings(self) -> tuple[Alert, ...]:
        """Return the warnings that have not cleared."""
        return tuple(alert for alert in self.warnings if alert.cleared_at is None)

    @property
    def modules(self) -> tuple[ModuleHealth, ...]:
        """Return the modules in the source's order."""
        return bank_in(self.findings).modules

    @property
    def weak_spots(self) -> tuple[WeakSpot, ...]:
        """Return the cells and modules that stand out now, the most urgent first."""
        return bank_in(self.findings).weak_spots

    @property
    def cells(self) -> tuple[CellGroup, ...]:
        """Return every cell's deviation, where the source gives single cells."""
        return bank_in(self.findings).cells

    @property
    def weak_cell_percent(self) -> float:
        """Return the points of SOH lost to a faulty cell, which are not wear."""
        return bank_in(self.findings).weak_cell_percent

    @property
    def hints(self) -> tuple[Note, ...]:
        """Return what would narrow the band."""
        if self.sign_unknown:
            return (Note("sign"),)
        notes = tuple(note for f in self.findings.values() for note in f.hints)
        if due := self.planning.calibration:
            return (Note(due.kind.value, due.figures), *notes)
        return notes

    @property
    def causes_percent(self) -> Mapping[str, float]:
        """Return the shares that its causes have in recent wear."""
        shares = (finding.causes_percent for finding in self.findings.values())
        return next(filter(None, shares), {})

    @property
    def advice(self) -> Note | None:
        """Return the change that would slow ageing most.

        It promises no more than its share of what the battery is seen to lose.
        """
        note = next((f.advice for f in self.findings.values() if f.advice), None)
        if note and note.key == "soc_limit" and self._needs_full_charges:
            return None
        if note is None or "share_percent" not in note.values:
            return note
        if self.forecast is None:
            return None
        share = float(note.values["share_percent"]) / 100
        seen = self.forecast.fade_percent_per_year - self.forecast.fade_sigma
        gain = min(float(note.values["gain"]), share * seen)
        if gain < _WORTHWHILE_PERCENT:
            return None
        return replace(note, values={**note.values, "gain": floor(10 * gain) / 10})

    @property
    def _needs_full_charges(self) -> bool:
        return bool(self.recoverable_points) or any(
            alert.code in _CHARGE_FULLY
            or (alert.code == "cell_imbalance" and alert.variant != "weak")
            for alert in self.active_warnings
        )

    @property
    def soh_reported_percent(self) -> float | None:
        """Return the BMS's own figure, which is shown but is no evidence."""
        return self.reading.soh_reported_percent if self.reading else None

    @property
    def capacity_kwh(self) -> float | None:
        """Return the present capacity, unless a short log has left it a guess."""
        if self.health is None:
            return None
        if is_guess(self.battery, self.totals.span_s, self.measurements):
            return None
        return self.battery.rated_kwh * self.health.soh_percent / 100

    @property
    def entered(self) -> bool:
        """Return whether the SOH goes on from a figure that the owner typed in."""
        if self.measurements:
            return self.measurements[-1].method == "test"
        return self.battery.known_soh_percent is not None

    def output(self, estimator: str, key: str) -> Any:
        """Return one output of an estimator, or None."""
        finding = self.findings.get(estimator)
        return finding and finding.outputs.get(key)
