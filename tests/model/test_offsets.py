import pytest

from custom_components.battery_health.model.offsets import ThresholdOffsets


def test_a_figure_that_is_left_out_keeps_its_default():
    offsets = ThresholdOffsets.from_json({"age": {"ocv_mv": -5}}).offsets
    assert offsets == {"age": (10, -5)}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "the offsets must be a mapping"),
        ({"mileage": {}}, "any of: throughput, heavy_load"),
        ({"age": 5}, "age must be a mapping with any of: resistance_percent, ocv_mv"),
        *(
            ({"age": {"ocv_mv": value}}, "ocv_mv of age must be a number from -200")
            for value in ("5", True, 201, float("nan"), None)
        ),
    ],
)
def test_bad_offsets_are_refused(data, message):
    with pytest.raises(ValueError, match=message):
        ThresholdOffsets.from_json(data)
