"""The lithium ageing laws, fitted to the output of NREL's BLAST-Lite 1.1.1.

LFP is its Sony/Murata 3 Ah cell (doi:10.1149/1945-7111/ac86a8), NMC its 50 Ah pouch
cell B1 (doi:10.1016/j.est.2023.109042), and LTO its 10 Ah NMC/LTO cell (data of
doi:10.1016/j.jpowsour.2020.228566).
"""

from itertools import pairwise
from math import exp, log
from typing import NamedTuple

from ...model.chemistry import Chemistry
from .modes import CYCLING_MODES


class Law(NamedTuple):
    """The fraction of capacity lost is exp(b / T + c) x amount ^ exponent."""

    b_k: float
    c: float
    exponent: float

    def rate(self, kelvin: float) -> float:
        """Return the loss after the first day or cycle."""
        return exp(self.b_k / kelvin + self.c)


# In days, by SOC in percent.
_HOLDING_LAWS: dict[Chemistry, dict[int, Law]] = {
    Chemistry.LFP: {
        10: Law(-4782, 7.757, 0.675),
        30: Law(-3866, 6.092, 0.550),
        50: Law(-3535, 5.585, 0.494),
        70: Law(-3325, 5.285, 0.456),
        90: Law(-3013, 4.854, 0.398),
        100: Law(-2983, 4.815, 0.392),
    },
    Chemistry.NMC: {
        10: Law(-5220, 8.541, 0.708),
        30: Law(-4510, 6.997, 0.708),
        50: Law(-4267, 6.474, 0.711),
        70: Law(-4091, 6.089, 0.711),
        90: Law(-3861, 5.605, 0.714),
        100: Law(-3835, 5.548, 0.714),
    },
    # The tests showed almost no calendar loss below 80 °C.
    Chemistry.LTO: {},
}

# In full cycles at 0.25C, by the range of SOC in percent.
CYCLING_LAWS: dict[Chemistry, dict[tuple[int, int], Law]] = {
    Chemistry.LFP: {
        (0, 100): Law(0, -12.140, 1.129),
        (10, 100): Law(0, -12.288, 1.129),
        (10, 90): Law(0, -12.444, 1.127),
        (40, 100): Law(0, -12.902, 1.129),
        (30, 70): Law(0, -13.600, 1.125),
        (10, 50): Law(0, -13.600, 1.125),
        (70, 100): Law(0, -14.541, 1.159),
    },
    Chemistry.NMC: {
        (0, 100): Law(-408, -4.531, 0.466),
        (10, 100): Law(-407, -4.631, 0.466),
        (10, 90): Law(-408, -4.738, 0.466),
        (40, 100): Law(-409, -4.993, 0.466),
        (30, 70): Law(-411, -5.365, 0.467),
        (10, 50): Law(-413, -5.360, 0.467),
        (70, 100): Law(-402, -5.659, 0.467),
    },
    # The published equation, whose term in the C-rate is too small to matter.
    Chemistry.LTO: {
        (low, high): Law(-2650, log(1.29 + 4.02 * ((high - low) / 100) ** 3), 0.526)
        for _, low, high in CYCLING_MODES
    },
}


def holding_law(chemistry: Chemistry, soc: float) -> Law | None:
    """Return the calendar law at an SOC from 0 to 1, if the chemistry has one.

    It blends the two nearest rows, so that one point of SOC never makes a step.
    """
    percent = min(100.0, 100 * soc)
    for (low, below), (high, above) in pairwise(_HOLDING_LAWS[chemistry].items()):
        if percent <= high:
            share = max(0.0, (percent - low) / (high - low))
            return Law(
                *(a + share * (b - a) for a, b in zip(below, above, strict=True))
            )
    return None
