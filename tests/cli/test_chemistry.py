import json

import pytest

from battery_health_cli.main import main
from tests.faults import household, power_only


def replay(tmp_path, readings, *arguments):
    path = tmp_path / "log.csv"
    rows = (",".join("" if v is None else str(v) for v in r[:5]) for r in readings)
    path.write_text(
        "\n".join(["time_s,current_a,power_w,voltage_v,soc_percent", *rows])
    )
    return main(["replay", str(path), "--rated-kwh", "5.12", "--json", *arguments])


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
def test_the_voltage_settles_the_chemistry(tmp_path, capsys, chemistry):
    _, readings = household(8, chemistry)
    replay(tmp_path, readings, "--chemistry", chemistry)
    given = json.loads(capsys.readouterr().out)
    replay(tmp_path, readings)
    out, err = capsys.readouterr()
    assert f"taken to be {chemistry}" in err
    assert json.loads(out)["soh_percent"] == pytest.approx(
        given["soh_percent"], abs=0.1
    )


@pytest.mark.parametrize(
    ("chemistry", "edit", "cause"),
    [("lfp", power_only, "does not show"), ("agm", lambda r: r, "lead-acid")],
)
def test_else_it_is_asked_for(tmp_path, capsys, chemistry, edit, cause):
    with pytest.raises(SystemExit, match="2"):
        replay(tmp_path, map(edit, household(8, chemistry)[1]))
    error = capsys.readouterr().err.partition("error:")[2]
    assert cause in error
    assert "give --chemistry" in error


def test_sodium_ion_is_said_not_to_be_supported(tmp_path, capsys):
    _, readings = household(8, "nmc")
    steep = [r._replace(voltage_v=34 + 0.28 * r.soc_percent) for r in readings]
    assert replay(tmp_path, steep) == 1
    assert "sodium-ion cells, which are not supported" in capsys.readouterr().err


def test_a_wrong_chemistry_names_the_arguments_that_mend_it(tmp_path, capsys):
    replay(tmp_path, household(8)[1], "--chemistry", "nmc")
    (fault,) = json.loads(capsys.readouterr().out)["faults"]
    assert "--chemistry lfp --nominal-voltage 51.2" in fault["message"]
