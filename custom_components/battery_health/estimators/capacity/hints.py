"""What an owner can do to get a better measurement."""

from collections.abc import Iterator

from ...model.battery import Battery
from ...model.chemistry import Chemistry
from ...model.finding import Note
from ...model.health import Health

# With a narrower band than this, a deeper discharge gains little.
_GOOD_WIDTH_PERCENT = 10.0
# Below this SOC the voltage of each chemistry turns steep.
_STEEP_SOC_PERCENT = {Chemistry.LFP: 5, Chemistry.NMC: 10, Chemistry.LTO: 5}


def hint(
    battery: Battery, health: Health, *, has_voltage: bool, was_full: bool
) -> Iterator[Note]:
    """Yield the steps that would narrow the band, the most useful first."""
    independent = health.independent
    width_percent = health.high_percent - health.low_percent
    steep_soc = _STEEP_SOC_PERCENT.get(battery.chemistry)
    if not has_voltage:
        if steep_soc and not independent:
            if battery.usable_kwh is None:
                yield Note("usable_energy")
            yield Note("run_to_empty")
        yield Note("add_voltage")
    elif independent and (width_percent < _GOOD_WIDTH_PERCENT or not steep_soc):
        return
    elif not (independent or was_full):
        yield Note("full_charge")
    elif steep_soc:
        yield Note("deep_discharge", {"soc": steep_soc})
    else:
        yield Note("capacity_test")
