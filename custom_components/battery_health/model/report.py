"""Everything that is known about a battery at one moment."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from math import floor
from typing import Any, NamedTuple

from .bank import CellGroup, Module, WeakSpot
from .battery import Battery
from .events import Mode
from .finding import Finding, Note, bank_in, cycles_in
from .forecast import Dates, Forecast
from .headline import Headline
from .health import Basis, Health, Measurement
from .planning import Calibrated, Calibration, PlanningFigures, Reserve, WearCost
from .reading import Reading
from .texts import Texts
from .units import iso
from .warning import Alert, Status
from .warranty import WarrantyStatus

# Points a year below which a change is not worth the owner's trouble.
_WORTHWHILE_PERCENT = 0.2
# These warnings ask for a full charge, which advice must not contradict.
_CHARGE_FULLY = frozenset({"full_charge_overdue", "gauge_error"})
# The other methods carry on without one that has failed, a low capacity that is yet to
# be confirmed says so itself, and the readings of a loose wire are left out.
HARMLESS_FAULTS = frozenset({"estimator_failed", "capacity_unconfirmed", "sense_wire"})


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
        """Return it against another rating. `scale` is the old one over that."""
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


@dataclass(frozen=True, kw_only=True, slots=True)
class Report:
    """A snapshot that entities, notices and the command line all read."""

    battery: Battery
    health: Health | None
    forecast: Forecast | None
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
    wear: WearCost | None = None

    @property
    def active_warnings(self) -> tuple[Alert, ...]:
        """Return the warnings that have not cleared."""
        return tuple(alert for alert in self.warnings if alert.cleared_at is None)

    @property
    def modules(self) -> tuple[Module, ...]:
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
    def calibration(self) -> Calibration | None:
        """Return the calibration that is due. It cannot mend a wrong set-up."""
        if any(note.key not in HARMLESS_FAULTS for note in self.faults):
            return None
        return next(filter(None, (f.calibration for f in self.findings.values())), None)

    @property
    def calibrated(self) -> Calibrated | None:
        """Return the latest calibration, while it is recent."""
        return next(filter(None, (f.calibrated for f in self.findings.values())), None)

    @property
    def reserve(self) -> Reserve | None:
        """Return a better backup reserve, if the battery is empty above a shown 0 %."""
        return next(filter(None, (f.reserve for f in self.findings.values())), None)

    @property
    def hints(self) -> tuple[Note, ...]:
        """Return what would narrow the band."""
        notes = tuple(note for f in self.findings.values() for note in f.hints)
        if due := self.calibration:
            return (Note(due.kind.value, due.figures), *notes)
        return notes

    @property
    def advice(self) -> Note | None:
        """Return the change that would slow ageing most.

        It promises no more than its share of what the battery is seen to lose.
        """
        note = next((f.advice for f in self.findings.values() if f.advice), None)
        if note and note.key == "soc_limit" and self._needs_full_charges:
            return None
        if note is None or self.forecast is None or "share_percent" not in note.values:
            return note
        share = float(note.values["share_percent"]) / 100
        seen = self.forecast.fade_percent_per_year - self.forecast.fade_sigma
        gain = min(float(note.values["gain"]), share * seen)
        if gain < _WORTHWHILE_PERCENT:
            return None
        return replace(note, values={**note.values, "gain": floor(10 * gain) / 10})

    @property
    def _needs_full_charges(self) -> bool:
        return bool(self.headline.recoverable_points) or any(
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
        """Return the present capacity."""
        if self.health is None:
            return None
        return self.battery.rated_kwh * self.health.soh_percent / 100

    @property
    def entered(self) -> bool:
        """Return whether the SOH goes on from a figure that the owner typed in."""
        if self.measurements:
            return self.measurements[-1].method == "test"
        return self.battery.known_soh_percent is not None

    @property
    def headline(self) -> Headline:
        """Return what to say first."""
        return Headline(
            health=self.health,
            status=self.status,
            entered=self.entered,
            measured_at=self.measured_at,
            recoverable_percent=self.recoverable_percent,
            faults=[note for note in self.faults if note.key not in HARMLESS_FAULTS],
            warnings=self.active_warnings,
            hints=self.hints,
            modules=self.modules,
        )

    def output(self, estimator: str, key: str) -> Any:
        """Return one output of an estimator, or None."""
        finding = self.findings.get(estimator)
        return finding and finding.outputs.get(key)

    def as_json(self, texts: Texts) -> dict[str, Any]:
        """Return the answer of `get_report` and of `replay --json`."""
        health, totals, battery = self.health, self.totals, self.battery
        dates = self.forecast.end_of_life if self.forecast else Dates(None, None, None)
        cycles = cycles_in(self.findings)
        in_ah = {
            "rated_ah": battery.rated_ah,
            "capacity_ah": health and battery.rated_ah * health.soh_percent / 100,
            "discharged_ah": totals.discharged_ah,
            "charged_ah": totals.charged_ah,
        }
        data = {
            "summary": self.headline.text(texts),
            "soh_percent": health and health.soh_percent,
            "soh_low_percent": health and health.low_percent,
            "soh_high_percent": health and health.high_percent,
            "soh_basis": health and health.basis.value,
            "soh_recoverable_percent": self.recoverable_percent,
            "soh_reported_percent": self.soh_reported_percent,
            "fade_percent_per_year": self.forecast
            and self.forecast.fade_percent_per_year,
            "end_of_life": iso(dates.expected),
            "end_of_life_early": iso(dates.early),
            "end_of_life_late": iso(dates.late),
            "warranty": self.warranty and self.warranty.as_json(),
            "status": self.status.value,
            "chemistry": battery.chemistry.value,
            "rated_kwh": battery.rated_kwh,
            "capacity_kwh": self.capacity_kwh,
            **(in_ah if battery.voltage_known else dict.fromkeys(in_ah)),
            "discharged_kwh": totals.discharged_kwh,
            "charged_kwh": totals.charged_kwh,
            "ct_value": cycles.ct_value,
            "equivalent_full_cycles": cycles.equivalent_full_cycles,
            "operating_mode": self.mode and self.mode.value,
            "modules": [module.as_json() for module in self.modules],
            "weak_spots": [_spot_json(spot, texts) for spot in self.weak_spots],
            "warnings": [alert.as_json(texts) for alert in self.warnings],
            **asdict(self.planning),
            "reserve": self.reserve and self.reserve.as_json(texts),
            "calibration": self.calibration and self.calibration.as_json(texts),
            "calibrated": self.calibrated and self.calibrated.as_json(texts),
            "hints": [_note_json("hint", note, texts) for note in self.hints],
            "advice": self.advice and _note_json("advice", self.advice, texts),
            "faults": [_fault_json(note, texts) for note in self.faults],
            "estimators": {
                key: _finding_json(finding, texts)
                for key, finding in self.findings.items()
            },
            "readings_used": totals.readings_used,
            "readings_rejected": totals.readings_rejected,
            "fields_rejected": totals.fields_rejected,
            "rejections": dict(totals.rejections),
            "first_reading": iso(totals.first_reading),
            "last_reading": iso(totals.last_reading),
        }
        return {key: _tidy(value) for key, value in data.items()}


def _note_json(kind: str, note: Note, texts: Texts) -> dict[str, Any]:
    return {"code": note.key, "message": texts(f"{kind}_{note.key}", note.values)}


def _spot_json(spot: WeakSpot, texts: Texts) -> dict[str, Any]:
    return {
        "kind": spot.kind.value,
        "module": spot.module,
        "cell": spot.cell,
        "cost_percent": spot.cost_percent,
        "message": texts(spot.text_key, spot.values),
    }


def _fault_json(note: Note, texts: Texts) -> dict[str, Any]:
    return {"code": note.key, "message": texts.fault(note), **texts.placeholders(note)}


def _finding_json(finding: Finding, texts: Texts) -> dict[str, Any]:
    data = dict(finding.outputs)
    if finding.reason:
        data["reason"] = texts(f"reason_{finding.reason}")
        data["reason_code"] = finding.reason
    return data


def _tidy(value: Any) -> Any:
    """Drop the digits that are only noise, at any depth."""
    if isinstance(value, float):
        return float(f"{value:.7g}")
    if isinstance(value, Mapping):
        return {key: _tidy(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_tidy(item) for item in value]
    return value
