"""The base of everything in the engine that has settings and keeps state."""

from dataclasses import replace
from functools import cache
from typing import Any, ClassVar

from mashumaro.codecs.basic import BasicDecoder, BasicEncoder

from .battery import Battery
from .reading import Signal
from .settings import Options, Setting, resolve


class StateError(Exception):
    """Saved state cannot be read."""


class NewerStateError(StateError):
    """Saved state comes from a later release and must be left alone."""


@cache
def _encoder(state_type: type) -> BasicEncoder[Any]:
    return BasicEncoder(state_type)


@cache
def _decoder(state_type: type) -> BasicDecoder[Any]:
    return BasicDecoder(state_type)


class Part[StateT]:
    """A piece of the engine whose whole memory is the dataclass `state`.

    Every field of the state has a default and holds finite numbers only. Adding a
    field needs nothing more; any other change raises `version` and adds a step
    to `migrate`.
    """

    key: ClassVar[str]
    """Names the part in saved state, and its group of options."""
    state_type: ClassVar[type]
    version: ClassVar[int] = 1
    lifetime: ClassVar[tuple[str, ...]] = ()
    """The few small fields that no later reading could bring back."""
    additive: ClassVar[tuple[str, ...]] = ()
    """The fields that are plain sums, to which records add beyond an opening entry."""
    settings: ClassVar[tuple[Setting, ...]] = ()
    needs: ClassVar[frozenset[Signal]] = frozenset()
    """The quantities that it needs besides current or power, which it always gets."""

    def __init__(self, battery: Battery, options: Options) -> None:
        """Start with no memory."""
        self.battery = battery
        self.config = resolve(self.settings, battery, options.get(self.key, {}))
        self.state: StateT = self.state_type()

    def setting[T](self, setting: Setting[T], /) -> T:
        """Return the value in force for one of `settings`."""
        value: T = self.config[setting.key]
        return value

    def applicable_settings(self, signals: frozenset[Signal]) -> tuple[Setting, ...]:
        """Return the settings that have an effect, given what a source supplies."""
        return tuple(
            setting
            for setting in self.settings
            if self.battery.chemistry in setting.chemistries
            and self.needs | setting.needs <= signals
        )

    def save(self) -> dict[str, Any]:
        """Return the whole state as JSON data."""
        return {"version": self.version, **_encoder(self.state_type).encode(self.state)}

    def checkpoint(self) -> dict[str, Any]:
        """Return the lifetime state as JSON data."""
        kept = {name: getattr(self.state, name) for name in self.lifetime}
        data = _encoder(self.state_type).encode(replace(self.state_type(), **kept))
        return {"version": self.version} | {name: data[name] for name in kept}

    def restore(self, data: dict[str, Any]) -> None:
        """Take back what `save` or `checkpoint` returned."""
        try:
            if (version := data["version"]) > self.version:
                raise NewerStateError(f"{self.key} has format {version}")
            self.state = _decoder(self.state_type).decode(self.migrate(version, data))
        except (AttributeError, LookupError, TypeError, ValueError) as err:
            raise StateError(f"{self.key} is damaged: {err}") from err

    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Bring state of an earlier version up to date."""
        return data

    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        """Go on from a journal's opening entry.

        `scale` is the rating that the state was saved under, over today's rating.
        """
        self.restore(data)
