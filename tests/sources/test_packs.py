"""A module keeps its identity."""

from custom_components.battery_health.model.reading import Module
from custom_components.battery_health.sources.packs import Roster


def show(roster, *serials):
    packs = [Module(str(n), 1.0, serial=s) for n, s in enumerate(serials, 1)]
    return " ".join(
        f"{p.name}{p.serial or ''}{'!' * p.offline}" for p in roster.update(packs)
    )


def test_modules_come_go_and_change_places():
    roster = Roster()
    assert show(roster, *"ABC") == "1A 2B 3C"
    assert show(roster, *"CAB") == "1A 2B 3C"
    assert show(roster, *"AC") == "1A 2B! 3C"
    assert show(roster) == ""
    assert show(roster, "A", None) == "1A 2B! 3C"
    assert show(roster, *"ACB") == "1A 2B 3C"
    assert show(roster, *"ACD") == "1A 2D 3C"


def test_without_serial_numbers_the_slot_counts():
    roster = Roster()
    assert show(roster, None, None) == "1 2"
    assert show(roster, None) == "1 2!"
    assert show(roster, "X", "X") == "1 2"
