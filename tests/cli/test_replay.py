import csv
import gzip
import json

import pytest

from battery_health_cli.main import main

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
        ("time_s,current_a,voltage_v\n0,1,400\n", ["--nominal-voltage=48"], "400 V"),
        ("time_s,current_a,voltage_v\n0,9999,52\n", [], "no usable reading"),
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
    "bad", ["--nominal-voltage=-1", "--nominal-voltage=x", "--installed=soon"]
)
def test_a_bad_argument_is_explained(log, capsys, bad):
    with pytest.raises(SystemExit, match="2"):
        main(["replay", log, *LFP, bad])
    assert "is not a" in capsys.readouterr().err
