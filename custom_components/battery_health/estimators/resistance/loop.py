"""The loop resistance of a lithium battery, and the wear that it suggests."""

from dataclasses import dataclass
from statistics import median

from ...model.baselines import EVENTS, Baselines, kind_of
from ...model.battery import Battery
from ...model.chemistry import Chemistry
from ...model.health import Basis, Evidence
from ...model.temperature import at_25_c
from ...model.units import DAY_S, YEAR_S
from ...signal.loops import Loop

# At smaller currents the gap is mostly hysteresis.
_MIN_C_RATE = 0.05
# Points of SOH for a doubling, on A123-type LFP cells and on NASA's cells.
_LFP_POINTS = 36.0
_OTHER_POINTS = 63.0
_MAX_LOSS_PERCENT = 30.0
# Above the 4 to 5 points seen in the laboratory, as no home log has tested it.
_SIGMA = 8.0
# Only a baseline this soon after a known SOH says what was lost.
_YOUNG_S = YEAR_S / 2
_LATEST = 3


@dataclass(slots=True)
class Loops(Baselines):
    """The latest loop, and its ratio to the first loops at like currents."""

    time: float = 0.0
    ohm: float | None = None
    ratio: float | None = None
    evidence: Evidence | None = None

    def take(self, loop: Loop, battery: Battery, since: float) -> bool:
        """Take in a loop of a battery watched `since` then. Say if it gave a ratio.

        SOH = SOH at the baseline - points for a doubling · (R / baseline - 1)
        """
        up, down = loop.charge_a / battery.rated_ah, loop.discharge_a / battery.rated_ah
        if min(up, down) < _MIN_C_RATE or loop.ohm <= 0:
            return False
        self.time = loop.time
        self.ohm = at_25_c(loop.ohm, battery.chemistry, loop.temperature_c)
        kind = kind_of(kind_of("", up, None), down, loop.temperature_c)
        found = self.compare(kind, loop.time, self.ohm, EVENTS)
        if found is None or not found.firm:
            return False
        self.ratio = median(found.ratios[-_LATEST:])
        start_percent, start = battery.known_soh_percent, since
        if start_percent is None and battery.installed is not None:
            start_percent, start = 100.0, battery.installed
        young = self.baselines[kind].day * DAY_S - start <= _YOUNG_S
        if start_percent and young and loop.temperature_c is not None:
            lfp = battery.chemistry is Chemistry.LFP
            loss = (_LFP_POINTS if lfp else _OTHER_POINTS) * (self.ratio - 1)
            soh_percent = start_percent - min(_MAX_LOSS_PERCENT, max(0.0, loss))
            self.evidence = Evidence(
                loop.time,
                soh_percent,
                sigma=0,
                floor_sigma=_SIGMA,
                basis=Basis.MODELLED,
            )
        return True
