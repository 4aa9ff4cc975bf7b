"""Turn a lithium pack's samples into observations of its capacity.

sample ─► ends ─► depth ─► trip ─┬─► a count from full to empty, and a lower bound
                                 ├─► its curve against the battery's own past
                                 └─► a fortnight's curve against real cells
sample ─► the charge that the BMS's SOC spans
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import hypot, log

import numpy as np

from ....model.battery import Battery
from ....model.health import Basis
from ....model.observation import ERRORS, Array, Channel, LowerBound, Observation
from ....model.units import DAY_S
from ....signal.sampling import Sample
from .. import biases
from ..soc import Assumed, BySoc
from .counts import Swing, bound_in, count_in
from .depth import REST_C_RATE, DepthCounter, Trip
from .ends import Ends, empty_in, headroom, is_low, shows_full
from .gauge_error import RanEmpty
from .reference import usual_voltage_v
from .shape import Shape

type Results = Iterator[Observation | LowerBound]

# Shunts are good to 1 %, the sensors of inverters to between 1 and 3 %.
_GAIN_SIGMA = 0.018
# Without a voltage, energy becomes charge at the usual one.
_ASSUMED_VOLTAGE_SIGMA = 0.01
# A converter's losses are not alike in its two directions.
_LOSS_SIGMA = 0.4
# Power that goes in may have been measured before a converter that loses this much.
_MAX_LOSS = 0.1
_ASSUMED_SOC = 0.5
# What lies above an early end of the charge is read off a typical slope.
_HEADROOM_SIGMA = 0.3
# The chance that a top which the BMS calls full is that of the rating too.
_MAKERS_WINDOW = 0.4
_NEARLY_FULL_SOC = 0.96
# How far the capacity that a BMS states scatters from day to day.
_STATED_SIGMA = 0.015
# A smaller swing says nothing that is not known.
_MIN_BOUND = 0.2


@dataclass(slots=True)
class LithiumMeter:
    """Each observation stands by itself. Charges are shares of the rating."""

    ends: Ends = field(default_factory=Ends)
    counter: DepthCounter = field(default_factory=DepthCounter)
    swing: Swing = field(default_factory=Swing)
    by_soc: BySoc = field(default_factory=BySoc)
    shape: Shape = field(default_factory=Shape)
    voltage_at: float | None = None
    """When there last was a voltage, unless that is long ago."""
    full_at: float | None = None
    """When the voltage last showed a true full."""
    empty_at: float | None = None
    stated_at: float = 0.0
    """When the capacity that the BMS states was last taken."""
    soc_span: float = 1.0
    """The charge that the BMS's SOC spans."""
    capacity: tuple[float, float] = (0.0, 0.85)
    """The low end of the estimate's band, and the estimate."""
    shown_full: bool = False
    """The BMS showed about 100 % at the last top of a charge."""
    trips: int = 0
    ran_empty: RanEmpty | None = None

    @property
    def has_voltage(self) -> bool:
        """Return whether the source gives the cells' voltage."""
        return self.voltage_at is not None

    def add(self, sample: Sample, battery: Battery) -> Results:
        """Take in a sample."""
        chemistry, cells, time = battery.chemistry, battery.cells, sample.end
        drift = self.counter.drift
        if sample.voltage_v:
            self.voltage_at = time
        elif self.voltage_at is not None and time - self.voltage_at > DAY_S:
            self.voltage_at = None
        drift.lossy = not sample.has_current or battery.ac_side
        if sample.from_power:
            soc = _ASSUMED_SOC if sample.soc is None else sample.soc
            to_charge = battery.cell.nominal_v / usual_voltage_v(chemistry, soc)
            sample = sample._replace(charge=to_charge * sample.charge)

        below_full = None
        if not self.has_voltage:
            below_full = 0.0 if shows_full(sample) else None
        elif self.ends.is_full(sample, chemistry, cells):
            self.full_at = time
            top_v = (sample.calm_v or 0.0) / cells
            self.shown_full = (sample.soc_end or 0.0) >= _NEARLY_FULL_SOC
            below_full = headroom(chemistry, top_v) * self.capacity[1]
        if empty := empty_in(sample, battery, cells):
            self.empty_at = time
        if trip := self.counter.add(sample, cells, below_full=below_full, empty=empty):
            yield from self._take_trip(time, trip, battery)
        # A drifted SOC may never let the pack reach full, so that no count will come.
        if empty and self.counter.adrift and is_low(sample, chemistry, cells):
            self._judge_soc(time, empty.shown_soc, self.capacity[0], 0)
        if self.shape.is_due(time):
            yield from self._fit(time, battery)

        idle = abs(sample.c_rate) < REST_C_RATE
        charge = drift.true_charge(sample.charge, sample.hours, idle=idle)
        stored = charge * (1 - _MAX_LOSS * (drift.lossy and charge > 0))
        if (moved := self.swing.add(stored, sample.charge_variance)) > _MIN_BOUND:
            yield LowerBound(time, moved)
        if assumed := self.by_soc.add(sample, charge):
            yield self._from_bms(time, Channel.SOC, assumed, battery)
        if sample.full_capacity and time - self.stated_at >= DAY_S:
            self.stated_at = time
            stated = Assumed(sample.full_capacity, _STATED_SIGMA)
            yield self._from_bms(time, Channel.BMS, stated, battery)

    def interrupt(self, time: float, battery: Battery) -> Results:
        """Use what there is, because a gap breaks the count."""
        if trip := self.counter.interrupt():
            yield from self._take_trip(time, trip, battery)
        yield from self._fit(time, battery)
        if (moved := self.swing.end()) > _MIN_BOUND:
            yield LowerBound(time, moved)
        self.swing = Swing()
        if assumed := self.by_soc.interrupt():
            yield self._from_bms(time, Channel.SOC, assumed, battery)

    def _take_trip(self, time: float, trip: Trip, battery: Battery) -> Results:
        self.trips += 1
        # Without a voltage, trust only counts from empty to full: the SOC has had no
        # time to drift.
        if (self.has_voltage or trip.ends_full) and (count := count_in(trip)):
            self._judge_soc(time, count.shown_soc, count.capacity, count.random_sigma)
            bias = biases.of_count(count.systematic_sigma, count.early_sigma)
            yield Observation(
                time,
                count.channel,
                count.capacity,
                count.random_sigma,
                self._with_headroom(bias, battery),
                Basis.MEASURED if self.has_voltage else Basis.SOC,
                gain_sigma=self.gain_sigma(battery),
            )
        if self.has_voltage:
            if (depth := bound_in(trip)) > _MIN_BOUND:
                yield LowerBound(time, depth)
            if change := self.shape.add(time, trip, battery.chemistry):
                yield change

    def _fit(self, time: float, battery: Battery) -> Results:
        for found in self.shape.close(time, battery.chemistry, self.ends.top_v):
            bias = found.bias_likelihood
            bias = None if bias is None else self._with_headroom(bias, battery)
            yield replace(
                found, bias_likelihood=bias, gain_sigma=self.gain_sigma(battery)
            )

    def _with_headroom(self, bias: Array, battery: Battery) -> Array:
        """Return the bias of a reading that includes the usual headroom.

        A charger that stops early keeps a reserve, which is no wear. But where the BMS
        calls that full, it may be the maker's own window, to which the rating refers.
        """
        usual = headroom(battery.chemistry, self.ends.top_v)
        own = usual if self.shape.headroom is None else self.shape.headroom
        reserve, window = (
            np.interp(ERRORS - log((1 - usual) / (1 - counted)), ERRORS, bias)
            for counted in (own, 0.0)
        )
        return reserve + _MAKERS_WINDOW * self.shown_full * (window - reserve)

    def _from_bms(
        self, time: float, channel: Channel, assumed: Assumed, battery: Battery
    ) -> Observation:
        """Return the capacity that the BMS works with.

        Unlike its SOH, which can be anything, that can be held against the nameplate,
        and so shows whether it has learned.
        """
        if channel is Channel.SOC:
            self.soc_span += (assumed.capacity - self.soc_span) / 4
        span = battery.usable_kwh and battery.usable_kwh / battery.rated_kwh
        bias, if_blind = biases.of_bms(span, may_be_gross=channel is Channel.BMS)
        return Observation(
            time,
            channel,
            assumed.capacity,
            assumed.sigma / assumed.capacity,
            bias,
            Basis.SOC,
            if_blind=if_blind,
            gain_sigma=self.gain_sigma(battery),
        )

    def gain_sigma(self, battery: Battery) -> float:
        """Return the error that all counted charge has in common."""
        other_sigma = _ASSUMED_VOLTAGE_SIGMA
        if self.has_voltage:
            usual_sigma = _HEADROOM_SIGMA * headroom(battery.chemistry, self.ends.top_v)
            other_sigma = max(usual_sigma, self.shape.headroom_sigma)
        return hypot(_GAIN_SIGMA, other_sigma, _LOSS_SIGMA * self.counter.drift.loss)

    def _judge_soc(
        self, time: float, shown_soc: float | None, held: float, sigma: float
    ) -> None:
        """Note an empty pack, unless a capacity of at least `held` explains its SOC."""
        found = RanEmpty.unexplained(time, shown_soc, held / self.soc_span, sigma)
        self.ran_empty = found or self.ran_empty
