"""A battery of one resistor and one RC pair, whose answers are known in closed form."""

from dataclasses import dataclass, field
import json
from math import exp
from random import Random

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.monitor import Monitor

from .readings import START, battery, restarting

DAY_S = 86400


@dataclass
class Circuit:
    """Feeds a monitor of a 100 Ah battery. Any field may be changed in use."""

    estimator: type
    of: object = field(default_factory=battery)
    options: dict = field(default_factory=dict)
    ohm: float = 0.02
    rc_ohm: float = 0.01
    tau_s: float = 10.0
    open_v: float = 52.8123
    poll_s: float = 1.0
    noise_v: float = 0.0
    decimals: int = 5
    time: float = START
    fields: dict = field(
        default_factory=lambda: {"soc_percent": 60.0, "temperature_c": 25.0}
    )
    packs: object = lambda current_a, voltage_v: ()
    soc_moves: bool = False
    """The SOC follows the charge, from its value in `fields` at each day's start."""
    restarts: bool = False
    """Save and restore the monitor at every record."""

    def __post_init__(self):
        self.monitor = self._new()
        self._rc_v = self._charged_ah = 0.0
        self._random = Random(1)

    def _new(self):
        return Monitor(self.of, {self.estimator.key: self.options}, [self.estimator])

    def run(self, *plan):
        """Hold each (seconds, amps). Each reading's current flows until the next."""
        readings = [
            self._poll(current_a)
            for seconds, current_a in plan
            for _ in range(round(seconds / self.poll_s))
        ]
        if self.restarts:
            self.monitor = restarting(readings, self._new)
        else:
            self.monitor.feed(*readings)
        return self

    def _poll(self, current_a):
        voltage_v = self.open_v + self.ohm * current_a + self._rc_v
        voltage_v = round(self._random.gauss(voltage_v, self.noise_v), self.decimals)
        packs = self.packs(current_a, voltage_v)
        reading = Reading(
            self.time, current_a, None, voltage_v, packs=packs, **self.fields
        )
        if self.soc_moves and reading.soc_percent is not None:
            soc_percent = min(100, max(0, reading.soc_percent + self._charged_ah))
            reading = reading._replace(soc_percent=round(soc_percent, 1))
        self._charged_ah += current_a * self.poll_s / 3600
        settled_v = self.rc_ohm * current_a
        kept = exp(-self.poll_s / self.tau_s)
        self._rc_v = settled_v + (self._rc_v - settled_v) * kept
        self.time += self.poll_s
        return reading

    def rest_unseen(self, seconds):
        """Stop the current this long before the next reading."""
        self._rc_v *= exp(-seconds / self.tau_s)
        return self

    def daily(self, days, *plan):
        """Run a plan once a day, with no readings in between."""
        for _ in range(days):
            start = self.time
            self.run(*plan)
            self.time, self._rc_v, self._charged_ah = start + DAY_S, 0.0, 0.0
        return self

    def restart(self, saved):
        self.monitor = self._new()
        self.monitor.restore(json.loads(json.dumps(saved, sort_keys=True)))

    @property
    def finding(self):
        self.monitor.flush()
        return self.monitor.report().findings[self.estimator.key]

    @property
    def outputs(self):
        return self.finding.outputs

    @property
    def warnings(self):
        """Return the text key of each warning that stands."""
        self.monitor.flush()
        return [alert.text_key for alert in self.monitor.report().active_warnings]
