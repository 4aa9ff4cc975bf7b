from dataclasses import replace
from html import escape
import re

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.model.curves import RestedCurve, RestedCurves
from custom_components.battery_health.model.finding import Note
from custom_components.battery_health.model.forecast import Forecast
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.report_page.render import render
from tests.readings import START, battery, replay, stages


def text_of(monitor):
    page = render("Home battery", monitor, english()).partition("<body>")[2]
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
    assert "only estimated from age and use" in text
    assert "No result: needs" in text


def test_a_claim_has_its_evidence():
    options = {"warranty": {"years": 10, "guaranteed_percent": 80}}
    monitor = replay(stages((48, 0)), battery(installed=START), options=options)
    monitor.fusion.add_test(monitor.last_time, 60)
    monitor.assess()
    text = text_of(monitor)
    assert re.search(r"typed in by the owner 2026-01-03 60.0 % ±\d", text)
    top = text.partition("Make")[0]
    assert "Guaranteed 4.10 kWh (80 % of the rated 5.12 kWh) Found 3.0" in top
    assert "The guarantee is not met" in top
    assert "By its end the battery should be past its end of life" in text
    assert "The warranty may apply. Raised on 2026-01-03, still active" in text
    assert "It had reached its end of life, set at 70 %, by 2026-01" in text
    assert "typed in a capacity test of 60.0 %" in text.partition("Make")[0]


def text_with(**changes):
    monitor = replay(stages((8 * 24, 0), step_s=600))
    report = replace(monitor.report(), **changes)
    monitor.report = lambda: report
    return text_of(monitor)


def test_it_names_the_battery():
    named = replace(battery(installed=START), make="Acme", model="H5", serial="<7>")
    assert "Make Acme Model H5 Serial number &lt;7&gt; Installed 2026-01-01" in (
        text_with(battery=named)
    )


def test_a_month_is_not_printed_as_a_day():
    of = replace(battery(installed=START), installed_as="2026-01")
    terms = {"warranty": {"years": 10, "guaranteed_percent": 80}}
    text = text_of(replay(stages((1, -10)), of, options=terms))
    assert "Installed 2026-01 " in text
    assert "Warranty ends 2036-01 " in text


def test_what_a_maker_cannot_use_is_in_the_annex():
    claim, annex = text_with().split(" Annex ", 1)
    assert "CT value" in annex
    assert "CT value" not in claim
    assert "Course of self-discharge not available" in annex


def test_a_fault_comes_before_any_figure():
    fault = Note("cell_count", {"cells": 15, "voltage": 48, "configured": 16})
    top, _, rest = text_with(faults=(fault,)).partition("Make")
    assert "fits 15 cells" in top
    assert "%" not in top
    assert not re.search("Capacity now|History|Forecast", rest)


def test_it_names_its_gaps():
    days = list(stages((72, 0)))
    later = [day._replace(time=day.time + 400 * DAY_S) for day in days]
    text = text_of(replay([*days, *later]))
    assert "Days with readings 6.0 No readings 2026-01-04 to 2027-02-05" in text


def test_a_range_within_one_month_is_that_month():
    health = Health(START + 2 * DAY_S, 70.3, 70.2, 70.4, Basis.MEASURED)
    text = text_with(forecast=Forecast(health, 12, 0.1, 70))
    assert "set at 70 %, in 2026-01." in text


def test_it_draws_the_curves_and_splits_the_loss(monkeypatch):
    curve = RestedCurve(START, ((0, 3.4), (50, 3.3)), ((80, 3.0),))
    monkeypatch.setattr(Monitor, "curves", lambda _: RestedCurves(None, curve))
    health = Health(START, 80, 77, 83, Basis.MEASURED)
    text = text_with(health=health, recoverable_percent=12)
    assert "8 % is lost to wear, which is lasting, and 12 % to cells" in text
    assert "3.4 V" in text
    assert "Latest, 2026-01-01" in text


@pytest.mark.parametrize(
    ("recoverable", "said"),
    [(0, "20 % is lost to wear, which is lasting. Bal"), (22, "balance cost 22 % of")],
)
def test_a_cause_that_costs_nothing_is_given_no_share(recoverable, said):
    health = Health(START, 80, 77, 83, Basis.MEASURED)
    assert said in text_with(health=health, recoverable_percent=recoverable)


def test_it_shows_no_keys():
    text = text_of(replay(stages(*[(4, -20), (4, 20), (16, 0)] * 3, soc_percent=50)))
    assert re.search(r"Ageing mode [A-Z]\w+, \d+.\d+ %", text)
    assert not re.search(r"[_{?]", text)
