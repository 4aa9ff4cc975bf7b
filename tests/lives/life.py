"""A simulated battery in its household, with a monitor that sees only its readings."""

from dataclasses import replace

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.model.chemistry import LITHIUM
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.monitor import Monitor
from tests.readings import START

VOLTS = {"lfp": 51.2, "nmc": 51.8, "lto": 50.6}
# Lead-acid is treated well with shallow cycles and enough sun to fill it.
GENTLE = {"daily_use": 0.3, "solar_c_rate": 0.25}
_SLOW_S, _EVENING_S, _FAST_S = 600, 60, 3
_EVENING_H = (17, 22)
_REST_S = 700
# Seconds, amps and the poll interval.
_EXERCISE = ((2400, -60, 60), (1200, 100, 60), (600, 40, 2), (700, 0, 2))


class Life:
    def __init__(self, chemistry, *, fade=2, soh=100, options=None, **home):
        self.battery = SimulatedBattery(
            chemistry,
            200,
            VOLTS.get(chemistry, 48),
            soh_percent=soh,
            fade_percent_per_year=fade,
        )
        self.lithium = chemistry in LITHIUM
        self.home = Household(self.battery, **(home if self.lithium else GENTLE | home))
        nameplate = replace(self.battery.nameplate, installed=START)
        self.points = []
        self.monitor = Monitor(nameplate, options, on_point=self.points.append)
        self.time = START
        self._true_soh = []

    def live(self, days, *, closely=False):
        """Poll slowly. `closely` adds the evening's loads and the end of a charge."""
        battery, step = self.battery, self.home.step
        for _ in range(days):
            end, fast_until, readings = self._dawn(), 0, []
            while self.time < end:
                readings.append(step(self.time))
                step_s = _SLOW_S
                if closely:
                    # Lead-acid floats, and so never comes to rest.
                    if self.lithium and battery.soc > 0.97 and battery.current_a > 0:
                        fast_until = self.time + _REST_S
                    if self.time < fast_until:
                        step_s = _FAST_S
                    elif _EVENING_H[0] <= self.time % DAY_S / 3600 < _EVENING_H[1]:
                        step_s = _EVENING_S
                self.time += step_s
            self.monitor.feed(*readings)

    def exercise(self, days):
        """Start each day with the same discharge, stepped-down charge and rest."""
        for _ in range(days):
            end, readings = self._dawn(), []
            for seconds, amps, step_s in _EXERCISE:
                self.home.command_a = amps
                for _ in range(seconds // step_s):
                    self.time += step_s
                    readings.append(self.home.step(self.time))
            while self.time < end:
                self.time += _SLOW_S
                readings.append(self.home.step(self.time))
            self.monitor.feed(*readings)

    def true_soh(self, time):
        return self._true_soh[int((time - START) / DAY_S)]

    def alerts(self, code):
        return [alert for alert in self.monitor.report().warnings if alert.code == code]

    def _dawn(self):
        """Note the truth as a day begins, and return when it ends."""
        self._true_soh.append(self.battery.soh_percent)
        return START + len(self._true_soh) * DAY_S
