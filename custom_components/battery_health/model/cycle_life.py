"""A battery's cycle rating, and the wear that a discharge causes."""

from dataclasses import dataclass
import math
from typing import Self

from .battery import Battery
from .chemistry import Chemistry
from .settings import Options, Setting, resolve

RATING_GROUP = "turnover"
"""The group of options that holds the data sheet's rating, for every method."""
RATED_LOSS_PERCENT = 20.0
"""Lead-acid data sheets rate cycle life and float life down to 80 % capacity."""
# A narrower span of depth than this is lost in rounding.
_LEAST_SPAN = 1e-6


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
        config = resolve(RATING_SETTINGS, battery, options.get(RATING_GROUP, {}))
        return cls(
            config["rated_cycles"],
            config["rated_depth_percent"] / 100,
            config["depth_exponent"],
        )

    def depth_factor(self, shallow: float, deep: float) -> float:
        """Return the wear of each Ah between two depths, where a rated cycle has 1."""
        deep = max(deep, shallow + _LEAST_SPAN)
        return self.depth * (self._wear(deep) - self._wear(shallow)) / (deep - shallow)

    def _wear(self, depth: float) -> float:
        return math.pow(depth / self.depth, self.exponent)


# Each exponent is the log-log slope of the source's cycle table, and at least 1.
_TYPICAL = {
    # Usual on data sheets of prismatic cells; slope from NREL SAM's cell.
    Chemistry.LFP: CycleLife(6000, 0.8, 1.0),
    # NREL SAM's NMC and LMO/LTO cells.
    Chemistry.NMC: CycleLife(3100, 0.8, 1.0),
    Chemistry.LTO: CycleLife(6000, 0.8, 1.16),
    # Usual for a good deep-cycle battery; slope from NREL SAM's lead-acid table.
    Chemistry.FLOODED: CycleLife(1200, 0.5, 1.34),
    # Victron's data sheet for deep-cycle AGM and gel.
    Chemistry.AGM: CycleLife(600, 0.5, 1.35),
    Chemistry.GEL: CycleLife(750, 0.5, 1.31),
}
RATING_SETTINGS = (
    Setting("rated_cycles", lambda b: _TYPICAL[b.chemistry].cycles, 50, 100_000),
    Setting(
        "rated_depth_percent", lambda b: 100 * _TYPICAL[b.chemistry].depth, 10, 100, "%"
    ),
    Setting("depth_exponent", lambda b: _TYPICAL[b.chemistry].exponent, 1, 3),
)
