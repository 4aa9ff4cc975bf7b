"""How usage conditions move the thresholds of the resistance check."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, Self


class Condition(StrEnum):
    """The seven usage conditions of JP 7720188 B2, as they apply to a home."""

    THROUGHPUT = "throughput"
    HEAVY_LOAD = "heavy_load"
    AGE = "age"
    WORN_DIPS = "worn_dips"
    STOP_DIPS = "stop_dips"
    UNUSED = "unused"
    TEMPERATURE = "temperature"


class Offset(NamedTuple):
    """What one condition adds to each threshold. More makes the check more lenient."""

    resistance_percent: float = 0.0
    """Added to the rise of resistance that is allowed."""
    ocv_mv: float = 0.0
    """Added to the fall of a cell's open-circuit voltage that is allowed."""


MOST_OFFSET = Offset(100.0, 200.0)
"""Anything larger, either way, would switch the check off or keep its warning on."""
# Our judgement: use, age, heat and standing idle move both figures in a sound
# battery, while one that dips under load is judged more strictly.
DEFAULT_OFFSETS = {
    Condition.THROUGHPUT: Offset(15, 10),
    Condition.HEAVY_LOAD: Offset(5, 0),
    Condition.AGE: Offset(10, 10),
    Condition.WORN_DIPS: Offset(-5, -10),
    Condition.STOP_DIPS: Offset(-10, -10),
    Condition.UNUSED: Offset(5, 20),
    Condition.TEMPERATURE: Offset(5, 5),
}


@dataclass(frozen=True, slots=True)
class ThresholdOffsets:
    """The event that loads offsets. A condition that is left out gets its default."""

    offsets: Mapping[Condition, Offset]

    @classmethod
    def from_json(cls, data: object) -> Self:
        """Read what `battery-health fleet` derived. Raises ValueError."""
        offsets = {}
        for name, figures in _entries(data, "the offsets", tuple(Condition)).items():
            condition = Condition(name)
            given = {
                key: _number(value, f"{key} of {name}", getattr(MOST_OFFSET, key))
                for key, value in _entries(figures, name, Offset._fields).items()
            }
            offsets[condition] = DEFAULT_OFFSETS[condition]._replace(**given)
        return cls(offsets)


def _entries(data: object, what: str, keys: tuple[str, ...]) -> Mapping[str, object]:
    if not isinstance(data, Mapping) or not data.keys() <= set(keys):
        raise ValueError(f"{what} must be a mapping with any of: {', '.join(keys)}")
    return data


def _number(value: object, what: str, limit: float) -> float:
    match value:
        case int() | float() if not isinstance(value, bool) and abs(value) <= limit:
            return round(float(value), 1)
    raise ValueError(f"{what} must be a number from {-limit:g} to {limit:g}")
