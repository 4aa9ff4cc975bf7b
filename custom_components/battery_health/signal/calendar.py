"""Mark the first reading and each new day, and note what the readings hold."""

from dataclasses import dataclass

from ..model.battery import Battery
from ..model.events import Day, Start
from ..model.part import Part
from ..model.reading import Reading, Signal
from ..model.settings import Options
from ..model.units import DAY_S
from .detector import Emit

# On the first day it looks often, since the first reading may lack a quantity.
_FIRST_DAY_EVERY_S = 60.0
_LOOK_EVERY_S = DAY_S / 8


@dataclass(slots=True)
class CalendarState:
    """Where the calendar stands."""

    due: float = 0.0
    """The time from which `turn` wants the next reading."""
    day: int | None = None
    settled: bool = False
    """A day has turned."""
    signals: tuple[Signal, ...] = ()
    """Every quantity that the readings have had."""


class Calendar(Part[CalendarState]):
    """Emits Start and Day, and looks every few hours for quantities that are new."""

    key = "calendar"
    state_type = CalendarState
    lifetime = ("day", "signals")

    def __init__(self, battery: Battery, options: Options, emit: Emit) -> None:
        """Send events to `emit`."""
        super().__init__(battery, options)
        self._emit = emit

    def turn(self, reading: Reading) -> bool:
        """Take in a reading that is due. Return whether it starts a day."""
        state, time = self.state, reading.time
        every_s = _LOOK_EVERY_S if state.settled else _FIRST_DAY_EVERY_S
        state.due = (time // every_s + 1) * every_s
        state.signals = tuple(sorted(reading.signals().union(state.signals)))
        if state.day is None:
            self._emit(Start(time))
        if (day := int(time // DAY_S)) == state.day:
            return False
        state.day, state.settled = day, state.day is not None
        self._emit(Day(time))
        return True
