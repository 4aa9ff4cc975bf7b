from dataclasses import replace

import pytest

from custom_components.battery_health.assessment.warnings import Warnings
from custom_components.battery_health.assessment.warranty import Warranty
from custom_components.battery_health.model.bank import ModuleHealth
from custom_components.battery_health.model.forecast import Forecast
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from custom_components.battery_health.model.use import Use
from tests.readings import START, battery

TERMS = {"years": 10, "guaranteed_percent": 70}


def use(since, years, known=0):
    return Use(
        since=since,
        until=since + years * YEAR_S,
        seen_cycles=200 * years,
        cycles=200 * years + known,
        discharged_kwh=1024 * years,
        charged_kwh=1024 * years,
    )


def judge(age, soh, fade, basis=Basis.MEASURED, seen=None, of=None, **terms):
    """Return status and signs at an age, after 200 cycles a year for `seen` years."""
    now, seen = START + age * YEAR_S, seen or age
    forecast = Forecast(Health(now, soh, soh - 3, soh + 3, basis), fade, 0.5, 60)
    known = of.known_cycles if of else 0
    usage = use(now - seen * YEAR_S, seen, known or 0)
    warranty = Warranty(of or battery(installed=START), {"warranty": TERMS | terms})
    return warranty.status(forecast, usage), warranty.signs(forecast, usage)


@pytest.mark.parametrize(
    ("terms", "ended_by", "years", "used"),
    [
        ({}, "years", 10, 40),
        ({"cycles": 6000}, "years", 10, 40),
        ({"cycles": 1600}, "cycles", 8, 50),
        ({"throughput_mwh": 5.12}, "throughput", 5, 80),
        ({"throughput_mwh": 10.24, "throughput_rule": "both"}, "throughput", 5, 80),
        ({"cycles": 400}, "cycles", 2, 100),
    ],
)
@pytest.mark.parametrize("seen", [4, 1])
def test_the_first_limit_ends_it(terms, ended_by, years, used, seen):
    status, _ = judge(4, 92, 2, seen=seen, **terms)
    assert (status.ended_by, status.used_percent) == (ended_by, pytest.approx(used))
    assert status.ends_at == pytest.approx(START + years * YEAR_S, abs=DAY_S)
    projected = status.projected and status.projected.soh_percent
    assert projected == (
        None if used == 100 else pytest.approx(100 - 2 * years, abs=0.01)
    )


@pytest.mark.parametrize(
    ("stated", "ends_on", "expired"),
    [("2026-01-01", "2036-01-01", True), ("2026", "2036", False)],
)
def test_a_year_alone_hides_no_claim_in_the_last_year(stated, ends_on, expired):
    of = replace(battery(installed=START), installed_as=stated)
    status, (sign,) = judge(10.5, 60, 2, of=of)
    assert (status.ends_on, status.expired) == (ends_on, expired)
    assert sign.present is not expired


def test_known_cycles_replace_the_guess_at_earlier_use():
    of = battery(installed=START, known_cycles=1000)
    assert judge(4, 92, 2, seen=1, of=of, cycles=1600)[0].used_percent == 75


@pytest.mark.parametrize(
    ("age", "soh", "fade", "basis", "verdicts"),
    [
        (4, 92, 2, Basis.MEASURED, [(False, None)]),
        (4, 65, 2, Basis.MEASURED, [(True, None)]),
        (4, 65, 2, Basis.SOC, [(True, "soc")]),
        (4, 65, 2, Basis.MODELLED, []),
        (4, 84, 4, Basis.MEASURED, [(True, "projected")]),
        (4, 86, 3, Basis.MEASURED, []),
        (9.2, 71, 3, Basis.MEASURED, [(True, "projected")]),
        (11, 60, 3, Basis.MEASURED, [(False, "void")]),
    ],
)
def test_it_warns_when_a_claim_is_supported(age, soh, fade, basis, verdicts):
    signs = judge(age, soh, fade, basis)[1]
    assert [(sign.present, sign.variant) for sign in signs] == verdicts


def test_a_forecast_names_the_day_and_not_a_far_figure():
    (sign,) = judge(2, 84, 14)[1]
    assert (sign.values["soh"], sign.values["date"][:7]) == (84, "2028-12")


def test_the_usable_base_does_not_count_the_reserve_as_health():
    of = battery(installed=START, usable_kwh=4.6)
    status, (sign,) = judge(4, 84, 2, of=of, base="usable", guaranteed_percent=90)
    assert status.kwh(status.guaranteed_percent) == pytest.approx(4.14)
    assert status.kwh(status.present.soh_percent) == pytest.approx(3.864)
    assert (status.verdict, sign.present) == ("below", True)


@pytest.mark.parametrize(("soh", "verdict"), [(74, "met"), (71, "open"), (66, "below")])
def test_the_verdict_goes_by_the_whole_range(soh, verdict):
    assert judge(4, soh, 0)[0].verdict == verdict
    assert judge(4, soh, 0, Basis.MODELLED)[0].verdict == "open"


def test_it_can_hold_for_each_module():
    modules = [
        ModuleHealth(key=n, number=1, name=n, band=(soh, soh - 4, soh + 4))
        for n, soh in (("Top", 95), ("Bottom", 61))
    ]
    forecast = Forecast(Health(START + YEAR_S, 78, 75, 81, Basis.MEASURED), 0, 0.5, 60)
    for each_module, expected in (
        (False, ("met", None, 5.12)),
        (True, ("below", "Bottom", 2.56)),
    ):
        terms = {"warranty": TERMS | {"each_module": each_module}}
        warranty = Warranty(battery(installed=START), terms)
        status = warranty.status(forecast, use(START, 1), modules)
        assert (status.verdict, status.module, status.base_kwh) == expected
        (sign,) = warranty.signs(forecast, use(START, 1), modules)
        assert (sign.present, sign.values.get("name")) == (each_module, status.module)


def test_without_years_there_is_no_warranty():
    status, (sign,) = judge(4, 50, 2, years=None)
    assert (status, sign.present) == (None, False)


@pytest.mark.parametrize(
    ("terms", "soh", "limit"),
    [
        ({"years": None}, 84, None),
        ({"guaranteed_percent": None}, 84, None),
        ({"guaranteed_percent": 50}, 84, None),
        ({"guaranteed_percent": 60}, 84, None),
        ({"years": 5}, 84, None),
        ({"guaranteed_percent": 75}, 84, 75),
        ({}, 99, 70),
    ],
)
def test_new_terms_end_a_forecast_warning_at_once(terms, soh, limit):
    """It stands if it holds under the new terms, or if only the forecast has moved."""
    of = battery(installed=START)
    warnings = Warnings(of, {})

    def assess(warranty, day, soh):
        now = START + 4 * YEAR_S + day * DAY_S
        health = Health(now, soh, soh - 3, soh + 3, Basis.MEASURED)
        usage = use(START, 4)
        warnings.update(health, warranty.signs(Forecast(health, 4, 0.5, 60), usage))
        return [a.values["limit"] for a in warnings.alerts() if not a.cleared_at]

    before = Warranty(of, {"warranty": TERMS})
    assert [assess(before, day, 84) for day in (0, 7)] == [[], [70]]
    after = Warranty(of, {"warranty": TERMS | terms})
    after.restore(before.save())
    assert assess(after, 7, soh) == ([limit] if limit else [])


def test_one_that_has_ended_is_neither_met_nor_broken():
    assert judge(11, 60, 2)[0].verdict == "expired"
    assert round(judge(9.99, 60, 2)[0].used_percent) == 99


def test_an_estimated_end_is_a_month():
    assert judge(4, 92, 2, cycles=1500)[0].ends_on == "2033-07"
    assert judge(4, 92, 2, of=battery())[0].ends_on == "2036-01"
