"""Derive threshold offsets from sound against failed batteries (JP 7720188 B2)."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..estimators.resistance.estimator import (
    CONDITIONS,
    OCV_FALL_MV,
    RISE_PERCENT,
    Resistance,
)
from ..model.offsets import MOST_OFFSET, Condition, Offset
from ..model.warning import Status
from .ranking import Reports, is_set_up_wrongly, outputs_of

MIN_BATTERIES = 5
"""Of sound ones, and again of failed ones. With fewer, one would set the offsets."""
# A condition must hold for this many sound and failed batteries, and not for others.
_MIN_EACH = 3
# The constant and the term for failure come first in the fit.
_FIXED_TERMS = 2
# The output of a report that each figure of an offset applies to.
_MEASURES = dict(zip(Offset._fields, (RISE_PERCENT, OCV_FALL_MV), strict=True))


class TooFewError(Exception):
    """The fleet cannot support any offset. The message says why."""


class _Case(NamedTuple):
    value: float
    failed: bool
    conditions: Collection[str]


def derive_offsets(
    reports: Reports, failed: Collection[str] = ()
) -> dict[str, dict[str, float]]:
    """Return offsets for batteries of one chemistry, as `ThresholdOffsets` reads them.

    A battery has failed if it is named in `failed`, or if its capacity is spent.
    Each figure y is fitted by least squares, with 0 or 1 for failure and conditions:

        y = y0 + gap · failed + Σ offset_k · condition_k

    An offset is how far its condition moves the border between sound and failed.
    Fitting all together lets them be summed, as claim 1 does.
    """
    offsets: dict[str, dict[str, float]] = {}
    refusals = []
    for figure, measure in _MEASURES.items():
        cases = [
            _Case(value, name in failed or _spent(report), outputs[CONDITIONS.key])
            for name, report in reports.items()
            if (outputs := outputs_of(report, Resistance.key))
            and (value := outputs.get(measure.key)) is not None
            and not is_set_up_wrongly(report)
        ]
        try:
            terms = _fit(cases)
        except TooFewError as err:
            refusals.append(err)
            continue
        limit = getattr(MOST_OFFSET, figure)
        for condition, term in terms.items():
            offset = round(max(-limit, min(limit, term)), 1) + 0.0  # Never minus zero.
            offsets.setdefault(condition.value, {})[figure] = offset
    if not offsets:
        raise refusals[0]
    return offsets


def _spent(report: Mapping[str, Any]) -> bool:
    """Go by capacity alone, since the check must not be its own judge."""
    return report["status"] == Status.REPLACE and any(
        warning["code"] == "capacity_low" and warning["cleared_at"] is None
        for warning in report["warnings"]
    )


def _fit(cases: list[_Case]) -> dict[Condition, float]:
    failed = sum(case.failed for case in cases)
    if min(failed, len(cases) - failed) < MIN_BATTERIES:
        raise TooFewError(
            f"too few batteries: it takes {MIN_BATTERIES} sound and "
            f"{MIN_BATTERIES} failed ones with a resistance baseline, and there are "
            f"{len(cases) - failed} and {failed}"
        )
    conditions = [c for c in Condition if _well_seen(c, cases)]
    if not conditions:
        raise TooFewError(
            f"too few batteries: no usage condition holds for {_MIN_EACH} sound and "
            f"{_MIN_EACH} failed ones, and is absent from {_MIN_EACH} others"
        )
    rows = [
        [1, case.failed, *(c in case.conditions for c in conditions)] for case in cases
    ]
    design = np.array(rows, dtype=float)
    _check_independent(design, conditions)
    values = [case.value for case in cases]
    _, gap, *terms = np.linalg.lstsq(design, values)[0].tolist()
    if gap <= 0:
        raise TooFewError("the failed batteries read no worse than the sound ones")
    return dict(zip(conditions, terms, strict=True))


def _check_independent(
    design: NDArray[np.float64], conditions: list[Condition]
) -> None:
    """Refuse conditions among which any split of the effect would fit as well."""
    rank = np.linalg.matrix_rank(design)
    tied = [
        condition.value
        for column, condition in enumerate(conditions, _FIXED_TERMS)
        if np.linalg.matrix_rank(np.delete(design, column, axis=1)) == rank
    ]
    if tied:
        raise TooFewError(
            f"the conditions {' and '.join(tied)} always coincide in this fleet, or "
            "follow from each other, so their effects cannot be told apart"
        )


def _well_seen(condition: Condition, cases: list[_Case]) -> bool:
    held = [case.failed for case in cases if condition in case.conditions]
    return min(sum(held), len(held) - sum(held), len(cases) - len(held)) >= _MIN_EACH
