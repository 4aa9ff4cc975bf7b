"""A simulated home whose battery is planned with."""

from dataclasses import replace

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.estimators.capacity.estimator import Capacity
from custom_components.battery_health.estimators.mode_ageing.estimator import ModeAgeing
from custom_components.battery_health.estimators.planning.estimator import Planning
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.monitor import Monitor
from tests.readings import START

VOLTS = {"lfp": 51.2, "nmc": 51.8, "lto": 50.6, "agm": 48}
STEP_S = 300
ONLY = (Capacity, ModeAgeing, Planning)


class Site:
    def __init__(self, chemistry="lfp", soh=85, options=None, nameplate=None, **home):
        self.battery = SimulatedBattery(
            chemistry, 200, VOLTS[chemistry], soh_percent=soh
        )
        self.home = Household(
            self.battery, **{"seasons": 0, "solar_c_rate": 0.7} | home
        )
        nameplate = replace(self.battery.nameplate, **nameplate or {})
        self.monitor = Monitor(nameplate, options, ONLY)
        self.time, self.records, self.marks = START, [], ()
        self.wh_in = self.wh_out = 0.0

    def readings(self, days, seen=lambda reading: reading):
        """Note the true energies, and return the readings as `seen` changes them."""
        readings = []
        for reading in self.home.readings(self.time, days, STEP_S):
            wh = self.battery.current_a * self.battery.voltage_v * STEP_S / 3600
            self.wh_in += max(0, wh)
            self.wh_out += max(0, -wh)
            readings.append(seen(Reading(*reading[:6])))
        self.time += round(days * DAY_S)
        return readings

    def live(self, days, seen=lambda reading: reading):
        """Feed the monitor, and fold again whenever Home Assistant would."""
        self.records += self.monitor.feed(*self.readings(days, seen))
        while (old := self.monitor).new_marks:
            self.marks += old.new_marks
            self.monitor = Monitor(old.battery, old.options, ONLY, marks=self.marks)
            self.monitor.fold(self.records)
            self.monitor.succeed(old)
        return self.monitor.report()

    def run_down_to(self, soc_percent):
        """Lower the reserve until the house has run the battery down that far."""
        home = self.home
        usual, home.reserve_percent = home.reserve_percent, soc_percent
        while home.bms.soc_percent > soc_percent:
            self.live(1 / 24)
        home.reserve_percent = usual


def with_inverter(sign=1, solar_w=0):
    """Return a `seen` that adds the AC side of an inverter with 30 W of standby."""

    def seen(reading):
        dc_w = reading.power_w
        ac_w = dc_w / 0.95 if dc_w > 0 else dc_w * 0.94
        standby_w = 30 * (abs(reading.current_a) < 1)
        return reading._replace(ac_power_w=sign * (ac_w + standby_w - solar_w))

    return seen


def half_width(report):
    return (report.health.high_percent - report.health.low_percent) / 2
