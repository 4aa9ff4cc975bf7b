"""The estimate and its forecast, fed with made-up observations."""

from itertools import pairwise
import json
from random import Random

import pytest

from custom_components.battery_health.assessment.fusion.fusion import Fusion
from custom_components.battery_health.estimators.capacity import biases
from custom_components.battery_health.model.finding import Finding
from custom_components.battery_health.model.health import Basis
from custom_components.battery_health.model.observation import (
    Channel,
    LowerBound,
    Observation,
)
from custom_components.battery_health.model.report import Point
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from tests.readings import START, battery


def counted(time, capacity, bias=0.015, channel=Channel.CUT_OFF):
    return Observation(time, channel, capacity, 0.01, biases.of_bell(bias))


def vaguely_fitted(time, capacity):
    return counted(time, capacity, 0.06, Channel.CURVE)


def by_soc(time, capacity):
    bias, if_blind = biases.of_bms(None, may_be_gross=False)
    return Observation(
        time, Channel.SOC, capacity, 0.015, bias, Basis.SOC, if_blind=if_blind
    )


class Days:
    """One update a day, with a model that loses two points a year."""

    def __init__(self, **nameplate):
        self.fusion = Fusion(battery(**nameplate), {})
        self.time, self.noise, self.shown = START, Random(1).gauss, []

    def days(self, count, soh=None, *, fade=0, by=counted, also=None):
        for day in range(count):
            self.time += DAY_S
            seen = [also(self.time)] if also else []
            if soh:
                true = (soh - fade * day / 365) / 100
                seen.append(by(self.time, true * self.noise(1, 0.01)))
            loss = 2 * (self.time - START) / YEAR_S
            finding = Finding(model_loss_percent=loss, observations=tuple(seen))
            self.shown.append(self.fusion.update(self.time, {"method": finding}))
        return self.shown[-1]

    @property
    def raised(self):
        return {sign.code for sign in self.fusion.signs() if sign.present}


def width(health):
    return health.high_percent - health.low_percent


def test_nothing_is_known_before_the_first_update():
    fusion = Days().fusion

    assert (fusion.forecast(70), fusion.signs(), fusion.faults()) == (None, (), ())


def test_the_band_never_beats_the_bias():
    health = Days().days(100, 90)

    assert width(health) == pytest.approx(2 * 1.645 * 0.015 * 90, rel=0.25)
    assert health.basis == "measured"


def test_without_measurements_the_band_widens_to_hold_a_knee():
    life = Days()
    measured = life.days(100, 90)
    season, year = life.days(120), life.days(280)

    assert season.low_percent < measured.soh_percent - 15 * 120 / 365
    assert year.soh_percent == pytest.approx(measured.soh_percent - 2, abs=1.5)
    assert (season.basis, year.basis) == ("measured", "modelled")
    assert life.fusion.measured_at == measured.time == life.fusion.measurements[-1].time


def test_a_long_gap_alone_is_no_sudden_drop():
    life = Days()
    life.days(60, 98)
    life.time += 3 * YEAR_S

    assert life.days(30, 83).soh_percent == pytest.approx(83, abs=1)
    assert "capacity_drop" not in life.raised


def test_the_shown_value_does_not_jitter():
    life = Days()
    life.days(365, 90, fade=2)
    shown = [health.soh_percent for health in life.shown[30:]]

    assert sum(max(0, b - a) for a, b in pairwise(shown)) < 0.5
    assert shown[-1] == pytest.approx(88, abs=0.7)


def test_an_outlier_moves_nothing_and_a_step_is_named_within_days():
    life = Days()
    before = life.days(30, 95).soh_percent
    assert life.days(1, 70).soh_percent == pytest.approx(before, abs=0.2)
    assert life.days(60, 95).soh_percent == pytest.approx(before, abs=0.5)
    life.days(2, 70)
    assert not life.raised

    assert life.days(3, 70).soh_percent == pytest.approx(70, abs=1.5)
    assert life.raised == {"capacity_drop"}
    life.days(8, 95)
    assert not life.raised


def test_an_outlier_that_is_also_the_largest_charge_moves_nothing():
    life = Days()
    before = life.days(30, 82).soh_percent
    after = life.days(1, 101, also=lambda time: LowerBound(time + 60, 0.99))

    assert after.soh_percent == pytest.approx(before, abs=0.7)


def test_an_outlier_is_neither_drawn_nor_dated():
    life = Days()
    last = life.days(30, 95, by=vaguely_fitted)
    life.days(1, 50, by=vaguely_fitted)

    assert life.fusion.measurements[-1].time == life.fusion.measured_at == last.time


def test_a_drop_does_not_heal_while_nothing_is_measured():
    life = Days()
    life.days(30, 95)
    life.days(20, 65)

    assert life.days(300).soh_percent == pytest.approx(64, abs=2)
    assert life.raised == {"capacity_drop"}
    assert life.days(5, 94).soh_percent == pytest.approx(94, abs=2)
    assert not life.raised


def test_a_drop_is_no_fade_and_a_second_has_its_own_date():
    life = Days()
    life.days(60, 95)
    life.days(20, 75)
    assert life.fusion.forecast(70).fade_percent_per_year < 4

    life.days(400, 75, fade=2)
    assert not life.fusion.module_missing
    life.days(10, 50)
    assert life.fusion.module_missing


def test_a_second_test_shows_the_loss_since_the_first():
    life = Days()
    life.fusion.add_test(START, 95)
    life.days(365)
    life.fusion.add_test(life.time, 80)
    today = life.days(1)

    assert today.soh_percent == pytest.approx(80, abs=1)
    first = Point(START, 95, 93, 97, Basis.MEASURED, 0)
    (then,) = life.fusion.in_hindsight([first])
    assert 92 < then.soh_percent < 95 < then.soh_high_percent


def test_a_checkpoint_keeps_a_lopsided_band_and_the_date_of_its_measurement():
    life = Days()
    measured = life.days(100, 90)
    stale = life.days(200)
    saved, life.fusion = life.fusion.checkpoint(), Days().fusion
    life.fusion.restore(json.loads(json.dumps(saved)))
    again = life.days(1)

    assert life.fusion.measured_at == measured.time
    assert again.soh_percent == pytest.approx(stale.soh_percent, abs=0.5)
    assert again.low_percent == pytest.approx(stale.low_percent, abs=1)


def test_a_first_reading_that_is_an_outlier_makes_no_step():
    life = Days()
    life.days(1, 70)

    assert life.days(10, 95).soh_percent == pytest.approx(95, abs=1)
    assert (life.raised, life.fusion.unstated_modules) == (set(), None)


def test_a_collapse_over_weeks_is_followed_and_named():
    life = Days()
    life.days(60, 95)

    assert life.days(50, 95, fade=120).soh_percent == pytest.approx(78.9, abs=1.5)
    assert "rapid_fade" in life.raised


def test_a_better_method_corrects_the_whole_past_without_alarm():
    life = Days()
    life.days(120, 97, by=vaguely_fitted)
    life.days(10, 90)
    health = life.days(30, 97, by=vaguely_fitted)

    assert health.soh_percent == pytest.approx(90, abs=1)
    assert not life.raised
    points = [Point.of(each, None) for each in life.shown]
    assert points[60].soh_percent > 95
    assert life.fusion.in_hindsight(points)[60].soh_percent == pytest.approx(90, abs=1)


def test_a_knee_raises_rapid_fade_which_stands_unmeasured_and_bends_the_forecast():
    life = Days()
    life.days(730, 100, fade=2)
    before = life.fusion.forecast(70)
    assert (life.raised, before.bend) == (set(), 0)

    life.days(200, 96, fade=16)
    forecast = life.fusion.forecast(70)
    assert life.raised == {"rapid_fade"}
    assert forecast.fade_percent_per_year == pytest.approx(16, abs=3)
    first, second = (forecast.at(life.time + n * YEAR_S).soh_percent for n in (1, 2))
    assert first - second > forecast.health.soh_percent - first + 3

    life.days(60)
    assert "rapid_fade" not in [sign.code for sign in life.fusion.signs()]


def test_the_forecast_follows_the_measured_pace():
    life = Days()
    life.days(1095, 100, fade=4)
    forecast = life.fusion.forecast(70)
    expected, early, late = forecast.end_of_life

    assert forecast.fade_percent_per_year == pytest.approx(4, abs=0.8)
    assert (expected - START) / YEAR_S == pytest.approx(7.5, abs=1.2)
    assert life.time < early < expected < (late or expected + 1)
    assert forecast.at(expected).soh_percent == pytest.approx(70, abs=0.05)
    assert forecast.at(early).low_percent == pytest.approx(70, abs=0.05)
    assert forecast.reaches(-1).expected is None


def test_a_latest_date_that_says_nothing_is_left_out():
    life = Days()
    life.days(60, 98)

    assert life.fusion.forecast(70).end_of_life.late is None


def test_a_real_test_is_believed_over_a_blind_bms():
    life = Days()
    life.days(30, 100, by=by_soc)
    life.fusion.add_test(life.time, 78)
    assert life.days(1).soh_percent == pytest.approx(78, abs=0.3)

    health = life.days(100, 100, by=by_soc)
    assert health.soh_percent == pytest.approx(77.5, abs=0.7)
    assert (health.basis, life.raised) == ("measured", set())
    assert life.fusion.measurements[-1].method == "test"


def test_a_bms_that_learns_carries_the_level_through_years():
    life = Days()
    life.days(10, 100, also=lambda time: by_soc(time, 0.9))
    health = life.days(1095, 90, fade=0.9 * 6, by=by_soc)

    assert health.soh_percent == pytest.approx(82, abs=1.5)


def test_an_old_large_discharge_does_not_hold_the_level():
    life = Days()
    life.days(30, 100, by=vaguely_fitted, also=lambda time: LowerBound(time, 0.96))
    health = life.days(400, 100, fade=25, by=vaguely_fitted)

    assert health.soh_percent == pytest.approx(72.7, abs=2)


def test_a_recent_one_does():
    life = Days()
    health = life.days(30, 85, by=vaguely_fitted, also=lambda t: LowerBound(t, 0.92))

    assert health.soh_percent > 91


def test_far_more_than_the_rating_asks_for_a_new_one():
    life = Days()

    assert life.days(30, 130).basis == "modelled"
    assert life.fusion.faults()[0].fix["rated_ah"] == pytest.approx(130, abs=2)


@pytest.mark.parametrize(("before", "after"), [(61, 92), (46, 92), (138, 92)])
def test_a_step_to_the_stated_rating_is_a_change_of_modules(before, after):
    life = Days()
    life.days(30, before)
    life.days(10, after)

    assert life.fusion.unstated_modules.ratio == pytest.approx(after / before, rel=0.02)
    assert (life.raised, life.fusion.faults()) == (set(), ())


def test_a_checkpoint_s_level_goes_on_as_one_observation():
    life = Days()
    life.days(30, 96)
    before = life.days(10, 72)
    saved = json.loads(json.dumps(life.fusion.checkpoint()))
    life.fusion = Fusion(battery(), {})
    life.fusion.restore(saved)
    after = life.days(1)

    assert after.soh_percent == pytest.approx(before.soh_percent, abs=0.3)
    assert width(after) == pytest.approx(width(before), rel=0.15)
    assert life.raised == {"capacity_drop"}
