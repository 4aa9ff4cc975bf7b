"""The estimators that come with the integration."""

from typing import Any

from .balance import Balance
from .base import Estimator
from .capacity import Capacity
from .grading import Grading
from .mode_ageing import ModeAgeing
from .relaxation import Relaxation
from .resistance import Resistance
from .turnover import Turnover
from .usage import Usage

type EstimatorType = type[Estimator[Any]]

ESTIMATORS: tuple[EstimatorType, ...] = (
    Capacity,
    Turnover,
    ModeAgeing,
    Relaxation,
    Grading,
    Resistance,
    Usage,
    Balance,
)
