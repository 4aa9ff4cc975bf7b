"""A lithium pack's capacity: the level from all witnesses, the change from its past.

sample ─► ends ─► depth ─► trip ─┬─► change ─► tracker ─► stretches the record
                                 └─► pooled curve, counts, floor ─┬─► record ─► level
sample ─► the capacity that the BMS assumes ──────────────────────┘
a step in that, borne out by the trips ─► modules ─► scales every sample
"""

from dataclasses import dataclass, field
from math import hypot, log
from typing import NamedTuple

from ....model.battery import Battery
from ....model.health import Z90, Basis, Evidence
from ....model.reading import Signal
from ....model.units import DAY_S
from ....signal.sampling import Sample
from ..soc import Assumed, BySoc
from .change import Change
from .depth import REST_C_RATE, DepthCounter, Trip
from .ends import Ends, empty_in, headroom, is_low, shows_full
from .gauge_error import RanEmpty
from .imbalance import Imbalance
from .level import Level
from .modules import MODULE_SHARE, Modules
from .record import BMS_SIGMA, Conclusion, WitnessRecord
from .reference import usual_voltage_v
from .tracking import Move, Outliers, Tracker
from .witnesses import BmsCapacity, count_in, floor_in

# Shunts are good to 1 %, the sensors of inverters to between 1 and 3 %.
_GAIN_SIGMA = 0.018
# Without a voltage, energy becomes charge at the usual one.
_ASSUMED_VOLTAGE_SIGMA = 0.01
# A converter's losses are not alike in its two directions.
_LOSS_SIGMA = 0.4
_ASSUMED_SOC = 0.5
# What lies above an early end of the charge is read off a typical slope.
_HEADROOM_SIGMA = 0.3
# A share of the rating that stands in until a larger discharge has been seen.
_ASSUMED_CAPACITY = 0.85
# A comparison with the past is good if it is known to within this share.
_GOOD_SIGMA = 0.03
_VAGUE_SIGMA = 0.15
# For this long after a good one, another that is twice as vague adds only its bias.
_FRESH_S = 2 * DAY_S
# The BMS is asked about change only if no trip has told for this long.
_PATIENCE_S = 30 * DAY_S
# A BMS that assumes less than this share of the rating is not blind.
_LEARNING_BELOW = 0.88


class Layout(NamedTuple):
    """What the gauge has to know of the battery."""

    battery: Battery
    cells: int
    unit: float
    """The gauge's unit of charge, as a share of the rating."""


class Relative(NamedTuple):
    """The capacity over the first one, as one trip or one result of the BMS gave it."""

    time: float
    ratio: float
    sigma: float
    """A share of the ratio."""
    is_step: bool = False


@dataclass(slots=True)
class LithiumGauge:
    """Counts in a unit that stays fixed, so that a corrected rating is one division."""

    since: float | None = None
    ends: Ends = field(default_factory=Ends)
    counter: DepthCounter = field(default_factory=DepthCounter)
    by_soc: BySoc = field(default_factory=BySoc)
    tracker: Tracker = field(default_factory=Tracker)
    modules: Modules = field(default_factory=Modules)
    record: WitnessRecord = field(default_factory=WitnessRecord)
    imbalance: Imbalance = field(default_factory=Imbalance)
    voltage_at: float | None = None
    """When there last was a voltage, unless that is long ago."""
    results: int = 0
    latest: Relative | None = None
    last_good: Relative | None = None
    """The last from a trip that showed the change well."""
    ran_empty: RanEmpty | None = None

    @property
    def has_voltage(self) -> bool:
        """Return whether the source gives the cells' voltage."""
        return self.voltage_at is not None

    def add(self, sample: Sample, layout: Layout) -> bool:
        """Take in a sample. Return whether there is a new result."""
        battery, cells, unit = layout
        chemistry, time = battery.chemistry, sample.end
        self.since = self.since or time
        if self.modules.share != 1:
            sample = sample.in_unit(self.modules.share)
        if sample.voltage_v:
            self.voltage_at = time
        elif self.voltage_at is not None and time - self.voltage_at > DAY_S:
            self.voltage_at = None
        self.counter.drift.lossy = not sample.has_current or battery.ac_side
        if sample.from_power:
            soc = _ASSUMED_SOC if sample.soc is None else sample.soc
            to_charge = battery.cell.nominal_v / usual_voltage_v(chemistry, soc)
            sample = sample._replace(charge=to_charge * sample.charge)

        below_full = None
        if not self.has_voltage:
            below_full = 0.0 if shows_full(sample) else None
        elif self.ends.is_full(sample, chemistry, cells):
            top_v = (sample.calm_v or 0.0) / cells
            below_full = headroom(chemistry, top_v) * self._rough_capacity(unit)
        self.imbalance.note(sample, full=below_full is not None)
        empty = empty_in(sample, battery, cells)
        trip = self.counter.add(sample, cells, below_full=below_full, empty=empty)
        # A drifted gauge may never let the pack reach full, so that no count will come.
        if (
            empty
            and self.counter.adrift
            and is_low(sample, chemistry, cells)
            and (level := self._level(time, layout))
        ):
            self._judge_gauge(time, empty.shown_soc, level.low / unit, 0, layout)

        idle = abs(sample.current_c) < REST_C_RATE
        charge = self.counter.drift.true_charge(sample.charge, sample.hours, idle=idle)
        said = {"soc": self.by_soc.add(sample._replace(charge=charge))}
        last = self.record.bms.get("bms")
        if sample.full_capacity and (not last or time - last.time >= DAY_S):
            said["bms"] = Assumed(sample.full_capacity, BMS_SIGMA, deepest=0.0)
        return self._take(time, trip, said, layout)

    def interrupt(self, time: float, layout: Layout) -> bool:
        """Use what there is, because a gap breaks the count."""
        said = {"soc": self.by_soc.interrupt()}
        return self._take(time, self.counter.interrupt(), said, layout)

    def drop_open(self, signal: Signal) -> None:
        """Forget the counts that are under way, since a signal in them was wrong."""
        self.by_soc = BySoc()
        self.modules.forget()
        if signal is not Signal.SOC or not self.has_voltage:
            self.counter = DepthCounter(drift=self.counter.drift)
        if signal is Signal.VOLTAGE:
            self.voltage_at = None

    def evidence(self, layout: Layout) -> Evidence | None:
        """Return the latest result, by the present nameplate."""
        if (latest := self.latest) is None:
            return None
        battery, other_sigma = layout.battery, _ASSUMED_VOLTAGE_SIGMA
        if self.has_voltage:
            usual_sigma = _HEADROOM_SIGMA * headroom(battery.chemistry, self.ends.top_v)
            other_sigma = max(usual_sigma, self.record.shape.headroom_sigma)
        gain_sigma = hypot(
            _GAIN_SIGMA, other_sigma, _LOSS_SIGMA * self.counter.drift.loss
        )
        found = self._conclude(latest.time, layout, gain_sigma)
        if found is None:
            return None
        level, method = found
        reference_percent = 100 * level.capacity / self.tracker.ratio
        soh_percent = reference_percent * latest.ratio * self.modules.share
        level_percent = 100 * level.capacity * self.modules.share
        by_voltage = self.has_voltage and method in ("count", "curve")
        return Evidence(
            time=latest.time,
            soh_percent=soh_percent,
            sigma=soh_percent * latest.sigma,
            floor_sigma=level_percent * level.half_width / Z90,
            basis=Basis.MEASURED if by_voltage else Basis.SOC,
            method=method,
            skew=level.skew,
            series=self.since,
            reference_percent=reference_percent,
            is_step=latest.is_step,
        )

    def _take(
        self,
        time: float,
        trip: Trip | None,
        said: dict[str, Assumed | None],
        layout: Layout,
    ) -> bool:
        share = self.modules.share  # What was said is void if this changes.
        news = trip is not None and self._take_trip(time, trip, layout)
        for method, assumed in said.items():
            if assumed and share == self.modules.share:
                news |= self._take_bms(time, method, assumed, layout)
        if news:
            self.results += 1
            self.record.expire(time)
        return news

    def _take_trip(self, time: float, trip: Trip, layout: Layout) -> bool:
        record, shape = self.record, self.record.shape
        chemistry = layout.battery.chemistry
        # An SOC of 100 % may have drifted there. After a stop, it has not had the time.
        count = count_in(trip) if self.has_voltage or trip.ends_full else None
        curve = shape.pool.of(trip).curve(loads_from=shape.pool)
        recent, bms = self.by_soc.take_recent(), record.bms.get("soc")
        step = bms and recent and bms.step_to(recent)
        if curve.depth.size:
            self.modules.compared_at = time
        if step and (odds := shape.odds_of(step, curve, chemistry)):
            changed = self._weigh_step(time, step, odds)
            if changed or odds > 1:
                return changed
        changes = [shape.compare(curve, chemistry)]
        self.imbalance.update(curve, self._rough_capacity(layout.unit), chemistry)
        if count:
            self._judge_gauge(
                time, count.shown_soc, count.capacity, count.random_sigma, layout
            )
        if count and (known := record.counts.get(count.kind)):
            ratio = count.capacity / known.capacity
            changes.append(Change(ratio, ratio * count.random_sigma))

        # What the tracker puts down to chance is taken out before the trip is pooled,
        # or the pool would take in a part of every real change too.
        passing = 1.0
        if change := self._best(time, changes):
            move = self._follow(time, change, by_bms=False)
            if change.sigma < _GOOD_SIGMA:
                self.last_good = self.latest
            if move is None:
                return True
            trust = _GOOD_SIGMA**2 / (_GOOD_SIGMA**2 + change.sigma**2)
            passing += trust * (change.ratio / move.ratio - 1)
        elif step or self.modules.claims.ratios:
            return False  # It may be of a bank of another size.
        trip = trip._replace(depth=trip.depth / passing)
        if self.has_voltage:  # Without it, the start of a trip is not surely full.
            record.floor.add(time, floor_in(trip))
        if count:
            record.add_count(time, count, passing)
        shape.pool.add(time, trip)
        fitted = shape.refit(time, chemistry, self.ends.top_v)
        if not change and (count or fitted):
            self._note_level(time, count.random_sigma if count else _GOOD_SIGMA)
        return bool(change or count or fitted)

    def _judge_gauge(
        self,
        time: float,
        shown_soc: float | None,
        held: float,
        sigma: float,
        layout: Layout,
    ) -> None:
        """Note an empty pack, unless a capacity of at least `held` explains its SOC."""
        bms = self.record.bms.get("soc")
        share = held / (bms.capacity if bms else 1 / layout.unit)
        self.ran_empty = (
            RanEmpty.unexplained(time, shown_soc, share, sigma) or self.ran_empty
        )

    def _best(self, time: float, changes: list[Change | None]) -> Change | None:
        best = min(filter(None, changes), key=lambda c: c.sigma, default=None)
        if best and (good := self.last_good) and time - good.time < _FRESH_S:
            is_news = best.sigma <= 2 * good.sigma or best.exceeds(MODULE_SHARE)
            return best if is_news else None
        return best

    def _take_bms(
        self, time: float, method: str, assumed: Assumed, layout: Layout
    ) -> bool:
        """Take in the capacity that the BMS assumes. Return whether it is news."""
        record, good = self.record, self.last_good
        if (bms := record.bms.get(method)) is None:
            record.bms[method] = BmsCapacity.of(time, assumed)
        is_news = method == record.bms_method and (
            good is None or time - good.time > _PATIENCE_S
        )
        has_learned = bms is not None and bms.capacity * layout.unit < _LEARNING_BELOW
        if bms and method == "soc" and record.has_own:
            if step := bms.step_to(assumed):
                health = None if has_learned else self._level(time, layout)
                odds = self.modules.odds_unaided(time, step, health)
                return self._weigh_step(time, step, odds)
            self.modules.forget()
        if bms and is_news and (has_learned or not record.has_own):
            move = self._follow(time, bms.change_to(assumed), by_bms=True)
            if move is None:
                return True
            bms.move_to(time, bms.capacity * move.ratio, self.tracker.variance)
        else:
            if bms:
                bms.add(time, assumed)
            if is_news:
                self._note_level(time, assumed.sigma)
        if is_news:  # Otherwise the trips tell, and know a step when they see one.
            record.floor.add(time, assumed.deepest * (1 - 2 * assumed.sigma))
        return is_news

    def _weigh_step(self, time: float, step: Change, odds: float) -> bool:
        """Take in a step of the BMS's. Return whether the bank has changed size."""
        share = self.modules.share
        if changed := self.modules.weigh(time, step.ratio, odds):
            self.counter.drift.in_unit(self.modules.share / share)
            self.latest = Relative(time, self.tracker.ratio, _GOOD_SIGMA, is_step=True)
            self.tracker.outliers, self.tracker.variance = Outliers(), _GOOD_SIGMA**2
            self.drop_open(Signal.CURRENT)
        elif changed is False:
            self.record.bms["soc"].expect_step(step.ratio)
        return bool(changed)

    def _note_level(self, time: float, sigma: float) -> None:
        """Note news of the level alone. The first also tells where change starts."""
        if self.latest is None:
            self.tracker.variance = sigma**2
        else:
            sigma = _VAGUE_SIGMA
        self.latest = Relative(time, self.tracker.ratio, sigma)

    def _follow(self, time: float, change: Change, *, by_bms: bool) -> Move | None:
        """Note a change, and bring the record to the new capacity."""
        ratio = self.tracker.ratio * change.ratio
        self.latest = Relative(time, ratio, change.sigma / change.ratio)
        if move := self.tracker.follow(time, change, by_bms=by_bms):
            self.record.stretch(move.ratio)
            if move.step:
                self.modules.forget()
                self.record.start_over(1.0 if by_bms else move.ratio)
        return move

    def _level(self, time: float, layout: Layout) -> Level | None:
        found = self._conclude(time, layout, _GAIN_SIGMA)
        return found and found.level

    def _conclude(
        self, time: float, layout: Layout, gain_sigma: float
    ) -> Conclusion | None:
        """Return the first bank's capacity. The rating may be that of today's bank."""
        size = 1.0
        if bms := self.record.bms.get("soc"):
            spanned = bms.capacity * layout.unit
            size = min(size, self.modules.share, key=lambda s: abs(log(s * spanned)))
        found = self.record.conclude(
            time, layout.battery, layout.unit * size, gain_sigma
        )
        return found and found._replace(level=Level(*(q / size for q in found.level)))

    def _rough_capacity(self, unit: float) -> float:
        return max(self.record.floor.charge, _ASSUMED_CAPACITY / unit)
