"""Carry state that has no records into a journal, as its opening entry.

That is the state of a release before the journal, or what is left of a lost one.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ..assessment.fusion.fusion import Fusion
from ..assessment.history import History
from ..model.battery import Battery
from ..model.health import Method
from ..model.part import Part, StateError
from ..model.statements import CapacityTest, Opening, Statement

# These parts are not carried over. They describe readings that were under way, and so
# start again from the records.
_LEFT_BEHIND = frozenset(
    ("audit", "capacity", "loops", "rests", "sampling", "stalls", "steps")
)


def opening_statements(saved: Mapping[str, Any], battery: Battery) -> list[Statement]:
    """Return the entries for a saved state or a checkpoint of this battery.

    Capacity tests become statements of their own, so that they can be corrected.
    """
    try:
        counted = saved["counting"]
        if (time := counted["last_time"]) is None:
            return []
        coverage = saved.get("coverage", {})
        since = coverage.get("open_since") or counted["first_time"]
        rated_ah = counted.get("rated_ah") or battery.rated_ah
        rated_kwh = battery.rated_kwh * rated_ah / battery.rated_ah
        fusion = Fusion(battery, {})
        fusion.restore(saved.get(fusion.key) or fusion.save())
        tests = [
            CapacityTest(found.time, rated_kwh * found.soh_percent / 100)
            if battery.rated_in_kwh
            else CapacityTest(found.time, None, rated_ah * found.soh_percent / 100)
            for found in fusion.state.measurements
            if found.method is Method.TEST
        ]
        spans = [(start, end) for start, end in coverage.get("spans", ())]
        parts = {key: data for key, data in saved.items() if key not in _LEFT_BEHIND}
        if History.key in parts:  # Its corrections are lost unless applied now.
            history = History(battery, {})
            history.restore(parts[history.key])
            history.state.points = fusion.in_hindsight(history.state.points)
            parts[history.key] = history.save()
        opening = Opening(time, rated_ah, rated_kwh, [*spans, (since, time)], parts)
    except (AttributeError, LookupError, TypeError, ValueError) as err:
        raise StateError(f"the saved state has the wrong shape: {err}") from err
    return [*tests, opening]


class Counted(NamedTuple):
    """The start or the end of a time that an opening entry has counted."""

    time: float
    ends: bool

    @classmethod
    def edges(cls, opening: Opening) -> list[Counted]:
        """Return those of an opening entry."""
        return [
            edge
            for start, end in opening.spans
            for edge in (cls(start, ends=False), cls(end, ends=True))
        ]


class Overlap:
    """Sums what records add in the times that an opening entry has counted too."""

    def __init__(self) -> None:
        """Start with nothing."""
        self._sums: Counter[tuple[str, str]] = Counter()

    def note(self, edge: Counted, parts: Iterable[Part[Any]]) -> None:
        """Take the sums as they stand at an edge."""
        for part in parts:
            for name in part.additive:
                value = getattr(part.state, name)
                self._sums[part.key, name] += value if edge.ends else -value

    def carry_over(self, part: Part[Any], saved: dict[str, Any], scale: float) -> None:
        """Go on from a part's saved state, counting no time twice."""
        own = {name: getattr(part.state, name) for name in part.additive}
        part.carry_over(saved, scale)
        for name, value in own.items():
            unseen = getattr(part.state, name) - self._sums.pop((part.key, name), 0)
            setattr(part.state, name, value + max(0, unseen))
