"""The interface of anything that looks at every record."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, ClassVar

from ..model.battery import Battery
from ..model.part import Part
from ..model.reading import Reading
from ..model.settings import Options

type Emit = Callable[[object], None]


def to_middle_s(record: Reading) -> float:
    """Return how long after its `time` a record's mean voltage belongs."""
    return record.span_s * (1 - 1 / record.polls) / 2


class Detector[StateT](Part[StateT], ABC):
    """Turns clean records into events. It runs millions of times: keep it lean."""

    at_full_rate: ClassVar[bool] = False
    """It also gets live readings, before they are condensed into records."""

    def __init__(self, battery: Battery, options: Options, emit: Emit) -> None:
        """Send events to `emit`."""
        super().__init__(battery, options)
        self.emit = emit

    @abstractmethod
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        """Take in a clean record: one reading, or the mean of several.

        `current_a` is its current, worked out from power if need be. `step_s` is
        the time since the reading before, whose current flowed until now, or 0
        after a gap.
        """

    def flush(self) -> None:
        """Emit what is still open, because the input has ended."""


type DetectorType = type[Detector[Any]]
