"""Each module's part of the battery's capacity, and the cables of parallel ones.

Modules in parallel share a voltage. Their shares of a load step follow their
resistance, and their shares of a deep discharge follow their capacity.
"""

from dataclasses import dataclass, field
from math import exp, hypot
from typing import NamedTuple

import numpy as np

from ...model.battery import Battery
from ...model.observation import Array
from ...model.reading import Module
from ...model.units import DAY_S
from .history import BASELINE_WEIGHT, CLEAR_SHARE, DEEPEST
from .strings import deepest_discharge

_MIN_DEPTH = 0.25
_KEPT_S, _NEEDED = 90 * DAY_S, 2
# The gains of the modules' own current sensors differ by about this.
_GAIN_SIGMA = 0.015
# A lead is measured to within this share of itself, and at best to within that charge.
_LEAD_SHARE_SIGMA, _LEAD_SIGMA = 0.3, 0.01
# The worst cell of a sound module costs it about this, which is too little to measure.
_USUAL_LOSS = 0.02
# While the first cell falls to its cut-off, the other modules give this much more.
_OVERRUN = 0.04

_MIN_STEP_C_RATE, _MIN_STEPS = 0.04, 3
_RECENT = 13
# ln of the rise in a module's resistance, against the others', that names its cable.
_CABLE_LIMIT = 0.22


def rated_sizes(packs: list[Module], battery: Battery) -> dict[str, float]:
    """Return parallel modules' ratings in Ah. Those that state none share the rest."""
    unstated = sum(pack.rated_ah is None for pack in packs)
    left_ah = battery.rated_ah - sum(pack.rated_ah or 0.0 for pack in packs)
    each_ah = battery.rated_ah / len(packs)
    if unstated and left_ah > 0:
        each_ah = left_ah / unstated
    return {pack.key: pack.rated_ah or each_ah for pack in packs}


class Portion(NamedTuple):
    """A module's SOH as `scale` times the battery's, with its standard error."""

    scale: float
    sigma: float
    """A share of the module's rating."""


@dataclass(slots=True)
class Shares:
    """What each module has given in the latest discharges, over its own rating."""

    cycles: list[tuple[float, dict[str, float]]] = field(default_factory=list)

    def add(self, time: float, keys: list[str], charge: Array) -> None:
        """Take in rows of the modules' charges that have no gap."""
        mean = charge.mean(axis=1)
        rows = deepest_discharge(mean)
        top, end = rows.start, rows.stop - 1
        if mean[top] - mean[end] < _MIN_DEPTH:
            return
        if (given := charge[top] - charge[end]).min() > 0:
            kept = [cycle for cycle in self.cycles if time - cycle[0] < _KEPT_S]
            depths = dict(zip(keys, given.round(4).tolist(), strict=True))
            self.cycles = [*kept, (time, depths)]

    def drop_recent(self) -> None:
        """Forget the latest cycles, which a cable spoiled before it was named."""
        del self.cycles[max(_NEEDED, len(self.cycles) - _RECENT) :]

    def parts(
        self, sizes: dict[str, float], losses: dict[str, float], soh: float
    ) -> dict[str, Portion]:
        """Return the modules' parts, given their ratings and their worst cells' losses.

        Lost lithium takes the same charge from a discharge of any depth, and lost
        material the same share. A shallow discharge cannot tell them apart, so the
        result lies midway, and half the difference is error.
        """
        given = np.array(
            [
                [c[key] for key in sizes]
                for _, c in self.cycles
                if sizes.keys() <= c.keys()
            ]
        )
        if len(given) < _NEEDED:
            return {}
        weights = np.array(list(sizes.values())) / sum(sizes.values())
        loss = np.array([max(_USUAL_LOSS, losses.get(key, 0.0)) for key in sizes])
        given = given[np.argsort(given @ weights)[-DEEPEST:]]
        depth = (given @ weights)[:, None]
        # This is what the battery would hold if no cell ended its discharge early.
        whole = soh + loss.max()
        same_charge = np.median(given - depth, axis=0)
        same_share = np.median((given / depth - 1) * np.maximum(whole, depth), axis=0)
        held = np.maximum(whole + (same_charge + same_share) / 2, loss + _MIN_DEPTH)
        usable = 1 - loss / held
        together = (held * np.minimum(usable, usable.min() + _OVERRUN)) @ weights
        sigma = np.hypot((same_share - same_charge) / 2, _GAIN_SIGMA)
        sigma = np.hypot(sigma, _LEAD_SHARE_SIGMA * (loss.max() - loss))
        scales = (held * usable / together).tolist()
        return dict(
            zip(sizes, map(Portion, scales, sigma.tolist(), strict=True), strict=True)
        )


def series_parts(
    sizes: dict[str, float], losses: dict[str, float], worst: float, soh: float
) -> dict[str, Portion]:
    """Return the parts of modules in series, whose worst cell sets the battery's SOH.

    `sizes` are their ratings over the battery's, and `losses` what each loses alone.
    """
    return {
        key: Portion(
            (1 + (worst - loss) / soh) / sizes[key],
            hypot(_LEAD_SIGMA, _LEAD_SHARE_SIGMA * (worst - loss)),
        )
        for key, loss in losses.items()
    }


@dataclass(slots=True)
class Cables:
    """ln of each module's resistance, against that of the others."""

    recent: dict[str, list[float]] = field(default_factory=dict)
    baseline: dict[str, float] = field(default_factory=dict)
    rise_percent: dict[str, float] = field(default_factory=dict)
    """Of the modules that are named."""

    def add(self, keys: list[str], steps: Array) -> None:
        """Take in the modules' changes of C-rate from row to row."""
        mean = steps.mean(axis=1)
        large = np.abs(mean) >= _MIN_STEP_C_RATE
        if large.sum() < _MIN_STEPS:
            return
        shares = np.median(steps[large] / mean[large, None], axis=0)
        if shares.min() <= 0:
            return
        if not self.recent.keys() >= set(keys):
            # A new module changes every share.
            self.recent, self.baseline = {key: [] for key in keys}, {}
        # Shares are rescaled so that a module's absence leaves those of the others.
        level = -np.log(shares)
        if all(key in self.baseline for key in keys):
            level -= np.median(level - [self.baseline[key] for key in keys])
        for key, value in zip(keys, level.round(4).tolist(), strict=True):
            self.recent[key] = [*self.recent[key], value][-_RECENT:]
        if all(len(self.recent[key]) == _RECENT for key in keys):
            self._judge(keys)

    def _judge(self, keys: list[str]) -> None:
        recent = np.array([self.recent[key] for key in keys])
        for key, now in zip(keys, np.median(recent, axis=1).tolist(), strict=True):
            self.baseline.setdefault(key, now)
        growth = recent - np.array([[self.baseline[key]] for key in keys])
        for index, key in enumerate(keys):
            others = np.delete(growth, index, axis=0).mean(axis=0)
            ordered = np.sort(growth[index] - others).tolist()
            surely, now = ordered[_RECENT // 4], ordered[_RECENT // 2]
            stays = self.rise_percent.pop(key, 0) and now > CLEAR_SHARE * _CABLE_LIMIT
            if stays or surely > _CABLE_LIMIT:
                self.rise_percent[key] = round(100 * (exp(now) - 1))
            elif not self.rise_percent:
                self.baseline[key] += BASELINE_WEIGHT * now
