"""The estimators that come with the integration."""

from typing import Any

from .base import Estimator
from .capacity.estimator import Capacity
from .cells.estimator import Cells
from .grading.estimator import Grading
from .mode_ageing.estimator import ModeAgeing
from .planning.estimator import Planning
from .relaxation import Relaxation
from .resistance.estimator import Resistance
from .service_record import ServiceRecord
from .turnover import Turnover
from .usage import Usage

type EstimatorType = type[Estimator[Any]]

ESTIMATORS: tuple[EstimatorType, ...] = (
    Capacity,
    Turnover,
    ModeAgeing,
    Relaxation,
    Grading,
    # Where both raise `resistance_high` the first is heard, and this knows the place.
    Cells,
    Resistance,
    Usage,
    ServiceRecord,
    Planning,
)
