"""A small rack of unequal cells, with a voltage curve of its own."""

import numpy as np

from custom_components.battery_health.model.reading import Module, Reading
from custom_components.battery_health.model.units import DAY_S
from tests.readings import START, battery

STEP_H = 1 / 6
CELLS = 8
# LFP's last rise is the cathode's, and stays at the top when lithium is lost.
CURVES = {
    "lfp": lambda soc, top: (
        3.205
        + 0.075 * (1 - np.exp(-soc / 0.2))
        + 0.02 * soc
        + 0.017 * (1 + np.tanh((soc - 0.68) / 0.04))
        + 0.22 * np.exp((top - 1) / 0.012)
        - 0.42 * np.exp(-soc / 0.03)
    ),
    "nmc": lambda soc, _: 3.5 + 0.35 * soc + 0.32 * soc**2 - 0.4 * np.exp(-soc / 0.04),
}


class Rack:
    """Modules of 100 Ah, in parallel or in series. Arrays are (modules, cells)."""

    def __init__(self, modules=1, *, series=False, chemistry="lfp", seed=0):
        self.random = np.random.default_rng(seed)
        shape = (modules, CELLS)
        self.series, self.curve = series, CURVES[chemistry]
        self.capacity_ah = self.random.normal(95, 0.6, shape)
        self.used_ah = np.zeros(shape)
        self.lost_lithium_ah = np.zeros(shape)
        self.ohm = self.random.normal(0.0012, 0.00005, shape)
        self.bias_v = self.random.normal(0, 0.0015, shape)
        self.leak_ah_per_day = np.zeros(shape)
        self.cable_ohm = np.full(modules, 0.001)
        self.time, self.depth_ah = START, 65
        cell_v = 3.2 if chemistry == "lfp" else 3.7
        self.battery = battery(
            chemistry,
            100.0 * (1 if series else modules),
            cell_v * CELLS * (modules if series else 1),
        )

    def readings(self, days):
        """Discharge each night, and charge each day until the first cell is full."""
        for _ in range(days):
            depth_ah = self.depth_ah * self.random.uniform(0.7, 1.1)
            for step in range(144):
                soc = 1 - (self.used_ah + self.lost_lithium_ah) / self.capacity_ah
                amps = self.random.uniform(0.4, 1.6)
                if step < 84:
                    amps *= -depth_ah / 14 * (soc.min() > 0.03)
                else:
                    left_ah = self.used_ah.min()
                    amps = min(16 * amps, max(0.0, left_ah) / STEP_H / 2)
                yield self._step(amps, soc)

    def _step(self, module_a, soc):
        rested_v = self.curve(soc, 1 - self.used_ah / self.capacity_ah)
        amps = np.full(len(soc), module_a)
        emf, ohm = rested_v.sum(axis=1), self.ohm.sum(axis=1) + self.cable_ohm
        volts = (emf + amps * ohm).sum()
        if not self.series:
            volts = (amps.sum() + (emf / ohm).sum()) / (1 / ohm).sum()
            # The curve's steep ends would make the explicit step oscillate.
            amps = (volts - emf) / ohm if soc.max() < 0.96 else self._near_full(amps)
        cells_v = rested_v + amps[:, None] * self.ohm + self.bias_v
        cells_v = (cells_v + self.random.normal(0, 0.0005, soc.shape)).round(3).tolist()
        self.used_ah += STEP_H * (self.leak_ah_per_day / 24 - amps[:, None])
        reading = Reading(
            self.time,
            float(amps[0] if self.series else amps.sum()),
            voltage_v=float(volts),
            temperature_c=25.0,
        )
        self.time += DAY_S / 144
        if len(soc) == 1:
            return reading._replace(cells_v=tuple(cells_v[0]))
        packs = (
            Module(
                str(n + 1),
                None if self.series else float(amps[n]),
                cells_v=tuple(cells_v[n]),
                serial=f"SN{n + 1}",
            )
            for n in range(len(soc))
        )
        return reading._replace(packs=tuple(packs))

    def _near_full(self, amps):
        if amps[0] < 0:
            return amps
        return np.clip(self.used_ah.min(axis=1) / STEP_H / 2, 0, 16)


def extremes(reading):
    """Return a reading as a source gives it that shows no single cells."""
    low_v, high_v = reading.cell_range_v()
    return reading._replace(cells_v=(), packs=(), cell_min_v=low_v, cell_max_v=high_v)
