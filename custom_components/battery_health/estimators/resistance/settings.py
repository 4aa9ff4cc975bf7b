"""The settings of the resistance check, with their defaults by chemistry."""

from dataclasses import dataclass, replace

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID, Chemistry
from ...model.reading import Signal
from ...model.settings import Setting

# A cell this far below its voltage at half charge is low, whatever the SOC says.
_LOW_SHARE = 0.97


@dataclass(frozen=True, kw_only=True, slots=True)
class ResistanceDefaults:
    """Our judgement of what suits a chemistry. Voltages are those of one cell."""

    step_c_rate: float
    min_soc_percent: float
    ceiling_ohm_ah: float
    """Several times a cell's resistance times capacity, with its share of cabling."""
    ocv_fall_mv: float
    surge_c_rate: float
    worn_dip_v: float
    stop_dip_v: float
    throughput_cycles: float
    min_temperature_c: float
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
        """Return the rested voltage below which a cell is low."""
        return _LOW_SHARE * self.half_v


_LFP = ResistanceDefaults(
    step_c_rate=0.1,
    min_soc_percent=30,
    ceiling_ohm_ah=1.5,
    ocv_fall_mv=100,
    surge_c_rate=0.2,
    worn_dip_v=2.9,
    stop_dip_v=2.7,
    throughput_cycles=300,
    min_temperature_c=5,
    half_v=3.29,
    full_v=3.34,
)
_NMC = replace(
    _LFP, ocv_fall_mv=200, worn_dip_v=3.3, stop_dip_v=3.0, half_v=3.7, full_v=4.1
)
_LTO = replace(
    _NMC,
    worn_dip_v=2.0,
    stop_dip_v=1.8,
    min_temperature_c=0,
    half_v=2.25,
    full_v=2.55,
    drift_ohm_ah=0.015,
)
_LEAD_ACID = ResistanceDefaults(
    step_c_rate=0.02,
    min_soc_percent=50,
    ceiling_ohm_ah=3.0,
    ocv_fall_mv=80,
    surge_c_rate=0.1,
    worn_dip_v=1.85,
    stop_dip_v=1.75,
    throughput_cycles=120,
    min_temperature_c=0,
    half_v=2.03,
    full_v=2.12,
)
_DEFAULTS = {
    Chemistry.LFP: _LFP,
    Chemistry.NMC: _NMC,
    Chemistry.LTO: _LTO,
    **dict.fromkeys(LEAD_ACID, _LEAD_ACID),
}


def defaults(battery: Battery) -> ResistanceDefaults:
    """Return the figures for a battery's chemistry."""
    return _DEFAULTS[battery.chemistry]


def _ceiling_mohm(battery: Battery) -> float:
    ohm = defaults(battery).ceiling_ohm_ah * battery.cells / battery.rated_ah
    return float(f"{1000 * ohm:.2g}")


# NASA's cells passed these rises near 87 and 79 % SOH. The second is also six times
# the monthly scatter of a real lead-acid bank.
WATCH = Setting[float]("watch_percent", 15, 5, 200, "%", expert=True)
RISE = Setting[float]("rise_percent", 30, 10, 300, "%")
CEILING = Setting[float]("ceiling_mohm", _ceiling_mohm, 0.01, 100_000, "mΩ")
OCV_FALL = Setting[float](
    "ocv_fall_mv", lambda b: defaults(b).ocv_fall_mv, 20, 500, "mV", expert=True
)
DETERMINATIONS = Setting[float]("determinations", 5, 1, 30, expert=True)
BASELINE_STEPS = Setting[float]("baseline_steps", 50, 5, 500, expert=True)
STEP_C_RATE = Setting[float](
    "step_c_rate", lambda b: defaults(b).step_c_rate, 0.02, 2, "C", expert=True
)
OCV_REST = Setting[float]("ocv_rest_hours", 6, 1, 48, "h", expert=True)
SURGE_C_RATE = Setting[float](
    "surge_c_rate", lambda b: defaults(b).surge_c_rate, 0.05, 2, "C", expert=True
)
WORN_DIP = Setting[float](
    "worn_dip_v", lambda b: defaults(b).worn_dip_v, 1, 4, "V", expert=True
)
STOP_DIP = Setting[float](
    "stop_dip_v", lambda b: defaults(b).stop_dip_v, 1, 4, "V", expert=True
)
DIPS_TO_WARN = Setting[float]("dips_to_warn", 3, 1, 20, expert=True)
# The usage conditions. All defaults but the first are those of the publication.
THROUGHPUT = Setting[float](
    "throughput_cycles",
    lambda b: defaults(b).throughput_cycles,
    10,
    20_000,
    expert=True,
)
HEAVY_DAYS = Setting[float]("heavy_days_percent", 60, 1, 100, "%", expert=True)
AGE = Setting[float]("age_years", 5, 1, 30, expert=True)
WORN_DIP_COUNT = Setting[float]("worn_dip_count", 100, 1, 10_000, expert=True)
STOP_DIP_COUNT = Setting[float]("stop_dip_count", 80, 1, 10_000, expert=True)
UNUSED_DAYS = Setting[float]("unused_days", 30, 1, 365, expert=True)
WARM = Setting[float](
    "warm_c", 30, 15, 60, "°C", needs=frozenset({Signal.TEMPERATURE}), expert=True
)
SETTINGS = (
    WATCH,
    RISE,
    CEILING,
    OCV_FALL,
    DETERMINATIONS,
    BASELINE_STEPS,
    STEP_C_RATE,
    OCV_REST,
    SURGE_C_RATE,
    WORN_DIP,
    STOP_DIP,
    DIPS_TO_WARN,
    THROUGHPUT,
    HEAVY_DAYS,
    AGE,
    WORN_DIP_COUNT,
    STOP_DIP_COUNT,
    UNUSED_DAYS,
    WARM,
)
