import pytest

from custom_components.battery_health.model.finding import Note
from custom_components.battery_health.presentation.texts import Texts, load_texts

GERMAN = Texts(
    {
        "format_number": "1.234,5",
        "format_date": "{day}.{month}.{year}",
        "format_month": "{month}.{year}",
        "say_it": "{it}",
        "say_name": "{name}",
    }
)


@pytest.mark.parametrize(
    ("value", "local"),
    [
        (12.5, "12,5"),
        (6000.0, "6000"),
        ("2030-01-02", "02.01.2030"),
        ("2030-01", "01.2030"),
        ("v1.5", "v1.5"),
    ],
)
def test_figures_in_a_text_are_local(value, local):
    assert GERMAN("say_it", {"it": value}) == local


def test_a_name_is_left_as_it_is():
    assert GERMAN("say_name", {"name": "2030-01"}) == "2030-01"


def test_thousands_are_grouped_as_the_language_does():
    assert GERMAN.number(12345.67, ",.1f") == "12.345,7"
    assert Texts({}).number(12345.67, ",.1f") == "12,345.7"


def test_a_fault_is_worded_as_its_repair_begins():
    texts = load_texts("en")
    plain = texts.fault(Note("estimator_failed", {"methods": "usage,a.long_run"}))
    assert plain.endswith(": Harmful use, Long run (plugin).")
    assert "16 cells" in texts.fault(Note("cell_count", {"cells": 16}))
