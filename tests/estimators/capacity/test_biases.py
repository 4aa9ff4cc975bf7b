"""Each likelihood by itself."""

from math import log

import numpy as np
import pytest

from custom_components.battery_health.estimators.capacity import biases
from custom_components.battery_health.estimators.capacity.lithium.counts import Swing
from custom_components.battery_health.model.observation import ERRORS, quantiles


def at(likelihood, ratio):
    return np.interp(log(ratio), ERRORS, likelihood) / likelihood.max()


def test_a_bell_has_the_band_of_its_deviation():
    band = quantiles(biases.of_bell(0.02), ERRORS)

    assert band == pytest.approx([-0.033, 0, 0.033], abs=0.001)


def test_a_count_may_end_early_but_never_late():
    count = biases.of_count(0.01, 0.04)

    assert at(count, 1.05) == pytest.approx(0.22, abs=0.02)
    assert at(count, 0.95) < 0.001


@pytest.mark.parametrize(("lowest_cell", "odds"), [(True, 0), (False, 0.04)])
def test_the_mean_cell_s_curve_allows_for_a_weak_cell(lowest_cell, odds):
    errors = np.linspace(-0.3, 0.3, 121)
    curve = biases.of_curve(
        errors, -((errors / 0.015) ** 2) / 2, lowest_cell=lowest_cell
    )

    assert at(curve, 0.89) == pytest.approx(odds, abs=0.01)
    assert at(curve, 1.08) < 0.001


def test_an_soc_spans_three_quarters_to_all_of_the_capacity():
    learning, blind = biases.of_bms(None, may_be_gross=False)

    assert min(at(learning, 1 / span) for span in (1, 0.9, 0.78)) > 0.1
    assert max(at(learning, 1 / span) for span in (1.1, 0.68)) < 0.001
    assert at(blind, 1 / 0.78) < 0.05


@pytest.mark.parametrize(("gross", "odds"), [(False, 0), (True, 1)])
def test_a_stated_span_settles_it_unless_the_figure_may_be_gross(gross, odds):
    learning, _ = biases.of_bms(0.85, may_be_gross=gross)

    assert at(learning, 1 / 0.85) == pytest.approx(1, abs=0.01)
    assert at(learning, 1) == pytest.approx(odds, abs=0.01)


@pytest.mark.parametrize("way", [1, -1])
def test_a_swing_goes_on_through_a_small_turn_in_either_direction(way):
    swing = Swing()
    charges = [*[0.02] * 20, -0.02, *[0.02] * 21, -0.02, -0.02]

    moved = [swing.add(way * charge, 0) for charge in charges]
    assert moved[:-1] == [0] * 43
    assert moved[-1] == pytest.approx(0.8 * 0.985)
