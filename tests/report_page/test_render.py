from html import escape
import re

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.report_page.render import render
from tests.readings import START, battery, replay, stages


def text_of(monitor):
    page = render("Home battery", monitor, english())
    return " ".join(re.sub(r"<[^>]+>|&nbsp;", " ", page).split())


@pytest.mark.parametrize("name", ["<script>alert(1)</script>", "{{ 1 }}", "=1+1"])
def test_a_name_stays_text(name):
    page = render(name, replay(stages((1, -10))), english())
    assert f"<h1>{escape(name)}</h1>" in page
    assert not re.search(r"<script|https?:|src=|href=", page)


def test_a_battery_without_readings():
    assert "no readings" in text_of(Monitor(battery()))


@pytest.mark.parametrize("days", [0.1, 20, 200, 1200])
def test_a_modelled_battery_says_so(days):
    text = text_of(replay(stages((24 * days, 0), step_s=3600)))
    assert "modelled from age and use, and not measured" in text
    assert "No result: needs" in text


def test_a_claim_has_its_evidence():
    options = {"warranty": {"years": 10, "guaranteed_percent": 80}}
    monitor = replay(stages((48, 0)), battery(installed=START), options=options)
    monitor.fusion.add_test(monitor.last_time, 60)
    monitor.assess()
    text = text_of(monitor)
    assert re.search(r"entered by the owner 2026-01-03 60.0 % ±1.8", text)
    assert "below its end of life, against a guarantee of 80 %" in text
    assert "The warranty may apply , raised on 2026-01-03, still active" in text
    assert "It has reached its end of life" in text
