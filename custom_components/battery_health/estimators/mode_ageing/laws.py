"""The lithium ageing laws, fitted to the output of NREL's BLAST-Lite 1.1.1.

LFP is its Sony/Murata 3 Ah cell (doi:10.1149/1945-7111/ac86a8), NMC its 50 Ah pouch
cell B1 (doi:10.1016/j.est.2023.109042), and LTO its 10 Ah NMC/LTO cell (data of
doi:10.1016/j.jpowsour.2020.228566).
"""

from functools import lru_cache
from itertools import pairwise
from math import exp, log
from typing import NamedTuple

from ...model.chemistry import Chemistry
from .modes import CYCLING_MODES


class Law(NamedTuple):
    """The fraction of capacity lost is exp(b / T + c) x amount ^ exponent.

    JP 7710052 B2, Eqs. 1 and 2, with T in kelvin.
    """

    b_k: float
    c: float
    exponent: float

    def rate(self, kelvin: float) -> float:
        """Return the loss after the first day or cycle."""
        return exp(self.b_k / kelvin + self.c)


# In days, by SOC in percent.
_HOLDING_LAWS: dict[Chemistry, dict[int, Law]] = {
    Chemistry.LFP: {
        10: Law(b_k=-4782, c=7.757, exponent=0.675),
        30: Law(b_k=-3866, c=6.092, exponent=0.550),
        50: Law(b_k=-3535, c=5.585, exponent=0.494),
        70: Law(b_k=-3325, c=5.285, exponent=0.456),
        90: Law(b_k=-3013, c=4.854, exponent=0.398),
        100: Law(b_k=-2983, c=4.815, exponent=0.392),
    },
    Chemistry.NMC: {
        10: Law(b_k=-5220, c=8.541, exponent=0.708),
        30: Law(b_k=-4510, c=6.997, exponent=0.708),
        50: Law(b_k=-4267, c=6.474, exponent=0.711),
        70: Law(b_k=-4091, c=6.089, exponent=0.711),
        90: Law(b_k=-3861, c=5.605, exponent=0.714),
        100: Law(b_k=-3835, c=5.548, exponent=0.714),
    },
    # The tests showed almost no calendar loss below 80 °C.
    Chemistry.LTO: {},
}

# In full cycles at 0.25C, by the range of SOC in percent.
CYCLING_LAWS: dict[Chemistry, dict[tuple[int, int], Law]] = {
    Chemistry.LFP: {
        (0, 100): Law(b_k=0, c=-12.140, exponent=1.129),
        (10, 100): Law(b_k=0, c=-12.288, exponent=1.129),
        (10, 90): Law(b_k=0, c=-12.444, exponent=1.127),
        (40, 100): Law(b_k=0, c=-12.902, exponent=1.129),
        (30, 70): Law(b_k=0, c=-13.600, exponent=1.125),
        (10, 50): Law(b_k=0, c=-13.600, exponent=1.125),
        (70, 100): Law(b_k=0, c=-14.541, exponent=1.159),
    },
    Chemistry.NMC: {
        (0, 100): Law(b_k=-408, c=-4.531, exponent=0.466),
        (10, 100): Law(b_k=-407, c=-4.631, exponent=0.466),
        (10, 90): Law(b_k=-408, c=-4.738, exponent=0.466),
        (40, 100): Law(b_k=-409, c=-4.993, exponent=0.466),
        (30, 70): Law(b_k=-411, c=-5.365, exponent=0.467),
        (10, 50): Law(b_k=-413, c=-5.360, exponent=0.467),
        (70, 100): Law(b_k=-402, c=-5.659, exponent=0.467),
    },
    # The published equation, whose term in the C-rate is too small to matter.
    Chemistry.LTO: {
        (low, high): Law(
            b_k=-2650, c=log(1.29 + 4.02 * ((high - low) / 100) ** 3), exponent=0.526
        )
        for _, low, high in CYCLING_MODES
    },
}


@lru_cache(8)  # A period asks for the same few, once for each cause.
def holding_law(chemistry: Chemistry, soc: float) -> Law | None:
    """Return the calendar law at an SOC from 0 to 1, if the chemistry has one.

    A holding mode names the SOC of one row. While current flows the SOC is a mean,
    and the two nearest rows are blended.
    """
    percent = min(100.0, 100 * soc)
    for (low, below), (high, above) in pairwise(_HOLDING_LAWS[chemistry].items()):
        if percent <= high:
            share = max(0.0, (percent - low) / (high - low))
            return Law(
                *(a + share * (b - a) for a, b in zip(below, above, strict=True))
            )
    return None
