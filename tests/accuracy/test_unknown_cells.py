"""Measure each family of real cells with only the other families known."""

# ruff: noqa: T201  The figures are for the docs.

import json
from statistics import fmean, median

import numpy as np
import pytest

from custom_components.battery_health.assessment.fusion.fusion import Fusion
from custom_components.battery_health.assessment.fusion.level import Level
from custom_components.battery_health.estimators.capacity import biases
from custom_components.battery_health.estimators.capacity.lithium import fit
from custom_components.battery_health.estimators.capacity.lithium.ends import (
    TOP_LEVELS,
    headroom,
)
from custom_components.battery_health.estimators.capacity.lithium.family import family
from custom_components.battery_health.estimators.capacity.lithium.pool import Curve
from custom_components.battery_health.estimators.capacity.lithium.reference import (
    CURVES_MV,
)
from custom_components.battery_health.model.chemistry import CELLS, Chemistry
from custom_components.battery_health.model.finding import Finding
from custom_components.battery_health.model.observation import (
    Channel,
    LowerBound,
    Observation,
)
from tests.readings import START, battery

SOH = 0.85
# Nearly the same cell under two names.
ALIASES = {"lg_m50t": "lg_m50"}


@pytest.fixture
def leave_out(monkeypatch):
    known = {chemistry: dict(curves) for chemistry, curves in CURVES_MV.items()}

    def forget():
        family.cache_clear()
        fit.members_from_full.cache_clear()

    def without(chemistry, name):
        others = {k: curve for k, curve in known[chemistry].items() if k != name}
        assert len(others) < len(known[chemistry])
        monkeypatch.setitem(CURVES_MV, chemistry, others)
        forget()

    yield without
    forget()


def real_curves(shared, chemistry):
    """Return by family the slow curves at room temperature, as shares and volts."""
    folder, families = shared / "data" / "curves", {}
    for meta in json.loads((folder / "curves.json").read_text()):
        warm = 20 <= (meta["temperature_c"] or 25) <= 25
        slow = (meta["rate_c"] or 0) <= 0.3 and "rest" not in meta["name"]
        if meta["chemistry"] == chemistry and warm and slow:
            path = folder / f"{meta['name']}.csv"
            depth, volts = np.loadtxt(path, delimiter=",", skiprows=1).T
            volts = np.minimum.accumulate(volts)
            ends_v = (TOP_LEVELS[chemistry].rated_v, CELLS[chemistry].empty_v)
            full, empty = np.interp(np.negative(ends_v), -volts, depth)
            name = ALIASES.get(meta["family"], meta["family"])
            families.setdefault(name, []).append(
                ((depth - full) / (empty - full), volts)
            )
    return families


def pooled(depth, volts):
    ones = np.ones_like(depth)
    return Curve(depth, volts, volts, volts, 5 * ones, ones / 200, 0 * ones[:, None])


def measure(chemistry, shares, volts, left):
    depth = np.arange(0.05, SOH * (1 - left), 0.02)
    curve = pooled(depth, np.interp(depth / SOH, shares, volts))
    found = fit.fit(curve, chemistry, TOP_LEVELS[chemistry].rated_v)
    bias = biases.of_curve(
        np.log(found.capacity / depth[-1]), found.log_likelihood, lowest_cell=True
    )
    observations = (
        Observation(
            START, Channel.CURVE, 0.99 * depth[-1], 0.01, bias, gain_sigma=0.018
        ),
        LowerBound(START, depth[-1]),
    )
    fusion = Fusion(battery(chemistry, confirmed=True), {})
    health = fusion.update(START, {"capacity": Finding(observations=observations)})
    edges = (health.low_percent, health.soh_percent, health.high_percent)
    return Level(*(percent / 100 for percent in edges))


@pytest.mark.parametrize("chemistry", [Chemistry.LFP, Chemistry.NMC])
def test_the_band_holds_for_a_family_that_was_left_out(shared, leave_out, chemistry):
    results = {0.1: {}, 0.2: {}, 0.3: {}}
    for name, curves in real_curves(shared, chemistry).items():
        leave_out(chemistry, name)
        for left, found in results.items():
            found[name] = [measure(chemistry, *curve, left) for curve in curves]

    for left, found in results.items():
        errors, held, widths = (
            [fmean(map(figure, levels)) for levels in found.values()]
            for figure in (
                lambda level: 100 * abs(level.capacity - SOH),
                lambda level: level.low <= SOH <= level.high,
                lambda level: 50 * (level.high - level.low),
            )
        )
        print(
            f"{chemistry} {left:.0%} left: error {fmean(errors):.1f} (median "
            f"{median(errors):.1f}, worst {max(errors):.1f}), held {fmean(held):.0%}, "
            f"half-width {fmean(widths):.1f} (median {median(widths):.1f})"
        )
        assert fmean(held) >= 0.85
        assert median(errors) <= 25 * left


def test_the_shape_tells_what_lies_above_an_early_end_of_the_charge(shared, leave_out):
    top_v, nmc = 4.05, Chemistry.NMC
    usual, errors = headroom(nmc, top_v), []
    for name, ((shares, volts), *_) in real_curves(shared, nmc).items():
        leave_out(nmc, name)
        true = np.interp(-top_v, -volts, shares)
        taken = np.arange(0.03, 0.85 - true, 0.02)
        depth = taken + usual * (1 - true) / (1 - usual)
        curve = pooled(depth, np.interp(taken + true, shares, volts))
        errors.append((fit.fit(curve, nmc, top_v).headroom[0] - true, usual - true))

    fitted, assumed = np.median(np.abs(errors), axis=0)
    print(f"median error: {fitted:.3f}, by the usual slope {assumed:.3f}")
    assert fitted < 0.75 * assumed
