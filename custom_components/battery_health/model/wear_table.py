"""An installer's table of wear against an indicator, for one type of battery."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Self

import numpy as np

from .finding import Values

MIN_ROWS, MAX_ROWS = 2, 50
LIKE_SHARE = 0.25
"""A table holds for loads within this share of those that it was measured with."""
DEFAULT_WINDOW_S = 30.0
# A figure this far beyond either end of a table still reads as that end.
_MARGIN_SHARE = 0.05
_VALUE = "value"
_MAX_BY_COLUMN = {
    _VALUE: 100_000,
    "soh_percent": 150,
    "cycles": 100_000,
    "resistance_ratio": 100,
}


class WearIndicator(StrEnum):
    """What a table looks up. Each is of the whole battery, as its sensor shows it."""

    AREA = "area"
    """In V·s (WO 2016/136788 A1, claim 3)."""
    CORRECTED_AREA = "corrected_area"
    """In V·s (WO 2016/136788 A1, claim 4)."""
    SLOPE_AFTER_CHARGE = "slope_after_charge"
    """In mV/s at 25 °C, like the next (JP 7809586 B2, claims 9 and 10)."""
    SLOPE_AFTER_DISCHARGE = "slope_after_discharge"

    @property
    def is_area(self) -> bool:
        """Return whether it belongs to relaxation, and not to grading."""
        return self in (self.AREA, self.CORRECTED_AREA)

    @property
    def columns(self) -> tuple[str, str]:
        """Return the measures of wear that its table may give."""
        return "soh_percent", "cycles" if self.is_area else "resistance_ratio"


class WearTableError(ValueError):
    """Rows cannot be used. The text is the exception `wear_table_<key>`."""

    def __init__(self, key: str, values: Values) -> None:
        """Keep the figures for the text."""
        super().__init__(key)
        self.key, self.values = key, values


@dataclass(frozen=True, kw_only=True, slots=True)
class WearTable:
    """Wear by an indicator's value, which rises from row to row."""

    c_rate: float
    """The current before the rests that it was measured on."""
    window_s: float = DEFAULT_WINDOW_S
    """The window over which an area was taken."""
    values: tuple[float, ...]
    wear: dict[str, tuple[float, ...]]

    @classmethod
    def from_rows(
        cls,
        indicator: WearIndicator,
        rows: list[object],
        c_rate: float,
        window_s: float = DEFAULT_WINDOW_S,
    ) -> Self:
        """Read rows such as `{"value": 0.5, "soh_percent": 100}`, in any order."""
        if not MIN_ROWS <= len(rows) <= MAX_ROWS:
            raise WearTableError("length", {"min": MIN_ROWS, "max": MAX_ROWS})
        read = [_read_row(indicator, row, n) for n, row in enumerate(rows, 1)]
        seen = set()
        for number, row in enumerate(read, 1):
            if row.keys() != read[0].keys():
                raise WearTableError("uneven", {"row": number})
            if row[_VALUE] in seen:
                raise WearTableError("repeated", {"row": number})
            seen.add(row[_VALUE])
        read.sort(key=lambda row: row[_VALUE])
        wear = {name: tuple(row[name] for row in read) for name in read[0]}
        values = wear.pop(_VALUE)
        return cls(c_rate=c_rate, window_s=window_s, values=values, wear=wear)

    def look_up(self, value: float, c_rate: float) -> dict[str, float]:
        """Return the wear for a value seen after a current, or nothing if unlike.

        The value is scaled to the table's current, and read between two rows.
        """
        value *= self.c_rate / c_rate
        low, high = self.values[0], self.values[-1]
        if abs(c_rate / self.c_rate - 1) > LIKE_SHARE or not (
            low * (1 - _MARGIN_SHARE) <= value <= high * (1 + _MARGIN_SHARE)
        ):
            return {}
        return {
            name: float(np.interp(value, self.values, column))
            for name, column in self.wear.items()
        }


@dataclass(frozen=True, slots=True)
class WearTableLoaded:
    """The event that loads an indicator's table, or with None removes it."""

    indicator: WearIndicator
    table: WearTable | None

    def enter(self, tables: dict[WearIndicator, WearTable]) -> None:
        """Make the change to an estimator's tables."""
        if self.table is None:
            tables.pop(self.indicator, None)
        else:
            tables[self.indicator] = self.table


def _read_row(indicator: WearIndicator, row: object, number: int) -> dict[str, float]:
    first, second = indicator.columns
    if not isinstance(row, Mapping) or not (
        {_VALUE} < row.keys() <= {_VALUE, first, second}
    ):
        raise WearTableError("row", {"row": number, "first": first, "second": second})
    for name, figure in row.items():
        limit = _MAX_BY_COLUMN[name]
        is_number = isinstance(figure, int | float) and not isinstance(figure, bool)
        if not (is_number and 0 <= figure <= limit):
            raise WearTableError("number", {"row": number, "name": name, "max": limit})
    return {name: float(figure) for name, figure in row.items()}
