"""The settings of the resistance check, with their defaults by chemistry."""

from collections.abc import Callable
from typing import NamedTuple

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID, Chemistry
from ...model.settings import Setting


class Typical(NamedTuple):
    """Our judgement of what suits a chemistry. Voltages are those of one cell."""

    step_c_rate: float
    least_soc_percent: float
    ceiling_ohm_ah: float
    """Several times a cell's resistance times capacity, with its share of cabling."""
    ocv_fall_mv: float
    surge_c_rate: float
    worn_dip_v: float
    stop_dip_v: float
    throughput_cycles: float
    coldest_c: float
    """Below this, resistance climbs faster than it can be corrected for."""
    half_v: float
    """The rested voltage at half charge."""
    full_v: float
    """The rested voltage of a full battery, once its surface charge has gone."""
    drift_ohm_ah: float = 0.04
    """What the charge that flows during two polls may add to a step's result: about
    a quarter of a cell's resistance times capacity."""

    @property
    def low_v(self) -> float:
        """Return the rested voltage below which a cell is low, whatever the SOC."""
        return 0.97 * self.half_v


_LFP = Typical(0.1, 30, 1.5, 100, 0.2, 2.9, 2.7, 300, 5, 3.29, 3.34)
_LEAD_ACID = Typical(0.02, 50, 3.0, 80, 0.1, 1.85, 1.75, 120, 0, 2.03, 2.12)
TYPICAL = {
    Chemistry.LFP: _LFP,
    Chemistry.NMC: Typical(0.1, 30, 1.5, 200, 0.2, 3.3, 3.0, 300, 5, 3.7, 4.1),
    Chemistry.LTO: Typical(0.1, 30, 1.5, 200, 0.2, 2.0, 1.8, 300, 0, 2.25, 2.55, 0.015),
    **dict.fromkeys(LEAD_ACID, _LEAD_ACID),
}


def _typical(name: str) -> Callable[[Battery], float]:
    return lambda battery: getattr(TYPICAL[battery.chemistry], name)


def _ceiling_mohm(battery: Battery) -> float:
    ohm_ah = TYPICAL[battery.chemistry].ceiling_ohm_ah
    return float(f"{1000 * ohm_ah * battery.cells / battery.rated_ah:.2g}")


SETTINGS = (
    # NASA's cells passed these rises near 87 and 79 % SOH. The second is also six
    # times the monthly scatter of a real lead-acid bank.
    Setting("watch_percent", 15, 5, 200, "%"),
    Setting("rise_percent", 30, 10, 300, "%"),
    Setting("ceiling_mohm", _ceiling_mohm, 0.01, 100_000, "mΩ"),
    Setting("ocv_fall_mv", _typical("ocv_fall_mv"), 20, 500, "mV"),
    Setting("determinations", 5, 1, 30),
    Setting("baseline_steps", 50, 5, 500),
    Setting("step_c_rate", _typical("step_c_rate"), 0.02, 2, "C"),
    Setting("ocv_rest_hours", 6, 1, 48, "h"),
    Setting("surge_c_rate", _typical("surge_c_rate"), 0.05, 2, "C"),
    Setting("worn_dip_v", _typical("worn_dip_v"), 1, 4, "V"),
    Setting("stop_dip_v", _typical("stop_dip_v"), 1, 4, "V"),
    Setting("dips_to_warn", 3, 1, 20),
    # The usage conditions. But for the first, the figures are the publication's.
    Setting("throughput_cycles", _typical("throughput_cycles"), 10, 20_000),
    Setting("heavy_days_percent", 60, 1, 100, "%"),
    Setting("age_years", 5, 1, 30),
    Setting("worn_dip_count", 100, 1, 10_000),
    Setting("stop_dip_count", 80, 1, 10_000),
    Setting("unused_days", 30, 1, 365),
    Setting("warm_c", 30, 15, 60, "°C"),
)
