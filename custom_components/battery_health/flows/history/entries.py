"""The entries of a journal that an owner can correct or remove, in words."""

from typing import NamedTuple

from ...journal import Journal, Origin, OriginKind
from ...model.offsets import ThresholdOffsets
from ...model.statements import (
    CapacityTest,
    ModulesChanged,
    Replaced,
    SourceChanged,
    Statement,
    TableLoaded,
)
from ...presentation.texts import Texts
from .base import local_day


class HistoryEntry(NamedTuple):
    """An origin or a statement."""

    id: int
    subject: Origin | Statement
    label: str

    @property
    def can_be_corrected(self) -> bool:
        """Return whether it has anything to correct, besides being removed."""
        if isinstance(self.subject, Origin):
            return self.subject.kind is OriginKind.IMPORT
        return not isinstance(self.subject, TableLoaded)


def history_entries(journal: Journal, texts: Texts) -> dict[str, HistoryEntry]:
    """Return the entries by a key for a form, newest first. This blocks."""
    found: list[tuple[float, str, HistoryEntry]] = []
    for origin in journal.origins():
        if origin.kind is OriginKind.LIVE or not origin.counts:
            continue
        if origin.first is not None and origin.last is not None:
            values = {
                "first": local_day(origin.first, texts),
                "last": local_day(origin.last, texts),
                "name": origin.name,
            }
            entry = HistoryEntry(
                origin.id, origin, texts(f"history_{origin.kind}", values)
            )
            found.append((origin.last, f"origin_{origin.id}", entry))
    for key, statement in journal.statements().items():
        if label := _label(statement, texts):
            entry = HistoryEntry(key, statement, label)
            found.append((statement.time, f"statement_{key}", entry))
    return {key: entry for _, key, entry in sorted(found, reverse=True)}


def _label(statement: Statement, texts: Texts) -> str | None:
    values: dict[str, float | str] = {"date": local_day(statement.time, texts)}
    match statement:
        case CapacityTest(capacity_kwh=kwh, capacity_ah=ah):
            figure = float(f"{kwh or ah:.4g}")
            values |= {"capacity": figure, "unit": "kWh" if kwh else "Ah"}
            return texts("history_test", values)
        case ModulesChanged(before_kwh=kwh):
            return texts("history_modules", values | {"before": float(f"{kwh:.4g}")})
        case Replaced():
            return texts("history_replaced", values)
        case SourceChanged(factors=factors) if factors:
            return texts("history_source", values)
        case TableLoaded(table=table):
            kind = "offsets" if isinstance(table, ThresholdOffsets) else "wear_table"
            return texts(f"history_{kind}", values)
    return None
