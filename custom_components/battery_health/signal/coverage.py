"""Remember which times have been observed."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from ..model.part import Part
from ..model.units import DAY_S

type Span = tuple[float, float]

# Beyond this the shortest gaps are forgotten.
_MAX_GAPS = 400
# A report names the longest few gaps of at least a day.
_MIN_NAMED_GAP_S = DAY_S
_MAX_NAMED_GAPS = 5


@dataclass(slots=True)
class CoverageState:
    """The times counted, but for the span that is still growing."""

    spans: list[Span] = field(default_factory=list)
    open_since: float | None = None


class Coverage(Part[CoverageState]):
    """Without its state, all time since the first reading counts as covered."""

    key = "coverage"
    state_type = CoverageState

    def replace(self, spans: Iterable[Span]) -> None:
        """Set the times counted. The last span is the one that grows."""
        *self.state.spans, (self.state.open_since, _) = _tidy(spans)

    def spans(self, first_time: float | None, last_time: float | None) -> list[Span]:
        """Return the times counted, given those of the first and last reading."""
        if first_time is None or last_time is None:
            return []
        since = self.state.open_since
        return [*self.state.spans, (first_time if since is None else since, last_time)]


def longest_gaps(spans: Iterable[Span]) -> tuple[list[Span], int]:
    """Return the gaps worth naming, oldest first, and how many shorter ones follow."""
    gaps = [(a[1], b[0]) for a, b in pairwise(spans) if b[0] - a[1] >= _MIN_NAMED_GAP_S]
    gaps.sort(key=lambda gap: gap[0] - gap[1])
    return sorted(gaps[:_MAX_NAMED_GAPS]), len(gaps[_MAX_NAMED_GAPS:])


def merged_spans(spans: Iterable[Span], closing_s: float = 0.0) -> list[Span]:
    """Return the spans in order, joining those that are at most `closing_s` apart."""
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start - merged[-1][1] <= closing_s:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def _tidy(spans: Iterable[Span]) -> list[Span]:
    merged = merged_spans(spans)
    if len(merged) <= _MAX_GAPS:
        return merged
    gaps = sorted(after[0] - before[1] for before, after in pairwise(merged))
    return merged_spans(merged, gaps[-_MAX_GAPS // 2])
