"""The estimators that come with the integration."""

from typing import Any

from .base import Estimator

type EstimatorType = type[Estimator[Any]]

ESTIMATORS: tuple[EstimatorType, ...] = ()
