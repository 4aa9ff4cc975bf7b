import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from battery_health_cli.texts import english
from custom_components.battery_health.assessment.ranking import siblings
from custom_components.battery_health.model.grades import Drop
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.presentation.ranking import ranking_json
from custom_components.battery_health.presentation.report_json import report_json
from tests.fleet import report
from tests.readings import START

TEXTS = english()


def names(rows, key="battery"):
    return [row[key] for row in rows]


def test_orders_for_use_and_for_replacement():
    ranking = ranking_json(
        {
            "spent": report(60, status="replace"),
            "joint": report(99, active=["resistance_high"]),
            "graded c": report(92, active=["grade_poor"], grading={"grade": "c1"}),
            "new": report(None, status="learning"),
            "older": report(85, grading={"grade": "a2"}),
            "best": report(97),
        },
        TEXTS,
    )
    use, replace = ranking["use"], ranking["replace"]
    assert names(use) == ["best", "older", "new", "graded c", "joint", "spent"]
    assert names(replace) == ["spent", "graded c", "older", "best", "joint", "new"]
    assert names(use, "priority") == [1, 2, 3, 4, 5, 6]
    codes = ["health", "grade", "unknown", "grade", "fault", "spent"]
    assert names(use, "reason_code") == codes
    assert use[1]["reason"] == "Grade A2, state of health 85 %"


def banded(soh, half_width=3, basis="measured", **more):
    band = {"soh_low_percent": soh - half_width, "soh_high_percent": soh + half_width}
    return report(soh, **more) | band | {"soh_basis": basis}


def with_packs(soh, letters, **more):
    packs = {str(n): {"grade": f"{letter}1"} for n, letter in enumerate(letters)}
    return banded(soh, grading={"packs": packs}, **more)


C1 = {"grade": "c1"}
POOR = {"active": ["grade_poor"]}


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        pytest.param(banded(99, grading=C1), banded(72), id="a letter alone"),
        pytest.param(banded(95), banded(99, grading=C1), id="bands overlap"),
        pytest.param(
            banded(72),
            banded(99, grading=C1, active=["grade_poor"]),
            id="warning stands",
        ),
        pytest.param(with_packs(94, "aaa"), with_packs(95, "aab"), id="an odd pack"),
        pytest.param(with_packs(94, "aaaa"), with_packs(95, "aaa"), id="more packs"),
        pytest.param(with_packs(94, "aaaab"), with_packs(95, "aa"), id="more sound"),
        pytest.param(with_packs(94, "aab"), with_packs(95, "aac"), id="a worse pack"),
        pytest.param(
            with_packs(94, "aaac", **POOR),
            with_packs(95, "abbb", **POOR),
            id="more sound, both warned",
        ),
        pytest.param(banded(72), with_packs(99, "aac", **POOR), id="a pack's warning"),
        pytest.param(banded(95), with_packs(94, "aaa"), id="packs not shown"),
        pytest.param(with_packs(95, "aab"), with_packs(75, "aaa"), id="far more worn"),
        pytest.param(banded(100, 20, "modelled"), banded(75), id="unmeasured"),
    ],
)
def test_which_of_two_is_used_first_and_replaced_last(better, worse):
    for reports in ({"a": better, "b": worse}, {"b": better, "a": worse}):
        ranking = ranking_json(reports, TEXTS)
        assert names(ranking["use"]) == names(ranking["replace"])[::-1] == list(reports)


@pytest.mark.parametrize("grading", [{}, C1])
def test_an_unmeasured_battery_does_not_take_first_place(grading):
    reports = {"new": banded(100, 20, "modelled"), "known": banded(95, grading=grading)}
    assert names(ranking_json(reports, TEXTS)["use"]) == ["known", "new"]


def test_a_modelled_health_that_a_measurement_contradicts_does_not_count():
    doubted = report(100, capacity={"reason_code": "rating_doubted"})
    use = ranking_json({"doubted": doubted, "worn": report(80)}, TEXTS)["use"]
    assert names(use) == ["worn", "doubted"]
    assert use[1]["reason_code"] == "unknown"


@pytest.mark.parametrize(
    ("fault", "first"), [("cell_count", "worn"), ("estimator_failed", "doubted")]
)
def test_a_set_up_that_needs_checking_voids_its_figures(fault, first):
    grading = {"comparable_drop": Drop(100, 0.1, full=False)._asdict()}
    doubted = report(100, grading=grading) | {"faults": [{"code": fault}]}
    reports = {"doubted": doubted, "worn": report(80)}
    use = ranking_json(reports, TEXTS)["use"]
    assert use[0]["battery"] == first
    assert ("set-up needs checking" in use[1]["reason"]) == (first == "worn")
    assert bool(siblings(reports)["worn"].drops) == (first == "doubted")


def test_packs_have_their_own_order():
    packs = {
        "1": {"grade": "a1", "drop_percent": 115},
        "2": {"grade": "c1", "drop_percent": 140},
        "3": {"grade": "a1", "drop_percent": 100},
    }
    ranking = ranking_json({"home": report(grading={"packs": packs})}, TEXTS)
    assert names(ranking["packs_use"], "pack") == ["3", "1", "2"]
    assert names(ranking["packs_replace"], "pack") == ["2", "1", "3"]
    assert names(ranking["use"], "pack") == [None]


def test_siblings_are_of_one_chemistry():
    drop = Drop(100, 0.1, full=False)
    grading = {"comparable_drop": drop._asdict()}
    found = siblings(
        {
            "one": report(grading=grading),
            "two": report(),
            "lead": report(chemistry="agm", grading=grading),
        }
    )
    assert {name: event.drops for name, event in found.items()} == {
        "one": (),
        "two": (drop,),
        "lead": (),
    }


def checked(rated_ah, soh_percent):
    """Return a monitor that has seen a simulated battery's stepped-down charge."""
    home = Household(
        SimulatedBattery(rated_ah=rated_ah, soh_percent=soh_percent, soc=0.4)
    )
    monitor, time = Monitor(home.battery.nameplate), START
    for seconds, c_rate, poll_s in ((600, 0.25, 10), (300, 0.08, 2), (20, 0, 2)):
        home.command_a = c_rate * rated_ah
        for _ in range(seconds // poll_s):
            monitor.feed(home.step(time := time + poll_s))
    monitor.flush()
    return monitor


def test_a_worn_simulated_battery_grades_and_ranks_below_its_siblings():
    monitors = {"a": checked(200, 75), "b": checked(100, 98), "c": checked(280, 96)}

    def reports():
        return {name: report_json(m.report(), TEXTS) for name, m in monitors.items()}

    for name, event in siblings(reports()).items():
        monitors[name].tell(event)
    ranking = ranking_json(reports(), TEXTS)
    assert [grade[0] for grade in names(ranking["use"], "grade")] == ["a", "a", "c"]
    assert ranking["use"][-1]["battery"] == ranking["replace"][0]["battery"] == "a"
