"""Declarations from which the options form is built."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Protocol

from .battery import Battery
from .chemistry import Chemistry
from .reading import Signal

type Options = Mapping[str, Mapping[str, Any]]
"""The settings that the owner changed, by group and then by key."""


@dataclass(frozen=True, slots=True)
class Setting[T = Any]:
    """A number within limits, a switch, or one of some choices.

    Declare it as a constant, `LIMIT = Setting[float]("limit", 5)`, list it in a
    part's `settings`, and read it with `part.setting(LIMIT)`.
    """

    key: str
    default: T | Callable[[Battery], T]
    """A function where it depends on the battery; None where it may be left empty."""
    minimum: float = 0
    maximum: float = 100
    unit: str | None = None
    choices: tuple[str, ...] = ()
    chemistries: frozenset[Chemistry] = frozenset(Chemistry)
    """For others it is left out of the form."""
    _: KW_ONLY
    needs: frozenset[Signal] = frozenset()
    """Without these it has no effect, and is left out of the form."""
    expert: bool = False
    """It tunes a method, and an owner has no reason to change it."""
    sensor: Signal | None = None
    """It names a sensor of this quantity, which is read beside the source."""

    def default_for(self, battery: Battery) -> T:
        """Return the value that holds unless the owner changes it."""
        return self.default(battery) if callable(self.default) else self.default

    def value_for(self, battery: Battery, changed: Mapping[str, Any]) -> T:
        """Return the value in force, given what the owner changed in its group."""
        value: T = changed.get(self.key, self.default_for(battery))
        return value


class SettingReader(Protocol):
    """The type of `Part.setting`, for the helpers that a part hands it to."""

    def __call__[T](self, setting: Setting[T], /) -> T:
        """Return the value in force."""


def resolve(
    settings: Iterable[Setting], battery: Battery, changed: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the value in force for each setting."""
    return {s.key: s.value_for(battery, changed) for s in settings}
