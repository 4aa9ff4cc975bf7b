import json

import pytest

from tests.release.instance import ROOT, run

LOG = "Time;Battery current (A);Battery voltage (V)\n" + "".join(
    f"01.05.2026 10:{minute:02};-12,0;52,1\n" for minute in range(51)
)


@pytest.mark.parametrize("instance", ["dev", "newest"], indirect=True)
async def test_the_zip_runs_the_main_job(instance, device):
    await instance.start()
    await instance.add_battery(device, known_soh_percent=50)
    report = await instance.counting()
    assert report["operating_mode"] == "discharging"
    soh = await instance.user.get("/api/states/sensor.home_battery_state_of_health")
    assert float(soh["state"]) == pytest.approx(50, abs=0.1)
    (notice,) = await instance.websocket("persistent_notification/get")
    assert notice["title"] == "Home battery: Capacity is low"

    (card,) = await instance.websocket("lovelace/resources")
    link = await instance.call("get_report_link", "?return_response")
    for path in (card["url"], link["service_response"]["path"]):
        async with instance.session.get(path) as response:
            assert len(await response.read()) > 5000

    for _ in range(2):
        await instance.stop()
        await instance.start()
    after = await instance.report()
    assert after["first_reading"] == report["first_reading"]
    assert after["discharged_ah"] >= report["discharged_ah"]
    assert not await instance.repairs()
    await instance.stop()
    assert not instance.complaints()


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_command_works_outside_the_checkout(origin, dist, uv, tmp_path):
    if origin == "git" and not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout")
    package = next(dist.glob("*.whl")) if origin == "wheel" else f"git+{ROOT.as_uri()}"
    venv, pins = tmp_path / "venv", ROOT / "requirements/dev.txt"
    run(uv, "venv", "--python", ROOT / ".venv/bin/python", venv)
    run(uv, "pip", "install", "--python", venv, "-c", pins, package)
    (tmp_path / "log.csv").write_text(LOG)
    output = run(
        *(venv / "bin/battery-health", "replay", "log.csv", "--chemistry=lfp"),
        *("--rated-ah=100", "--sign=charge_positive", "--json", "--report=report.html"),
        cwd=tmp_path,
    )
    assert json.loads(output)["discharged_ah"] == 10
    assert "state of health" in (tmp_path / "report.html").read_text()
