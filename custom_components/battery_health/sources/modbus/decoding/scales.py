"""Choose a register's scale from the physics, where devices of one family differ."""

from collections import Counter
from dataclasses import dataclass

from ....model.reading import Reading
from ....model.units import HOUR_S
from ..profiles.register import Register, RegisterRole
from ..transport.reader import Values
from .decode import possible

# Voltage times current meets power within this share plus this many watts.
_POWER_SHARE, _POWER_SLACK_W = 0.25, 30.0
# Each poll in which a current fits the power earns it 1 credit, and each miss costs 5.
# It is used while it has credit. The debt can reach hours of polls, so that a register
# which fits only by chance stays out.
_MISS_COST = 5
_CREDIT_RANGE = (-2000, 50)
# A scale that alone gives a possible value this often in a row is the right one.
_POLLS_TO_SETTLE = 10
# Until then, only usual values pass, so that no warning rests on a guess.
_USUAL = {RegisterRole.TEMPERATURE: (5, 40), RegisterRole.SOC: (2, 100)}
# A counter's scale is judged after this much energy, five steps of the coarsest one.
# It is right if the counter's rise over our own sum lies in the range.
_COUNTER_KWH = 5.0
_COUNTER_RANGE = (0.6, 1.6)
_MAX_STEP_S = 300.0


@dataclass(slots=True)
class _Tally:
    """Our own sum of energy since a counter had some value."""

    counter: float
    time: float
    kwh: float = 0.0


class Scales:
    """Picks among candidate scales, and withholds a value while it cannot."""

    def __init__(self, settled: dict[str, float]) -> None:
        """Write each settled scale into this dictionary, by table and address."""
        self._settled = settled
        self._latest: dict[str, float] = {}
        self._credit: Counter[str] = Counter()
        self._tallies: dict[str, _Tally] = {}

    def apply(self, values: Values, reading: Reading) -> Values:
        """Return these ambiguous values at their right scales, given the others."""
        chosen: Values = {}
        for register, value in values.items():
            key = f"{register.table}:{register.address}"
            options = {s: round(value * s / register.scale, 6) for s in register.scales}
            if register.role is RegisterRole.CURRENT:
                scale = self._by_power(key, options, reading)
            elif register.role in (RegisterRole.CHARGED, RegisterRole.DISCHARGED):
                scale = self._by_energy(key, register, value, reading)
            else:
                scale = self._by_range(key, register.role, options)
            chosen[register] = options.get(scale or 0)
        return chosen

    def _by_power(
        self, key: str, options: dict[float, float], reading: Reading
    ) -> float | None:
        first = next(iter(options))
        if reading.power_w is None or not reading.voltage_v:
            return self._latest.get(key, first)
        watts = abs(reading.power_w)
        misses = {
            s: abs(abs(a) * reading.voltage_v - watts) for s, a in options.items()
        }
        best = min(misses, key=misses.__getitem__)
        fits = misses[best] <= _POWER_SHARE * watts + _POWER_SLACK_W
        if watts <= _POWER_SLACK_W:
            # The power is too small to judge by. Some firmware has a charge limit in
            # this register, but only a real current can be negative.
            believed = fits or self._credit[key] > 0 or options[first] < 0
            return self._latest.get(key, first) if believed else None
        low, high = _CREDIT_RANGE
        credit = self._credit[key] + (1 if fits else -_MISS_COST)
        self._credit[key] = max(low, min(high, credit))
        if not fits or credit <= 0:
            return None
        self._latest[key] = best
        return best

    def _by_range(
        self, key: str, role: RegisterRole, options: dict[float, float]
    ) -> float | None:
        if key in self._settled:
            return self._settled[key]
        left = [scale for scale, value in options.items() if possible(role, value)]
        if len(left) == 1:
            self._credit[key] += 1
            if self._credit[key] >= _POLLS_TO_SETTLE:
                self._settled[key] = left[0]
            return left[0]
        self._credit[key] = 0
        if role in _USUAL:
            low, high = _USUAL[role]
            left = [scale for scale in left if low <= options[scale] <= high]
        return next(iter(left), None)

    def _by_energy(
        self, key: str, register: Register, value: float, reading: Reading
    ) -> float | None:
        """Judge again and again, because new firmware may change the scale."""
        counter = value / register.scale
        tally = self._tallies.get(key)
        if tally is None or not 0 <= reading.time - tally.time <= _MAX_STEP_S:
            tally = self._tallies[key] = _Tally(counter, reading.time)
        watts = reading.power_w or (reading.current_a or 0) * (reading.voltage_v or 0)
        watts = max(0, watts if register.role is RegisterRole.CHARGED else -watts)
        tally.kwh += watts / 1000 * (reading.time - tally.time) / HOUR_S
        tally.time = reading.time
        if tally.kwh >= _COUNTER_KWH:
            low, high = _COUNTER_RANGE
            for scale in register.scales:
                if low <= (counter - tally.counter) * scale / tally.kwh <= high:
                    self._settled[key] = scale
            self._tallies[key] = _Tally(counter, reading.time)
        return self._settled.get(key)
