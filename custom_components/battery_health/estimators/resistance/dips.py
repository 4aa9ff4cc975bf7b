"""How low the voltage falls under a surge of load."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.battery import Battery
from ...model.finding import Sign
from ...model.settings import SettingReader
from ...model.units import DAY_S
from ...signal.steps import Step
from .settings import DIPS_TO_WARN, STOP_DIP, SURGE_C_RATE, WORN_DIP, defaults
from .usage import UsageHistory

# A sound battery dips too when it is low or cold, or under a load of this many times
# the surge current. Such dips are not counted.
_MIN_SOC_PERCENT = 50.0
_MAX_SURGE_FACTOR = 5.0
_WINDOW_S = 30 * DAY_S
_MAX_KEPT = 20


class Dip(NamedTuple):
    """The lowest voltage of the whole battery under one surge."""

    time: float
    voltage_v: float


@dataclass(slots=True)
class Dips:
    """The dips within 30 days of the latest surge."""

    recent: list[Dip] = field(default_factory=list)
    lowest_v: float | None = None
    """The lowest voltage under the latest surge, whether or not it was a dip."""

    def take(
        self,
        step: Step,
        past: UsageHistory,
        battery: Battery,
        setting: SettingReader,
    ) -> bool:
        """Count a step that is a surge. Return whether it dipped.

        JP 7720188 B2, claim 1: the two counts of intermediate determinations.
        """
        typical = defaults(battery)
        surge_a = setting(SURGE_C_RATE) * battery.rated_ah
        if (
            min(step.before_a, 0) - step.after_a < surge_a
            or -step.after_a > _MAX_SURGE_FACTOR * surge_a
            or (step.soc_percent or 0) < _MIN_SOC_PERCENT
            or step.before_v < typical.low_v * battery.cells
            or (
                step.temperature_c is not None
                and step.temperature_c < typical.min_temperature_c
            )
        ):
            return False
        self.lowest_v = step.lowest_v
        self.recent = [d for d in self.recent if step.time - d.time < _WINDOW_S]
        cell_v = step.lowest_v / battery.cells
        if cell_v > setting(WORN_DIP):
            return False
        past.worn_dips += 1
        past.stop_dips += cell_v <= setting(STOP_DIP)
        self.recent = [*self.recent, Dip(step.time, step.lowest_v)][-_MAX_KEPT:]
        return True

    def sign(self, cells: int, setting: SettingReader) -> Sign | None:
        """Warn after several dips. Clear at a surge with no dip in its last 30 days."""
        for variant, limit in (("stop", STOP_DIP), (None, WORN_DIP)):
            limit_v = cells * setting(limit)
            volts = [dip.voltage_v for dip in self.recent if dip.voltage_v <= limit_v]
            if len(volts) >= setting(DIPS_TO_WARN):
                values = {
                    "count": len(volts),
                    "lowest": round(min(volts), 2),
                    "limit": round(limit_v, 2),
                }
                return Sign("voltage_dip", True, values, variant)
        return Sign("voltage_dip", False) if self.lowest_v and not self.recent else None
