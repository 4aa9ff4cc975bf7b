import csv
import json
from pathlib import Path
import time

import pytest

from battery_health_cli.main import main
from battery_health_cli.texts import english
from custom_components.battery_health.model.offsets import ThresholdOffsets
from custom_components.battery_health.model.units import DAY_S, iso
from custom_components.battery_health.presentation.report_json import report_json
from tests.fleet import homes, report
from tests.readings import replay, stages


@pytest.fixture
def fleet(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def fleet(reports, *options):
        for name, data in reports.items():
            (tmp_path / name).write_text(json.dumps(data))
        assert main(["fleet", *reports, *options]) == 0
        out = capsys.readouterr().out
        return json.loads(out) if "--json" in options else out

    return fleet


def test_ranks_and_derives_offsets_that_can_be_loaded(fleet):
    result = fleet(homes() | {"lead": report(chemistry="gel")}, "--json")
    assert result["replace"][0]["reason_code"] == "spent"
    assert result["offsets"] == {
        "lfp": {
            "age": {"resistance_percent": 12},
            "temperature": {"resistance_percent": 4},
        }
    }
    assert ThresholdOffsets.from_json(result["offsets"]["lfp"]).offsets["age"][0] == 12
    assert "too few" in result["offsets_refused"]["gel"]


def test_the_installer_can_name_the_failed_ones(fleet):
    reports = {name: data | {"warnings": []} for name, data in homes().items()}
    assert "there are 14 and 0" in fleet(reports)
    failed = [f"./{name}" for name in reports if name.startswith("spent")]
    out = fleet(reports, "--failed", *failed)
    assert '"age": {"resistance_percent": 12.0}' in out
    assert out.count("\nspent0: ") == 1


def test_one_that_has_failed_is_the_first_to_replace(fleet):
    reports = {"dead": report(99), "fine": report(90)}
    result = fleet(reports, "--json", "--failed", "dead")
    assert result["replace"][0]["battery"] == result["use"][-1]["battery"] == "dead"


def test_refuses_where_failure_does_not_show(fleet):
    assert "read no worse" in fleet(homes(gap_percent=-5))


def test_refuses_without_a_common_condition(fleet):
    reports = homes()
    for data in reports.values():
        del data["estimators"]["resistance"]["conditions"]
    assert "no usage condition" in fleet(reports)


def test_reads_a_real_report_and_prints_a_table(fleet):
    real = report_json(replay(stages((1, -20), voltage_v=52.0)).report(), english())
    real["last_reading"] = iso(time.time())
    packs = {"top\x1b": {"grade": "c2"}}
    lines = fleet({"real": real, "packed": report(80, grading={"packs": packs})})
    assert lines[lines.index("Use  Replace") :].splitlines()[:6] == [
        "Use  Replace  Battery  Reason",
        "  1        2  real     Not measured yet; a model puts its state of health at "
        "100 %",
        "  2        1  packed   State of health 80 %, no grade yet",
        "",
        "Use  Replace  Module       Reason",
        "  1        1  packed, top  Grade C2, in a battery with a state of "
        "health of 80 %",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time,current_a", "is not JSON"),
        ("[]", "is not a battery's report"),
        (json.dumps(report(80) | {"faults": [1]}), "faults"),
        (json.dumps(report(float("nan"))), "soh_percent"),
        (json.dumps(report(grading={"grade": "z"})), "grade"),
        (json.dumps(report(-5)), "soh_percent"),
        (None, "No such file"),
    ],
)
def test_names_the_file_that_is_wrong(tmp_path, capsys, text, cause):
    path = tmp_path / "home.json"
    if text:
        path.write_text(text)
    assert main(["fleet", str(path), "--json"]) == 1
    out, err = capsys.readouterr()
    assert not out
    assert cause in err
    assert "home.json" in err


def dated(days, soh=90, **more):
    return report(soh) | {"last_reading": iso(time.time() - days * DAY_S)} | more


def post(name, data, battery_id="A"):
    return {"id": "1", "battery": name, "battery_id": battery_id, "report": data}


def test_it_opens_with_who_needs_a_visit_and_why(fleet):
    hot = {"code": "high_temperature", "cleared_at": None, "title": "Zu warm"}
    reports = {
        "sound": dated(1),
        "silent": dated(400, 99),
        "hot": dated(1, warnings=[hot]),
        "worn": dated(1, 83, status="watch", standing="below_usual"),
        "miswired": dated(1, faults=[{"code": "cell_count", "message": "Recount."}]),
    }
    result = fleet(reports, "--json")
    assert [(s["name"], s["status"], s["reasons"]) for s in result["overview"]] == [
        ("worn", "watch", ["More worn than is usual for its age and use"]),
        ("hot", "good", ["The battery has been too hot"]),
        ("miswired", "setup", ["Recount."]),
        (
            "silent",
            "silent",
            ["No usable readings for 400 days, so its state today is not known"],
        ),
        ("sound", "good", []),
    ]
    assert result["overview"][2]["soh_percent"] is None
    assert result["use"][-1]["battery"] == "silent"
    assert result["use"][-1]["reason"].startswith("As of ")
    assert fleet(reports).splitlines()[0].endswith(": 4 of 5.")


def test_a_weak_spot_needs_a_visit(fleet):
    spots = [{"kind": "low_capacity", "module": None, "message": "Cell 7 is weak."}]
    (site,) = fleet({"rack": dated(1, weak_spots=spots)}, "--json")["overview"]
    assert (site["needs_visit"], site["reasons"]) == (True, ["Cell 7 is weak."])


def test_of_the_webhooks_posts_each_batterys_latest_counts(fleet):
    posts = [post("Home", dated(1, 80)), post("Home", dated(8, 81)), post("Home", None)]
    Path("posts").write_text("".join(json.dumps(each) + "\n" for each in posts))
    other = {"other": [post("Home", dated(2, 95), "B")]}
    sites = fleet(other, "posts", "--json")["overview"]
    assert [(site["name"], site["soh_percent"]) for site in sites] == [
        ("Home (A)", 80),
        ("Home (B)", 95),
    ]


def test_names_stay_text_in_the_table_and_on_the_page(fleet):
    name = '=1+1,"<b>Müller'
    fleet({"post": post(name, dated(1))}, "--csv", "out.csv", "--report", "out.html")
    (row,) = csv.DictReader(Path("out.csv").read_text("utf-8-sig").splitlines())
    assert (row["name"], row["soh_percent"]) == (f"'{name}", "90")
    assert "&lt;b&gt;Müller" in Path("out.html").read_text()


def test_a_failed_battery_is_found_among_namesakes(fleet):
    posts = {"a": post("Home", dated(1)), "b": post("Home", dated(1), "B")}
    sites = fleet(posts, "--json", "--failed", "b")["overview"]
    assert [(site["name"], site["status"]) for site in sites] == [
        ("Home (B)", "replace"),
        ("Home (A)", "good"),
    ]


def test_an_old_report_gives_way_to_a_later_one_of_its_battery(fleet):
    reports = {
        "old": dated(400, 99, name="Home", serial="7"),
        "new": dated(1, 90, name="Home", serial="7"),
        "other": dated(1, 95, name="Home"),
    }
    sites = fleet(reports, "--json")["overview"]
    assert [site["name"] for site in sites] == ["Home (new)", "Home (other)"]


def test_a_name_is_one_readable_line_in_overview_and_ranking(fleet):
    out = fleet({"home": dated(400, name="Müller\nKeller")})
    assert out.count("Müller Keller") == 2
