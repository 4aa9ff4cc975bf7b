from dataclasses import replace
import json

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.assessment.warnings import Warnings, Witnesses
from custom_components.battery_health.model.finding import Sign
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.model.warning import RULES, NotificationKind
from custom_components.battery_health.presentation.warnings import warning_message
from tests.readings import START, battery

TEXTS = english()
DROP = Sign("capacity_drop", True, {"soh": 75})


@pytest.fixture
def warnings():
    return Warnings(battery(), {})


def on(
    warnings, day, *signs, soh=90, band=3, basis=Basis.MEASURED, witnesses=Witnesses.TWO
):
    """Assess on a day. Return the codes that then stand."""
    health = Health(START + day * DAY_S, soh, soh - band, soh + band, basis)
    warnings.update(health, [*warnings.capacity_signs(health, witnesses), *signs])
    return set(warnings.state.active)


def amend(warnings, alert, **changes):
    told = replace(alert.told(NotificationKind.RAISED), **changes)
    warnings.amend(alert, lambda _: told)


def restored(data):
    warnings = Warnings(battery(), {})
    warnings.restore(json.loads(json.dumps(data)))
    return warnings


def test_a_sign_must_stand_unbroken_to_be_confirmed(warnings):
    fade = Sign("rapid_fade", True)
    for day in (0, 1, 2, 4, 5, 6):
        if day == 4:
            on(warnings, 3)
        assert not on(warnings, day, fade)
        warnings = restored(warnings.save())
    assert on(warnings, 7, fade) == {"rapid_fade"}


@pytest.mark.parametrize("code", ["capacity_drop", "resistance_high", "of_a_plugin"])
def test_what_its_source_confirms_is_not_delayed(warnings, code):
    assert on(warnings, 0, Sign(code, True)) == {code}


def test_a_wavering_sign_raises_once(warnings):
    for day in range(60):
        on(warnings, day, Sign("rapid_fade", day % 10 < 5))
    assert on(warnings, 100)
    assert not on(warnings, 101, Sign("rapid_fade", False))
    (alert,) = warnings.alerts()
    assert (alert.raised_at, alert.cleared_at) == (
        START + 3 * DAY_S,
        START + 101 * DAY_S,
    )


def test_a_warning_that_nothing_bears_out_any_more_lapses(warnings):
    on(warnings, 0, DROP)
    assert on(warnings, 399)
    assert not on(warnings, 400)


def test_low_capacity_needs_the_whole_band(warnings):
    assert not on(warnings, 0, soh=65, band=6)
    assert on(warnings, 1, soh=66)
    assert on(warnings, 2, soh=71.5)
    assert not on(warnings, 3, soh=72.5)


@pytest.mark.parametrize(
    ("witnesses", "status", "faults"),
    [
        (Witnesses.TWO, "replace", []),
        (Witnesses.ONE, "watch", ["capacity_unconfirmed"]),
        (Witnesses.MODULE_MISSING, "watch", []),
    ],
)
def test_only_two_witnesses_advise_a_new_battery(warnings, witnesses, status, faults):
    on(warnings, 0, soh=60, witnesses=witnesses)

    assert warnings.status(Health(START, 60, 57, 63, Basis.MEASURED)) == status
    assert [note.key for note in warnings.faults()] == faults
    assert ("replacement" in warning_message(warnings.alerts()[0], TEXTS)) is (
        status == "replace"
    )


@pytest.mark.parametrize(
    ("low", "independent", "status"),
    [(65, False, "learning"), (65, True, "good"), (75, False, "good")],
)
def test_a_level_on_trust_that_may_be_worn_out_is_not_good(
    warnings, low, independent, status
):
    assert (
        warnings.status(Health(START, 95, low, 104, Basis.SOC, independent)) == status
    )


def test_one_yes_among_the_methods_raises_a_warning(warnings):
    assert on(warnings, 0, DROP, Sign("capacity_drop", False)) == {"capacity_drop"}


def test_figures_are_the_latest_or_else_dated(warnings):
    def message():
        return warning_message(warnings.alerts()[0], TEXTS)

    on(warnings, 0, soh=66)
    on(warnings, 1, soh=69.8)
    assert message().startswith("The battery holds 69 %")
    on(warnings, 5, soh=71)
    assert message().startswith("As last seen on 2026-01-02: The battery holds 69 %")


@pytest.mark.parametrize(
    ("sign", "soh", "basis", "status"),
    [
        (Sign("cold_charging", True), 90, Basis.MODELLED, "learning"),
        (Sign("high_temperature", True), 90, Basis.SOC, "good"),
        (DROP, 90, Basis.MEASURED, "watch"),
        (DROP, 60, Basis.MODELLED, "watch"),
        (DROP, 60, Basis.SOC, "replace"),
        (Sign("voltage_dip", True, variant="stop"), 90, Basis.MODELLED, "replace"),
    ],
)
def test_status(warnings, sign, soh, basis, status):
    on(warnings, 0, sign, soh=soh, basis=basis)
    assert warnings.status(Health(START, soh, soh, soh, basis)) == status


def test_a_graver_warning_comes_before_the_owner_again(warnings):
    on(warnings, 0, soh=60, basis=Basis.MODELLED)
    (alert,) = warnings.alerts()
    assert "has not been measured" in warning_message(alert, TEXTS)
    amend(warnings, alert, acknowledged=True)
    on(warnings, 1, soh=60, basis=Basis.MODELLED)
    assert warnings.alerts()[0].news(START + 9 * DAY_S) is None
    on(warnings, 2, soh=60)
    (alert,) = warnings.alerts()
    assert alert.news(START + 9 * DAY_S) is NotificationKind.RAISED
    assert not alert.told(NotificationKind.RAISED).acknowledged

    amend(warnings, alert)
    for day, basis in enumerate([Basis.MODELLED, Basis.MEASURED], start=3):
        on(warnings, day, soh=60, basis=basis)
        assert warnings.alerts()[0].news(START + 9 * DAY_S) is None


def test_a_new_fold_does_not_repeat_a_warning(warnings):
    on(warnings, 6, DROP)
    amend(warnings, warnings.alerts()[0])
    refolded = Warnings(battery(), {})
    on(refolded, 5, DROP)
    refolded.succeed(warnings)

    (alert,) = refolded.alerts()
    assert (alert.raised_at, alert.news(START)) == (START + 5 * DAY_S, None)


def test_a_new_fold_announces_only_what_still_stands(warnings):
    refolded = Warnings(battery(), {})
    on(refolded, 5, DROP, soh=60)
    on(refolded, 100, Sign("capacity_drop", False), soh=60)
    refolded.succeed(warnings)

    news = {alert.code: alert.news(START) for alert in refolded.alerts()}
    assert news == {"capacity_drop": None, "capacity_low": NotificationKind.RAISED}


def test_a_checkpoint_keeps_a_few_warnings_whole(warnings):
    on(warnings, 0, DROP, soh=60)
    assert restored(warnings.checkpoint()).alerts() == warnings.alerts()


def test_a_checkpoint_keeps_every_warning_within_its_share(warnings):
    values = {f"figure_{n}": 12.5 for n in range(6)}
    signs = [Sign(code, True, values, "variant") for code in RULES]
    for day in (0.123456789, 30.123456789):
        on(warnings, day, *signs)
    for alert in warnings.alerts():
        amend(warnings, alert, snoozed_until=int(START))
    assert len(json.dumps(warnings.checkpoint(), separators=(",", ":"))) < 80 * len(
        RULES
    )

    back = restored(warnings.checkpoint())
    assert [(a.code, a.raised_at, a.snoozed_until) for a in back.alerts()] == [
        (a.code, a.raised_at, START) for a in warnings.alerts()
    ]
    assert len(back.alerts()) == len(RULES)
    assert "figures behind this warning were lost" in warning_message(
        back.alerts()[0], TEXTS
    )
    on(back, 31, *signs)
    assert all(alert.values == values and alert.announced for alert in back.alerts())


def test_the_past_stays_bounded(warnings):
    for day in range(500):
        on(warnings, day, Sign("capacity_drop", day % 2 == 0))
    assert len(warnings.alerts()) == 100
