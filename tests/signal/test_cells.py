"""What reaches the detectors of the cell voltages."""

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.journal.blocks import decode, encode
from custom_components.battery_health.journal.folding import condensed
from custom_components.battery_health.model.reading import Module, Reading
from custom_components.battery_health.signal.cells import CellFilter
from tests.readings import START, battery

LEVEL = (3.3, 3.301, 3.299, 3.3, 3.3)
WILD = (3.3, 2.4, 3.299, 3.3, 3.3)
LOOSE = (3.3, 3.301, 3.1, 3.5, 3.3)


def given_as(form, cells_v):
    if form == "extremes":
        return {"cell_min_v": min(cells_v), "cell_max_v": max(cells_v)}
    if form == "cells":
        return {"cells_v": cells_v}
    return {"packs": (Module("A", cells_v=LEVEL), Module("B", cells_v=cells_v))}


def readings(form, rows, step_s=300):
    return [
        Reading(START + step_s * index, -20.0, **given_as(form, cells_v))
        for index, cells_v in enumerate(rows)
    ]


def lowest(cells, records):
    passed = [each for record in records for each in cells.feed(record, 300)]
    return [reading.cell_min_v for reading, _ in (*passed, *cells.flush())]


FORMS = pytest.mark.parametrize("form", ["extremes", "cells", "modules"])


@FORMS
def test_a_wild_reading_enters_no_mean_and_is_left_out(form):
    rows = readings(form, [LEVEL] * 100 + [WILD] + [LEVEL] * 100, step_s=5)
    records = [record for batch in condensed(rows, battery()) for record in batch]
    assert len(records) < 20
    assert decode(encode(records)) == records
    assert set(lowest(CellFilter(battery(), {}), records)) - {None} == {3.299}


@pytest.mark.parametrize("form", ["cells", "modules"])
def test_one_wild_cell_does_not_confirm_another(form):
    rows = readings(form, [LEVEL, WILD, WILD[::-1], LEVEL])
    assert set(lowest(CellFilter(battery(), {}), rows)) - {None} == {3.299}


def test_cells_that_only_some_polls_list_are_filtered_too():
    rows = readings("cells", [LEVEL, (), WILD, (), LEVEL, (), WILD, (), WILD, ()])
    shown = lowest(CellFilter(battery(), {}), rows)[::2]
    assert shown == [3.299, None, 3.299, None, 2.4]


@FORMS
def test_a_fall_into_the_knee_is_kept(form):
    rows = [(3.2, low_v, 3.2) for low_v in (3.18, 3.1, 2.8, 3.0, 3.02)]
    assert lowest(CellFilter(battery(), {}), readings(form, rows))[2] == 2.8


@FORMS
def test_a_loose_sense_wire_is_left_out_and_named_until_it_is_mended(form):
    cells = CellFilter(battery(), {})
    rows = ([LEVEL] * 6 + [LOOSE] * 6) * 3 + [LEVEL] * 2100
    records = readings(form, rows)
    assert set(lowest(cells, records[:40])) - {None} == {3.299}
    (fault,) = cells.faults()
    place = {"extremes": "one of", "cells": "cell 3", "modules": "cell 3 of module “B”"}
    assert place[form] in english().fault(fault)

    lowest(cells, records[40:])
    assert not cells.faults()


@pytest.mark.parametrize(
    ("odd_v", "believed"),
    [
        ((3.0, 3.62), False),
        ((2.9, 3.3), True),
        ((3.28, 3.65), True),
        ((3.1, 3.1), True),
    ],
    ids=["sense wire", "weak cell", "runner", "heavy load"],
)
def test_only_extremes_that_leap_apart_are_left_out(odd_v, believed):
    rows = readings("extremes", [(3.3, 3.31), odd_v, odd_v, (3.3, 3.31)])
    shown = [low_v is not None for low_v in lowest(CellFilter(battery(), {}), rows)]
    assert shown == [True, believed, believed, True]


def test_a_harness_that_has_come_off_is_left_out():
    rows = [LEVEL] * 3 + [(1.9, 3.3, 4.9, 2.5, 3.3)] * 5
    assert lowest(CellFilter(battery(), {}), readings("cells", rows))[3:] == [None] * 5


def test_the_drop_of_a_link_is_removed():
    cells = CellFilter(battery(), {})
    cells.state.links = {"B": {1: 0.2}}
    records = readings("modules", [(3.3, 3.26, 3.3)] * 3)
    assert lowest(cells, records) == pytest.approx([3.299] * 3)
