"""What `replay` says of the warranty, from the project's own sample log."""

import json

import pytest

from battery_health_cli.main import main

TERMS = ("--warranty-years", "10", "--warranty-percent", "95")


@pytest.fixture
def replay(tmp_path, capsys):
    log = str(tmp_path / "day.csv")
    assert main(["simulate", "--write", log, "--days", "2"]) == 0

    def replay(kwh, *more):
        capsys.readouterr()
        sizes = ("--rated-kwh", kwh, "--usable-kwh", kwh)
        code = main(["replay", log, "--chemistry", "lfp", *sizes, *TERMS, *more])
        out, err = capsys.readouterr()
        return err if code else out

    return replay


@pytest.mark.parametrize("kwh", ["13", "14.5"])
def test_a_few_days_accuse_no_battery(replay, kwh):
    data = json.loads(replay(kwh, "--installed", "2025", "--json"))
    assert data["soh_percent"] < 85
    assert (data["status"], data["warnings"]) == ("learning", [])
    assert data["end_of_life"] is data["warranty"]["present_kwh"] is None
    assert data["warranty"]["verdict"] == "open"


def test_a_warranty_without_a_date_says_from_when_it_is_counted(replay):
    out = " ".join(replay("10.24").split())
    assert "counted from the first reading" in out
    assert "9.73 kWh (95 % of the rated energy): cannot be told yet" in out


def test_a_slip_in_the_year_is_refused(replay):
    assert "too long ago" in replay("10.24", "--installed", "1021")
