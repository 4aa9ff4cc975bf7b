"""Find from the data whether a source counts charge or discharge as positive."""

from dataclasses import dataclass
from math import isfinite, sqrt

from ..model.reading import Reading
from ..model.units import HOUR_S

SIGNS = {"charge_positive": 1, "discharge_positive": -1}

# Hourly rows are the coarsest that show what a flow did to the SOC.
_MAX_STEP_S = 1.5 * HOUR_S
# Smaller moves of SOC are rounding; larger ones are a BMS correcting itself.
_SOC_MOVE_PERCENT = (1.0, 60.0)
_SOC_MOVES_NEEDED = 5
# Three quarters of the evidence on one side, and one on the other.
_MAJORITY = 0.5
# A change of flow by this share of its size moves the voltage more than noise does.
_LOAD_STEP_SHARE = 0.3
_MAX_SKEW_S = 2.0
# Standard deviations by which the voltage's votes must differ from coin tosses.
_SIGMAS = 3.0


@dataclass(slots=True)
class PolarityFinder:
    """Charging raises SOC and voltage. Every field is a JSON number or None."""

    soc_moves: int = 0
    soc_votes: float = 0.0
    soc_weight: float = 0.0
    load_steps: int = 0
    voltage_votes: int = 0
    time: float | None = None
    flow: float = 0.0
    voltage_v: float | None = None
    soc_from: float | None = None
    soc_move: float = 0.0
    moved: float = 0.0
    """The integral of the flow since SOC was `soc_from`."""

    def feed(self, reading: Reading) -> None:
        """Weigh a reading whose sign is still as the source gave it."""
        flow = reading.power_w if reading.current_a is None else reading.current_a
        if flow is None or not isfinite(flow):
            return
        if self.time is not None and 0 < reading.time - self.time <= _MAX_STEP_S:
            self.moved += (flow + self.flow) / 2 * (reading.time - self.time)
            self._weigh_voltage(reading, flow)
        else:
            self.soc_from = None
        if reading.soc_percent is not None and 0 <= reading.soc_percent <= 100:
            self._weigh_soc(reading.soc_percent)
        self.time, self.flow, self.voltage_v = reading.time, flow, reading.voltage_v

    @property
    def sign(self) -> int | None:
        """Return 1 if charge is positive, -1 if discharge is, or None if unsure."""
        if self.soc_moves >= _SOC_MOVES_NEEDED:
            return _side(self.soc_votes, _MAJORITY * self.soc_weight)
        steps = self.load_steps
        return _side(self.voltage_votes, max(_SIGMAS * sqrt(steps), _MAJORITY * steps))

    @property
    def final_sign(self) -> int | None:
        """Return the sign when no more data will come, so that a little must do."""
        rest = self.moved * self.soc_move
        weight = sqrt(abs(self.moved)) if rest else 0.0
        votes = self.soc_votes + (weight if rest > 0 else -weight)
        return self.sign or _side(votes, _MAJORITY * (self.soc_weight + weight))

    def _weigh_soc(self, soc_percent: float) -> None:
        if self.soc_from is not None:
            self.soc_move = soc_percent - self.soc_from
            if abs(self.soc_move) < _SOC_MOVE_PERCENT[0]:
                return
            if self.moved and abs(self.soc_move) <= _SOC_MOVE_PERCENT[1]:
                # The root keeps both a standby trickle and a spike from deciding.
                weight = sqrt(abs(self.moved))
                self.soc_moves += 1
                self.soc_weight += weight
                self.soc_votes += weight if self.moved * self.soc_move > 0 else -weight
        self.soc_from, self.soc_move, self.moved = soc_percent, 0.0, 0.0

    def _weigh_voltage(self, reading: Reading, flow: float) -> None:
        if (
            reading.voltage_v
            and self.voltage_v
            and reading.voltage_v != self.voltage_v
            and reading.skew_s <= _MAX_SKEW_S
            and abs(flow - self.flow) > _LOAD_STEP_SHARE * abs(self.flow)
        ):
            together = (flow > self.flow) == (reading.voltage_v > self.voltage_v)
            self.load_steps += 1
            self.voltage_votes += 1 if together else -1


def _side(votes: float, needed: float) -> int | None:
    if not votes or not abs(votes) >= needed:
        return None
    return 1 if votes > 0 else -1


def flip(reading: Reading) -> Reading:
    """Return a reading with the opposite sign of current and power."""
    return reading._replace(
        current_a=reading.current_a and -reading.current_a,
        power_w=reading.power_w and -reading.power_w,
        packs=reading.packs
        and tuple(
            pack._replace(current_a=pack.current_a and -pack.current_a)
            for pack in reading.packs
        ),
    )
