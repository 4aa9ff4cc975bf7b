"""After a correction, the counts are what the right set-up would have shown."""

from dataclasses import replace
from random import Random

import pytest

from custom_components.battery_health.estimators.mode_ageing.estimator import ModeAgeing
from custom_components.battery_health.estimators.turnover import Turnover
from custom_components.battery_health.model.events import Gap, RatingCorrected, Start
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from tests.readings import START, battery, replay


def days(count, *, gauged, charge_a=20):
    """Yield days of unlike depth on 100 Ah, not all of which end full."""
    random, soc = Random(1), 100.0
    for day in range(count):
        load_a = random.uniform(1, 4) if soc > 75 else 0.0
        sun_hours = random.choice((1, 8, 8)) * 20 / charge_a
        for half_hour in range(48):
            current_a = -load_a if half_hour < 20 else 0.0
            if 24 <= half_hour < 24 + 2 * sun_hours:
                current_a = min(charge_a, 2 * (100 - soc))
            time = START + day * DAY_S + half_hour * 1800
            yield Reading(
                time, current_a, soc_percent=soc if gauged else None, temperature_c=15.0
            )
            soc += current_a / 2


def corrected(kind, wrong, right, readings):
    """Return the findings after a correction, and with the right set-up."""
    readings = list(readings)
    before, expected = (
        replay(readings, of, estimators=[kind]).estimators.members[kind.key]
        for of in (wrong, right)
    )
    after = kind(right, {})
    after.restore(before.save())
    after.handle(RatingCorrected(wrong.rated_ah / right.rated_ah))
    return after.finding(), expected.finding()


@pytest.mark.parametrize("chemistry", ["lfp", "lto", "flooded", "agm"])
@pytest.mark.parametrize("gauged", [True, False])
@pytest.mark.parametrize("wrong_ah", [60, 97, 200])
def test_turnover_follows_a_corrected_rating(chemistry, gauged, wrong_ah):
    right = battery(chemistry)
    wrong = replace(right, rated_ah=wrong_ah)
    got, expected = corrected(Turnover, wrong, right, days(20, gauged=gauged))
    assert got.outputs == pytest.approx(expected.outputs, rel=0.03)


@pytest.mark.parametrize(
    ("chemistry", "gauged", "charge_a"),
    [("lfp", True, 20), ("nmc", True, 20), ("agm", True, 10), ("agm", False, 10)],
)
@pytest.mark.parametrize("wrong_ah", [60, 97, 200])
def test_the_modelled_loss_follows_a_corrected_rating(
    chemistry, gauged, charge_a, wrong_ah
):
    right = battery(chemistry)
    wrong = replace(right, rated_ah=wrong_ah)
    readings = days(20, gauged=gauged, charge_a=charge_a)
    got, expected = corrected(ModeAgeing, wrong, right, readings)
    assert got.model_loss_percent == pytest.approx(
        expected.model_loss_percent, rel=0.03
    )


@pytest.mark.parametrize("wrong_ah", [80, 97, 120])
def test_so_does_the_loss_from_fast_charging(wrong_ah):
    readings = days(20, gauged=True, charge_a=50)
    got, expected = corrected(
        ModeAgeing, battery(rated_ah=wrong_ah), battery(), readings
    )
    key = "fast_charge_loss_percent"
    assert got.outputs[key] == pytest.approx(expected.outputs[key], rel=0.1)


@pytest.mark.parametrize("kind", [Turnover, ModeAgeing])
@pytest.mark.parametrize(
    "past", [{"installed": START - 6 * YEAR_S}, {"known_cycles": 900}]
)
def test_a_past_can_be_entered_or_withdrawn_later(kind, past):
    for wrong, right in ((battery(), battery(**past)), (battery(**past), battery())):
        got, expected = corrected(kind, wrong, right, days(20, gauged=True))
        key = "ct_value" if kind is Turnover else "holding_loss_percent"
        assert got.outputs[key] == pytest.approx(expected.outputs[key], abs=0.3)


def test_a_date_entered_after_years_of_measurements():
    def lived(of):
        estimator = ModeAgeing(of, {})
        estimator.handle(Start(START))
        for month in range(36):
            time = START + month * YEAR_S / 12
            estimator.handle(Gap(time, time + YEAR_S / 12, 2000, 2000))
            estimator.handle(Health(time, 88 - month / 12, 80, 95, Basis.MEASURED))
        return estimator

    right = battery(installed=START - 6 * YEAR_S)
    after = ModeAgeing(right, {})
    after.restore(lived(battery()).save())
    expected = lived(right).finding().model_loss_percent
    assert after.finding().model_loss_percent == pytest.approx(expected, abs=0.5)
