from dataclasses import replace

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.model.bank import (
    Bank,
    CellGroup,
    CellWeek,
    ModuleHealth,
    SpotKind,
    WeakSpot,
)
from custom_components.battery_health.model.finding import Finding, Note
from custom_components.battery_health.model.usual import Standing
from custom_components.battery_health.model.warning import Alert, Status
from custom_components.battery_health.presentation import bank
from custom_components.battery_health.presentation.headline import headline
from custom_components.battery_health.report_page.render import render
from tests.estimators.cells.rack import Rack
from tests.readings import replay, stages

TEXTS = english()
REPORT = replay(stages((2, -10))).report()
MODULES = tuple(
    ModuleHealth(key=name, number=number, name=name, band=(90, 87, 93))
    for number, name in enumerate("AB", 1)
)
JOINT = WeakSpot(
    kind=SpotKind.HIGH_RESISTANCE, module=2, module_name="B", cell=3, figures={}
)


def report_of(**fields):
    return replace(REPORT, findings={"balance": Finding(bank=Bank(**fields))})


def test_the_named_cell_is_in_focus_and_outside_the_band():
    cells = (
        CellGroup(1, (0, -50, 1), (CellWeek(0, (0, -4, 1)), CellWeek(7, (0, -5, 2)))),
        CellGroup(2, (1, 0, -20), (CellWeek(7, (1, 0, -20)),)),
    )
    report = report_of(modules=MODULES, cells=cells, weak_spots=(JOINT,))
    picture = bank.cell_picture(report, TEXTS)

    assert [row.label for row in picture.rows] == ["A", "B"]
    assert [c.place for row in picture.rows for c in row.cells if c.odd] == [
        "cell 3 of module “B”"
    ]
    assert (picture.focus.shade, picture.focus.course_mv) == (-0.4, (None, -20))
    assert picture.others_mv == ((0, -4, 1), (7, -5, 2))
    assert [module.odd for module in bank.modules(report)] == [False, True]


@pytest.mark.parametrize(
    ("count", "rows", "last"), [(4, 1, ""), (16, 1, ""), (250, 16, "241\u2013250")]
)
def test_a_long_string_is_wrapped_and_sound_cells_stay_pale(count, rows, last):
    group = CellGroup(None, (*[1] * (count - 1), -2), ())
    picture = bank.cell_picture(report_of(cells=(group,)), TEXTS)
    assert (len(picture.rows), picture.rows[-1].label) == (rows, last)
    assert (picture.focus.number, picture.focus.odd) == (count, False)
    assert abs(picture.focus.shade) < 0.1


def test_no_module_has_a_figure_while_the_set_up_is_in_doubt():
    report = replace(report_of(modules=MODULES), faults=(Note("cell_count"),))
    assert [module.band for module in bank.modules(report)] == [None, None]


def test_a_weak_spot_is_spelled_out_once():
    other = replace(JOINT, cell=1)
    code, variant = JOINT.warning
    alert = Alert(
        code=code, raised_at=0, variant=variant, values=JOINT.values, current=True
    )
    report = replace(report_of(weak_spots=(JOINT, other)), warnings=(alert,))
    (message,) = bank.further_spots(report, TEXTS)
    assert "cell 1 of module “B”" in message


@pytest.mark.parametrize("cost", [None, 20])
def test_the_loss_to_a_cell_is_not_called_wear(cost):
    spot = WeakSpot(kind=SpotKind.LOW_CAPACITY, cost_percent=cost, figures={})
    report = replace(
        report_of(weak_spots=(spot,)),
        status=Status.WATCH,
        standing=Standing.BELOW_USUAL,
    )
    assert ("more worn" in headline(report, TEXTS)) is (cost is None)


def test_the_report_page_shows_the_cell_and_escapes_its_modules_name():
    rack = Rack(2)
    rack.lost_lithium_ah[1, 2] = 16
    readings = (
        r._replace(packs=(r.packs[0], r.packs[1]._replace(name="<u>")))
        for r in rack.readings(12)
    )
    page = render("Rack", replay(readings, rack.battery), TEXTS)
    assert "<u>" not in page
    assert "<h3>Deviation of cell 3 of module “&lt;u&gt;”: -" in page
    assert page.count('<i class="odd"') == page.count('class="soh odd"') == 1
    assert "Serial number SN2" in page
    assert "is lost to a weak cell" in page
