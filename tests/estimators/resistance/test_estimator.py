from math import exp

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.estimators.resistance.estimator import Resistance
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.offsets import ThresholdOffsets
from custom_components.battery_health.presentation.warnings import warning_message
from tests.circuit import DAY_S, Circuit
from tests.readings import START, battery

STEPS = [(180, -5), (180, -35)] * 6
HIGH = ["warning_resistance_high"]


def home(of=None, **source):
    source = {"poll_s": 60, "rc_ohm": 0, "soc_moves": True} | source
    return Circuit(Resistance, of or battery(), **source)


def with_baseline(of=None, **source):
    return home(of, **source).daily(5, *STEPS)


@pytest.mark.parametrize("poll_s", [1, 10, 60])
@pytest.mark.parametrize("fields", [{}, {"soc_percent": 60}, {"soc_percent": 100}])
def test_the_first_step_gives_a_figure_even_if_the_input_ends(poll_s, fields):
    circuit = home(poll_s=poll_s, fields=fields).run((3 * poll_s, 0), (poll_s, -50))
    assert circuit.outputs["resistance_mohm"] == pytest.approx(20)
    assert circuit.outputs["verdict"] == "learning"


def test_the_filter_sees_through_noise_and_rounding():
    outputs = with_baseline(noise_v=0.03, decimals=1).outputs
    assert outputs["resistance_mohm"] == pytest.approx(20, rel=0.04)
    assert outputs["verdict"] == "sound"


@pytest.mark.parametrize(("chemistry", "per_k"), [("lfp", 0.023), ("agm", 0.016)])
def test_cold_is_corrected_for(chemistry, per_k):
    circuit = with_baseline(battery(chemistry, nominal_voltage_v=50))
    circuit.fields["temperature_c"] = 6
    circuit.ohm *= exp(19 * per_k)
    assert round(circuit.daily(8, *STEPS).outputs["resistance_mohm"], 1) == 20
    assert circuit.warnings == []


def cooled(per_k):
    """Return a home that has cooled from 25 to 10 °C within a month."""
    circuit = with_baseline()
    for _ in range(30):
        circuit.fields["temperature_c"] -= 0.5
        circuit.ohm *= exp(0.5 * per_k)
        circuit.daily(1, *STEPS)
    return circuit


@pytest.mark.parametrize("per_k", [0.023, 0.04])
def test_winter_is_no_bad_joint_whatever_the_coefficient_and_hides_none(per_k):
    circuit = cooled(per_k)
    circuit.ohm *= 1.1
    assert circuit.daily(20, *STEPS).outputs["verdict"] == "sound"
    assert circuit.monitor.report().warnings == ()
    circuit.ohm *= 1.6
    assert circuit.daily(7, *STEPS).warnings == HIGH


def test_a_slow_rise_in_winter_warns_beyond_what_cold_explains():
    circuit = cooled(0.023)
    for _ in range(75):
        circuit.ohm *= 1.01
        circuit.daily(1, *STEPS)
    assert circuit.outputs["season_factor"] == pytest.approx(exp(0.02 * 15), abs=0.001)
    assert circuit.warnings == HIGH


NO_SENSOR = {"soc_percent": 60}


@pytest.mark.parametrize(("kelvin_a_day", "days_apart"), [(0.4, 1), (1.5, 1), (11, 30)])
def test_without_a_sensor_winter_is_no_bad_joint(kelvin_a_day, days_apart):
    circuit = with_baseline(fields=NO_SENSOR)
    for day in range(1, round(22 / kelvin_a_day) + 8):
        circuit.ohm = 0.02 * exp(0.03 * min(22, day * kelvin_a_day))
        circuit.time += (days_apart - 1) * DAY_S
        circuit.daily(1, *STEPS)
    assert circuit.outputs["resistance_mohm"] > 36
    assert circuit.monitor.report().warnings == ()


@pytest.mark.parametrize("season", [0.7, 1, 1.8])
def test_without_a_sensor_a_sudden_rise_warns_in_any_season(season):
    circuit = with_baseline(fields=NO_SENSOR)
    for _ in range(25):
        circuit.ohm *= season ** (1 / 25)
        circuit.daily(1, *STEPS)
    circuit.daily(5, *STEPS).ohm *= 1.7
    assert circuit.daily(7, *STEPS).warnings == [f"{HIGH[0]}_no_temperature"]
    (alert,) = circuit.daily(40, *STEPS).monitor.report().active_warnings
    assert "25 °C" not in warning_message(alert, english())
    circuit.ohm /= 1.7
    assert circuit.daily(3, *STEPS).warnings == []


def test_without_a_sensor_a_slow_rise_warns_beyond_what_cold_explains():
    circuit = with_baseline(fields=NO_SENSOR)
    while not circuit.warnings and circuit.ohm < 0.1:
        circuit.ohm *= 1.02
        circuit.daily(1, *STEPS)
    assert 2.9 < circuit.ohm / 0.02 < 4


def test_losing_the_sensor_in_winter_is_no_bad_joint():
    circuit = with_baseline()
    circuit.fields["temperature_c"] = 6
    circuit.ohm *= exp(19 * 0.023)
    circuit.daily(2, *STEPS).fields = NO_SENSOR
    outputs = circuit.run((1.1 * DAY_S, 0)).daily(8, *STEPS).outputs
    assert outputs["season_factor"] == pytest.approx(exp(19 * 0.023), rel=0.05)
    assert circuit.monitor.report().warnings == ()


def test_the_table_learns_what_the_state_of_charge_does():
    circuit = with_baseline()
    circuit.fields["soc_percent"] = 35
    circuit.ohm *= 1.12
    assert circuit.daily(5, *STEPS).outputs["rise_percent"] < 5


@pytest.mark.parametrize(
    ("source", "plan", "reason"),
    [
        ({}, [(600, -5)], "no_load_step"),
        ({"poll_s": 900}, [(2700, 0), (2700, -30)], "polled_too_slowly"),
        (
            {"poll_s": 300, "fields": {"span_s": 300}},
            [(900, 0), (900, -30)],
            "polled_too_slowly",
        ),
        ({"poll_s": 1, "fields": {"skew_s": 2}}, [(9, 0), (9, -30)], "readings_skewed"),
        ({"ohm": 0}, STEPS, "voltage_change_too_small"),
    ],
)
def test_says_why_there_is_no_figure(source, plan, reason):
    finding = home(**source).run(*plan).finding
    assert (finding.reason, finding.outputs) == (reason, {})


def test_a_bad_joint_warns_after_five_days_in_a_row_and_clears_when_mended():
    circuit = with_baseline()
    circuit.ohm *= 1.7
    assert circuit.daily(5, *STEPS).outputs["determinations"] == 4
    assert circuit.warnings == []
    assert circuit.daily(1, *STEPS).warnings == HIGH
    assert circuit.outputs["verdict"] == "degraded"
    assert circuit.outputs["level_percent"] == pytest.approx(70 / 0.3, rel=0.05)
    circuit.ohm /= 1.7
    assert circuit.daily(2, *STEPS).warnings == []


def test_one_day_under_the_threshold_resets_the_count():
    circuit = with_baseline()
    for ohm, days in ((0.034, 4), (0.02, 1), (0.034, 4)):
        circuit.ohm = ohm
        circuit.daily(days, *STEPS)
    assert circuit.monitor.report().warnings == ()


def test_a_smaller_rise_is_only_watched():
    circuit = with_baseline()
    circuit.ohm *= 1.25
    assert circuit.daily(12, *STEPS).outputs["verdict"] == "watch"
    assert circuit.warnings == []


def test_a_change_of_poll_rate_is_not_a_change_of_resistance():
    circuit = home(poll_s=1, rc_ohm=0.02).run(*[(30, -5), (30, -35)] * 30)
    circuit.poll_s = 60
    assert circuit.daily(16, *STEPS).outputs["resistance_mohm"] == pytest.approx(
        40, 0.01
    )
    assert circuit.warnings == []


def test_a_lost_module_is_named():
    circuit = with_baseline()
    circuit.ohm *= 4 / 3 + 0.1
    for soh in (96, 72):
        circuit.monitor.tell(
            Health(circuit.time, soh, soh - 3, soh + 3, Basis.MEASURED)
        )
        circuit.daily(4, *STEPS)
    assert circuit.warnings == ["warning_resistance_high_module"]
    circuit.monitor.tell(Health(circuit.time + 60 * DAY_S, 72, 69, 75, Basis.MEASURED))
    assert circuit.warnings == ["warning_resistance_high_module"]


def test_slow_polls_leave_out_steps_that_move_the_charge_far():
    nmc = battery("nmc", nominal_voltage_v=51.8)
    plan = ((900, 0), (900, -30))
    circuit = home(nmc, poll_s=300, options={"baseline_steps": 5}).daily(12, *plan)
    assert circuit.outputs["baseline_mohm"] is None
    assert circuit.daily(5, *plan[::-1]).outputs["baseline_mohm"] == 20


def test_a_joint_that_was_bad_from_the_start_meets_the_ceiling():
    circuit = home(options={"ceiling_mohm": 15}).daily(7, *STEPS)
    assert circuit.warnings == ["warning_resistance_high_ceiling"]


def test_offsets_move_the_ceiling_too():
    old = battery(installed=START - 6 * 365 * DAY_S)
    circuit = home(old, options={"ceiling_mohm": 19.5}).daily(7, *STEPS)
    assert circuit.outputs["threshold_mohm"] == pytest.approx(19.5 * 1.4 / 1.3)
    assert circuit.warnings == []


@pytest.mark.parametrize(("known", "holds"), [(9, False), (9.5, True)])
def test_history_before_the_set_up_is_part_of_the_known_cycles(known, holds):
    of = battery(known_cycles=known, known_at=START + 4 * DAY_S)
    circuit = home(of, options={"throughput_cycles": 10}).daily(4, (3600, -100))
    circuit.daily(1, *STEPS, (1800, -100))
    assert ("throughput" in circuit.outputs["conditions"]) is holds


def test_steps_near_empty_are_left_out_whatever_the_soc_says():
    circuit = with_baseline()
    circuit.open_v, circuit.ohm = 50.1234, 0.04
    assert circuit.daily(8, *STEPS).outputs["resistance_mohm"] == pytest.approx(20)


def test_conditions_sum_their_offsets():
    old = battery(installed=START - 6 * 365 * DAY_S, known_cycles=900)
    circuit = with_baseline(old, fields={"soc_percent": 60, "temperature_c": 31})
    assert list(circuit.outputs["conditions"]) == ["throughput", "age", "temperature"]
    assert circuit.outputs["threshold_percent"] == 30 + 15 + 10 + 5
    assert circuit.outputs["ocv_threshold_mv"] == 100 + 10 + 10 + 5
    circuit.ohm *= 1.5
    assert circuit.daily(8, *STEPS).warnings == []

    loaded = {"age": {"resistance_percent": -10}}
    circuit.monitor.tell(ThresholdOffsets.from_json(loaded))
    circuit.restart(circuit.monitor.checkpoint())
    assert circuit.daily(7, *STEPS).outputs["threshold_percent"] == 30 + 15 - 10 + 5
    assert circuit.warnings == HIGH


def test_heavy_load_holds_from_30_of_50_days():
    circuit = home().daily(29, (120, -30), (120, 0))
    assert not circuit.outputs["conditions"]
    assert list(circuit.daily(1, (120, -30)).outputs["conditions"]) == ["heavy_load"]
    assert not circuit.daily(22, (180, -5)).outputs["conditions"]


def test_standing_unused_holds_for_a_while_after():
    circuit = home(poll_s=300, options={"unused_days": 1}).run((1.1 * DAY_S, 0))
    assert list(circuit.daily(2, (900, 0), (900, -10)).outputs["conditions"]) == [
        "unused"
    ]
    assert not circuit.daily(14, (900, -10)).outputs["conditions"]


@pytest.mark.parametrize(
    ("ohm", "warning", "conditions"),
    [
        (0.14, "warning_voltage_dip", ["worn_dips"]),
        (0.2, "warning_voltage_dip_stop", ["worn_dips", "stop_dips"]),
    ],
)
def test_dips_are_counted_against_two_limits(ohm, warning, conditions):
    surge = ((180, 0), (180, -50))
    circuit = home(ohm=ohm, options={"worn_dip_count": 3, "stop_dip_count": 3})
    assert circuit.daily(2, *surge).warnings == []
    assert circuit.daily(1, *surge).warnings == [warning]
    assert list(circuit.outputs["conditions"]) == conditions
    circuit.ohm = 0.02
    circuit.time += 30 * DAY_S
    assert circuit.daily(1, *surge).warnings == []
    assert circuit.outputs["worn_dips"] == 3


@pytest.mark.parametrize(
    "source",
    [
        {"fields": {"soc_percent": 20}},
        {"fields": {"soc_percent": 80, "temperature_c": -5}},
        {"open_v": 49.0},
    ],
)
def test_a_low_or_cold_battery_may_dip(source):
    circuit = home(ohm=0.14, **source).daily(4, (180, 0), (180, -50))
    assert circuit.outputs["worn_dips"] == 0


def test_a_fall_of_the_rested_voltage_warns():
    rest = ((600, -10), (6.6 * 3600, 0))
    circuit = home(battery("agm", nominal_voltage_v=48), poll_s=300, open_v=49.5)
    assert circuit.daily(1, (600, -10), (5 * 3600, 0)).outputs["ocv_v"] is None
    assert circuit.daily(3, *rest).outputs["ocv_v"] == 49.5
    circuit.open_v -= 2.4
    assert circuit.daily(4, *rest).outputs["ocv_fall_mv"] == pytest.approx(100)
    assert circuit.warnings == []
    assert circuit.daily(1, *rest).warnings == ["warning_resistance_high_rest_voltage"]


def test_the_rested_voltage_needs_no_soc_from_the_source():
    def day(open_v):
        # Full, then a fifth out, by the own count.
        circuit.open_v = 55.0
        circuit.run((3600, 25), (1800, 0.8))
        circuit.open_v = open_v
        circuit.daily(1, (3600, -20), (6.6 * 3600, 0))

    circuit = home(battery("agm", nominal_voltage_v=48), poll_s=300, fields={})
    for open_v in [50.0] * 3 + [47.6] * 5:
        day(open_v)
    assert circuit.outputs["ocv_fall_mv"] == pytest.approx(2400 / 24, abs=0.5)
    assert circuit.warnings == ["warning_resistance_high_rest_voltage"]


@pytest.mark.parametrize(
    ("chemistry", "nominal_v", "end_v", "rested_v", "fall_mv"),
    [
        ("lfp", 51.2, 56.0, 53.3, 800 / 16),
        ("agm", 48, 57.6, 50.8, 800 / 24),
        ("agm", 48, 54.5, 50.8, None),
    ],
)
def test_a_charge_without_a_taper_can_anchor_the_count(
    chemistry, nominal_v, end_v, rested_v, fall_mv
):
    of = battery(chemistry, nominal_voltage_v=nominal_v)
    circuit = home(of, poll_s=300, fields={}, ohm=0.01, rc_ohm=0)
    for open_v in [rested_v] * 3 + [rested_v - 0.8]:
        circuit.open_v = open_v
        circuit.run((7200, -20), (6000, 20))
        circuit.open_v = end_v - 0.01 * 20
        circuit.run((1200, 20))
        circuit.open_v = open_v
        circuit.daily(1, (6.6 * 3600, 0))
    assert circuit.outputs["ocv_fall_mv"] == pytest.approx(fall_mv)


def test_a_count_that_has_drifted_is_no_fall_of_voltage():
    circuit = home(battery("agm", nominal_voltage_v=48), poll_s=300, fields={})
    for open_v in [50.5] * 3 + [48.0] * 8:
        circuit.open_v = open_v
        circuit.daily(1, (3600, -10), (3600, 10), (6.6 * 3600, 0))
    assert circuit.outputs["ocv_fall_mv"] == 0


def test_float_is_not_open_circuit():
    circuit = home(battery("agm", nominal_voltage_v=48), poll_s=300, open_v=54.4)
    assert "ocv_v" not in circuit.run((7 * 3600, 0)).outputs


def test_loop_resistance_can_warn_but_says_nothing_of_the_capacity():
    cycle = ((3600, -50), (3600, 50))
    circuit = home(battery(installed=START), fields={"temperature_c": 25})
    assert circuit.daily(10, *cycle).outputs["loop_mohm"] == pytest.approx(20)
    circuit.ohm *= 1.2
    finding = circuit.daily(2, *cycle).finding
    assert finding.outputs["loop_ratio"] == pytest.approx(1.2)
    assert (finding.observations, circuit.warnings) == ((), [])
    circuit.ohm *= 1.3
    assert circuit.daily(6, *cycle).warnings == ["warning_resistance_high_loop"]


def test_restarts_change_nothing():
    plan = (*STEPS, (1800, -80), (1800, 80))
    assert home(restarts=True).run(*plan).finding == home().run(*plan).finding
