"""Columns and entities of single modules and cells."""

import pytest

from custom_components.battery_health.sources.logs import open_logs

from .samples import DAY, read, table, write

CELLS = (3.301, 3.302, 3.303)


def stamp(row):
    return f"{row.t:%Y-%m-%dT%H:%M:%S}Z"


def test_the_plain_names(tmp_path):
    names = ["current_a", "soc_percent", "cell_1_v", "cell_3_v", "cell_2_v"]
    header = ",".join(f"module_{n}_{name}" for n in (1, 2) for name in names)
    log = (
        f"time_s,current_a,{header},fan\n"
        "0,-9,-4,50,3.1,3.3,3.2,-5,60,3.4,3.4,3.4,1\n"
        "1000,-9,-9,49,3.1,3.3,3.2,,,,,,1\n"
    )
    first, second = read(tmp_path, log)

    assert [(p.name, p.current_a, p.soc_percent, p.cells_v) for p in first.packs] == [
        ("1", -4, 50, (3.1, 3.2, 3.3)),
        ("2", -5, 60, (3.4, 3.4, 3.4)),
    ]
    assert (second.packs[1].current_a, second.packs[1].cells_v) == (None, ())
    with open_logs(write(tmp_path, log)) as logs:
        assert logs.preview().unused == ("fan",)


@pytest.mark.parametrize(("second_a", "total_a"), [(-5, -9), (-4, -4)])
def test_the_modules_currents_stand_in_for_the_batterys(tmp_path, second_a, total_a):
    log = f"time_s,module_1_current_a,module_2_current_a\n0,-4,{second_a}\n"
    assert read(tmp_path, log)[0].current_a == total_a


@pytest.mark.parametrize(
    ("name", "scale"),
    [
        ("cell_{}_v", 1),
        ("Cell {}", 1000),
        ("Cell{} (mV)", 1000),
        ("Cell Voltage {} [V]", 1),
        ("CellVolt0{}", 1),
        ("VCell{}", 1000),
        ("Zellspannung {}", 1),
        ("cellVoltages[{}]", 1),
        ("Pack 1 Cell {} Voltage", 1),
    ],
)
def test_the_spellings_of_loggers(tmp_path, name, scale):
    names = ",".join(map(name.format, (1, 2, 3, 4)))
    cells = ",".join(f"{scale * volts:g}" for volts in (*CELLS, 0))
    log = table(
        f"Time,Battery power (W),SOC,Cell 1 Temperature,{names}",
        lambda row: f"{stamp(row)},{row.w},{row.soc},21,{cells}",
        DAY[::-1],
    )
    assert {reading.cells_v for reading in read(tmp_path, log)} == {CELLS}


@pytest.mark.parametrize(
    ("numbers", "rows", "expected"),
    [
        ((1, 3, 4), ["3.1,3.3,3.4"], [(3.1, 3.3, 3.3, 3.4)]),
        ((1, 2, 3, 4), ["3.1,,3.3,3.4"], [(3.1, 3.3, 3.3, 3.4)]),
        ((1, 2, 3), ["3.1,3.3,3.4", "3.1,,3.4"], [(3.1, 3.3, 3.4), ()]),
        ((1, 2, 3, 5), ["3,3,3,0", "3,3,3,3"], [(3,) * 3, (3,) * 5]),
        ((0, 1, 2), ["3.1,3.3,3.4"], [(3.1, 3.3, 3.4)]),
        ((4, 5, 6), ["3.1,3.3,3.4"], [(3.1, 3.3, 3.4)]),
    ],
    ids=["missing", "empty", "blank at times", "unused", "from 0", "numbered on"],
)
def test_cells_keep_their_numbers(tmp_path, numbers, rows, expected):
    log = "time_s,current_a," + ",".join(f"cell_{n}_v" for n in numbers) + "\n"
    log += "".join(f"{60 * n},-2,{row}\n" for n, row in enumerate(rows))
    assert [reading.cells_v for reading in read(tmp_path, log)] == expected


def test_module_currents_follow_the_sign_of_the_battery(tmp_path):
    log = table(
        "Time,Battery current,SOC,Pack 1 Current,Pack 2 Current",
        lambda r: f"{stamp(r)},{-r.a},{r.soc},{-r.a * 0.75:.3f},{-r.a * 0.25:.3f}",
    )
    reading = read(tmp_path, log)[20]
    assert reading.packs[0].current_a == pytest.approx(0.75 * DAY[20].a, abs=0.01)


def test_home_assistants_download(tmp_path):
    lines = [f"sensor.battery_power,{row.w},{stamp(row)}" for row in DAY]
    lines += [f"sensor.battery_soc,{row.soc},{stamp(row)}" for row in DAY]
    for number, volts in enumerate(CELLS, 1):
        lines.append(f"sensor.jk_bms_cell_voltage_{number},{volts},{stamp(DAY[0])}")
    lines.append(f"sensor.jk_bms_cell_voltage_1,3.25,{stamp(DAY[100])}")
    lines.append(f"sensor.jk_bms_cell_voltage_2,unavailable,{stamp(DAY[200])}")
    log = "\n".join(["entity_id,state,last_changed", *lines]) + "\n"
    cells = {reading.time: reading.cells_v for reading in read(tmp_path, log)}

    assert [cells[DAY[index].t.timestamp()] for index in (99, 100, 200)] == [
        CELLS,
        (3.25, *CELLS[1:]),
        (),
    ]


def test_a_file_of_cells_beside_one_of_the_battery(tmp_path):
    cells = "time_s,cell_1_v,cell_2_v,cell_3_v\n0,3.301,3.302,3.303\n"
    (reading,) = read(tmp_path, "time_s,current_a\n0,-2\n", cells)
    assert reading.cells_v == CELLS
