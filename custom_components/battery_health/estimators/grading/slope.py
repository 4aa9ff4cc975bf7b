"""What the slope of the rest voltage says about wear."""

from typing import NamedTuple

import numpy as np

from ...model.chemistry import Chemistry

# Rows of slope over its baseline, points of SOH lost, and resistance over its
# baseline, by chemistry and by the sign of the current before the rest. They are
# straight-line fits to A123-type LFP cells and to NASA's ageing cells.
_TABLES = {
    (Chemistry.LFP, 1): ((0.79, 30, 1.81), (1.0, 0, 1.0), (1.05, 0, 1.0)),
    (Chemistry.NMC, -1): ((0.9, 0, 1.0), (1.0, 0, 1.0), (1.48, 30, 1.48)),
}


class Wear(NamedTuple):
    """The change since the baseline."""

    loss_percent: float
    resistance_ratio: float


def wear(chemistry: Chemistry, sign: int, ratio: float) -> Wear | None:
    """Look a slope up. Outside the tables it says nothing."""
    if (table := _TABLES.get((chemistry, sign))) is None:
        return None
    ratios, *columns = zip(*table, strict=True)
    if not ratios[0] <= ratio <= ratios[-1]:
        return None
    return Wear(*(float(np.interp(ratio, ratios, column)) for column in columns))
