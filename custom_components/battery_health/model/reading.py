"""What a source knows about a battery at one moment."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any, NamedTuple


class Signal(StrEnum):
    """A quantity that a source may supply. Each value names a field of Reading."""

    CURRENT = "current_a"
    POWER = "power_w"
    VOLTAGE = "voltage_v"
    SOC = "soc_percent"
    TEMPERATURE = "temperature_c"
    TEMPERATURE_MIN = "temperature_min_c"
    CELL_MIN = "cell_min_v"
    CELL_MAX = "cell_max_v"
    SOH_REPORTED = "soh_reported_percent"
    CHARGED = "charged_kwh"
    DISCHARGED = "discharged_kwh"
    CELLS = "cells_v"
    PACKS = "packs"
    FULL_KWH = "full_capacity_kwh"
    FULL_AH = "full_capacity_ah"
    CYCLES_REPORTED = "cycles_reported"


class Module(NamedTuple):
    """One of the modules that make up a battery, as the source reports it."""

    name: str
    current_a: float | None = None
    voltage_v: float | None = None
    soc_percent: float | None = None
    temperature_c: float | None = None
    cell_min_v: float | None = None
    cell_max_v: float | None = None
    soh_reported_percent: float | None = None
    cells_v: tuple[float, ...] = ()
    serial: str | None = None
    rated_ah: float | None = None
    """Its own size, where the source states one."""
    offline: bool = False
    """The source shows that it has dropped out."""

    @property
    def key(self) -> str:
        """Return what identifies it when others come, go or change places."""
        return self.serial or self.name

    def own_range_v(self) -> tuple[float, float] | None:
        """Return its lowest and its highest cell voltage."""
        return _range_v(self)


class Reading(NamedTuple):
    """Values that hold from `time` until the next reading. Charge is positive.

    A tuple, because replay makes millions. It is stored by position, so a new
    field goes last and has a default.
    """

    time: float
    """Unix seconds."""
    current_a: float | None = None
    power_w: float | None = None
    voltage_v: float | None = None
    soc_percent: float | None = None
    temperature_c: float | None = None
    """The highest, where there are several."""
    temperature_min_c: float | None = None
    cell_min_v: float | None = None
    cell_max_v: float | None = None
    soh_reported_percent: float | None = None
    charged_kwh: float | None = None
    """The device's own lifetime counter, like `discharged_kwh`."""
    discharged_kwh: float | None = None
    cells_v: tuple[float, ...] = ()
    packs: tuple[Module, ...] = ()
    """The modules. The name is that of `Signal.PACKS`, which is stored."""
    skew_s: float = 0.0
    """How far apart voltage and current were sampled."""
    span_s: float = 0.0
    """If not zero, the values are means over this long from `time`."""
    full_capacity_kwh: float | None = None
    """What the BMS says that the battery holds now, like `full_capacity_ah`."""
    full_capacity_ah: float | None = None
    cycles_reported: float | None = None
    """The BMS's own count of cycles."""
    modules_offline: float | None = None
    """How many have dropped out, where the source only counts them."""
    polls: int = 1
    """If more than one, this is a record of the journal that stands for so many
    readings. Flows and voltages are then means, and the rest is as at `time`."""
    counterflow_a: float = 0.0
    """In a record with both charge and discharge, the mean of the smaller of the two,
    which the mean current hides. Like `counterflow_w`, it is not negative."""
    counterflow_w: float = 0.0
    ac_power_w: float | None = None
    """At the AC side of the battery's inverter, with either sign."""
    rescaled_soc_percent: float | None = None
    """The shown SOC, while the audit leaves it out because its range has changed."""

    def scaled(self, factors: Mapping[str, float]) -> Reading:
        """Return it with some fields multiplied."""
        changed: dict[str, Any] = {
            name: factor * value
            for name, factor in factors.items()
            if (value := getattr(self, name))
        }
        if factors.get("current_a", factors.get("power_w", 1)) < 0:
            changed["packs"] = tuple(
                pack._replace(current_a=pack.current_a and -pack.current_a)
                for pack in self.packs
            )
        return self._replace(
            counterflow_a=abs(factors.get("current_a", 1)) * self.counterflow_a,
            counterflow_w=abs(factors.get("power_w", 1)) * self.counterflow_w,
            **changed,
        )

    def own_range_v(self) -> tuple[float, float] | None:
        """Return the lowest and the highest cell voltage, leaving packs aside."""
        return _range_v(self)

    def cell_range_v(self) -> tuple[float, float] | None:
        """Return the lowest and the highest cell voltage, wherever they are given."""
        sources: list[Reading | Module] = [p for p in self.packs if not p.offline]
        sources.append(self)
        ends_v = [end_v for source in sources for end_v in _range_v(source) or ()]
        return (min(ends_v), max(ends_v)) if ends_v else None

    def offline_count(self) -> int | None:
        """Return how many modules it shows as offline, or None if it does not say."""
        if not self.packs and self.modules_offline is None:
            return None
        listed = sum(pack.offline for pack in self.packs)
        return max(listed, round(self.modules_offline or 0))

    def signals(self) -> frozenset[Signal]:
        """Return the quantities that have a value."""
        return frozenset(s for s in Signal if getattr(self, s) not in (None, ()))


def _range_v(source: Reading | Module) -> tuple[float, float] | None:
    if source.cells_v:
        return min(source.cells_v), max(source.cells_v)
    if source.cell_min_v and source.cell_max_v:
        return source.cell_min_v, source.cell_max_v
    return None
