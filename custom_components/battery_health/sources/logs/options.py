"""What the owner can say about logs, and what the reader says back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple, override

from ...presentation.texts import Texts, load_texts
from ..roles import UNITS, Role
from .errors import LogError
from .messages import printable, role_label, translated
from .parsing.dates import DateOrder, zone_named

COLUMN_ROLES = ("time", "date", "entity", "value", *map(str, Role))
DECIMALS = {"point": ".", "comma": ","}
PLAIN_NAMES = {
    "current_a": Role.CURRENT,
    "power_w": Role.POWER,
    "voltage_v": Role.VOLTAGE,
    "soc_percent": Role.SOC,
    "temperature_c": Role.TEMPERATURE,
    "cell_min_v": Role.CELL_MIN,
    "cell_max_v": Role.CELL_MAX,
    "soh_reported_percent": Role.SOH_REPORTED,
    "full_capacity_kwh": Role.FULL_CAPACITY_KWH,
    "full_capacity_ah": Role.FULL_CAPACITY_AH,
    "cycles_reported": Role.CYCLES_REPORTED,
}


@dataclass(frozen=True, kw_only=True)
class LogOptions:
    """Settles what the files leave open. Whatever is not set is found from them."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """The name of a column or entity, by role. An empty name leaves the role out."""
    units: Mapping[str, str] = field(default_factory=dict)
    time_zone: str | None = None
    """Of times that state none."""
    date_order: DateOrder | None = None
    sign: int | None = None
    """1 if charge is positive, -1 if discharge is."""
    decimal: str | None = None

    def named(self) -> dict[str, str]:
        """Return `columns` with each role in its usual spelling."""
        return {_role(role): name for role, name in self.columns.items()}

    def unit(self, role: Role) -> str | None:
        """Return the unit set for a role. `power` and `energy` cover both halves."""
        units = {_role(n): u for n, u in self.units.items()}
        if not (unit := units.get(role) or units.get(role.partition("charge_")[2])):
            return None
        for spelling in (str, lambda text: text.lower().lstrip("°")):
            for known in UNITS[role]:
                if spelling(known) == spelling(unit):
                    return known
        raise LogError("wrong_unit", names=UNITS[role], unit=unit, role=role)


def _role(name: str) -> str:
    name = name.strip().lower().replace("-", "_")
    role = {**PLAIN_NAMES, "time_s": "time"}.get(name, name)
    if role not in COLUMN_ROLES:
        raise LogError("unknown_role", names=COLUMN_ROLES, role=name)
    return role


class Column(NamedTuple):
    """A column or entity that is used."""

    role: str
    name: str
    unit: str | None


@dataclass(frozen=True, kw_only=True)
class Preview:
    """What was understood."""

    columns: tuple[Column, ...]
    sign: int
    rows: int
    first: float
    last: float
    time_zone: str
    names: tuple[str, ...]
    """Every column and entity, used or not."""
    unused: tuple[str, ...]
    """The columns and entities that play no role."""
    notes: tuple[str, ...]
    """What was assumed or left out."""

    def lines(self, texts: Texts) -> list[str]:
        """Return a few lines in the language of `texts`."""
        zone = zone_named(self.time_zone)
        first, last = (
            f"{texts.date(f'{moment:%Y-%m-%d}')} {moment:%H:%M}"
            for moment in (
                datetime.fromtimestamp(t, zone) for t in (self.first, self.last)
            )
        )
        unused = {"names": printable(", ".join(self.unused))}
        rows = {"count": texts.number(self.rows, ","), "first": first, "last": last}
        return [
            *describe(self.columns, self.sign, texts),
            *([texts("import_unused", unused)] if self.unused else []),
            texts("import_rows", rows),
            texts("import_zone", {"zone": self.time_zone}),
            *(translated(note, texts) for note in self.notes),
        ]

    @override
    def __str__(self) -> str:
        """Return a few lines in English."""
        return "\n".join(self.lines(load_texts("en")))


def describe(
    columns: tuple[Column, ...], sign: int, texts: Texts | None = None
) -> list[str]:
    """Return a line for each column, and one for the sign. English is the default."""
    texts = texts or load_texts("en")
    return [
        *(
            texts(
                "import_column_unit" if unit and unit != "cycles" else "import_column",
                {
                    "role": role_label(role, texts),
                    "name": printable(name),
                    "unit": str(unit),
                },
            )
            for role, name, unit in columns
        ),
        texts(f"import_{'charge' if sign > 0 else 'discharge'}_positive"),
    ]
