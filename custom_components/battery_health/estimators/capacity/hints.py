"""What would give a better measurement, where no calibration can promise one."""

from collections.abc import Iterator

from ...model.battery import Battery
from ...model.chemistry import LITHIUM
from ...model.finding import Note
from ...model.health import Health


def hint(
    battery: Battery, health: Health, *, has_voltage: bool, can_calibrate: bool
) -> Iterator[Note]:
    """Yield the steps that would narrow the band, the most useful first."""
    if not has_voltage:
        if battery.chemistry in LITHIUM and not health.independent:
            if battery.usable_kwh is None:
                yield Note("usable_energy")
            yield Note("run_to_empty")
        yield Note("add_voltage")
    elif not (health.independent or can_calibrate):
        yield Note("capacity_test")
