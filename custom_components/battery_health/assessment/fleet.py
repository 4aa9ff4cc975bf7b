"""Derive threshold offsets from sound against failed batteries (JP 7720188 B2)."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..model.offsets import MOST_OFFSET, Condition, Offset
from ..model.warning import Status
from .ranking import Reports, outputs_of

LEAST_BATTERIES = 5
"""Of sound ones, and again of failed ones. With fewer, one would set the offsets."""
# A condition must hold for this many sound and failed batteries, and not for others.
_LEAST_EACH = 3
# The output of a report that each figure of an offset applies to.
_MEASURES = dict(zip(Offset._fields, ("rise_percent", "ocv_fall_mv"), strict=True))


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
    Each figure is fitted as a constant, plus a term for failure, plus one for each
    condition. That last term is how far the condition moves the border between
    sound and failed, and fitting all together lets the offsets be summed.
    """
    offsets: dict[str, dict[str, float]] = {}
    refusals = []
    for figure, measure in _MEASURES.items():
        cases = [
            _Case(value, name in failed or _spent(report), outputs["conditions"])
            for name, report in reports.items()
            if (value := (outputs := outputs_of(report, "resistance")).get(measure))
            is not None
        ]
        try:
            terms = _fit(cases)
        except TooFewError as err:
            refusals.append(err)
            continue
        most = getattr(MOST_OFFSET, figure)
        for condition, term in terms.items():
            offset = round(max(-most, min(most, term)), 1) + 0.0  # Never minus zero.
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
    if min(failed, len(cases) - failed) < LEAST_BATTERIES:
        raise TooFewError(
            f"too few batteries: it takes {LEAST_BATTERIES} sound and "
            f"{LEAST_BATTERIES} failed ones with a resistance baseline, and there are "
            f"{len(cases) - failed} and {failed}"
        )
    conditions = [c for c in Condition if _well_seen(c, cases)]
    if not conditions:
        raise TooFewError(
            f"too few batteries: no usage condition holds for {_LEAST_EACH} sound and "
            f"{_LEAST_EACH} failed ones, and is absent from {_LEAST_EACH} others"
        )
    rows = [
        [1, case.failed, *(c in case.conditions for c in conditions)] for case in cases
    ]
    values = [case.value for case in cases]
    _, gap, *terms = np.linalg.lstsq(np.array(rows, dtype=float), values)[0].tolist()
    if gap <= 0:
        raise TooFewError("the failed batteries read no worse than the sound ones")
    return dict(zip(conditions, terms, strict=True))


def _well_seen(condition: Condition, cases: list[_Case]) -> bool:
    held = [case.failed for case in cases if condition in case.conditions]
    return min(sum(held), len(held) - sum(held), len(cases) - len(held)) >= _LEAST_EACH
