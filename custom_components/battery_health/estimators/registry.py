"""The estimators that come with the integration."""

from typing import Any

from .balance import Balance
from .base import Estimator
from .capacity.estimator import Capacity
from .grading.estimator import Grading
from .mode_ageing.estimator import ModeAgeing
from .planning.estimator import Planning
from .relaxation import Relaxation
from .resistance.estimator import Resistance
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
    Planning,
)
