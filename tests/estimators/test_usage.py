import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.estimators.usage import Usage
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.presentation.warnings import warning_message
from tests.readings import START, battery, replay, stages

CYCLE = ((4, 10), (4, -10), (15.5, 0))
PART_CHARGED = {"voltage_v": 49.0, "soc_percent": 70}


def days(count, start=0, plan=CYCLE, **fields):
    for day in range(start, start + count):
        yield from stages(*plan, step_s=600, start=START + day * DAY_S, **fields)


def cycled(count, start=0, *, voltage_v=None, soc_percent=None, **fields):
    """Yield days whose voltage and SOC follow the charge, and rest at these values."""
    out_ah = (soc_percent or 70) - 30  # Each day starts and ends at 30 %.
    plan = ((4, out_ah / 4), (15.5, 0), (4, -out_ah / 4))
    for reading in days(count, start, plan, **fields):
        sag_v = 0.04 * out_ah - 0.02 * reading.current_a
        yield reading._replace(
            voltage_v=voltage_v and round(voltage_v - sag_v, 2),
            soc_percent=soc_percent and round(soc_percent - out_ah),
        )
        out_ah -= reading.current_a / 6


def run(chemistry, *parts, **settings):
    of = battery(chemistry, nominal_voltage_v=48)
    readings = (reading for part in parts for reading in part)
    return replay(readings, of, options={"usage": settings}, estimators=[Usage])


def told(monitor):
    return [(a.code, a.cleared_at is None) for a in monitor.report().warnings]


@pytest.mark.parametrize(
    ("chemistry", "fields", "code"),
    [
        ("lfp", {"temperature_c": -3}, "cold_charging"),
        ("nmc", {"temperature_c": 4, "temperature_min_c": -1}, "cold_charging"),
        ("lfp", {"temperature_c": 0}, None),
        ("lfp", {"temperature_c": -40}, None),
        ("lto", {"temperature_c": -10}, None),
        ("agm", {"temperature_c": -10}, None),
        ("lfp", {"temperature_c": 47}, "high_temperature"),
        ("lfp", {"temperature_c": 42}, None),
        ("gel", {"temperature_c": 42}, "high_temperature"),
        ("lfp", {}, None),
    ],
)
def test_limits_suit_the_chemistry(chemistry, fields, code):
    assert told(run(chemistry, days(1, **fields))) == ([(code, True)] if code else [])


@pytest.mark.parametrize(
    ("plan", "celsius"),
    [([(5, -15)], -10), ([(20, 1)], -10), ([(1 / 6, 20)], -10), ([(1.5, -50)], 50)],
    ids=["cold discharge", "offset", "stopped by the BMS", "one hot peak"],
)
def test_what_is_harmless_passes(plan, celsius):
    assert not told(run("lfp", days(1, plan=plan, temperature_c=celsius)))


@pytest.mark.parametrize(("celsius", "within_h"), [(-5, 1), (50, 2.5)])
def test_harm_is_raised_at_once_and_once_a_spell(celsius, within_h):
    monitor = run(
        "lfp",
        days(1, temperature_c=celsius),
        days(5, 1, temperature_c=20),
        days(1, 6, temperature_c=celsius),
        days(9, 7, temperature_c=20),
    )
    (alert,) = monitor.report().warnings
    assert alert.raised_at <= START + within_h * 3600
    assert 13 < (alert.cleared_at - START) / DAY_S <= 15
    assert "Since 2026-01-01" in warning_message(alert, english())
    assert "?" not in warning_message(alert, english())


@pytest.mark.parametrize("full", [{"voltage_v": 55.0}, {"soc_percent": 100}])
def test_lead_acid_needs_a_monthly_full_charge(full):
    assert not told(run("agm", cycled(29, **PART_CHARGED)))
    monitor = run("agm", cycled(33, **PART_CHARGED), cycled(1, 33, **full))
    assert told(monitor) == [("full_charge_overdue", False)]
    assert "in 33 days" in warning_message(monitor.report().warnings[0], english())


def test_lithium_needs_one_only_if_the_owner_says_so():
    assert not told(run("lfp", cycled(40, **PART_CHARGED)))
    monitor = run("lfp", cycled(12, **PART_CHARGED), full_charge_days=10)
    assert "lithium" in warning_message(monitor.report().warnings[0], english())


def test_what_cannot_be_seen_is_not_overdue():
    assert not told(run("agm", days(40)))
    away = cycled(20, **PART_CHARGED), cycled(20, 40, **PART_CHARGED)
    assert not told(run("agm", *away))


@pytest.mark.parametrize(
    ("last_day", "fields", "stands"),
    [(35, PART_CHARGED, True), (35, {"soc_percent": 100}, False), (90, {}, False)],
)
def test_history_counts_if_it_reaches_the_present(last_day, fields, stands):
    past = cycled(35, temperature_c=45, **PART_CHARGED)
    assert dict(told(run("agm", past, cycled(1, last_day, **fields)))) == {
        "high_temperature": last_day == 35,
        "full_charge_overdue": stands,
    }
