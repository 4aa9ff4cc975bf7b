"""`replay --journal`, used as people would."""

import json
import os

import pytest

from battery_health_cli.main import main
from custom_components.battery_health.journal import Journal, OriginKind
from custom_components.battery_health.model.statements import (
    CapacityTest,
    ModulesChanged,
    Replaced,
)
from custom_components.battery_health.model.units import DAY_S, iso
from custom_components.battery_health.sources.logs import Logs
from tests.journal.household import days, nameplate
from tests.readings import START, add_log

LFP = ("--chemistry", "lfp", "--rated-kwh", "10.24")


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, readings in {
        "may.csv": days(0, 2),
        "june.csv": days(1.5, 4),
        "both.csv": days(0, 4),
        "boat.csv": [r.scaled({"voltage_v": 0.25}) for r in days(4, 6)],
    }.items():
        rows = (f"{iso(r.time)},{r[1]},{r[3]},{r[4]}\n" for r in readings)
        (tmp_path / name).write_text(
            f"time,current_a,voltage_v,soc_percent\n{''.join(rows)}"
        )


@pytest.fixture
def path(tmp_path):
    return tmp_path / "home"


@pytest.fixture
def answer(capsys):
    def answer(*arguments, journal=("--journal", "home")):
        assert main(["replay", *LFP, *arguments, *journal, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return answer


@pytest.fixture
def refusal(capsys):
    def refusal(*arguments, journal="home"):
        assert main(["replay", *LFP, *arguments, "--journal", journal]) == 1
        return capsys.readouterr().err

    return refusal


@pytest.mark.parametrize("names", ["may june", "june may", "june june may both may"])
def test_any_order_gives_the_answer_of_one_log(answer, names):
    *_, last = (answer(f"{name}.csv") for name in names.split())
    expected = answer("both.csv", journal=())
    for key in ("soh_percent", "discharged_kwh", "ct_value", "rated_ah"):
        assert last[key] == pytest.approx(expected[key], rel=0.001)
    assert last["first_reading"] == expected["first_reading"]
    assert answer() == last


def test_the_same_log_twice_is_kept_once(answer, path):
    assert answer("may.csv") == answer("may.csv")
    assert [origin.name for origin in Journal(path).origins()] == ["may.csv"]


def test_it_answers_under_the_nameplate_that_is_given_now(answer):
    answer("both.csv", "--rated-kwh", "7", "--nominal-voltage", "48")
    got, expected = answer(), answer("both.csv", journal=())
    for key in ("soh_percent", "equivalent_full_cycles", "rated_ah"):
        assert got[key] == pytest.approx(expected[key], rel=0.003)


def test_with_no_logs_it_is_only_read(answer, path, capsys, tmp_path, monkeypatch):
    answer("may.csv")
    before = path.read_bytes()
    monkeypatch.setattr(os, "access", lambda target, _: target.name != path.name)
    assert main(["replay", *LFP, "--journal", "home", "--report", "out.html"]) == 0
    assert "kWh" in capsys.readouterr().out
    assert "home" in (tmp_path / "out.html").read_text()
    assert path.read_bytes() == before


def test_a_journal_from_home_assistant_is_of_its_present_battery(answer, path):
    journal, day_4 = Journal(path), START + 4 * DAY_S
    old = [r.scaled({"voltage_v": 0.5}) for r in days(0, 4)]
    half = [r.scaled({"voltage_v": 0.5, "power_w": 0.5}) for r in days(4, 7)]
    add_log(journal, old + half + days(7, 8), nameplate(), OriginKind.LIVE)
    journal.state(
        Replaced(day_4, {}),
        ModulesChanged(START + 7 * DAY_S, 5.12, in_series=True),
        CapacityTest(START + 8 * DAY_S, capacity_kwh=8.5),
    )
    data = answer()
    assert (data["rated_ah"], data["first_reading"]) == (200, iso(day_4))
    assert data["soh_percent"] == pytest.approx(83, abs=1)
    assert data["faults"] == []


def test_a_mistyped_journal_is_not_made(refusal, path):
    assert "there is no home; name a log to start it" in refusal()
    assert not path.exists()


def test_a_log_in_the_journals_place_is_left_as_it_is(refusal, tmp_path):
    before = (tmp_path / "june.csv").read_bytes()
    assert "cannot use june.csv as a journal" in refusal("may.csv", journal="june.csv")
    assert "named twice" in refusal("june.csv", journal="june.csv")
    assert (tmp_path / "june.csv").read_bytes() == before


@pytest.mark.parametrize("more", [(), ("--nominal-voltage", "51.2")])
def test_another_batterys_log_is_refused(answer, refusal, more):
    before = answer("may.csv")
    assert "does not fit a nominal 51.2 V" in refusal("boat.csv", *more)
    assert answer() == before


def test_a_log_without_voltage_takes_the_journals(answer, tmp_path):
    before = answer("may.csv")
    rows = (f"{iso(START + 3 * DAY_S + 60 * n)},-10\n" for n in range(61))
    (tmp_path / "amps.csv").write_text(f"time,current_a\n{''.join(rows)}")
    added = answer("amps.csv")["discharged_kwh"] - before["discharged_kwh"]
    assert added == pytest.approx(0.512, abs=1e-4)


@pytest.mark.parametrize("error", [OSError("the disk went away"), KeyboardInterrupt()])
def test_an_import_that_fails_half_way_adds_nothing(answer, path, monkeypatch, error):
    def half_way(_):
        yield from days(2, 16)
        raise error

    before = answer("may.csv")
    with monkeypatch.context() as failing:
        failing.setattr(Logs, "readings", half_way)
        assert main(["replay", *LFP, "june.csv", "--journal", "home"]) != 0
    assert len(Journal(path).origins()) == 1
    assert answer() == before


def test_a_first_run_that_fails_leaves_no_file(refusal, path):
    assert "before the battery was installed" in refusal(
        "may.csv", "--installed", "2026-02"
    )
    assert not path.exists()
