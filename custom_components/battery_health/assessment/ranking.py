"""Order batteries and packs for use and for replacement (JP 7809586 B2).

Everything here reads the JSON form of reports, so that saved ones serve as well.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ..model.finding import Values
from ..model.grades import Drop, Siblings
from ..model.health import Basis
from ..model.texts import Texts
from ..model.warning import Status

type Reports = Mapping[str, Mapping[str, Any]]
"""Reports as JSON, by any name for their batteries."""

# Load makes these worse, and can make a bad joint dangerous.
_FAULTS = ("voltage_dip", "resistance_high")


class _Entry(NamedTuple):
    """A battery or a pack. The fields are in the order of their weight."""

    spent: bool
    fault: bool
    letter: str
    """An entry without a grade counts as sound, since nothing speaks against it."""
    lost_percent: float
    digit: str
    off_percent: float
    """How far its drop lies from the reference."""
    battery: str
    pack: str
    grade: str | None
    soh_percent: float | None
    modelled: bool


def outputs_of(report: Mapping[str, Any], estimator: str) -> Mapping[str, Any]:
    """Return what one estimator put into a report."""
    outputs: Mapping[str, Any] = report["estimators"].get(estimator, {})
    return outputs


def rank(reports: Reports, texts: Texts) -> dict[str, list[dict[str, Any]]]:
    """Return the best to use first, and the first to replace, each with its reason."""
    entries = [e for name, report in reports.items() for e in _entries(name, report)]
    ranking = {}
    for prefix, is_pack in (("", False), ("packs_", True)):
        group = sorted(entry for entry in entries if bool(entry.pack) is is_pack)
        worst = sorted(group, key=_need_of_replacement, reverse=True)
        for key, order in (("use", group), ("replace", worst)):
            ranking[prefix + key] = [
                _row(priority, entry, texts) for priority, entry in enumerate(order, 1)
            ]
    return ranking


def siblings(reports: Reports) -> dict[str, Siblings]:
    """Return for each battery the drops of the others of its chemistry."""
    drops = {
        name: Drop(**drop)
        for name, report in sorted(reports.items())
        if (drop := outputs_of(report, "grading").get("comparable_drop"))
    }
    return {
        name: Siblings(
            tuple(
                drop
                for other, drop in drops.items()
                if other != name and reports[other]["chemistry"] == report["chemistry"]
            )
        )
        for name, report in reports.items()
    }


def _entries(name: str, report: Mapping[str, Any]) -> Iterator[_Entry]:
    grading, soh_percent = outputs_of(report, "grading"), report["soh_percent"]
    # The model's figure stands in meanwhile, though a measurement speaks against it.
    if outputs_of(report, "capacity").get("reason_code") == "rating_doubted":
        soh_percent = None
    active = {w["code"] for w in report["warnings"] if w["cleared_at"] is None}
    for pack, graded in (("", grading), *grading.get("packs", {}).items()):
        letter, digit = graded.get("grade") or "a1"
        yield _Entry(
            report["status"] == Status.REPLACE,
            not active.isdisjoint(_FAULTS),
            letter,
            100.0 - (soh_percent or 0.0),
            digit,
            abs((graded.get("drop_percent") or 100.0) - 100.0),
            name,
            pack,
            graded.get("grade"),
            soh_percent,
            report.get("soh_basis") == Basis.MODELLED,
        )


def _need_of_replacement(entry: _Entry) -> tuple[object, ...]:
    """Put wear before a fault, which may be mended, and the unknown last."""
    known = entry.soh_percent is not None
    return entry.spent, entry.letter, known, entry.lost_percent, entry


def _row(priority: int, entry: _Entry, texts: Texts) -> dict[str, Any]:
    if entry.spent and entry.soh_percent is not None:
        code = "spent"
    elif entry.fault:
        code = "fault"
    elif entry.soh_percent is None:
        code = "unknown"
    elif entry.grade is None:
        code = "modelled" if entry.modelled else "health"
    else:
        code = "pack_grade" if entry.pack else "grade"
    values: Values = {
        "soh": round(entry.soh_percent or 0),
        "grade": (entry.grade or "").upper(),
    }
    return {
        "battery": entry.battery,
        "pack": entry.pack or None,
        "priority": priority,
        "grade": entry.grade,
        "soh_percent": entry.soh_percent,
        "reason_code": code,
        "reason": texts(f"rank_{code}", values),
    }
