"""Bring a resistance to 25 °C."""

from math import exp

from .chemistry import LEAD_ACID, Chemistry

# Fitted to pulses on a Panasonic 18650PF cell, and to a 600 Ah lead-acid bank.
_LITHIUM_PER_K = 0.023
_LEAD_ACID_PER_K = 0.016
REFERENCE_C = 25.0


def at_25_c(value: float, chemistry: Chemistry, temperature_c: float | None) -> float:
    """Correct anything that scales with resistance, if the temperature is known."""
    if temperature_c is None:
        return value
    per_k = _LEAD_ACID_PER_K if chemistry in LEAD_ACID else _LITHIUM_PER_K
    return value * exp(per_k * (temperature_c - REFERENCE_C))
