"""A battery's cycle rating, and the wear that a discharge causes."""

from dataclasses import dataclass
import math
from typing import Self

from .battery import Battery
from .chemistry import Chemistry
from .settings import Options, Setting

RATING_GROUP = "turnover"
"""The group of options that holds the data sheet's rating, for every method."""
RATED_LOSS_PERCENT = 20.0
"""Lead-acid data sheets rate cycle life and float life down to 80 % capacity."""
# A narrower span of depth is widened to this, or rounding would spoil the quotient.
_MIN_SPAN = 1e-6


@dataclass(frozen=True, slots=True)
class CycleLife:
    """The battery lasts `cycles` x (`depth` / d) ^ `exponent` cycles of depth d."""

    cycles: float
    depth: float
    """From 0 to 1."""
    exponent: float

    @classmethod
    def of(cls, battery: Battery, options: Options) -> Self:
        """Return the installer's rating, or else the chemistry's."""
        changed = options.get(RATING_GROUP, {})
        return cls(
            cycles=_CYCLES.value_for(battery, changed),
            depth=_DEPTH.value_for(battery, changed) / 100,
            exponent=_EXPONENT.value_for(battery, changed),
        )

    def depth_factor(self, shallow: float, deep: float) -> float:
        """Return the wear of each Ah between two depths, where a rated cycle has 1.

        Kdod = rated depth · (W(deep) - W(shallow)) / (deep - shallow), in which
        W(d) = (d / rated depth) ^ exponent is the wear of a cycle down to d.
        """
        deep = max(deep, shallow + _MIN_SPAN)
        return self.depth * (self._wear(deep) - self._wear(shallow)) / (deep - shallow)

    def _wear(self, depth: float) -> float:
        return math.pow(depth / self.depth, self.exponent)


# Each exponent is the log-log slope of the source's cycle table, and at least 1.
_TYPICAL = {
    # Usual on data sheets of prismatic cells; slope from NREL SAM's cell.
    Chemistry.LFP: CycleLife(cycles=6000, depth=0.8, exponent=1.0),
    # NREL SAM's NMC and LMO/LTO cells.
    Chemistry.NMC: CycleLife(cycles=3100, depth=0.8, exponent=1.0),
    Chemistry.LTO: CycleLife(cycles=6000, depth=0.8, exponent=1.16),
    # Usual for a good deep-cycle battery; slope from NREL SAM's lead-acid table.
    Chemistry.FLOODED: CycleLife(cycles=1200, depth=0.5, exponent=1.34),
    # Victron's data sheet for deep-cycle AGM and gel.
    Chemistry.AGM: CycleLife(cycles=600, depth=0.5, exponent=1.35),
    Chemistry.GEL: CycleLife(cycles=750, depth=0.5, exponent=1.31),
}
_CYCLES = Setting[float](
    "rated_cycles", lambda b: _TYPICAL[b.chemistry].cycles, 50, 100_000
)
_DEPTH = Setting[float](
    "rated_depth_percent", lambda b: 100 * _TYPICAL[b.chemistry].depth, 10, 100, "%"
)
_EXPONENT = Setting[float](
    "depth_exponent", lambda b: _TYPICAL[b.chemistry].exponent, 1, 3, expert=True
)
RATING_SETTINGS = (_CYCLES, _DEPTH, _EXPONENT)
