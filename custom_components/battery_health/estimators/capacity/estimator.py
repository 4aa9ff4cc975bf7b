"""Measured capacity: from voltage and an own charge count, or else from the SOC."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, override

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID, Chemistry
from ...model.curves import RestedCurve, RestedCurves
from ...model.events import Gap, Slice
from ...model.finding import Finding, Note, Output, Sign
from ...model.health import Z90, Basis, Evidence, Health
from ...model.reading import Signal
from ...model.settings import Options, Setting
from ...model.units import DAY_S
from ...signal.sampling import Sample, Sampler, SamplesEnd
from ..base import Estimator
from .cells import CellCount
from .efficiency import Efficiency
from .hints import hint
from .lead_acid.gauge import Lead
from .lithium.gauge import Layout, LithiumGauge
from .rating import RatingCheck

# A sound pack's lowest cell costs it a point or two.
IMBALANCE_LIMIT = Setting[float](
    "imbalance_limit_percent",
    5,
    2,
    50,
    "%",
    chemistries=frozenset(Chemistry) - LEAD_ACID,
    needs=frozenset({Signal.VOLTAGE}),
)
# Under a rating that is off by more, the samples were too coarse or fine to keep.
_MAX_UNIT = 4.0
# A fault that began this soon after the first sample has spoiled everything.
_SPOILED_S = 7 * DAY_S
# A gauge that has started anew needs so many results to have seen no stop.
_RESULTS_TO_CLEAR = 20
# A first curve is kept from when it was measured, and shown once it is this old.
_PAST_CURVE_S = 30 * DAY_S


@dataclass(slots=True)
class CapacityState:
    """What the methods have gathered, and the latest result."""

    unit: float = 1.0
    """The gauges' fixed unit of charge, as a share of that rating."""
    latest: Evidence | None = None
    withdrawn: float | None = None
    """A series that a faulty sensor had spoiled."""
    rating: RatingCheck = field(default_factory=RatingCheck)
    voltage_seen: tuple[float, float] | None = None
    """The first and the last time."""
    last: Sample | None = None
    cells: CellCount = field(default_factory=CellCount)
    lithium: LithiumGauge = field(default_factory=LithiumGauge)
    lead: Lead = field(default_factory=Lead)
    efficiency: Efficiency = field(default_factory=Efficiency)
    curves: RestedCurves | None = None
    first_curve: RestedCurve | None = None


class Capacity(Estimator[CapacityState]):
    """Hands the samples to the chemistry's gauge, and passes on what it measures."""

    key = "capacity"
    state_type = CapacityState
    version = 2
    events = (Sample, SamplesEnd, Slice, Gap, Health)
    detectors = (Sampler,)
    settings = (IMBALANCE_LIMIT,)
    outputs = (
        Output(
            "round_trip_efficiency_percent", "%", 0, sensor_key="round_trip_efficiency"
        ),
        Output("current_offset_a", "A", 2, sensor_key="current_offset"),
    )

    def __init__(self, battery: Battery, options: Options) -> None:
        """Start with no memory."""
        super().__init__(battery, options)
        self._is_lead = battery.chemistry in LEAD_ACID

    @override
    def handle(self, event: object) -> bool:
        """Take in an event. Each measurement is news."""
        state = self.state
        match event:
            case Slice():
                state.efficiency.add(event, self.battery)
            case Sample():
                return self._add(event)
            case SamplesEnd() if state.last:
                return self._interrupt(state.last.end)
            case Gap():
                state.efficiency.loop = None
            case Health():
                state.rating.expect(event)
                sigma = (event.soh_percent - event.low_percent) / Z90
                state.lead.past.assume(event.soh_percent, sigma)
        return False

    @override
    def finding(self) -> Finding:
        """Return the latest measurement, or why there is none."""
        state, battery = self.state, self.battery
        latest = state.latest if state.latest and not state.latest.doubted else None
        gauge, percent = state.lithium, self._percent()
        offset_c_rate = gauge.counter.drift.offset_c_rate
        offset_c_rate = (
            offset_c_rate and offset_c_rate * state.unit * gauge.modules.share
        )
        outputs: dict[str, Any] = {
            "round_trip_efficiency_percent": state.efficiency.percent(
                offset_c_rate or 0.0
            ),
            "current_offset_a": offset_c_rate and offset_c_rate * battery.rated_ah,
        }
        if latest:
            outputs |= {"measured_percent": latest.soh_percent, "method": latest.method}
        judged = latest and gauge.imbalance.known
        return Finding(
            outputs={key: value for key, value in outputs.items() if value is not None},
            reason=None if latest else self._reason(),
            evidence=state.latest,
            withdrawn=state.withdrawn,
            signs=tuple(self._signs(percent)) if latest else (),
            hints=self._hints(latest),
            faults=(*state.cells.faults(battery), *state.rating.faults(battery)),
            recoverable_percent=percent * gauge.imbalance.recoverable
            if judged
            else None,
            curves=state.curves if latest else None,
        )

    def _layout(self) -> Layout:
        """Return the nameplate, with the cells in series as the voltage shows them."""
        battery, state = self.battery, self.state
        cells = state.cells.found or battery.cells
        # Of a rating in kWh, more cells leave fewer Ah.
        share = cells / battery.cells if battery.rated_in_kwh else 1.0
        return Layout(battery, cells, state.unit * share)

    def _percent(self) -> float:
        """Return the lithium gauge's unit of charge, in points of SOH."""
        return 100 * self._layout().unit * self.state.lithium.modules.share

    def _add(self, sample: Sample) -> bool:
        state, battery = self.state, self.battery
        state.last = sample
        if state.cells.add(sample, battery):
            self._start_anew()
        if sample.voltage_v:
            first = state.voltage_seen[0] if state.voltage_seen else sample.end
            state.voltage_seen = (first, sample.end)
        layout = self._layout()
        if self._is_lead:
            evidence = state.lead.add(
                sample, battery, layout.cells, state.rating.note_bms
            )
            return self._publish(evidence)
        if state.unit != 1:
            sample = sample.in_unit(state.unit)
        return state.lithium.add(sample, layout) and self._publish_lithium()

    def _interrupt(self, time: float) -> bool:
        state = self.state
        if self._is_lead:
            return self._publish(
                state.lead.end(time, self.battery, state.rating.note_bms)
            )
        return state.lithium.interrupt(time, self._layout()) and self._publish_lithium()

    def _publish_lithium(self) -> bool:
        state, layout = self.state, self._layout()
        gauge = state.lithium
        if bms := gauge.record.bms.get("soc"):
            state.rating.note_bms(bms.capacity * self._percent())
        if not self._publish(evidence := gauge.evidence(layout)) or evidence is None:
            return False
        capacity = evidence.reference_percent * gauge.tracker.ratio / 100 / layout.unit
        curve = gauge.record.shape.rested(evidence.time, capacity, self._percent())
        if curve and evidence.basis is Basis.MEASURED:
            first = state.first_curve = state.first_curve or curve
            past = first if curve.time - first.time >= _PAST_CURVE_S else None
            state.curves = RestedCurves(past, curve)
            if past is None:  # The first weeks still complete the first curve.
                state.first_curve = curve._replace(time=first.time)
        return True

    def _publish(self, evidence: Evidence | None) -> bool:
        """Offer a measurement, and return whether there was one."""
        state = self.state
        if evidence is None or state.cells.in_doubt:
            return False
        state.latest = state.rating.judge(evidence, self.battery)
        return True

    def _start_anew(self) -> None:
        """Forget what the gauges have learned, since it rests on something wrong."""
        state = self.state
        state.withdrawn, state.latest, state.unit = state.lithium.since, None, 1.0
        state.lithium, state.lead = LithiumGauge(), Lead()
        state.curves = state.first_curve = None

    def _reason(self) -> str:
        state = self.state
        if state.rating.doubts:
            return "rating_doubted"
        if state.last and state.voltage_seen is None and state.last.soc is None:
            return "no_voltage_or_soc"
        return "learning_bank" if state.lead.past.count else "no_cycle"

    def _hints(self, latest: Evidence | None) -> tuple[Note, ...]:
        state = self.state
        if state.last is None or state.rating.doubts:
            return ()
        was_full = state.lead.was_full or state.lithium.counter.start is not None
        has_voltage = state.last.voltage_v is not None
        return tuple(
            hint(self.battery, latest, has_voltage=has_voltage, was_full=was_full)
        )

    def _signs(self, percent: float) -> Iterator[Sign]:
        gauge, last = self.state.lithium, self.state.last
        yield from gauge.imbalance.signs(percent, self.setting(IMBALANCE_LIMIT))
        if gauge.ran_empty and last:
            yield gauge.ran_empty.sign(last.end)
        elif gauge.results > _RESULTS_TO_CLEAR:
            yield Sign("gauge_error", False)
