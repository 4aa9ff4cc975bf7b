"""Hold a battery's candidates against each other, before any is proposed.

Sensors of one device can cover different parts of a system: one input of two, or all
linked units. Their names do not show that, but their values do.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import prod
from statistics import median

from ...holding import SAME_POLL_S
from ...roles import ENERGIES, FLOWS, HALVES, Role
from .candidates import SensorCandidate, Tier
from .history import MIN_HOURS, Hourly, HourlyHistory, Slots
from .rules import RATED_AH, RATED_KWH
from .selection import WAYS, Choice, choose, flow_of

# Pearson's r. The battery's own flow is near 1; a bus voltage or a limit, near 0.
_CONFIRMING_R = 0.8
_REFUTING_R = 0.3
# Conversion losses, and charge and discharge that cancel within an hour, stay below
# this factor. One of two equal parts is off by 2.
_MAX_FACTOR = 1.4
# Inverters have up to four battery inputs. A larger factor is an error of scale, and
# does not say which sensor is wrong.
_MAX_PARTS_FACTOR = 4.4
# Below this, rounding and offsets decide the ratio of two sensors.
_MIN_PRESENT_W = 200.0
# Sensors that hold their last value do so for most of the time.
_MAX_OVERLAP_SHARE = 0.25
_CAPACITY_SHARE = (0.6, 1.4)
"""Of its rating, a battery in use shows at least and at most this much."""
_IN_AH = (RATED_AH, Role.FULL_CAPACITY_AH)


def fits_rating(capacity_kwh: float, rated_kwh: float) -> bool:
    """Return whether wear, a reserve and losses can explain a capacity."""
    low, high = _CAPACITY_SHARE
    return low * rated_kwh <= capacity_kwh <= high * rated_kwh


def crosschecked(
    candidates: list[SensorCandidate], head_id: str | None, history: HourlyHistory
) -> list[SensorCandidate]:
    """Return the candidates, without or behind the others if the values refute them."""
    if soc := choose(candidates, head_id).get(Role.SOC):
        candidates = list(_judged_by_soc(candidates, soc[0].sensor.entity_id, history))
    while True:
        chosen = _Proposal(choose(candidates, head_id), history)
        flow = flow_of(chosen.choice)
        rival_flows = _rivals(candidates, head_id, history)
        if any(c.suspect for c in flow) or not (
            chosen.halves_overlap() or any(r.outweighs(chosen) for r in rival_flows)
        ):
            misfits = chosen.misfits()
            return [c for c in candidates if c.slot not in misfits]
        candidates = [replace(c, suspect=True) if c in flow else c for c in candidates]


def _judged_by_soc(
    candidates: list[SensorCandidate], soc_id: str, history: HourlyHistory
) -> Iterator[SensorCandidate]:
    """Promote guesses that move with the SOC, and demote or drop what does not."""
    for c in candidates:
        r = None
        if c.slot in FLOWS or c.slot == Role.VOLTAGE:
            r = history.soc_correlation(c.slot, c.sensor.entity_id, soc_id)
        if r is None or _REFUTING_R <= r < _CONFIRMING_R:
            yield c
        elif r >= _CONFIRMING_R:
            yield replace(c, tier=min(c.tier, Tier.CONFIRMED))
        elif c.tier < Tier.GENERAL:
            yield replace(c, suspect=True)


def _rivals(
    candidates: list[SensorCandidate], head_id: str | None, history: HourlyHistory
) -> Iterator[_Proposal]:
    """Yield the choice for each way to know the flow."""
    for way in WAYS:
        others = FLOWS.difference(way)
        rest = [c for c in candidates if c.slot not in others and not c.suspect]
        if flow_of(choice := choose(rest, head_id)):
            yield _Proposal(choice, history)


@dataclass(frozen=True, slots=True)
class _Proposal:
    """One choice of sensors, with its history."""

    choice: Choice
    history: HourlyHistory

    @property
    def _slots(self) -> Slots:
        return {slot: found[0].sensor.entity_id for slot, found in self.choice.items()}

    def outweighs(self, other: _Proposal) -> bool:
        """Return whether two flows disagree, and this one is the likelier.

        The energy counters and the rating decide. Without them, the larger of two
        flows of one device is the whole, and the smaller a part.
        """
        ratio = _ratio(self._watts(), other._watts()) or self._present_ratio(other)
        if ratio is None or _agree(ratio):
            return False
        if (lead := self._support() - other._support()) != 0:
            return lead > 0
        devices = {c.device_id for s in (self, other) for c in flow_of(s.choice)}
        return len(devices - {None}) <= 1 and 1 < ratio < _MAX_PARTS_FACTOR

    def halves_overlap(self) -> bool:
        """Return whether charge and discharge often both last through a whole hour."""
        charge, discharge = (
            self.history.series(self._slots.get(half), "min")
            for half in HALVES[Role.POWER]
        )
        both = [min(charge[t], discharge[t]) > 0 for t in charge if t in discharge]
        return len(both) >= MIN_HOURS and sum(both) > _MAX_OVERLAP_SHARE * len(both)

    def misfits(self) -> set[str]:
        """Return the slots whose sensors show a battery of another size."""
        full = (Role.FULL_CAPACITY_KWH, Role.FULL_CAPACITY_AH)
        counters = ENERGIES if self._counters_fit() is False else ()
        return {*counters, *(full if False in map(self._size_fits, full) else ())}

    def _watts(self) -> Hourly:
        return self.history.watts(self._slots)

    def _support(self) -> int:
        """Return how many other sensors bear the flow out."""
        rating = self._size_fits(RATED_KWH) or self._size_fits(RATED_AH)
        return bool(self._counters_fit()) + bool(rating)

    def _counters_fit(self) -> bool | None:
        charged, discharged = (
            self.history.series(self._slots.get(slot), "change") for slot in ENERGIES
        )
        wh = {
            t: 1000 * (charged[t] + discharged[t]) for t in charged if t in discharged
        }
        ratio = _ratio(wh, self._watts())
        return None if ratio is None else _agree(ratio)

    def _size_fits(self, slot: str) -> bool | None:
        """Return whether flow and SOC bear out a capacity that a sensor states."""
        stated = self.choice[slot][0].value() if slot in self.choice else None
        if stated and slot in _IN_AH:
            volts = self.history.series(self._slots.get(Role.VOLTAGE)).values()
            stated *= median(volts or [0]) / 1000
        seen_kwh = self.history.capacity_kwh(self._slots)
        return fits_rating(seen_kwh, stated) if stated and seen_kwh else None

    def _present_ratio(self, other: _Proposal) -> float | None:
        """Compare the present values, if they all come from one poll."""
        own, others = self._factors(), other._factors()
        times = [
            state.last_reported_timestamp
            for c in (*own, *others)
            if (state := c.sensor.state)
        ]
        watts = [abs(prod(c.value() or 0 for c in cs)) for cs in (own, others)]
        if min(watts) < _MIN_PRESENT_W or max(times) - min(times) > SAME_POLL_S:
            return None
        return watts[0] / watts[1]

    def _factors(self) -> list[SensorCandidate]:
        """Return the sensors whose product is the power, if there are such."""
        if {Role.CURRENT, Role.VOLTAGE} <= self.choice.keys():
            return self.choice[Role.CURRENT] + self.choice[Role.VOLTAGE]
        return self.choice.get(Role.POWER, [])


def _ratio(first: Hourly, second: Hourly) -> float | None:
    """Return the ratio of two throughputs, over the hours that both have."""
    hours = first.keys() & second.keys()
    above, below = (sum(abs(series[t]) for t in hours) for series in (first, second))
    return above / below if len(hours) >= MIN_HOURS and below else None


def _agree(ratio: float) -> bool:
    return 1 / _MAX_FACTOR <= ratio <= _MAX_FACTOR
