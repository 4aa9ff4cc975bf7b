"""The CT value."""

from itertools import pairwise
import json

from hypothesis import given, strategies as st
import pytest

from custom_components.battery_health.estimators.turnover import Turnover
from custom_components.battery_health.model.events import Gap
from custom_components.battery_health.monitor import Monitor
from tests.readings import START, battery, replay, stages

# 4500 cycles at 70 % and 25 °C, rated at 10 A: the patent's example.
RATING = {
    "rated_cycles": 4500,
    "rated_depth_percent": 70,
    "depth_exponent": 1.5,
    "rated_hours": 10,
    "peukert_exponent": 1.2,
}
VARIANTS = [
    {},
    {"heat_correction": "period"},
    {"ct_calculation": "slices"},
    {"ct_calculation": "slices", "slice_minutes": 7, "slice_growth": 3},
    {"ct_calculation": "slices", "slice_minutes": 600, "heat_correction": "period"},
]
CYCLE = ((7, -10), (7, 10))


def run(readings, of=None, **settings):
    return replay(
        readings, of or battery("agm"), options={"turnover": RATING | settings}
    )


def ct(monitor):
    return monitor.report().output("turnover", "ct_value")


def member(monitor):
    return monitor.estimators.members["turnover"]


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("step_s", [5, 3600])
def test_each_rated_cycle_counts_one(variant, step_s):
    monitor = run(stages(*CYCLE * 2, step_s=step_s, temperature_c=25.0), **variant)
    assert monitor.report().findings["turnover"].outputs == pytest.approx(
        {
            "ct_value": 2,
            "completed_ct_value": 2,
            "equivalent_full_cycles": 1.4,
            "life_used_percent": 200 / 4500,
        }
    )


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("hours", [2, 5, 10])
def test_life_ends_after_the_cycles_of_any_depth(variant, hours):
    cycles = 4500 * (0.7 / (hours / 10)) ** 1.5
    assert cycles * ct(run(stages((hours, -10)), **variant)) == pytest.approx(4500)


@pytest.mark.parametrize(
    ("chemistry", "cycles", "depth", "hours"),
    [
        ("lfp", 6000, 0.8, 2),
        ("nmc", 3100, 0.8, 2),
        ("lto", 6000, 0.8, 2),
        ("flooded", 1200, 0.5, 20),
        ("agm", 600, 0.5, 20),
        ("gel", 750, 0.5, 20),
    ],
)
def test_default_ratings(chemistry, cycles, depth, hours):
    report = replay(stages((depth * hours, -100 / hours)), battery(chemistry)).report()
    assert report.output("turnover", "ct_value") == pytest.approx(1)
    assert report.output("turnover", "life_used_percent") == pytest.approx(100 / cycles)


@pytest.mark.parametrize(
    ("settings", "hours"),
    [({}, 0), ({"ct_calculation": "slices", "slice_minutes": 120}, 4)],
)
def test_the_completed_value_moves_at_the_end_of_a_discharge_or_slice(settings, hours):
    monitor = Monitor(battery("agm"), {"turnover": RATING | settings})
    for reading in stages(*CYCLE, (5, -10), (1, 10), step_s=900):
        monitor.feed(reading, at_once=True)
        outputs = member(monitor).finding().outputs
        if reading.time == START + 18.5 * 3600:
            assert outputs["ct_value"] == pytest.approx(1 + (4.5 / 7) ** 1.5)
            assert outputs["completed_ct_value"] == pytest.approx(
                1 + (hours / 7) ** 1.5
            )
    assert outputs["completed_ct_value"] == pytest.approx(1 + (5 / 7) ** 1.5)


def test_an_interrupted_discharge_costs_the_same():
    plan = ((2, -10), (1, 0), (3, -10), (1, 0), (2, -10))
    assert ct(run(stages(*plan, step_s=900))) == pytest.approx(1)


def test_only_discharge_above_the_threshold_counts():
    monitor = run(stages((5, 10), (10, -0.2), step_s=900))
    assert ct(monitor) == 0
    cycles = monitor.report().output("turnover", "equivalent_full_cycles")
    assert cycles == pytest.approx(0.02)


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize(("temperature_c", "factor"), [(0.0, 1), (35.0, 2), (45.0, 4)])
def test_heat_counts_and_cold_does_not(variant, temperature_c, factor):
    readings = stages((7, -10), temperature_c=temperature_c)
    assert ct(run(readings, **variant)) == pytest.approx(factor)


@pytest.mark.parametrize(("correction", "factor"), [("reading", 2.5), ("period", 2)])
def test_heat_is_corrected_by_reading_or_by_period(correction, factor):
    readings = (
        r._replace(temperature_c=25.0 if r.time < START + 3.5 * 3600 else 45.0)
        for r in stages((7, -10))
    )
    assert ct(run(readings, heat_correction=correction)) == pytest.approx(factor)


def test_a_faster_discharge_counts_as_deeper():
    assert ct(run(stages((3.5, -20)))) == pytest.approx((2**0.2) ** 0.5)


def test_slices_are_each_weighed_at_their_own_rate():
    readings = stages((1, -40), (3, -10), step_s=900)
    fast = (4**0.2) ** 0.5 * (0.4 / 0.7) ** 1.5
    slow = 1 - (0.4 / 0.7) ** 1.5
    assert ct(run(readings, ct_calculation="slices")) == pytest.approx(fast + slow)


def test_depth_comes_from_the_sources_soc():
    readings = stages((2, -10), soc_percent=50.0)
    assert ct(run(readings)) == pytest.approx(1 - (0.5 / 0.7) ** 1.5)


def test_discharge_at_an_soc_of_zero_still_counts():
    readings = stages((1, -10), soc_percent=0.0)
    slope = 1.5 / 0.7**1.5
    assert ct(run(readings)) == pytest.approx(0.1 * slope, rel=1e-4)


def test_counters_bridge_a_gap_at_the_usual_weight():
    fresh, used = run(stages((1, 0))), run(stages(*CYCLE * 2, temperature_c=35.0))
    for monitor in (fresh, used):
        member(monitor).handle(Gap(0, 1, charged_ah=80, discharged_ah=70))
    assert (ct(fresh), ct(used)) == pytest.approx((1, 6))


def test_counts_on_from_known_cycles():
    report = run(stages((7, -10)), battery(known_cycles=70)).report()
    assert report.output("turnover", "ct_value") == pytest.approx(101)
    assert report.output("turnover", "equivalent_full_cycles") == pytest.approx(70.7)


@pytest.mark.parametrize(
    ("known", "days", "expected"),
    [(None, -5, 3), (70, -5, 101), (0.7, -5, 3), (70, 5, 103)],
    ids=["older", "within the known", "beyond the known", "after the set-up"],
)
def test_history_and_known_cycles_are_counted_once(known, days, expected):
    readings = [*stages(*CYCLE), *stages(*CYCLE * 2, start=START + days * 86400)]
    monitor = run(sorted(readings), battery("agm", known_cycles=known, known_at=START))
    assert ct(monitor) == pytest.approx(expected)
    cycles = monitor.report().output("turnover", "equivalent_full_cycles")
    assert cycles == pytest.approx(0.7 * expected)


def test_gentle_history_never_lowers_the_value():
    readings = [*stages((1, -10), (1, 10), start=START - 86400), *stages(*CYCLE)]
    of = battery("agm", known_cycles=70, known_at=START)
    assert ct(run(readings, of)) == pytest.approx(101)


@pytest.mark.parametrize(
    ("of", "loss"),
    [
        (battery("lfp"), None),
        (battery("gel", known_cycles=70), pytest.approx(20 * 101 / 4500)),
        (
            battery("gel", known_cycles=70, known_soh_percent=90),
            pytest.approx(10 + 20 / 4500),
        ),
    ],
)
def test_only_lead_acid_gets_a_modelled_loss(of, loss):
    assert member(run(stages((7, -10)), of)).finding().model_loss_percent == loss


def test_warns_at_the_set_share_and_clears_with_a_better_rating():
    of = battery(known_cycles=0.7 * 4048.5)
    assert not run(stages(*CYCLE), of).report().warnings
    worn = run(stages(*CYCLE * 2), of)
    (alert,) = worn.report().active_warnings
    assert (alert.code, alert.values["used"]) == ("turnover_limit", 90)

    corrected = Monitor(of, {"turnover": RATING | {"rated_cycles": 9000}})
    corrected.restore(worn.save())
    corrected.assess()
    assert not corrected.report().active_warnings


def test_the_checkpoint_keeps_an_open_discharge():
    monitor = Monitor(battery())
    monitor.feed(*stages((2, -10)), at_once=True)
    restored = Turnover(battery(), {})
    restored.restore(member(monitor).checkpoint())
    assert restored.finding() == member(monitor).finding()
    assert ct(monitor) > 0.2


@given(
    st.sampled_from(VARIANTS),
    st.lists(st.tuples(st.sampled_from([0.25, 2]), st.floats(-90, 90)), max_size=6),
)
def test_never_falls_and_survives_a_restart_at_any_reading(variant, plan):
    of, options = battery("flooded"), {"turnover": variant}
    readings = list(stages((0.5, -80), *plan, (4, -0.6), step_s=900))
    monitor, values = Monitor(of, options), []
    for reading in readings:
        monitor.feed(reading, at_once=True)
        values.append(ct(monitor))
        member(monitor).restore(json.loads(json.dumps(member(monitor).save())))
    monitor.flush()
    assert all(before <= after for before, after in pairwise(values))
    assert ct(monitor) == ct(replay(readings, of, options=options))
