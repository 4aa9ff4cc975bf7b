"""Which of the owner's statements hold at each time of a fold."""

from collections import deque
from collections.abc import Iterable
from math import inf

from ..model.battery import Battery
from ..model.events import CellsCounted
from ..model.reading import Reading
from ..model.statements import ModulesChanged, Opening, Statement, life_start
from ..model.units import CLOCK_SET_AFTER
from ..signal.audit.evidence import Distrusted
from .opening import Counted

type Mark = Distrusted | ModulesChanged | CellsCounted
"""What a fold has found out about its own past, for the next fold to start with."""
type Entry = Statement | Counted

_BY_SIZE = ("power_w", "charged_kwh", "discharged_kwh", "full_capacity_kwh")
_PARALLEL = (*_BY_SIZE, "current_a", "full_capacity_ah")
_SERIES = (*_BY_SIZE, "voltage_v")


class Timeline:
    """Hands out the statements in order, and brings records to today's size.

    A bank that had fewer modules is scaled up, as if it had always had the rating of
    today. So no estimator has to know of a change: C-rates and cycles are right, and
    the SOH is that of the modules which were there.
    """

    def __init__(self, battery: Battery, statements: Iterable[Statement]) -> None:
        """Start before the battery's first record."""
        statements = list(statements)
        self.start = life_start(battery, statements)
        self._rated_kwh = battery.rated_kwh
        entries: list[Entry] = [s for s in statements if s.time >= self.start]
        for opening in [s for s in entries if isinstance(s, Opening)]:
            entries[:0] = Counted.edges(opening)
        self._entries = deque(sorted(entries, key=lambda entry: entry.time))
        self._resize()

    def take_due(self, time: float) -> Entry | None:
        """Return the next entry, if it is not after a time."""
        if not self._entries or self._entries[0].time > time:
            return None
        entry = self._entries.popleft()
        self._resize()
        return entry

    def skip_all(self) -> None:
        """Go to the present, without handing out what is left."""
        self._entries.clear()
        self._resize()

    def admit(self, record: Reading) -> Reading | None:
        """Return a record at today's size, unless it is of an earlier battery."""
        # A log whose time counts from zero is never taken for an earlier battery's.
        if CLOCK_SET_AFTER < record.time < self.start:
            return None
        return record.scaled(self._factors) if self._factors else record

    def _resize(self) -> None:
        self.due = self._entries[0].time if self._entries else inf
        self.scale = 1.0
        """Today's rating over that of the time which the fold has reached."""
        self._factors: dict[str, float] = {}
        for change in reversed(self._entries):
            if isinstance(change, ModulesChanged):
                step = self._rated_kwh / change.before_kwh / self.scale
                self.scale *= step
                for name in _SERIES if change.in_series else _PARALLEL:
                    self._factors[name] = step * self._factors.get(name, 1.0)
        self.voltage_scale = self._factors.get("voltage_v", 1.0)
