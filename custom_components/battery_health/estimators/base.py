"""The interface of an estimator."""

from abc import ABC, abstractmethod
from typing import ClassVar

from ..model.chemistry import Chemistry
from ..model.finding import Finding, Output
from ..model.part import Part
from ..signal.detector import DetectorType


class Estimator[StateT](Part[StateT], ABC):
    """One method. Its sensors and options are built from what it declares."""

    chemistries: ClassVar[frozenset[Chemistry]] = frozenset(Chemistry)
    outputs: ClassVar[tuple[Output, ...]] = ()
    details: ClassVar[tuple[Output, ...]] = ()
    """Figures that get no sensor, but that the card and the report show."""
    events: ClassVar[tuple[type, ...]] = ()
    """The kinds of event that `handle` gets."""
    detectors: tuple[DetectorType, ...] = ()
    """What must run to find those events. Estimators share one of each, and an
    instance may drop those that its battery has no use for."""

    @abstractmethod
    def handle(self, event: object) -> bool:
        """Take in an event. Return whether there is news that cannot wait a day."""

    @abstractmethod
    def finding(self) -> Finding:
        """Return the present result, quickly and without changing any state."""
