"""Say which batteries of a fleet need a visit, and why, from their saved reports."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from enum import IntEnum, auto
from typing import Any, NamedTuple

from ..assessment.ranking import Reports, is_set_up_wrongly
from ..model.units import CLOCK_SET_AFTER, DAY_S
from ..model.usual import Standing
from ..model.warning import Severity, Status
from .texts import Texts

STALE_AFTER_DAYS = 15
"""Two weekly reports have then failed to come."""


class Urgency(IntEnum):
    """Why a visit is needed, from the most urgent down."""

    CRITICAL = auto()
    WARNING = auto()
    SETUP = auto()
    SILENT = auto()
    NOTICE = auto()
    NONE = auto()


class Site(NamedTuple):
    """One battery in the installer's overview."""

    battery: str
    """The key of its report."""
    name: str
    identity: str
    """Make, model and serial number."""
    needs_visit: bool
    status: str
    """That of its report, or `setup`, or `silent` for a report that is too old."""
    soh_percent: float | None
    soh_low_percent: float | None
    soh_high_percent: float | None
    soh_basis: str | None
    """That of its report, or `entered` for a figure that the owner typed in."""
    soh_expected_percent: float | None
    last_reading: str | None
    age_days: int | None
    reasons: list[str]


def age_days(report: Mapping[str, Any], now: float) -> int | None:
    """Return how old a report's last reading is. Seconds from zero are no date."""
    if not (last := report.get("last_reading")):
        return None
    time = datetime.fromisoformat(last).timestamp()
    return max(0, int((now - time) / DAY_S)) if time > CLOCK_SET_AFTER else None


def overview(reports: Reports, now: float, texts: Texts) -> list[Site]:
    """Return every battery, the most urgent first."""
    rows = [_row(key, report, now, texts) for key, report in reports.items()]
    rows.sort(key=lambda row: (row[0], row[1].soh_percent or 0.0, row[1].name))
    return [site for _, site in rows]


def _row(
    key: str, report: Mapping[str, Any], now: float, texts: Texts
) -> tuple[Urgency, Site]:
    days, spoiled = age_days(report, now), is_set_up_wrongly(report)
    found = sorted(_reasons(report, days, texts), key=lambda reason: reason[0])
    urgency = found[0][0] if found else Urgency.NONE
    status = "setup" if spoiled else report["status"]
    if (days or 0) >= STALE_AFTER_DAYS and status in (Status.GOOD, Status.LEARNING):
        status = "silent"
    figures = {} if spoiled else report
    return urgency, Site(
        battery=key,
        name=report.get("name") or key,
        identity=" ".join(filter(None, map(report.get, ("make", "model", "serial")))),
        needs_visit=urgency < Urgency.NOTICE,
        status=status,
        soh_percent=figures.get("soh_percent"),
        soh_low_percent=figures.get("soh_low_percent"),
        soh_high_percent=figures.get("soh_high_percent"),
        soh_basis="entered" if figures.get("soh_entered") else figures.get("soh_basis"),
        soh_expected_percent=figures.get("soh_expected_percent"),
        last_reading=None if days is None else report["last_reading"][:10],
        age_days=days,
        reasons=list(dict.fromkeys(text for _, text in found)),
    )


def _reasons(
    report: Mapping[str, Any], days: int | None, texts: Texts
) -> Iterator[tuple[Urgency, str]]:
    urgencies = {Severity.CRITICAL: Urgency.CRITICAL, Severity.INFO: Urgency.NOTICE}
    status, standing = report["status"], report.get("standing")
    active = [w for w in report["warnings"] if w["cleared_at"] is None]
    for warning in active:
        urgency = urgencies.get(warning.get("severity"), Urgency.WARNING)
        if status == Status.WATCH:
            urgency = min(urgency, Urgency.WARNING)
        # The report's own title is in its owner's language, and serves for a plugin.
        own = warning.get("title") or warning["code"]
        yield urgency, texts.templates.get(f"title_{warning['code']}", own)
    if status == Status.REPLACE:
        yield Urgency.CRITICAL, texts("fleet_replace")
    elif status == Status.WATCH and standing and Standing(standing).needs_watching:
        yield Urgency.WARNING, texts(f"fleet_{standing}")
    for spot in report.get("weak_spots", ()):
        yield Urgency.WARNING, spot["message"]
    for fault in report.get("faults", ()):
        yield Urgency.SETUP, fault.get("message") or fault["code"]
    if not is_set_up_wrongly(report):
        yield from ((Urgency.SETUP, title) for title in report.get("repairs", ()))
    if days is not None and days >= STALE_AFTER_DAYS:
        yield Urgency.SILENT, texts("fleet_stale", {"days": days})
