"""A rack of LFP modules in series, whose BMS shows every cell."""

from random import Random

from custom_components.battery_health.model.reading import Module, Reading
from custom_components.battery_health.sources.packs import with_cells

from .battery import SimulatedBattery
from .household import Household

CELLS = 16
"""In each module."""
_MODULE_V, _RATED_AH = 51.2, 50.0
# Standard deviations: of the sound cells' capacity, and of a cell voltage.
_SPREAD_PERCENT, _NOISE_V = 0.4, 0.0005


class Rack:
    """The household's battery is the weakest cell, which ends every discharge.

    The cells are balanced at the top and pass the same charge. So cell i has
    SOC_i = 1 - (1 - SOC) * Q_weakest / Q_i, and differs from the weakest only by its
    open-circuit voltage.
    """

    def __init__(
        self,
        modules: int = 4,
        *,
        weak_cell: tuple[int, int] | None = None,
        weak_share: float = 0.75,
        soh_percent: float = 98.0,
        seed: int = 0,
    ) -> None:
        """`weak_cell` is a module and a cell, from 1; `soh_percent` is the others'."""
        self._random = Random(seed)
        self._capacities = [
            [
                self._random.gauss(soh_percent, _SPREAD_PERCENT)
                * (weak_share if (module, cell) == weak_cell else 1)
                for cell in range(1, CELLS + 1)
            ]
            for module in range(1, modules + 1)
        ]
        self._weakest = min(map(min, self._capacities))
        self.battery = SimulatedBattery(
            rated_ah=_RATED_AH,
            nominal_voltage_v=_MODULE_V * modules,
            soh_percent=self._weakest,
        )
        self.household = Household(self.battery, seed=seed)

    def step(self, time: float) -> Reading:
        """Live on until `time`, in Unix seconds, and return what a poll then shows."""
        reading = self.household.step(time)
        packs = []
        for number, capacities in enumerate(self._capacities, 1):
            cells_v = tuple(map(self._cell_v, capacities))
            pack = Module(
                str(number),
                voltage_v=round(sum(cells_v), 2),
                temperature_c=reading.temperature_c,
                serial=f"SIM-MODULE-{number}",
                rated_ah=_RATED_AH,
            )
            packs.append(with_cells(pack, cells_v))
        every_v = [cell_v for pack in packs for cell_v in pack.cells_v]
        return reading._replace(
            voltage_v=round(sum(every_v), 2),
            power_w=float(round(sum(every_v) * (reading.current_a or 0))),
            cell_min_v=min(every_v),
            cell_max_v=max(every_v),
            packs=tuple(packs),
        )

    def _cell_v(self, capacity: float) -> float:
        battery, rested_v = self.battery, self.battery.model.open_circuit_v
        soc = 1 - (1 - battery.soc) * self._weakest / capacity
        load_v = battery.voltage_v / battery.cells - rested_v(battery.soc)
        return round(self._random.gauss(rested_v(soc) + load_v, _NOISE_V), 3)
