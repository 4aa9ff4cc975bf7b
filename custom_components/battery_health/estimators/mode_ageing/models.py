"""What a duty costs in capacity. Everything here is a pure function."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from math import exp, exp2, inf, log1p, pow as power
from typing import NamedTuple, override

from ...model.chemistry import Chemistry
from ...model.cycle_life import RATED_LOSS_PERCENT, CycleLife
from ...model.units import DAY_S, YEAR_S, ZERO_CELSIUS_K
from .laws import CYCLING_LAWS, holding_law
from .modes import CYCLING_MODES, AgeingMode, narrowest

YEAR_DAYS = YEAR_S / DAY_S
# The laws were fitted from 10 to 45 °C, and are not stretched beyond these.
_MIN_TEMPERATURE_C, _MAX_TEMPERATURE_C = 0.0, 60.0
HIGH_SOC = 0.82
"""Above this, Schimpe et al. found a second loss from fast charging."""
# Lead-acid float life is rated at 20 °C, and halves for each 10 K above.
_FLOAT_C, _HALVING_K = 20.0, 10.0
# Schimpe et al. give losses for each Ah of a 3 Ah cell, from 25 °C and up to 1C.
_SCHIMPE_CELL_AH = 3.0
_SCHIMPE_REFERENCE_K = 298.15
# No home battery is charged faster, so more is a sensor's fault.
_MAX_C_RATE = 3.0


class _ChargeLaw(NamedTuple):
    """A loss from charging (Schimpe et al. 2018, J. Electrochem. Soc. 165, A181)."""

    reference_rate: float
    activation_k: float
    """The activation energy over the gas constant. Cold makes this loss worse."""
    per_c_rate: float
    max_log_stress: float = inf

    def rate(self, charge: FastCharge, capacity_factor: float) -> float:
        """Return k = k_ref · exp(activation · (1/T - 1/T_ref) + β · (C - 1)).

        Beyond 1C, where their tests end, the factor of C goes on along its tangent.
        """
        cold = 1 / _kelvin(charge.temperature_c) - 1 / _SCHIMPE_REFERENCE_K
        c_rate = min(_MAX_C_RATE, charge.c_rate / capacity_factor)
        speed = self.per_c_rate * (c_rate - 1)
        log_stress = self.activation_k * cold + (log1p(speed) if speed > 0 else speed)
        return self.reference_rate * exp(min(log_stress, self.max_log_stress))


_FAST = _ChargeLaw(reference_rate=4.009e-4, activation_k=6681, per_c_rate=2.64)
_FAST_EXPONENT = 0.5
# This term grows without bound, so it is capped at its value for 0.5C and 0 °C.
_FAST_HIGH = _ChargeLaw(
    reference_rate=2.031e-6, activation_k=28025, per_c_rate=7.84, max_log_stress=4.68
)


class Losses(NamedTuple):
    """Capacity lost by cause, as fractions of the rating."""

    holding: float = 0.0
    cycling: float = 0.0
    fast_charge: float = 0.0
    fast_charge_high: float = 0.0

    def scaled(self, factor: float) -> Losses:
        """Return each loss times a factor."""
        return Losses(*(loss * factor for loss in self))


class FastCharge(NamedTuple):
    """Charge that went in above the threshold, with its mean conditions."""

    cycles: float = 0.0
    c_rate: float = 0.0
    temperature_c: float = 0.0


class Duty(NamedTuple):
    """What a battery went through in some time. SOC runs from 0 to 1."""

    days: float
    temperature_c: float
    soc_mean: float
    soc_low: float
    soc_high: float
    cycles: float = 0.0
    """Charge in plus charge out, over twice the rating."""
    fast: FastCharge = FastCharge()
    fast_high: FastCharge = FastCharge()
    """The part of `fast` above HIGH_SOC."""


class AgeingModel(ABC):
    """How one family of batteries ages."""

    @property
    @abstractmethod
    def exponents(self) -> Losses:
        """Return the power of time or of cycles by which each loss usually grows."""

    @abstractmethod
    def advance(self, losses: Losses, use: Duty) -> Losses:
        """Return the losses after some more use."""

    @abstractmethod
    def total(self, losses: Losses) -> float:
        """Return the capacity lost to all causes."""


@dataclass(frozen=True)
class LithiumAgeing(AgeingModel):
    """Calendar, cycle and fast-charge losses add up."""

    chemistry: Chemistry
    capacity_factors: Mapping[AgeingMode, float]
    """By cycling mode: scales the rating in the charging terms (claim 6)."""

    @property
    @override
    def exponents(self) -> Losses:
        holding = holding_law(self.chemistry, 0.7)
        cycling = CYCLING_LAWS[self.chemistry][10, 100]
        return Losses(
            holding.exponent if holding else 1.0, cycling.exponent, _FAST_EXPONENT, 1.0
        )

    @override
    def advance(self, losses: Losses, use: Duty) -> Losses:
        """Go on along each law (claims 1 and 2), and add charging terms (claim 5)."""
        holding, cycling, fast, fast_high = losses
        kelvin = _kelvin(use.temperature_c)
        if law := holding_law(self.chemistry, use.soc_mean):
            holding = _carry(holding, law.rate(kelvin), law.exponent, use.days)
        if use.cycles:
            mode = narrowest(CYCLING_MODES, use.soc_low, use.soc_high)
            law = CYCLING_LAWS[self.chemistry][mode.low_percent, mode.high_percent]
            cycling = _carry(cycling, law.rate(kelvin), law.exponent, use.cycles)
            factor = self.capacity_factors[mode]
            if use.fast.cycles:
                cell_ah = _SCHIMPE_CELL_AH * use.fast.cycles / factor
                fast = _carry(
                    fast, _FAST.rate(use.fast, factor), _FAST_EXPONENT, cell_ah
                )
            if use.fast_high.cycles:
                cell_ah = _SCHIMPE_CELL_AH * use.fast_high.cycles / factor
                fast_high += _FAST_HIGH.rate(use.fast_high, factor) * cell_ah
        return Losses(holding, cycling, fast, fast_high)

    @override
    def total(self, losses: Losses) -> float:
        return sum(losses)


@dataclass(frozen=True)
class LeadAcid(AgeingModel):
    """Float life and cycle life run down side by side; the shorter one counts.

    Fast charging adds to that.
    """

    cycle_life: CycleLife
    float_life_years: float
    half_charged_factor: float
    """How many times faster than on float it ages at 50 % SOC."""
    fast_charge_wear: float
    """What an Ah of fast charge at 20 °C adds, over the wear of a rated cycle's Ah."""
    capacity_factors: Mapping[AgeingMode, float]

    @property
    @override
    def exponents(self) -> Losses:
        return Losses(holding=1.0, cycling=1.0, fast_charge=1.0, fast_charge_high=1.0)

    @override
    def advance(self, losses: Losses, use: Duty) -> Losses:
        """Add each share of a rated life, which stands for 20 points.

        holding:  years · heat · part-charge factor / float life
        cycling:  cycles · Kdod / (rated depth · rated cycles)
        charging: wear · heat · charge / (capacity factor · rated depth · rated cycles)

        The last is that of claims 5 and 6. Heat doubles for each 10 K above 20 °C.
        """
        life = self.cycle_life
        heat = exp2(max(0.0, use.temperature_c - _FLOAT_C) / _HALVING_K)
        part_charged = 1 + (self.half_charged_factor - 1) * 2 * (1 - use.soc_mean)
        years = use.days / YEAR_DAYS * heat * part_charged
        depth_factor = life.depth_factor(1 - use.soc_high, 1 - use.soc_low)
        rated_cycles = use.cycles * depth_factor / life.depth
        mode = narrowest(CYCLING_MODES, use.soc_low, use.soc_high)
        charge = use.fast.cycles / self.capacity_factors[mode]
        fast_cycles = self.fast_charge_wear * heat * charge / life.depth
        whole_life = RATED_LOSS_PERCENT / 100
        return Losses(
            losses.holding + whole_life * years / self.float_life_years,
            losses.cycling + whole_life * rated_cycles / life.cycles,
            losses.fast_charge + whole_life * fast_cycles / life.cycles,
        )

    @override
    def total(self, losses: Losses) -> float:
        return max(losses.holding, losses.cycling) + losses.fast_charge


def _carry(loss: float, rate: float, exponent: float, amount: float) -> float:
    """Go on along rate x amount ^ exponent, from where that curve has this loss.

    JP 7710052 B2, Eq. 5.
    """
    return max(loss, rate * power(power(loss / rate, 1 / exponent) + amount, exponent))


def _kelvin(temperature_c: float) -> float:
    return (
        min(_MAX_TEMPERATURE_C, max(_MIN_TEMPERATURE_C, temperature_c)) + ZERO_CELSIUS_K
    )
