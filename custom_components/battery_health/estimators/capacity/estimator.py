"""Measured capacity: from voltage and an own charge count, or else from the SOC."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, override

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID
from ...model.curves import RestedCurve, RestedCurves
from ...model.events import CellsCounted, Slice
from ...model.finding import Finding, Note, Output, Sign
from ...model.health import Basis, Health, Measurement
from ...model.observation import LowerBound, Observation
from ...model.settings import Options
from ...model.units import DAY_S, YEAR_S
from ...signal.sampling import Sample, Sampler, SamplesEnd
from ..base import Estimator
from .calibration import Calibrator
from .cells import CellCount
from .efficiency import Efficiency
from .lead_acid.meter import LeadAcidMeter
from .lithium.meter import LithiumMeter

# So many trips without a false stop clear a `gauge_error` that was carried over.
_TRIPS_TO_CLEAR = 20
# The first curve is that of the first weeks, and is shown beside later ones.
_FIRST_CURVE_S = 30 * DAY_S
RATING_DOUBTED = "rating_doubted"
"""The reason while a recent measurement is not believed."""
INCLUDES_INVERTER = Output("efficiency_includes_inverter")
EFFICIENCY = Output(
    "round_trip_efficiency_percent",
    "%",
    primary=True,
    attributes=(INCLUDES_INVERTER.key,),
    sensor_key="round_trip_efficiency",
)


@dataclass(slots=True)
class CapacityState:
    """What the methods have gathered, and the estimate that came back."""

    last: Sample | None = None
    cells: CellCount = field(default_factory=CellCount)
    lithium: LithiumMeter = field(default_factory=LithiumMeter)
    lead_acid: LeadAcidMeter = field(default_factory=LeadAcidMeter)
    efficiency: Efficiency = field(default_factory=Efficiency)
    calibrator: Calibrator = field(default_factory=Calibrator)
    health: Health | None = None
    latest: Measurement | None = None
    bounds: list[LowerBound] = field(default_factory=list)
    """Those that wait for the next assessment, which may come after a restart."""
    curve: RestedCurve | None = None
    first_curve: RestedCurve | None = None


class Capacity(Estimator[CapacityState]):
    """Hands the samples to the chemistry's meter, and passes on what it observes."""

    key = "capacity"
    state_type = CapacityState
    version = 3
    events = (Sample, SamplesEnd, Slice, Health, Measurement, CellsCounted)
    detectors = (Sampler,)
    outputs = (
        EFFICIENCY,
        Output("current_offset_a", "A", 2, sensor_key="current_offset"),
    )

    def __init__(self, battery: Battery, options: Options) -> None:
        """Start with no memory."""
        super().__init__(battery, options)
        self._is_lead = battery.chemistry in LEAD_ACID
        self._observations: list[Observation] = []
        """Those since the last assessment."""

    @override
    def handle(self, event: object) -> bool:
        """Take in an event. Each observation is news."""
        state = self.state
        meter = state.lead_acid if self._is_lead else state.lithium
        match event:
            case Slice():
                state.efficiency.add(event, self.battery)
            case Sample():
                state.last, cells = event, state.cells.found
                recounted = state.cells.add(event, self.battery)
                sample, battery = self._as_counted(event, cells)
                news = self._observe(meter.add(sample, battery)) or recounted
                return state.calibrator.add(sample, state.lithium) or news
            case SamplesEnd() if state.last:
                _, battery = self._as_counted(state.last, state.cells.found)
                return self._observe(meter.interrupt(state.last.end, battery))
            case Health():
                self._follow(event)
            case Measurement():
                state.latest = event
            case CellsCounted():
                state.cells.found = event.cells
        return False

    @override
    def finding(self) -> Finding:
        """Return the new observations, and the last measurement if there is one."""
        state, battery, meter = self.state, self.battery, self.state.lithium
        offset_c_rate = meter.counter.drift.offset_c_rate
        outputs: dict[str, Any] = {
            EFFICIENCY.key: state.efficiency.percent(battery),
            "current_offset_a": offset_c_rate and offset_c_rate * battery.rated_ah,
        }
        if outputs[EFFICIENCY.key]:
            outputs[INCLUDES_INVERTER.key] = state.efficiency.includes_inverter(battery)
        believed = state.health and state.health.basis is not Basis.MODELLED
        if believed and (latest := state.latest):
            outputs |= {"measured_percent": latest.soh_percent, "method": latest.method}
        return Finding(
            outputs={key: value for key, value in outputs.items() if value is not None},
            reason=None if believed else self._reason(),
            observations=(*state.bounds, *self._observations),
            cells=state.cells.found,
            signs=tuple(self._signs()) if believed else (),
            hints=tuple(map(Note, self._hints())),
            calibration=state.calibrator.due,
            calibrated=state.calibrator.done,
            faults=state.cells.faults(battery),
            curves=self._curves() if believed else None,
        )

    @override
    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Drop what earlier methods had gathered. Fusion keeps their results."""
        return data if version > 2 else {}

    def _as_counted(self, sample: Sample, cells: int | None) -> tuple[Sample, Battery]:
        """Return both for the cells in series that the voltage shows."""
        battery = self.battery
        if cells is None:
            return sample, battery
        if battery.rated_in_kwh:  # More cells then leave fewer Ah.
            sample = sample.scaled(cells / battery.cells)
        return sample, replace(
            battery, nominal_voltage_v=cells * battery.cell.nominal_v
        )

    def _observe(self, results: Iterable[Observation | LowerBound]) -> bool:
        news = list(results)
        if self.state.cells.in_doubt:
            return False
        self.state.bounds += (each for each in news if isinstance(each, LowerBound))
        self._observations += (each for each in news if isinstance(each, Observation))
        return bool(self._observations)

    def _follow(self, health: Health) -> None:
        """Take the estimate, which has taken in the observations so far."""
        state, self._observations = self.state, []
        state.health, state.bounds = health, []
        state.calibrator.follow(health, state.lithium, self.battery)
        if health.basis is Basis.MODELLED:
            return
        capacity, shape = health.soh_percent / 100, state.lithium.shape
        state.lithium.capacity = (health.low_percent / 100, capacity)
        shape.follow(capacity)
        if (latest := shape.latest) and health.basis is Basis.MEASURED:
            if state.curve is None or state.curve.time != latest.time:
                state.curve = latest.rested(capacity)
            first = state.first_curve
            if first is None or latest.time - first.time < _FIRST_CURVE_S:
                state.first_curve = state.curve._replace(time=(first or latest).time)

    def _curves(self) -> RestedCurves | None:
        first, latest = self.state.first_curve, self.state.curve
        if first is None or latest is None:
            return None
        is_past = latest.time - first.time >= _FIRST_CURVE_S
        return RestedCurves(first if is_past else None, latest)

    def _reason(self) -> str:
        state = self.state
        # A recent measurement that is not shown casts doubt on the rating.
        if (
            state.health
            and state.latest
            and state.health.time - state.latest.time < YEAR_S
        ):
            return RATING_DOUBTED
        if state.last and state.last.voltage_v is None and state.last.soc is None:
            return "no_voltage_or_soc"
        return "learning_bank" if state.lead_acid.past.count else "no_cycle"

    def _hints(self) -> Iterator[str]:
        """Yield what would narrow the band where no calibration can promise to."""
        last, health = self.state.last, self.state.health
        if last is None or health is None:
            return
        if last.voltage_v is None:
            if not (self._is_lead or health.independent):
                if self.battery.usable_kwh is None:
                    yield "usable_energy"
                yield "run_to_empty"
            yield "add_voltage"
        elif not health.independent and (
            self._is_lead or self.state.calibrator.is_idle
        ):
            yield "capacity_test"

    def _signs(self) -> Iterator[Sign]:
        meter, last = self.state.lithium, self.state.last
        if meter.ran_empty and last:
            yield meter.ran_empty.sign(last.end)
        elif meter.trips > _TRIPS_TO_CLEAR:
            yield Sign("gauge_error", False)
