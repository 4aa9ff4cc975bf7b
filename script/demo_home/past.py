"""Give a battery a past without running Home Assistant through it."""

from collections.abc import Iterable
from itertools import batched
from pathlib import Path
from typing import Any

from custom_components.battery_health.estimators.registry import ESTIMATORS
from custom_components.battery_health.journal import Journal, OriginKind
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.nameplate import Setup, battery_from
from custom_components.battery_health.storage.engine import fold_digest
from custom_components.battery_health.storage.store import envelope


def write_past(path: Path, setup: Setup, readings: Iterable[Reading]) -> dict[str, Any]:
    """Write the journal that polling would have, and return the data of its Store."""
    journal = Journal(path)
    origin = journal.add_origin(OriginKind.LIVE)
    monitor = Monitor(battery_from(setup["battery"]), setup["options"])
    for batch in batched(readings, 10_000, strict=False):
        journal.append(origin, monitor.feed(*batch))
    journal.append(origin, monitor.feed(at_once=True))
    digest = fold_digest(journal.revision(), setup, ESTIMATORS)
    return envelope(monitor, setup, None if monitor.new_marks else digest)
