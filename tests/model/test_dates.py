import pytest

from custom_components.battery_health.model.dates import parse_date, start_of
from custom_components.battery_health.model.units import iso_date


@pytest.mark.parametrize(
    ("typed", "date"),
    [
        ("2021", "2021"),
        ("2021-5", "2021-05"),
        ("05/2021", "2021-05"),
        (" 14. 5. 2021", "2021-05-14"),
        ("05.06.2021", "2021-06-05"),
        ("2021/05/14", "2021-05-14"),
        ("14/05/2021", "2021-05-14"),
        ("05/14/2021", "2021-05-14"),
        ("05/05/2021", "2021-05-05"),
        ("20210514", "2021-05-14"),
        ("2021-05-14 10:30", "2021-05-14"),
        ("05/06/2021", None),
        ("2021-02-30", None),
        ("2021-00", None),
        ("0000", None),
        ("May", None),
    ],
)
def test_a_date_is_as_exact_as_it_was_typed(typed, date):
    assert parse_date(typed) == date


@pytest.mark.parametrize(
    ("date", "day"),
    [("2021", "2021-01-01"), ("2021-05", "2021-05-01"), ("2021-05-14", "2021-05-14")],
)
def test_it_counts_from_its_first_day(date, day):
    assert iso_date(start_of(date)) == day
