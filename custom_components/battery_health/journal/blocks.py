"""Pack some hours of one origin's records into bytes, and join those of several."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise, repeat
import json
from operator import itemgetter
from statistics import median
from typing import Any
import zlib

from ..model.reading import Module, Reading
from ..model.units import HOUR_S
from ..signal.cleaning import max_step_s

BLOCK_S = 6 * HOUR_S
"""A block is long enough to compress well, and short enough to rewrite often."""
# A record that is trimmed starts this much after the finer origin's last one.
_APART_S = 0.001
# A shorter remainder of a trimmed mean is dropped. It would look like a sudden step of
# current and voltage, and the cleaner bridges so short a pause anyway.
_MIN_PART_S = max_step_s(0.0)


def encode(records: Sequence[Reading]) -> bytes:
    """Return zlib of a JSON object with a list for each field that is in use."""
    columns = {
        name: column
        for name, column in zip(
            Reading._fields, zip(*records, strict=True), strict=True
        )
        if column.count(Reading._field_defaults.get(name)) < len(column)
    }
    return zlib.compress(json.dumps(columns, separators=(",", ":")).encode())


def decode(data: bytes) -> list[Reading]:
    """Return the records that `encode` was given."""
    columns: dict[str, Any] = json.loads(zlib.decompress(data))
    if "cells_v" in columns:
        columns["cells_v"] = map(tuple, columns["cells_v"])
    if "packs" in columns:
        columns["packs"] = (tuple(map(_pack, row)) for row in columns["packs"])
    fields = (
        columns[name] if name in columns else repeat(Reading._field_defaults[name])
        for name in Reading._fields
    )
    return list(map(Reading._make, zip(*fields, strict=False)))


def _pack(fields: list[Any]) -> Module:
    pack = Module(*fields)
    return pack._replace(cells_v=tuple(pack.cells_v))


def join(blocks: Sequence[list[Reading]]) -> list[Reading]:
    """Return one sequence of records. Where origins overlap, the finer one counts.

    The choice rests on the records alone, and not on which came first.
    """
    if len(blocks) == 1:
        return blocks[0]
    joined: list[Reading] = []
    covered: list[tuple[float, float]] = []
    for block in sorted(blocks, key=_rank):
        joined += _outside(covered, block)
        covered = _union([*covered, *_spans(block)])
    return sorted(joined, key=itemgetter(0))


def _poll_s(block: list[Reading]) -> float:
    steps = [(a.span_s or b.time - a.time) / a.polls for a, b in pairwise(block)]
    return median(steps or [block[0].span_s / block[0].polls or HOUR_S])


def _rank(block: list[Reading]) -> tuple[Any, ...]:
    """Put the finest first, then the one with most quantities, then the longest."""
    quantities = max(len(record.signals()) for record in block)
    length_s = block[-1].time - block[0].time
    return round(_poll_s(block)), -quantities, -length_s, encode(block)


def _spans(block: list[Reading]) -> Iterator[tuple[float, float]]:
    """Yield the times in which a block shows the flow."""
    poll_s = _poll_s(block)
    longest_s = max_step_s(poll_s)
    # A record within one poll of the block's edge joins up with the next block.
    start = block[0].time // BLOCK_S * BLOCK_S
    if block[0].time - start < poll_s:
        yield start, block[0].time
    if start + BLOCK_S - block[-1].time <= poll_s:
        yield block[-1].time, start + BLOCK_S
    for record, following in pairwise([*block, block[-1]]):
        if record.current_a is not None or record.power_w is not None:
            holds = not record.span_s and following.time - record.time <= longest_s
            yield record.time, following.time if holds else record.time + record.span_s


def _union(spans: list[tuple[float, float]]) -> list[tuple[float, float]]:
    union: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if union and start <= union[-1][1] + _APART_S:
            union[-1] = (union[-1][0], max(end, union[-1][1]))
        else:
            union.append((start, end))
    return union


def _outside(
    covered: list[tuple[float, float]], block: list[Reading]
) -> Iterator[Reading]:
    """Yield the records outside the covered times, and the parts of means that are."""
    starts = [start for start, _ in covered]
    for record in block:
        start, end = record.time, record.time + record.span_s
        index = bisect_right(starts, start)
        if index and start <= covered[index - 1][1]:
            start = covered[index - 1][1] + _APART_S
        if index < len(starts):
            end = min(end, starts[index])
        if (start, end) == (record.time, record.time + record.span_s):
            yield record
        elif end - start >= _MIN_PART_S:
            polls = max(1, round(record.polls * (end - start) / record.span_s))
            yield record._replace(time=start, span_s=end - start, polls=polls)
