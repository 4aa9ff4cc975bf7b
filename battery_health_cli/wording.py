"""The texts that `replay` words differently, as it has no screens and no sensors."""

from custom_components.battery_health.presentation.texts import Texts

from .texts import english

OVERRIDES = {
    "action_repair": "See the set-up fault.",
    "action_too_short": (
        "The log spans less than a week. Export at least four weeks, and if you can a "
        "year, with readings at most five minutes apart."
    ),
    "action_undated": "Give its installation date with --installed.",
    "action_wait": "Try a longer log: measuring can take a few weeks of use.",
    "fault_capacity_added": (
        "The battery now holds about {added_kwh} kWh more than before. If a module was "
        "added, the rating of {rated_kwh} kWh is out of date and the state of health "
        "reads too high. Replay the time since then with the rating of all modules."
    ),
    "fault_capacity_unconfirmed": (
        "The battery measures only {soh} % of its rating of {rated_kwh} kWh. That may "
        "be wear, but three mistakes look the same: the rating is too high, the log "
        "covers only a part of the battery, or its charge level does and --usable-kwh "
        "is not given. If none applies, add --confirmed."
    ),
    "fault_cell_count": (
        "The battery's voltage fits {cells} cells in series, not {configured}, so "
        "capacity is measured with {cells}. Give --nominal-voltage {voltage}, or "
        "correct --chemistry if that is wrong."
    ),
    "fault_chemistry_contradicted": (
        "The voltage does not follow the curve of the chemistry that was given, so "
        "capacity is not measured from it. It fits {chemistry_name}: give --chemistry "
        "{chemistry} --nominal-voltage {nominal_voltage_v}."
    ),
    "fault_flow_unsigned": (
        "The sign of {sensor} is the same whether the battery fills or empties. With "
        "--column, name a column that has a sign, or one for each direction."
    ),
    "fault_rating_doubted": (
        "The battery measures about {measured_kwh} kWh, but its rating is given as "
        "{rated_kwh} kWh. That is more likely a mistake than wear, so the state of "
        "health ignores it. Give the rating of all modules together, and check that "
        "the log covers them all. If both are right, add --confirmed."
    ),
    "fault_sign_contradicted": (
        "Charge and discharge are swapped: the battery fills while the log shows a "
        "discharge, or empties while it shows a charge. Check {sensor}. If it is "
        "reversed throughout, use --sign."
    ),
    "fault_voltage_not_cells": (
        "The voltage does not fall as the battery empties, so {sensor} is probably "
        "that of the inverter's DC bus or of the mains. Name the cells' voltage with "
        "--column voltage=NAME, or leave NAME empty if the log has none."
    ),
    "hint_add_voltage": (
        "Export the battery's voltage too. Without it, capacity can only be taken from "
        "the battery's own charge gauge, which may not notice wear."
    ),
    "hint_usable_energy": (
        "Give the usable energy from the battery's data sheet with --usable-kwh. "
        "Without it, a reserve that the battery hides cannot be told from wear."
    ),
    "warning_resistance_high_ceiling": (
        "Resistance is high: check connections, then capacity. It reads {resistance} "
        "mΩ, against a limit of {limit} mΩ for a battery of this size. It has been "
        "over the limit on {count} days of measurement in a row, so it is not a stray "
        "reading. The figure includes the cables up to where the voltage is measured. "
        "Check the rating that you gave, and have the terminals, fuses and cables "
        "checked. If all is sound, run a capacity test."
    ),
    "warning_turnover_limit": (
        "The battery has used {used} % of its rated cycle life, and the warning is set "
        "at {limit} %. Its CT value is {ct_value}, against a rating of {cycles} cycles "
        "at {depth} % depth. This is a count of use, not a measurement of capacity, "
        "and a battery can outlast its rating. If the data sheet promises no more "
        "cycles, run a capacity test and plan for a replacement."
    ),
}


def replay_texts() -> Texts:
    """Return the English texts, with no advice that needs Home Assistant."""
    return Texts({**english().templates, **OVERRIDES})
