"""A solar household that charges and discharges a simulated battery."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field
from math import ceil, cos, tau

import numpy as np

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S, YEAR_S

from .battery import SimulatedBattery
from .battery_bms import Bms, Sensors

# Sun and load change this often, and no step of the physics is longer.
_SLOT_S = 300.0
_HOURS = np.arange(0, 24, _SLOT_S / 3600)
# A base load with a morning and an evening peak.
_HABITS = (
    0.5 + np.exp(-((_HOURS - 7) ** 2) / 2) + 2 * np.exp(-((_HOURS - 19.5) ** 2) / 6)
)
_MIDSUMMER_S = 172 * DAY_S
# After reaching an end, the inverter waits until the BMS's SOC has moved this far.
_RESTART_PERCENT = 3.0


@dataclass
class Household:
    """A home in the northern hemisphere.

    The seed fixes the weather and the load, however often it is polled.
    """

    battery: SimulatedBattery = field(default_factory=SimulatedBattery)
    _: KW_ONLY
    seed: int = 0
    reserve_percent: float | None = None
    """Discharge stops at this SOC of the BMS. By default it suits the chemistry."""
    solar_c_rate: float = 0.5
    """The peak power of the panels, over the battery's rated energy."""
    daily_use: float = 1.0
    """The energy used in a day, over the battery's rated energy."""
    ambient_c: float = 20.0
    seasons: float = 1.0
    """How much sun and temperature vary over a year; 0 for not at all."""
    utc_offset_s: float = 0.0
    """How far the home's clock and calendar are ahead of UTC."""
    command_a: float | None = None
    """A current that overrides sun, load and reserve, but not full and empty."""
    sensors: Sensors = field(default_factory=Sensors)

    def __post_init__(self) -> None:
        """Connect the battery."""
        self.bms = Bms(self.battery, self.sensors, self.seed)
        self.time: float | None = None
        self._full = self._empty = False
        self._day: int | None = None
        self._surplus_w: list[float] = []
        self._season = 0.0

    def step(self, time: float) -> Reading:
        """Live on until `time`, in Unix seconds, and return what a poll then shows."""
        if self.time is None:
            self.time = time - 1
        if (span_s := time - self.time) > 0:
            steps = ceil(span_s / _SLOT_S)
            step_s = span_s / steps
            for index in range(steps):
                self._run(self.time + (index + 0.5) * step_s, step_s)
            self.time = time
        return self.bms.read(time)

    def readings(
        self, start: float, days: float, step_s: float = 60.0
    ) -> Iterator[Reading]:
        """Yield a reading every `step_s` from `start`, up to but not at the end."""
        for index in range(round(days * DAY_S / step_s)):
            yield self.step(start + index * step_s)

    def _run(self, time: float, step_s: float) -> None:
        battery, bms, model = self.battery, self.bms, self.battery.model
        day, second = divmod(time + self.utc_offset_s, DAY_S)
        if day != self._day:
            self._plan(int(day))
        wanted_a = self._wanted_a(self._surplus_w[int(second / _SLOT_S)])
        battery.run(
            wanted_a,
            step_s,
            model.float_v if self._full and model.float_v else model.charge_v,
            self.ambient_c + 4 * self._season,
        )
        bms.count(step_s)
        if battery.limited and wanted_a < 0:
            self._empty, bms.soc_percent = True, 0.0
        elif (
            battery.limited and battery.current_a < model.tail_c_rate * battery.rated_ah
        ):
            self._full, bms.soc_percent = True, 100.0
        self._full &= bms.soc_percent > 100 - _RESTART_PERCENT
        self._empty &= bms.soc_percent < _RESTART_PERCENT

    def _wanted_a(self, surplus_w: float) -> float:
        """Return the current that the inverter asks for."""
        battery, model = self.battery, self.battery.model
        if (wanted_a := self.command_a) is None:
            max_a = model.max_c_rate * battery.rated_ah
            wanted_a = max(-max_a, min(max_a, surplus_w / battery.voltage_v))
            if (reserve := self.reserve_percent) is None:
                reserve = model.reserve_percent
            if wanted_a < 0 and reserve and self.bms.soc_percent <= reserve:
                return 0.0
        if wanted_a > 0:
            return 0.0 if self._full and model.float_v is None else wanted_a
        return 0.0 if self._empty else wanted_a

    def _plan(self, day: int) -> None:
        """Draw one day's sun and load."""
        random = np.random.default_rng((self.seed, day % 2**32))
        season = self.seasons * cos(tau * (day * DAY_S - _MIDSUMMER_S) / YEAR_S)
        height = np.clip((_HOURS - 12) / (12 + 3.5 * season), -0.5, 0.5)
        clear = random.beta(2 + season / 2, 1.1)
        clouds = 1 - (1 - clear) * random.random(_HOURS.size // 3).repeat(3)
        sun = np.cos(np.pi * height) ** 2 * (0.8 + 0.2 * season) * clear * clouds
        appliances = 4 * (random.random(_HOURS.size) < 0.04 * _HABITS)
        load = _HABITS * random.uniform(0.8, 1.2, _HOURS.size) + appliances
        load *= self.daily_use * random.uniform(0.8, 1.2) / 24 / load.mean()
        rated_wh = self.battery.nameplate.rated_kwh * 1000
        self._surplus_w = ((self.solar_c_rate * sun - load) * rated_wh).tolist()
        self._day, self._season = day, season
