"""Lay out a battery's modules and cells, for the card and the printed report alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import batched

from ..model.bank import CellGroup
from ..model.finding import Values
from ..model.report import Report
from .texts import Texts
from .warnings import warning_message

# A module of up to so many cells is one row on a phone. Longer strings are wrapped.
_MAX_COLUMNS, _WRAPPED_COLUMNS = 18, 16
# A cell is drawn in full colour at this deviation or at the largest, if that is more.
# Sound cells lie within a few mV, and so stay pale.
_LEAST_SCALE_MV = 25


@dataclass(frozen=True, kw_only=True, slots=True)
class ModuleTile:
    """A module as it is shown beside the others."""

    name: str
    serial: str | None
    band: tuple[float, float, float] | None
    """Its SOH, and the low and the high end of its likely range."""
    grade: str | None
    offline: bool
    odd: bool
    """It is offline, has a weak spot, or is named by a warning."""


@dataclass(frozen=True, kw_only=True, slots=True)
class Cell:
    """One square of the picture of all cells."""

    number: int
    place: str
    """Its number and its module, in words."""
    deviation_mv: int
    shade: float
    """The deviation on the picture's scale, from -1 to 1."""
    grade: str | None
    odd: bool
    """It is a weak spot."""
    course_mv: tuple[int | None, ...]
    """Its deviation in each of the picture's weeks."""


@dataclass(frozen=True, kw_only=True, slots=True)
class CellRow:
    """A module's cells, or a part of a long string."""

    label: str
    cells: tuple[Cell, ...]


@dataclass(frozen=True, kw_only=True, slots=True)
class CellPicture:
    """All cells, by how far each lies from the median one."""

    rows: tuple[CellRow, ...]
    columns: int
    wrapped: bool
    """A string goes on over several rows, so that a column is not one cell's number."""
    scale_mv: int
    focus: Cell
    """The cell of the most urgent weak spot, or else the lowest."""
    weeks: tuple[float, ...]
    others_mv: tuple[tuple[float, int, int], ...]
    """A week, and the lowest and highest in it of the cells that are no weak spot."""


def modules(report: Report) -> list[ModuleTile]:
    """Return the modules. Their SOH is left out while the set-up is in doubt."""
    grades = {
        name: grade.upper()
        for finding in report.findings.values()
        for name, grade in finding.pack_grades.items()
    }
    named = {spot.module_name for spot in report.weak_spots} | {
        alert.values.get("name")
        for alert in report.active_warnings
        if alert.code == "grade_poor"
    }
    return [
        ModuleTile(
            name=module.name,
            serial=module.serial,
            band=module.band if report.trusted else None,
            grade=grades.get(module.name),
            offline=module.offline,
            odd=module.offline or module.name in named,
        )
        for module in report.modules
    ]


def further_spots(report: Report, texts: Texts) -> list[str]:
    """Return the messages of the weak spots that no warning gives already."""
    told = {warning_message(alert, texts) for alert in report.active_warnings}
    messages = (texts(spot.text_key, spot.values) for spot in report.weak_spots)
    return [message for message in messages if message not in told]


def cell_picture(report: Report, texts: Texts) -> CellPicture | None:
    """Return the picture, where the source gives each cell's voltage."""
    groups = [group for group in report.cells if group.module] or report.cells
    if not groups:
        return None
    weeks = sorted({week.time for group in groups for week in group.weeks})
    scale_mv = max(_LEAST_SCALE_MV, *(abs(mv) for g in groups for mv in g.deviation_mv))
    longest = max(len(group.deviation_mv) for group in groups)
    columns = longest if longest <= _MAX_COLUMNS else _WRAPPED_COLUMNS
    rows, cells = [], dict[tuple[int | None, int | None], Cell]()
    for group in groups:
        own = _cells(report, group, weeks, scale_mv, texts)
        cells |= {(group.module, cell.number): cell for cell in own}
        for index, row in enumerate(batched(own, columns, strict=False)):
            if group.module:
                label = "" if index else report.modules[group.module - 1].name
            else:
                label = f"{row[0].number}–{row[-1].number}" * (longest > columns)  # noqa: RUF001
            rows.append(CellRow(label=label, cells=row))
    spots = (cells.get((spot.module, spot.cell)) for spot in report.weak_spots)
    lowest = min(cells.values(), key=lambda cell: cell.deviation_mv)
    courses = (cell.course_mv for cell in cells.values() if not cell.odd)
    return CellPicture(
        rows=tuple(rows),
        columns=columns,
        wrapped=longest > columns,
        scale_mv=scale_mv,
        focus=next(filter(None, spots), lowest),
        weeks=tuple(weeks),
        others_mv=tuple(
            (week, min(known), max(known))
            for week, *values in zip(weeks, *courses, strict=True)
            if (known := [mv for mv in values if mv is not None])
        ),
    )


def _cells(
    report: Report,
    group: CellGroup,
    weeks: Sequence[float],
    scale_mv: int,
    texts: Texts,
) -> list[Cell]:
    module: Values = {}
    if group.module:
        module = {"name": report.modules[group.module - 1].name}
    grades = {
        number: grade.upper()
        for finding in report.findings.values()
        for number, grade in finding.cell_grades.items()
        if not module
    }
    named = {spot.cell for spot in report.weak_spots if spot.module == group.module}
    past = dict(group.weeks)
    return [
        Cell(
            number=index + 1,
            place=texts.place({"cell": index + 1, **module}),
            deviation_mv=deviation_mv,
            shade=round(deviation_mv / scale_mv, 2),
            grade=grades.get(index + 1),
            odd=index + 1 in named,
            course_mv=tuple(past[w][index] if w in past else None for w in weeks),
        )
        for index, deviation_mv in enumerate(group.deviation_mv)
    ]
