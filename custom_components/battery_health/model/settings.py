"""Declarations from which the options form is built."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from .battery import Battery
from .chemistry import Chemistry

type SettingValue = float | bool | str
type Options = Mapping[str, Mapping[str, Any]]
"""The settings that the owner changed, by group and then by key."""


@dataclass(frozen=True, slots=True)
class Setting:
    """A number within limits, a switch, or one of some choices."""

    key: str
    default: SettingValue | Callable[[Battery], SettingValue | None] | None
    """A function where it depends on the battery; None where it may be left empty."""
    minimum: float = 0
    maximum: float = 100
    unit: str | None = None
    choices: tuple[str, ...] = ()
    chemistries: frozenset[Chemistry] = frozenset(Chemistry)
    """For others it is left out of the form."""

    def default_for(self, battery: Battery) -> SettingValue | None:
        """Return the value that holds unless the owner changes it."""
        return self.default(battery) if callable(self.default) else self.default


def resolve(
    settings: Iterable[Setting], battery: Battery, changed: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the value in force for each setting."""
    return {s.key: changed.get(s.key, s.default_for(battery)) for s in settings}
