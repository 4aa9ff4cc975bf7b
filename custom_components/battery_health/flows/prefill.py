"""Fill in the battery's form from what its source knows, and say where from."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from homeassistant.const import CONF_NAME

from ..const import (
    CONF_AC_SIDE,
    CONF_CAPACITY,
    CONF_CAPACITY_UNIT,
    CONF_CHEMISTRY,
    CONF_KNOWN_CYCLES,
    CONF_MAKE,
    CONF_MODEL,
    CONF_NOMINAL_VOLTAGE,
    CONF_SERIAL,
    CONF_USABLE,
    UNIT_AH,
    UNIT_KWH,
)
from ..markup import escape_markdown
from ..model.cell_count import nominal_voltage_from
from ..model.chemistry import Chemistry
from ..model.finding import Note
from ..model.reading import Reading
from ..presentation.texts import Texts
from ..sources.entities.discovery.crosscheck import fits_rating
from .base import Found
from .battery import fits

# From a third full upwards, LFP rests at 3.25 to 3.45 V and NMC above 3.55 V. LFP gets
# that high only at the end of a charge, and never beyond 3.75 V.
_TELLING_SOC_PERCENT = (35.0, 90.0)
_LFP_CELL_V = (3.1, 3.45)
_NMC_CELL_V = (3.55, 4.3)
_MAX_LFP_CELL_V = 3.75
_MIN_AGREEMENT = 0.9


@dataclass(frozen=True, slots=True)
class Prefill:
    """Answers that the owner need not give."""

    answers: dict[str, Any]
    lines: list[str]
    """For each figure, its value and its origin, in Markdown."""


def prefill(found: Found, texts: Texts, taken_names: Collection[str]) -> Prefill:
    """Return what can be filled in for a new battery."""
    chemistry = _chemistry([*found.history, found.reading])
    in_ah = bool(found.rated_ah and not found.rated_kwh)
    nominal_v = nominal_voltage(found, chemistry or Chemistry.LFP)
    figures = {
        CONF_CAPACITY: (found.rated_kwh or found.rated_ah, "Ah" if in_ah else "kWh"),
        CONF_USABLE: (found.usable_kwh, "kWh"),
        CONF_CHEMISTRY: (chemistry and chemistry.value, ""),
        CONF_NOMINAL_VOLTAGE: (nominal_v, "V"),
        CONF_KNOWN_CYCLES: (found.reading.cycles_reported, ""),
        CONF_MAKE: (found.make, ""),
        CONF_MODEL: (found.model, ""),
        CONF_SERIAL: (found.serial, ""),
    }
    origins = {
        CONF_CHEMISTRY: Note("cells"),
        CONF_NOMINAL_VOLTAGE: Note("readings"),
        **found.origins,
    }
    answers: dict[str, Any] = {
        CONF_NAME: _free_name([texts("default_name"), found.name], taken_names),
        CONF_CAPACITY_UNIT: UNIT_AH if in_ah else UNIT_KWH,
    }
    if found.ac_side:
        answers[CONF_AC_SIDE] = True
    lines = []
    rated_kwh = found.rated_kwh or (found.rated_ah or 0) * (nominal_v or 0) / 1000
    if found.seen_kwh and rated_kwh and not fits_rating(found.seen_kwh, rated_kwh):
        del figures[CONF_CAPACITY], figures[CONF_USABLE]
        sizes = {
            "rated": texts.number(rated_kwh, ".1f"),
            "seen": texts.number(found.seen_kwh, ".1f"),
        }
        lines.append(f"- {texts('rating_withheld', sizes)}")
    for key, (value, unit) in figures.items():
        if not value or not fits(key, value):
            continue
        if isinstance(value, str):
            answers[key] = value
            shown = value.upper() if key == CONF_CHEMISTRY else escape_markdown(value)
        else:
            answers[key] = round(value, 3)
            shown = f"{texts.number(answers[key])} {unit}".rstrip()
        origin = origins.get(key, Note("device"))
        values = {
            "field": texts(f"field_{key}"),
            "value": shown,
            "name": escape_markdown(str(origin.values.get("name", ""))),
        }
        lines.append(f"- {texts(f'origin_{origin.key}', values)}")
    return Prefill(answers, lines)


def nominal_voltage(found: Found, chemistry: Chemistry) -> float | None:
    """Return the nominal voltage that the readings show, for this chemistry."""
    return nominal_voltage_from(chemistry, [*found.history, found.reading])


def _chemistry(readings: list[Reading]) -> Chemistry | None:
    """Return the chemistry if nearly all telling cell voltages agree on it."""
    votes = [vote for reading in readings if (vote := _chemistry_of(reading))]
    return next(
        (c for c in set(votes) if votes.count(c) >= _MIN_AGREEMENT * len(votes)), None
    )


def _chemistry_of(reading: Reading) -> Chemistry | None:
    cell_v = min(reading.cells_v, default=reading.cell_min_v or reading.cell_max_v or 0)
    low, high = _TELLING_SOC_PERCENT
    soc = reading.soc_percent or 0
    if soc >= low and _LFP_CELL_V[0] <= cell_v <= _LFP_CELL_V[1]:
        return Chemistry.LFP
    min_v = _NMC_CELL_V[0] if 0 < soc <= high else _MAX_LFP_CELL_V
    return Chemistry.NMC if min_v <= cell_v <= _NMC_CELL_V[1] else None


def _free_name(names: list[str | None], taken: Collection[str]) -> str:
    folded = {name.casefold() for name in taken}
    numbered = (f"{names[0]} {number}" for number in range(2, len(taken) + 2))
    return next(n for n in (*names, *numbered) if n and n.casefold() not in folded)
