"""The demo's batteries, and the past that the engine has seen of each."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from homeassistant.util.ulid import ulid_now

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health import const
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.units import DAY_S, HOUR_S
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.nameplate import battery_from

# The past is polled slowly to start quickly, and its last days as fast as a device.
_RECENT = ((30, 60.0), (1, 5.0))
_OLD_STEP_S = 600.0


@dataclass
class DemoBattery:
    """A simulated home, the inverter that it appears as, and what the engine knows."""

    name: str
    profile: str
    home: Household
    age_days: int = 0
    hour: float = 12
    """The time of day there when the demo begins, so that current is flowing."""
    options: dict[str, Any] = field(default_factory=dict)
    port: int = 0
    entry_id: str = field(default_factory=ulid_now)
    answers: dict[str, Any] = field(default_factory=dict)
    """What an installer would have typed into the battery form."""
    state: dict[str, Any] = field(default_factory=dict)
    checkpoint: dict[str, Any] = field(default_factory=dict)


def monitored() -> list[DemoBattery]:
    """Return the batteries on the dashboard, as they were when new."""
    sound = SimulatedBattery(Chemistry.LFP, 200, 51.2, fade_percent_per_year=2.2)
    failing = SimulatedBattery(Chemistry.AGM, 220, 24, fade_percent_per_year=9)
    return [
        DemoBattery(
            "Home battery",
            "goodwe_et",
            Household(sound, seed=1, solar_c=0.6, seasons=0.6),
            age_days=1100,
            hour=19.5,
            options={"warranty": {"years": 10, "guaranteed_percent": 60}},
        ),
        DemoBattery(
            "Cabin battery",
            "victron",
            Household(failing, seed=2, daily_use=0.7, ambient_c=26),
            age_days=1170,
            hour=11,
        ),
    ]


def spare() -> DemoBattery:
    """Return a battery that visitors can add themselves."""
    battery = SimulatedBattery(Chemistry.LFP, 100, 51.2)
    return DemoBattery("Spare battery", "victron", Household(battery, seed=3))


def live_until(now: float, battery: DemoBattery) -> DemoBattery:
    """Simulate a battery's life so far, and have the engine follow it."""
    home, time = battery.home, now - battery.age_days * DAY_S
    home.utc_offset_s = (battery.hour * HOUR_S - now) % DAY_S
    battery.answers = {
        const.CONF_CHEMISTRY: home.battery.chemistry.value,
        const.CONF_CAPACITY: home.battery.rated_ah,
        const.CONF_CAPACITY_UNIT: const.UNIT_AH,
        const.CONF_NOMINAL_VOLTAGE: home.battery.nominal_voltage_v,
        const.CONF_INSTALLED: datetime.fromtimestamp(time, UTC).date().isoformat(),
    }
    monitor = Monitor(battery_from(battery.answers), battery.options)
    old_days = battery.age_days - sum(days for days, _ in _RECENT)
    for days, step_s in ((old_days, _OLD_STEP_S), *_RECENT):
        for reading in home.readings(time, days, step_s):
            monitor.feed(reading)
        time += days * DAY_S
    battery.state, battery.checkpoint = monitor.save(), monitor.checkpoint()
    return battery
