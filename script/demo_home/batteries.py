"""The demo's batteries, and the past that the engine has seen of each."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from homeassistant.util.ulid import ulid_now

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from battery_health_cli.simulator.rack import Rack
from custom_components.battery_health import const
from custom_components.battery_health.checks.plans import Check, plan
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S, HOUR_S
from custom_components.battery_health.nameplate import CONF_KNOWN_AT, Setup

from .past import write_past

# The homes' own calendar always shows this day, so every demo has the same past.
_TODAY = datetime(2026, 10, 8, tzinfo=UTC).timestamp()
# To start quickly, only the first and last weeks of the past are polled often.
_FINE_DAYS = 20


@dataclass
class DemoBattery:
    """A simulated home, the inverter that it appears as, and what the engine knows."""

    name: str
    profile: str
    home: Household
    age_days: int = 0
    hour: float = 12
    """The time of day there when the demo begins, so that current is flowing."""
    check_days: tuple[int, ...] = ()
    """The days with a quick check, from the start of its life or from the end."""
    steps_s: tuple[float, float] = (60.0, 900.0)
    """From poll to poll in its first and last weeks, and in between."""
    unseen_days: int = 0
    """Its age at the first reading."""
    rack: Rack | None = None
    """The modules and cells around `home`, if it shows them."""
    options: dict[str, Any] = field(default_factory=dict)
    port: int = 0
    entry_id: str = field(default_factory=ulid_now)
    answers: dict[str, Any] = field(default_factory=dict)
    """What an installer would have typed into the battery form."""
    state: dict[str, Any] = field(default_factory=dict)
    """The data of its Store."""

    def step(self, time: float) -> Reading:
        """Live on until `time`, and return what a poll then shows."""
        if self.rack is None:
            return self.home.step(time)
        reading = self.rack.step(time)
        # Its profile reads no serial numbers, so the past must have none either.
        packs = tuple(pack._replace(serial=None) for pack in reading.packs)
        return reading._replace(packs=packs)


def monitored() -> list[DemoBattery]:
    """Return the batteries on the dashboard, as they were when new."""
    sound = SimulatedBattery(Chemistry.LFP, 200, 51.2, fade_percent_per_year=2.2)
    failing = SimulatedBattery(Chemistry.AGM, 220, 24, fade_percent_per_year=13)
    rack = Rack(4, weak_cell=(3, 11), weak_share=0.85, seed=4)
    return [
        DemoBattery(
            "Home battery",
            "goodwe_et",
            Household(sound, seed=1, solar_c_rate=0.6, seasons=0.6),
            age_days=1000,
            hour=19,
            check_days=(5, 10, 15, -15, -10, -5),
            options={"warranty": {"years": 10, "guaranteed_percent": 60}},
        ),
        DemoBattery(
            "Cabin battery",
            "victron",
            Household(failing, seed=2, daily_use=0.7, ambient_c=26),
            age_days=960,
            hour=11,
        ),
        DemoBattery(
            "Garage rack",
            "pylontech_hv",
            rack.household,
            age_days=60,
            hour=20,
            steps_s=(300.0, 300.0),
            rack=rack,
        ),
    ]


def calibrating() -> DemoBattery:
    """Return a battery that is kept above half, and so is asked for a calibration."""
    battery = SimulatedBattery(Chemistry.LFP, 200, 51.2, soh_percent=76)
    # It is small for its home, so that one discharge takes minutes and not hours.
    home = Household(battery, seed=5, reserve_percent=50, solar_c_rate=3, daily_use=6)
    return DemoBattery(
        "Backup battery",
        "victron",
        home,
        age_days=21,
        hour=18.7,
        steps_s=(300.0, 300.0),
        unseen_days=3000,
        options={"planning": {"price": 4000, "reserve_percent": 50}},
    )


def spare() -> DemoBattery:
    """Return a battery that visitors can add themselves."""
    battery = SimulatedBattery(Chemistry.LFP, 100, 51.2)
    return DemoBattery("Spare battery", "victron", Household(battery, seed=3))


def live_until(now: float, storage: Path, battery: DemoBattery) -> DemoBattery:
    """Simulate a battery's life so far, and write its journal into `storage`."""
    home, time = battery.home, now - battery.age_days * DAY_S
    home.utc_offset_s = _TODAY + battery.hour * HOUR_S - now
    installed = datetime.fromtimestamp(time - battery.unseen_days * DAY_S, UTC)
    battery.answers = {
        const.CONF_CHEMISTRY: home.battery.chemistry.value,
        const.CONF_CAPACITY: home.battery.rated_ah,
        const.CONF_CAPACITY_UNIT: const.UNIT_AH,
        const.CONF_NOMINAL_VOLTAGE: home.battery.nominal_voltage_v,
        const.CONF_MAKE: "Simulated",
        const.CONF_MODEL: f"{home.battery.chemistry.name} {home.battery.rated_ah:g}",
        const.CONF_SERIAL: f"DEMO-{home.seed:04}",
        const.CONF_INSTALLED: installed.date().isoformat(),
        CONF_KNOWN_AT: time,
    }
    days = range(battery.age_days)
    battery.state = write_past(
        storage / f"{const.DOMAIN}.{battery.entry_id}.db",
        Setup(battery=battery.answers, options=battery.options),
        (reading for day in days for reading in _day(battery, day, time + day * DAY_S)),
    )
    return battery


def _day(battery: DemoBattery, day: int, start: float) -> Iterator[Reading]:
    home, left, time = battery.home, battery.age_days - day, start
    if day in battery.check_days or -left in battery.check_days:
        for stage in plan(Check.QUICK, home.battery.nameplate):
            whole_a = home.command_a if stage.relative else home.battery.rated_ah
            home.command_a = stage.target_c_rate * (whole_a or 0)
            yield from home.readings(time, stage.hold_s / DAY_S, 1)
            time += stage.hold_s
        home.command_a = None
    step_s = battery.steps_s[min(day, left) > _FINE_DAYS]
    for index in range(round((start + DAY_S - time) / step_s)):
        yield battery.step(time + index * step_s)
