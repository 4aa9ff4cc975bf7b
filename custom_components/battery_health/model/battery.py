"""What the installer says about a battery."""

from dataclasses import dataclass
from typing import Self

from .chemistry import CELLS, LEAD_ACID, Cell, Chemistry
from .units import iso_date

# This stands in where a source has only power. It cancels out of every result.
_ASSUMED_VOLTAGE_V = 48.0


@dataclass(frozen=True, kw_only=True, slots=True)
class Battery:
    """A battery's nameplate and past. Times are Unix seconds."""

    chemistry: Chemistry
    rated_ah: float
    nominal_voltage_v: float
    voltage_known: bool = True
    """If not, figures in Ah are for internal use only."""
    installed: float | None = None
    installed_as: str | None = None
    """That date as it was stated, in ISO 8601. It may be a year or a month alone."""
    known_soh_percent: float | None = None
    """The SOH at `known_at`, if someone knows it."""
    known_cycles: float | None = None
    """Full cycles before `known_at`, if someone knows them."""
    known_at: float | None = None
    """When the battery was set up here. If None, that was at the first reading."""
    usable_kwh: float | None = None
    """What the SOC's 0 to 100 % spanned when new, as a data sheet states it."""
    ac_side: bool = False
    """Its power is known to be measured on the AC side, losses included."""
    confirmed: bool = False
    """The owner has checked this rating, and that the sensors see all of it."""
    rated_in_kwh: bool = False
    """The rating in Ah was worked out from the nominal voltage."""
    make: str | None = None
    model: str | None = None
    serial: str | None = None

    @classmethod
    def from_nameplate(
        cls,
        chemistry: Chemistry,
        *,
        rated_ah: float | None = None,
        rated_kwh: float | None = None,
        nominal_voltage_v: float | None = None,
        installed: float | None = None,
        known_soh_percent: float | None = None,
        known_cycles: float | None = None,
        usable_kwh: float | None = None,
    ) -> Self:
        """Describe a battery rated in either Ah or kWh."""
        voltage_v = nominal_voltage_v or _ASSUMED_VOLTAGE_V
        rated_in_kwh = rated_ah is None
        if rated_ah is None:
            if rated_kwh is None:
                raise ValueError("a battery needs a rating in Ah or kWh")
            rated_ah = rated_kwh * 1000 / voltage_v
        return cls(
            chemistry=chemistry,
            rated_ah=rated_ah,
            nominal_voltage_v=voltage_v,
            voltage_known=nominal_voltage_v is not None,
            installed=installed,
            known_soh_percent=known_soh_percent,
            known_cycles=known_cycles,
            usable_kwh=usable_kwh,
            rated_in_kwh=rated_in_kwh,
        )

    def dated(self, time: float) -> str:
        """Spell a date no more exactly than the installation date was stated."""
        day = iso_date(time)
        return day[: len(self.installed_as or day)]

    @property
    def cell(self) -> Cell:
        """Return the chemistry's figures for one cell."""
        return CELLS[self.chemistry]

    @property
    def cells(self) -> int:
        """Return the number of cells in series that the nominal voltage implies."""
        return max(1, round(self.nominal_voltage_v / self.cell.nominal_v))

    @property
    def rated_kwh(self) -> float:
        """Return the rated energy."""
        return self.rated_ah * self.nominal_voltage_v / 1000


def guess_nominal_voltage(chemistry: Chemistry, typical_voltage_v: float) -> float:
    """Return the nominal voltage of a battery that usually shows this voltage."""
    cell = CELLS[chemistry]
    cells = max(1, round(typical_voltage_v / cell.typical_v))
    if chemistry in LEAD_ACID and cells > 4:
        cells = 6 * round(cells / 6)  # Banks are built of 12 V blocks.
    return round(cells * cell.nominal_v, 1)
