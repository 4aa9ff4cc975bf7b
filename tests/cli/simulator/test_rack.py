"""The simulated rack."""

import pytest

from battery_health_cli.main import main
from battery_health_cli.simulator.rack import Rack


def test_the_weak_cell_ends_the_discharge():
    rack = Rack(3, weak_cell=(2, 7), soh_percent=100)
    rack.battery.soc, rack.household.command_a = 1.0, -10
    readings = [rack.step(time) for time in range(0, 6 * 3600, 60)]
    assert -sum(r.current_a for r in readings) / 60 == pytest.approx(37.5, abs=0.7)
    full, empty = readings[0], readings[-1]
    assert full.cell_max_v - full.cell_min_v < 0.005
    low = [
        (pack.name, cell)
        for pack in empty.packs
        for cell, volts in enumerate(pack.cells_v, 1)
        if volts < 3.2
    ]
    assert low == [("2", 7)]


@pytest.mark.parametrize(
    "options", ["--weak-cell 1 1", "--modules 0", "--modules 2 --weak-cell 3 1"]
)
def test_a_cell_that_is_not_there_is_refused(options, capsys):
    assert main(["simulate", *options.split()])
    assert "--weak-cell needs" in (err := capsys.readouterr().err) or "1 to 16" in err
