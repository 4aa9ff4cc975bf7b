import numpy as np
import pytest

from custom_components.battery_health.model.kalman import kalman_update


def test_updates_in_turn_give_the_weighted_mean():
    values, variances = np.array([90.0, 84.0, 87.0]), np.array([16.0, 4.0, 9.0])
    first = kalman_update(values[0], variances[0], values[1], variances[1])
    assert first == pytest.approx((85.2, 3.2))
    second = kalman_update(first.mean, first.variance, values[2], variances[2])
    assert second.mean == pytest.approx(np.average(values, weights=1 / variances))
    assert second.sigma == pytest.approx(sum(1 / variances) ** -0.5)
