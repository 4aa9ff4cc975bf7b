"""Order batteries and packs for use and for replacement.

JP 7809586 B2, claims 11 and 12. Everything here reads the JSON form of reports, so
that saved ones serve as well.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..estimators.capacity.estimator import RATING_DOUBTED, Capacity
from ..estimators.grading.estimator import (
    COMPARABLE_DROP,
    DROP_PERCENT,
    GRADE,
    PACKS,
    Grading,
)
from ..model.bank import SpotKind
from ..model.grades import Drop, Siblings
from ..model.health import Basis
from ..model.report import HARMLESS_FAULTS
from ..model.warning import Status

type Reports = Mapping[str, Mapping[str, Any]]
"""Reports as JSON, by any name for their batteries."""

# Load makes these worse, and can make a bad joint dangerous.
_FAULTS = ("voltage_dip", "resistance_high")
# These lie in the cells, so that only a new module mends them.
_LASTING = (SpotKind.SELF_DISCHARGE, SpotKind.LOW_CAPACITY)
# A battery that was never measured is used as if it were no better than this.
_MAX_UNMEASURED_PERCENT = 90.0


class _Entry(NamedTuple):
    """A battery or a pack."""

    battery: str
    pack: str
    spent: bool
    fault: bool
    set_up_wrongly: bool
    soh_percent: float | None
    band: tuple[float, float]
    modelled: bool
    grade: str | None
    off_percent: float
    """How far its drop lies from the reference."""
    pack_letters: tuple[str, ...]
    confirmed_letter: str
    """While `grade_poor` stands and it or a pack is odd: its own letter. Else empty."""
    spots: frozenset[str] = frozenset()
    """The kinds of a pack's weak spots."""
    offline: bool = False
    own_soh: bool = False
    """It is a pack whose SOH is measured, so that its grade has no say."""


def outputs_of(report: Mapping[str, Any], estimator: str) -> Mapping[str, Any]:
    """Return what one estimator put into a report."""
    outputs: Mapping[str, Any] = report["estimators"].get(estimator, {})
    return outputs


def is_set_up_wrongly(report: Mapping[str, Any]) -> bool:
    """Return whether a fault of the set-up puts every figure of a report in doubt."""
    return any(f["code"] not in HARMLESS_FAULTS for f in report.get("faults", ()))


def rank(reports: Reports) -> dict[str, list[dict[str, Any]]]:
    """Return the best to use first, and the first to replace, each with a reason."""
    entries = [e for name, report in reports.items() for e in _entries(name, report)]
    ranking = {}
    for prefix, is_pack in (("", False), ("packs_", True)):
        group = [entry for entry in entries if bool(entry.pack) is is_pack]
        use = _best_first(group, _use_class, _use_percent)
        keep = _best_first(group, _keep_class, lambda entry: entry.soh_percent or 0.0)
        for key, order in (("use", use), ("replace", keep[::-1])):
            ranking[prefix + key] = [
                _row(priority, entry) for priority, entry in enumerate(order, 1)
            ]
    return ranking


def siblings(reports: Reports) -> dict[str, Siblings]:
    """Return for each battery the drops of the others of its chemistry."""
    drops = {
        name: Drop(**drop)
        for name, report in sorted(reports.items())
        if (drop := outputs_of(report, Grading.key).get(COMPARABLE_DROP.key))
        and not is_set_up_wrongly(report)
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
    grading, soh_percent = outputs_of(report, Grading.key), report["soh_percent"]
    set_up_wrongly = is_set_up_wrongly(report)
    # One measurement against the rating is no fault yet, but voids the model's figure.
    doubted = outputs_of(report, Capacity.key).get("reason_code") == RATING_DOUBTED
    if set_up_wrongly or doubted:
        soh_percent = None
    active = {w["code"] for w in report["warnings"] if w["cleared_at"] is None}
    low, high = (report.get(f"soh_{end}_percent") for end in ("low", "high"))
    packs = grading.get(PACKS.key, {})
    letters = tuple(each[0] for pack in packs.values() if (each := pack.get(GRADE.key)))
    modules = {module["name"]: module for module in report.get("modules", ())}
    graded_packs: dict[str, Any] = {name: {} for name in modules} | packs
    for pack, graded in (("", grading), *graded_packs.items()):
        grade, pack_letters = graded.get(GRADE.key), () if pack else letters
        confirmed = "grade_poor" in active and {_letter(grade), *pack_letters} != {"a"}
        entry = _Entry(
            battery=name,
            pack=pack,
            spent=report["status"] == Status.REPLACE,
            fault=not active.isdisjoint(_FAULTS),
            set_up_wrongly=set_up_wrongly,
            soh_percent=soh_percent,
            band=(low or soh_percent or 0.0, high or soh_percent or 0.0),
            modelled=report.get("soh_basis") == Basis.MODELLED,
            grade=grade,
            off_percent=abs((graded.get(DROP_PERCENT.key) or 100.0) - 100.0),
            pack_letters=pack_letters,
            confirmed_letter=_letter(grade) if confirmed else "",
        )
        if pack in modules:
            entry = _as_measured(entry, modules[pack], report["weak_spots"])
        yield entry


def _as_measured(
    entry: _Entry, module: Mapping[str, Any], spots: list[Mapping[str, Any]]
) -> _Entry:
    """Return a pack's entry with its own figures in place of its battery's."""
    kinds = frozenset(s["kind"] for s in spots if s["module"] == module["module"])
    is_located = any(s["kind"] == SpotKind.HIGH_RESISTANCE for s in spots)
    entry = entry._replace(
        spots=kinds, offline=module["offline"], fault=entry.fault and not is_located
    )
    if entry.soh_percent is None or (soh_percent := module["soh_percent"]) is None:
        return entry
    return entry._replace(
        spent=entry.spent and module["soh_low_percent"] <= entry.soh_percent,
        soh_percent=soh_percent,
        band=(module["soh_low_percent"], module["soh_high_percent"]),
        confirmed_letter="",
        own_soh=True,
    )


def _letter(grade: str | None) -> str:
    """Count what has no grade as sound, since nothing speaks against it."""
    return (grade or "a")[0]


def _use_class(entry: _Entry) -> tuple[object, ...]:
    return (
        entry.offline,
        entry.spent,
        entry.fault or bool(entry.spots - {SpotKind.LOW_CHARGE}),
        entry.confirmed_letter,
        entry.soh_percent is None,
        entry.set_up_wrongly,
    )


def _use_percent(entry: _Entry) -> float:
    soh_percent = entry.soh_percent or 0.0
    return min(soh_percent, _MAX_UNMEASURED_PERCENT) if entry.modelled else soh_percent


def _keep_class(entry: _Entry) -> tuple[object, ...]:
    """Leave out a fault, which may be mended. The unknown is replaced last."""
    lasting = tuple(kind in entry.spots for kind in _LASTING)
    return entry.spent, lasting, entry.confirmed_letter, entry.soh_percent is not None


def _best_first(
    entries: Iterable[_Entry],
    class_of: Callable[[_Entry], tuple[object, ...]],
    percent_of: Callable[[_Entry], float],
) -> list[_Entry]:
    """Sort by class and by SOH, and let grades decide where SOH cannot."""
    order: list[_Entry] = []
    for entry in sorted(
        entries,
        key=lambda e: (
            class_of(e),
            -percent_of(e),
            -(e.soh_percent or 0.0),
            e.fault,
            (e.grade or "a1")[1],
            e.off_percent,
            e.battery,
            e.pack,
        ),
    ):
        place = len(order)
        while (
            place
            and class_of(ahead := order[place - 1]) == class_of(entry)
            and _overtakes(entry, ahead)
        ):
            place -= 1
        order.insert(place, entry)
    return order


def _overtakes(entry: _Entry, ahead: _Entry) -> bool:
    """Return whether better grades put an entry before one with a higher SOH."""
    overlap = entry.band[0] <= ahead.band[1] and ahead.band[0] <= entry.band[1]
    if not overlap or ahead.own_soh or (entry.modelled and not ahead.modelled):
        return False
    # The number of sound packs (Fig. 21) counts only where both show theirs.
    both = bool(entry.pack_letters and ahead.pack_letters)

    def demerit(of: _Entry) -> tuple[str, int, list[str]]:
        odd = sorted((each for each in of.pack_letters if each != "a"), reverse=True)
        sound = len(of.pack_letters) - len(odd)
        return _letter(of.grade), -sound * both, odd

    return demerit(entry) < demerit(ahead)


def _row(priority: int, entry: _Entry) -> dict[str, Any]:
    if entry.offline:
        code = "offline"
    elif entry.spent and entry.soh_percent is not None:
        code = "spent"
    elif entry.spots - {SpotKind.LOW_CHARGE}:
        code = "weak_spot"
    elif entry.fault:
        code = "fault"
    elif entry.set_up_wrongly:
        code = "setup"
    elif entry.soh_percent is None:
        code = "unknown"
    elif entry.own_soh and not entry.modelled:
        code = "module"
    elif entry.grade is None:
        code = "modelled" if entry.modelled else "health"
    else:
        code = "pack_grade" if entry.pack else "grade"
    return {
        "battery": entry.battery,
        "pack": entry.pack or None,
        "priority": priority,
        "grade": entry.grade,
        "soh_percent": entry.soh_percent,
        "reason_code": code,
    }
