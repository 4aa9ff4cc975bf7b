"""What is known of other integrations, as in docs/development/discovery.md."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Literal

from homeassistant.util import slugify
from mashumaro import DataClassDictMixin
from mashumaro.config import BaseConfig
import yaml

from .inventory import DeviceFacts, SensorFacts
from .rules import fits_unit, names_of

_FOLDER = Path(__file__).parent / "integrations"


@dataclass(frozen=True, kw_only=True)
class KnownIntegration(DataClassDictMixin):
    """One file. A pattern is a translation key, a unique id or an untranslated name."""

    domains: tuple[str, ...] = ()
    only_with: tuple[str, ...] = ()
    """Where a domain serves many products: a sensor that only this one has."""
    only_devices: tuple[str, ...] = ()
    """Patterns for a device's make, name and model, joined in that order."""
    battery_models: tuple[str, ...] = ()
    """The models of the devices that are a battery, not its inverter."""
    side: Literal["ac", "dc"] | None = None
    voltage: Literal["cells", "bus", "mains"] | None = None
    sensors: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """By slot, the best first. The general rules judge those that are not named."""
    signs: Mapping[str, Literal["charge_positive", "discharge_positive"]] = field(
        default_factory=dict
    )
    """By slot, for the sensors that are named."""
    rated_wh_attribute: str | None = None
    """The attribute, of any sensor of the battery, that gives its rating in Wh."""
    suspect: tuple[str, ...] = ()
    """Flows that may cover another part of the system than the other sensors do."""
    avoid: tuple[str, ...] = ()

    class Config(BaseConfig):
        """A misspelt key is an error."""

        forbid_extra_keys = True

    def applies_to(self, device: DeviceFacts) -> bool:
        """Return whether a device is of this integration."""
        label = slugify(f"{device.make or ''} {device.title}")
        return any(fnmatchcase(label, p) for p in self.only_devices or ["*"]) and any(
            sensor.platform in self.domains
            and (not self.only_with or _matches(sensor, self.only_with))
            for sensor in device.sensors
        )

    def is_battery(self, device: DeviceFacts) -> bool:
        """Return whether a device is the battery itself."""
        model = slugify(device.model)
        return any(fnmatchcase(model, pattern) for pattern in self.battery_models)

    def avoids(self, sensor: SensorFacts) -> bool:
        """Return whether a sensor is not what its name suggests."""
        return _matches(sensor, self.avoid)

    def suspects(self, sensor: SensorFacts) -> bool:
        """Return whether a flow is to be used only where there is no other."""
        return _matches(sensor, self.suspect)

    def slot_of(self, sensor: SensorFacts) -> tuple[str, str] | None:
        """Return the slot that names a sensor, and the pattern that does."""
        for slot, patterns in self.sensors.items():
            if fits_unit(slot, sensor.unit):
                for pattern in patterns:
                    if _matches(sensor, [pattern]):
                        return slot, pattern
        return None


def _matches(sensor: SensorFacts, patterns: Iterable[str]) -> bool:
    names = (*names_of(sensor), sensor.full_name, slugify(sensor.unique_id))
    return any(fnmatchcase(name, pattern) for pattern in patterns for name in names)


@cache
def load_known() -> tuple[KnownIntegration, ...]:
    """Return all files, those for certain devices first. This reads the disk once."""
    files = (
        KnownIntegration.from_dict(yaml.safe_load(path.read_bytes()))
        for path in sorted(_FOLDER.glob("*.yaml"))
    )
    return tuple(sorted(files, key=lambda known: not known.only_devices))
