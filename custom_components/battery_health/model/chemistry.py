"""The chemistries and what every layer needs to know of them."""

from dataclasses import dataclass, replace
from enum import StrEnum


class Chemistry(StrEnum):
    """A battery chemistry. NMC also stands for NCA, LCO and LMO."""

    LFP = "lfp"
    NMC = "nmc"
    LTO = "lto"
    FLOODED = "flooded"
    AGM = "agm"
    GEL = "gel"


LITHIUM = frozenset({Chemistry.LFP, Chemistry.NMC, Chemistry.LTO})
LEAD_ACID = frozenset(Chemistry) - LITHIUM


@dataclass(frozen=True, kw_only=True, slots=True)
class Cell:
    """Typical figures for one cell. docs/methods/defaults.md gives their sources."""

    nominal_v: float
    typical_v: float
    """The median voltage in everyday use."""
    full_v: float
    """At or above this, with the current down to `tail_c_rate`, the cell is full."""
    tail_c_rate: float
    empty_v: float
    peukert: float
    rated_hours: float
    """The length of the discharge at which capacity and cycle life are rated."""
    end_of_life_percent: float


_LFP = Cell(
    nominal_v=3.2,
    typical_v=3.3,
    full_v=3.45,
    tail_c_rate=0.05,
    empty_v=2.8,
    peukert=1.02,
    rated_hours=2,
    end_of_life_percent=70,
)
_AGM = Cell(
    nominal_v=2.0,
    typical_v=2.12,
    full_v=2.25,
    tail_c_rate=0.01,
    empty_v=1.75,
    peukert=1.1,
    rated_hours=20,
    end_of_life_percent=80,
)
CELLS = {
    Chemistry.LFP: _LFP,
    Chemistry.NMC: replace(_LFP, nominal_v=3.7, typical_v=3.8, full_v=4.1, empty_v=3.1),
    Chemistry.LTO: replace(
        _LFP, nominal_v=2.3, typical_v=2.35, full_v=2.62, empty_v=1.8
    ),
    Chemistry.FLOODED: replace(_AGM, tail_c_rate=0.02, peukert=1.2),
    Chemistry.AGM: _AGM,
    Chemistry.GEL: replace(_AGM, peukert=1.15),
}
