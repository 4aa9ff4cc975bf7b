"""Each check by itself, on stretches that are cut from a day's cycle."""

from dataclasses import replace

import pytest

from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.reading import Reading, Signal
from custom_components.battery_health.signal.audit.balance import BalanceCheck
from custom_components.battery_health.signal.audit.blind import BlindCheck, DropoutCheck
from custom_components.battery_health.signal.audit.evidence import FLOWS, Check
from custom_components.battery_health.signal.audit.gauge import (
    ProportionCheck,
    StuckSocCheck,
)
from custom_components.battery_health.signal.audit.product import ProductCheck
from custom_components.battery_health.signal.audit.refusals import (
    GlitchCheck,
    RangeCheck,
)
from custom_components.battery_health.signal.audit.stale import hidden_c_rate
from custom_components.battery_health.signal.audit.stretch import (
    Cutter,
    Refusals,
    Stretch,
)
from custom_components.battery_health.signal.audit.voltage import (
    ChemistryCheck,
    VoltageCheck,
)
from custom_components.battery_health.signal.audit.window import WindowCheck
from tests.faults import DAY, at_hours, dropouts, flow, gains, household, no_soc
from tests.readings import START, battery

BATTERY = battery()


def cycles(days, *edits):
    """Yield readings of LFP that goes from 20 to 92 % and back each day."""
    for n in range(288 * days):
        hour = n % 288 / 12
        amps = (6 if hour < 12 else -6) + (1 if n % 4 < 2 else -1)
        soc = 92 - 6 * abs(hour - 12)
        volts = 52 + 0.018 * soc + 0.02 * amps
        reading = Reading(START + 300 * n, amps, amps * volts, volts, round(soc))
        for edit in edits:
            reading = edit(reading)
        yield reading


def later(day, edit):
    return lambda r: edit(r) if r.time >= START + day * DAY else r


def until(day, edit):
    return lambda r: edit(r) if r.time < START + day * DAY else r


def verdict_of(check, readings, of=BATTERY):
    cutter = Cutter()
    for reading in readings:
        follows_on = cutter.last and reading.time - cutter.last.time == 300
        if not follows_on and cutter.last:
            check.look(cutter.take(reading.time), of)
        if cutter.add(reading, reading.current_a / 100, 300 * bool(follows_on)):
            check.look(cutter.take(reading.time), of)
    return check.verdict


def changed(**fields):
    return lambda r: r._replace(**{name: new(r) for name, new in fields.items()})


LAWS = [
    (ProductCheck, changed(power_w=lambda r: r.power_w / 2), "flow_at_odds"),
    (ProportionCheck, gains(-1, -1), "sign_contradicted"),
    (ProportionCheck, gains(1, -1), "flow_unsigned"),
    (ProportionCheck, gains(10, 10), "flow_rescaled"),
    (BlindCheck, gains(0, 0), "flow_blind"),
    (BlindCheck, flow(lambda r: float(not at_hours(r, 4, 6))), "flow_blind"),
    (DropoutCheck, dropouts(0.2), "flow_dropouts"),
    (StuckSocCheck, changed(soc_percent=lambda _: 100), "soc_stuck"),
    (BalanceCheck, gains(1, 1.4), "flow_unbalanced"),
    (lambda: BalanceCheck(surplus=False), gains(1, 0.4), "flow_unbalanced"),
    (VoltageCheck, changed(voltage_v=lambda _: 54), "voltage_not_cells"),
]


@pytest.mark.parametrize(("kind", "fault", "code"), LAWS)
def test_a_check_convicts_from_the_start_of_a_fault_and_acquits(kind, fault, code):
    assert verdict_of(kind(), cycles(12)) is None
    verdict = verdict_of(kind(), cycles(12, later(3, fault)))
    assert verdict.code == code
    assert START + 1.5 * DAY < verdict.since < START + 3.6 * DAY
    assert verdict_of(kind(), cycles(55, later(3, until(12, fault)))) is None


def test_evidence_adds_up_and_a_verdict_stands_until_none_is_left():
    check = Check()
    assert [check.weigh(0.6, time) for time in (5, 6)] == [False, True]
    check.convict("code", Signal.SOC)
    check.weigh(-0.9)
    assert check.verdict.since == 5
    check.weigh(-0.1)
    assert check.verdict is None


@pytest.mark.parametrize(("name", "factor"), [("current_a", 10), ("power_w", -1)])
def test_the_soc_says_which_of_current_and_power_is_wrong(name, factor):
    wrong = cycles(1, lambda r: r.scaled({name: factor}))
    verdict = verdict_of(ProductCheck(), wrong)
    assert (verdict.left_out, verdict.factor) == ((name,), 1 / factor)


def test_losses_on_the_ac_side_break_no_law():
    on_ac = changed(power_w=lambda r: r.power_w * (1.15 if r.power_w > 0 else 0.85))
    assert verdict_of(ProductCheck(), cycles(3, on_ac)) is None


def test_a_fault_that_comes_back_takes_longer_to_clear():
    def reversed_at_times(reading):
        wrong = at_hours(reading, 14, 19)
        return gains(-1, -1)(reading) if wrong else reading

    assert verdict_of(ProportionCheck(), cycles(1, reversed_at_times)) is None
    assert verdict_of(ProportionCheck(), cycles(4, reversed_at_times)).left_out == FLOWS


@pytest.mark.parametrize("source", [lambda r: r, no_soc])
def test_the_balance_needs_no_rating_and_bears_a_gap_each_night(source):
    seen = [r for r in cycles(30, gains(1.8, 1.8), source) if not at_hours(r, 1, 7)]
    assert verdict_of(BalanceCheck(), seen) is None
    assert verdict_of(BalanceCheck(surplus=False), seen) is None


def test_zeros_that_the_voltage_answers_are_true():
    answers = changed(voltage_v=lambda r: 52 + 0.02 * r.current_a)
    assert verdict_of(DropoutCheck(), cycles(5, dropouts(0.2), answers)) is None


@pytest.mark.parametrize(
    ("around", "soc_after", "c_rate"),
    [
        ((-0.2, -0.3), 48, -0.25),
        ((-0.5, -0.4), 50, -0.12),
        ((0.02, 0.4), 54, 0.252),
        ((-0.5, 0.01), None, 0.01),
    ],
    ids=["goes on", "true stop", "hidden step", "turn without SOC"],
)
def test_the_flow_in_a_dropout_is_kept_to_the_soc_s_move(around, soc_after, c_rate):
    zero, after = Reading(0, soc_percent=50), Reading(300, soc_percent=soc_after)
    assert hidden_c_rate(zero, after, around) == pytest.approx(c_rate)


def test_a_gauge_that_slews_to_empty_is_no_blind_sensor():
    def slews(reading):
        hour = reading.time % DAY / 3600
        if hour < 22:
            return reading
        soc = max(0, round(32 - 30 * (hour - 22)))
        return reading._replace(current_a=0.0, soc_percent=soc)

    assert verdict_of(BlindCheck(), cycles(10, slews)) is None


@pytest.mark.parametrize(("leaps", "code"), [(True, "soc_window_moved"), (False, None)])
def test_a_window_has_moved_only_if_a_leap_explains_the_new_scale(leaps, code):
    narrow = changed(soc_percent=lambda r: max(0, 100 - (100 - r.soc_percent) / 0.75))
    edit = later(3.25, narrow if leaps else gains(0.75, 0.75))
    verdict = verdict_of(WindowCheck(), cycles(6, edit))
    assert (verdict and verdict.code) == code


@pytest.mark.parametrize(
    ("entered", "slope", "code", "fix"),
    [
        ("lfp", 0.018, None, None),
        ("nmc", 0.11, None, None),
        ("nmc", 0.018, "chemistry_contradicted", "lfp"),
        ("agm", 0.018, "chemistry_contradicted", "lfp"),
        ("lfp", 0.11, "chemistry_contradicted", "nmc"),
        ("agm", 0.11, "chemistry_contradicted", "nmc"),
        ("nmc", 0.3, "chemistry_unsupported", None),
        ("lfp", 0.3, "chemistry_unsupported", None),
    ],
)
def test_the_voltage_must_fit_the_chemistry(entered, slope, code, fix):
    curve = changed(voltage_v=lambda r: 53 + slope * (r.soc_percent - 56))
    of = replace(BATTERY, chemistry=Chemistry(entered))
    verdict = verdict_of(ChemistryCheck(), cycles(3, curve), of)
    assert (verdict and verdict.code) == code
    assert (verdict and verdict.fix.get("chemistry")) == fix


@pytest.mark.parametrize(
    ("chemistry", "entered", "fix"),
    [
        ("lto", "lto", None),
        ("lto", "lfp", "nmc"),
        ("flooded", "flooded", None),
        ("agm", "nmc", "agm"),
    ],
)
def test_lto_and_lead_acid_are_told_apart(chemistry, entered, fix):
    _, readings = household(8, chemistry)
    of = replace(BATTERY, chemistry=Chemistry(entered))
    verdict = verdict_of(ChemistryCheck(), readings, of)
    assert (verdict and verdict.fix["chemistry"]) == fix


def test_a_long_record_of_one_chemistry_outweighs_a_few_odd_days():
    steep = changed(voltage_v=lambda r: 53 + 0.11 * (r.soc_percent - 56))
    assert verdict_of(ChemistryCheck(), cycles(25, later(20, steep))) is None


def refusing(signal, count, polls):
    refused = {signal: Refusals(START, START, count, polls)}
    return Stretch(START, polls=10, hours=1, refused=refused)


@pytest.mark.parametrize(("polls", "code"), [(10, "flow_impossible"), (3, None)])
def test_a_flow_is_impossible_only_if_most_of_it_is(polls, code):
    check = RangeCheck(signal=Signal.POWER)
    check.look(refusing(Signal.POWER, 3, polls), BATTERY)
    assert (check.verdict and check.verdict.code) == code


@pytest.mark.parametrize(("quiet_hours", "code"), [(0, "probe_loose"), (4, None)])
def test_glitches_are_a_fault_only_if_they_are_frequent(quiet_hours, code):
    check = GlitchCheck(signal=Signal.TEMPERATURE)
    for _ in range(6):
        check.look(refusing(Signal.TEMPERATURE, 2, 2), BATTERY)
        check.look(Stretch(hours=quiet_hours), BATTERY)
    assert (check.verdict and check.verdict.code) == code
