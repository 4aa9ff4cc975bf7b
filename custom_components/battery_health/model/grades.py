"""Grades, and the drops by which sibling batteries grade each other."""

from dataclasses import dataclass
from typing import NamedTuple

GRADES = tuple(f"{letter}{digit}" for letter in "abc" for digit in "123")
"""From best to worst."""


class Drop(NamedTuple):
    """A battery's drop after a charge, in a form that does not depend on its size."""

    mv_per_c_rate: float
    """For one cell at 25 °C, over the C-rate."""
    c_rate: float
    full: bool
    time: float | None = None


@dataclass(frozen=True, slots=True)
class Siblings:
    """The event that brings the latest drops of the other batteries of a home."""

    drops: tuple[Drop, ...] = ()
