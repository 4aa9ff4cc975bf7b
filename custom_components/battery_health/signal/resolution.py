"""How finely a source shows voltage."""

from collections.abc import Sequence
from math import remainder

FINE_V = 0.01
"""The coarsest step that shows the first seconds of a rest."""
_STEPS_V = (0.1, 0.05, FINE_V, 0.001)
_FINEST_V = 0.0001
# The share by which a value is off after passing through a 32-bit float.
_SLACK = 2e-7


def resolution_v(volts: Sequence[float]) -> float:
    """Return the largest usual step of which all these voltages are multiples."""
    for step_v in _STEPS_V:
        for voltage_v in volts:
            if abs(remainder(voltage_v, step_v)) > _SLACK * voltage_v:
                break
        else:
            return step_v
    return _FINEST_V
