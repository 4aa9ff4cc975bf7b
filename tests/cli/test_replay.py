import csv
import gzip
import json
import os
from pathlib import Path
import subprocess
import time

import pytest

from battery_health_cli.main import main
from battery_health_cli.summary import summary

LFP = ["--chemistry", "lfp", "--rated-ah", "100"]


def write_log(path, header="time_s,current_a,voltage_v", row="-2,52", minutes=2880):
    rows = (f"{60 * minute},{row}" for minute in range(minutes + 1))
    path.write_text("\n".join([header, *rows]))
    return str(path)


@pytest.fixture
def log(tmp_path):
    return write_log(tmp_path / "log.csv")


def replay_json(capsys, *arguments):
    assert main(["replay", *map(str, arguments), "--json"]) == 0
    output = capsys.readouterr()
    assert not output.err
    return json.loads(output.out)


def test_json_and_timeline(log, tmp_path, capsys):
    timeline = tmp_path / "timeline.csv"
    data = replay_json(capsys, log, *LFP, "--timeline", timeline)
    assert data["discharged_ah"] == 96
    assert data["rated_kwh"] == 5.12
    assert data["equivalent_full_cycles"] > 0
    assert data["operating_mode"] == "discharging"
    assert data["first_reading"] == "1970-01-01T00:00:00+00:00"
    rows = list(csv.DictReader(timeline.read_text().splitlines()))
    assert ",".join(rows[0]) == (
        "time,soh_percent,soh_low_percent,soh_high_percent,soh_basis,ct_value"
    )
    assert {row["time"][8:10] for row in rows} == {"01", "02", "03"}
    assert float(rows[-1]["ct_value"]) == pytest.approx(data["ct_value"], abs=0.001)


def test_summary(log, capsys):
    assert main(["replay", log, *LFP]) == 0
    out = capsys.readouterr().out
    assert "modelled, not measured" in out
    assert "4.99 kWh, 96.0 Ah" in out


def test_gzip_and_iso_times(tmp_path, capsys):
    path = tmp_path / "log.gz"
    text = "time,current_a\n2026-01-01T01:00+01:00,-60\n2026-01-01T00:01,unavailable\n"
    path.write_bytes(gzip.compress(f"{text}2026-01-01T00:02Z,0\n".encode()))
    data = replay_json(capsys, path, *LFP, "--nominal-voltage", 48)
    assert (data["discharged_ah"], data["readings_rejected"]) == (2, 1)


def test_power_alone_needs_no_voltage(tmp_path, capsys):
    log = write_log(tmp_path / "log.csv", "time_s,power_w", "-100")
    data = replay_json(capsys, log, "--chemistry", "nmc", "--rated-kwh", 10)
    assert (data["discharged_kwh"], data["discharged_ah"]) == (4.8, None)


@pytest.mark.parametrize(
    ("content", "more", "cause"),
    [
        (None, [], "No such file"),
        ("a,b\n1,2\n", [], "time"),
        ("time_s,voltage_v\n1,52\n", [], "current"),
        ("time_s,current_a\n0,1\n", [], "--nominal-voltage"),
        ("time_s,current_a,voltage_v\n0,1,52\n", ["--installed=2999-01"], "future"),
        ("time_s,current_a,voltage_v\n0,1,400\n", ["--nominal-voltage=48"], "400 V"),
        (
            "time_s,current_a,voltage_v\n0,,52\n9,,52\n",
            [],
            "2 whose current or power is missing or impossible",
        ),
    ],
)
def test_a_bad_log_is_explained(tmp_path, capsys, content, more, cause):
    path = tmp_path / "log.csv"
    if content is not None:
        path.write_text(content)
    assert main(["replay", str(path), *LFP, *more]) == 1
    output = capsys.readouterr()
    assert cause in output.err
    assert not output.out


@pytest.mark.parametrize(
    "bad",
    ["--nominal-voltage=-1", "--nominal-voltage=x", "--installed=soon", "--column=x"],
)
def test_a_bad_argument_is_explained(log, capsys, bad):
    with pytest.raises(SystemExit, match="2"):
        main(["replay", log, *LFP, bad])
    assert "is not a" in capsys.readouterr().err


def test_a_refusal_names_the_option_that_settles_it(tmp_path, capsys):
    path = tmp_path / "export.csv"
    path.write_text("Time;Flow\n03/04/2026 10:00;1,500\n03/04/2026 10:01;0\n")
    command = ["replay", str(path), "--chemistry=lfp", "--rated-kwh=5", "--json"]
    for option in (
        "--column=power=Flow",
        "--date-order=day_first",
        "--decimal=comma",
        "--unit=power=kW",
        "--sign=discharge_positive",
    ):
        assert main(command) == 1
        assert option.split("=")[0] in capsys.readouterr().err
        command.append(option)
    data = replay_json(capsys, *command[1:], "--time-zone=Europe/Paris")
    assert data["discharged_kwh"] == 0.025
    assert data["first_reading"] == "2026-04-03T08:00:00+00:00"


def test_what_was_left_out_is_mentioned(log, capsys):
    Path(log).write_text(Path(log).read_text().replace("\n120,", "\n1x0,"))
    assert main(["replay", log, *LFP]) == 0
    assert "damaged rows left out: 1," in capsys.readouterr().err


def test_report_page(log, tmp_path, capsys):
    page = tmp_path / "report.html"
    replay_json(capsys, log, *LFP, "--report", page, "--name", "Shed <1>")
    assert "Shed &lt;1&gt;" in page.read_text()


@pytest.mark.parametrize("option", ["--timeline", "--report"])
@pytest.mark.parametrize(
    ("name", "cause"),
    [("link.csv", "overwritten"), ("no/out", "no such folder"), (".", "a folder")],
)
def test_a_bad_output_fails_first(tmp_path, capsys, option, name, cause):
    (path := tmp_path / "log.csv").write_text("not a log")
    (tmp_path / "link.csv").symlink_to(path)
    assert main(["replay", str(path), *LFP, option, str(tmp_path / name)]) == 1
    assert cause in capsys.readouterr().err
    assert path.read_text() == "not a log"


def test_a_pipe_reads_like_its_file(log, capsys):
    with subprocess.Popen(["/bin/cat", log], stdout=subprocess.PIPE) as cat:
        piped = replay_json(capsys, f"/dev/fd/{cat.stdout.fileno()}", *LFP)
    assert piped == replay_json(capsys, log, *LFP)


def test_a_pipe_without_a_writer_is_empty(tmp_path, capsys):
    os.mkfifo(pipe := tmp_path / "pipe")
    assert main(["replay", str(pipe), *LFP]) == 1
    assert "no rows" in capsys.readouterr().err


def test_summary_of_forecast_faults_and_hints(log, capsys):
    data = replay_json(capsys, log, *LFP) | {
        "fade_percent_per_year": 2.04,
        "end_of_life": "2033-04-01",
        "end_of_life_early": "2030-01-01",
        "end_of_life_late": None,
        "faults": [{"code": "rating_doubted", "message": "It measures about 5.2 kWh."}],
        "hints": [{"code": "any", "message": "Add a sensor."}],
    }
    text = summary(data)
    assert "2.0 points a year" in text
    assert "about 2033-04 (probably not before 2030-01)" in text
    assert "measures about 5.2 kWh" in text
    assert "Add a sensor." in text


def test_summary_says_why_more_is_usable_than_the_capacity(log, capsys):
    data = replay_json(capsys, log, *LFP) | {"empty_at_soc_percent": 8}
    for usable_kwh, explained in ((9.12, True), (8.9, False)):
        text = summary(data | {"capacity_kwh": 8.94, "usable_now_kwh": usable_kwh})
        assert ("more than the capacity" in " ".join(text.split())) is explained


def test_nothing_is_concluded_from_a_figure_in_doubt(tmp_path, capsys):
    path = tmp_path / "sample.csv"
    assert main(["simulate", "--write", str(path), "--days=14"]) == 0
    text = replay_text(capsys, path, "--chemistry=LFP", "--rated-kwh=25")
    assert "The set-up needs checking" in text
    assert not [label for label in ("Capacity", "End of life", "Hint") if label in text]


def test_the_installation_may_be_a_month(log, capsys):
    month, day = (
        replay_json(capsys, log, *LFP, "--installed", date)
        for date in ("1965-05", "1965-05-01")
    )
    assert month == day != replay_json(capsys, log, *LFP)


def replay_text(capsys, *arguments):
    assert main(["replay", *map(str, arguments)]) == 0
    return " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("start", "opening"),
    [(0, "We cannot"), (1_600_000_000, "As of 2020-09-15: We"), (None, "We cannot")],
    ids=["undated", "old", "fresh"],
)
def test_the_answer_comes_first_and_an_old_one_is_dated(
    tmp_path, capsys, start, opening
):
    start = round(time.time()) - 172_800 if start is None else start
    rows = (f"{start + 60 * minute},-2,52" for minute in range(2881))
    (log := tmp_path / "log.csv").write_text(
        "\n".join(["time_s,current_a,voltage_v", *rows])
    )
    text = replay_text(capsys, *LFP, log)
    assert text.startswith(opening)
    assert "1970" not in text
    assert "No capacity" not in text
    assert "_" not in text.replace('"time_s"', "").replace('"current_a"', "").replace(
        '"voltage_v"', ""
    )


def test_what_was_rejected_has_its_cause(log, capsys):
    text = Path(log).read_text().replace("\n120,", "\n60,")
    Path(log).write_text(text.replace("\n600,-2,52", "\n600,-2,655.35"))
    text = replay_text(capsys, log, *LFP)
    assert "Rejected readings 1 with a repeated or backward time" in text
    assert "Impossible values 1 of voltage" in text


def test_summary_shows_no_figures_that_disagree(log, capsys):
    dates = dict.fromkeys(
        ("end_of_life", "end_of_life_early", "end_of_life_late"), "2030-04-02"
    )
    past = {
        "title": "Capacity is low",
        "message": "It holds 60 %.",
        "raised_at": "2025-01-01",
        "cleared_at": "2025-02-01",
    }
    data = replay_json(capsys, log, *LFP) | dates | {"warnings": [past]}
    text = summary(data | {"soh_recoverable_percent": 7.2})
    assert "about 2030-04\n" in text
    assert "Capacity is low, 2025-01-01 to 2025-02-01." in text
    assert "60 %" not in text
    assert "about 7 points, by balancing" in text
    assert "reached" in summary(data | {"last_reading": "2031-01-01"})


@pytest.mark.parametrize(
    ("start", "first_gap"), [(0, "day 1 to day 3"), (20089, "2025-01-01 to 2025-01-03")]
)
def test_the_summary_names_the_longest_gaps(tmp_path, capsys, start, first_gap):
    days = (0, 2, 4, 10, 20, 30, 32, 40)
    rows = (
        f"{86400 * (start + d) + 60 * m},{m % 3 - 1},52"
        for d in days
        for m in range(721 if d else 61)
    )
    (path := tmp_path / "log.csv").write_text(
        "\n".join(["time_s,current_a,voltage_v", *rows])
    )
    assert main(["replay", str(path), *LFP]) == 0
    out = " ".join(capsys.readouterr().out.split())
    assert f"Observed 3.5 of 40.5 days No readings {first_gap}; " in out
    assert "; shorter gaps: 2" in out


def test_an_unbroken_log_has_no_gaps(log, capsys):
    assert main(["replay", log, *LFP]) == 0
    assert "No readings" not in capsys.readouterr().out


def test_a_single_row_of_counters_is_too_little(tmp_path, capsys):
    path = tmp_path / "day.csv"
    path.write_text("Date,Charged (kWh),Discharged (kWh)\n2025-03-14,5,4\n")
    assert main(["replay", str(path), "--chemistry", "lfp", "--rated-kwh", "8"]) == 1
    assert "too few rows" in capsys.readouterr().err


def test_a_rating_is_questioned_in_the_unit_that_was_given(log, capsys):
    assert main(["replay", log, "--chemistry", "lfp", "--rated-ah", "280000"]) == 1
    assert "a rating of 280000 Ah is far more" in capsys.readouterr().err


def test_all_missing_arguments_are_named_at_once(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["replay"])
    error = capsys.readouterr().err.partition("error:")[2]
    assert all(name in error for name in ("FILE", "--rated-kwh"))


def test_all_that_a_log_leaves_open_is_named_at_once(tmp_path, capsys):
    path = tmp_path / "export.csv"
    path.write_text("Time;Battery power\n03/04/2026 10:00;1,500\n03/04/2026 10:01;0\n")
    assert main(["replay", str(path), *LFP]) == 1
    error = capsys.readouterr().err
    for option in ("date-order", "decimal", "unit", "sign", "nominal-voltage"):
        assert f"--{option}" in error


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--rated-kwh=13500"], "not in Wh or Ah"),
        (["--rated-ah=0.1"], "far less"),
        (["--rated-kwh=5", "--usable-kwh=6", "--confirmed"], "--usable-kwh cannot"),
    ],
)
def test_a_rating_that_cannot_be_is_questioned(log, capsys, arguments, cause):
    assert main(["replay", log, "--chemistry=lfp", *arguments]) == 1
    assert cause in capsys.readouterr().err


def test_a_confirmed_rating_is_believed(log, capsys):
    data = replay_json(
        capsys, log, "--chemistry=lfp", "--rated-kwh=2000", "--confirmed"
    )
    assert data["rated_kwh"] == 2000
