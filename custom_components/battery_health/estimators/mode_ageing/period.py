"""Sum up the slices of one period."""

from dataclasses import dataclass
from math import exp, log

from ...model.events import Mode, Slice
from ...model.units import DAY_S
from .models import HIGH_SOC, Duty, FastCharge
from .modes import CYCLING_MODES, HOLDING_MODES, AgeingMode, narrowest

# Calendar ageing runs about 7 % faster for each kelvin, so hot hours weigh more.
_PER_K = 0.07


@dataclass(slots=True)
class AgeingPeriod:
    """A time in one operating mode (JP 7710052 B2, claim 1)."""

    mode: Mode
    start: float
    soc_low: float = 1.0
    soc_high: float = 0.0
    days: float = 0.0
    soc_days: float = 0.0
    heat_days: float = 0.0
    cycles: float = 0.0
    fast: FastCharge = FastCharge()  # noqa: RUF009  A tuple.
    fast_high: FastCharge = FastCharge()  # noqa: RUF009

    def add(self, piece: Slice, rated_ah: float, temperature_c: float) -> None:
        """Take in a slice."""
        start, end = piece.soc_start, piece.soc_end
        days = (piece.end - piece.start) / DAY_S
        self.soc_low = max(0.0, min(self.soc_low, start, end))
        self.soc_high = min(1.0, max(self.soc_high, start, end))
        self.days += days
        self.soc_days += days * (start + end) / 2
        self.heat_days += days * exp(_PER_K * temperature_c)
        if self.mode is not Mode.HOLDING:
            self.cycles += (piece.charged_ah + piece.discharged_ah) / (2 * rated_ah)

    def add_fast_charge(self, piece: Slice, rated_ah: float, coldest_c: float) -> None:
        """Note that a slice was charged above the threshold."""
        cycles, c_rate = piece.charged_ah / rated_ah, piece.current_a / rated_ah
        self.fast = _pooled(self.fast, cycles, c_rate, coldest_c)
        if (above := piece.soc_end - HIGH_SOC) > 0:
            share = above / max(above, piece.soc_end - piece.soc_start)
            self.fast_high = _pooled(self.fast_high, share * cycles, c_rate, coldest_c)

    def ageing_mode(self) -> AgeingMode:
        """Return the row that its range of SOC picks (claims 3 and 4)."""
        modes = HOLDING_MODES if self.mode is Mode.HOLDING else CYCLING_MODES
        return narrowest(modes, self.soc_low, self.soc_high)

    def use(self) -> Duty:
        """Return it as the models take it."""
        return Duty(
            days=self.days,
            temperature_c=log(self.heat_days / self.days) / _PER_K,
            soc_mean=min(1.0, self.soc_days / self.days),
            soc_low=self.soc_low,
            soc_high=self.soc_high,
            cycles=self.cycles,
            fast=self.fast,
            fast_high=self.fast_high,
        )


def _pooled(
    pool: FastCharge, cycles: float, c_rate: float, temperature_c: float
) -> FastCharge:
    """Return a pool with some more charge in it."""
    share = cycles / (pool.cycles + cycles)
    return FastCharge(
        pool.cycles + cycles,
        pool.c_rate + share * (c_rate - pool.c_rate),
        pool.temperature_c + share * (temperature_c - pool.temperature_c),
    )
