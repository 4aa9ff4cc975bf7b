"""The estimators that come with the integration."""

from typing import Any

from .base import Estimator
from .mode_ageing import ModeAgeing
from .turnover import Turnover

type EstimatorType = type[Estimator[Any]]

ESTIMATORS: tuple[EstimatorType, ...] = (Turnover, ModeAgeing)
