"""Note in the journal that the live source was set up anew.

A sign or a scale that the owner corrects was wrong before, too. So the statement has
the factors that put the source's earlier records right.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..const import CONF_CONNECTION, CONF_SOURCE, SOURCE_ENTITIES
from ..journal import Journal, JournalError, OriginKind
from ..model.reading import Reading
from ..model.statements import SourceChanged, Statement
from ..model.units import DAY_S
from ..monitor import Monitor
from ..runtime import BatteryConfigEntry
from ..signal.audit.evidence import FLOWS
from ..sources.entities.wiring import (
    CONF_BACKFILL,
    CONF_FOUND_SIGN,
    CONF_SENSORS,
    CONF_SIGN,
    Wiring,
    sign_of,
    sign_reversed,
)
from ..sources.modbus.transport.link import (
    CONF_CORRECTIONS,
    CONF_LEARNED,
    CONF_MAP,
    CONF_PROFILE,
)
from ..storage.files import journal_path, open_journal

# These say how a connection is used, or are compared as factors.
_NOT_WIRING = (
    CONF_BACKFILL,
    CONF_LEARNED,
    CONF_SIGN,
    CONF_FOUND_SIGN,
    CONF_CORRECTIONS,
)
# The audit dates a fault from the first charge or discharge that shows it.
_FROM_THE_START_S = DAY_S


async def async_note_new_source(
    hass: HomeAssistant, entry: BatteryConfigEntry, new: Mapping[str, Any]
) -> None:
    """State how `new` data changes the source, just before the entry is given it."""
    factors = _factors(entry.data, new)
    if not factors and _wiring(entry.data) == _wiring(new):
        return
    wrong_since = None
    if entry.state is ConfigEntryState.LOADED:
        engine = entry.runtime_data.engine
        wrong_since = await engine.async_run(Monitor.distrusted_since)
    await async_edit_journal(hass, entry, partial(_state, factors, wrong_since))


async def async_edit_journal(
    hass: HomeAssistant, entry: BatteryConfigEntry, job: Callable[[Journal], None]
) -> None:
    """Write to the journal of an entry that is about to be reloaded, loaded or not."""
    if entry.state is ConfigEntryState.LOADED:
        await entry.runtime_data.engine.async_edit(job)
        return
    # A journal that cannot be opened may be why it is not loaded. Set-up reports that.
    with suppress(FileNotFoundError, JournalError):
        path = journal_path(hass, entry)
        await hass.async_add_executor_job(lambda: job(open_journal(path)))


def as_first_wired(
    readings: Iterable[Reading], statements: Iterable[Statement]
) -> Iterator[Reading]:
    """Undo the corrections in a back-fill, since the journal applies them itself.

    A back-fill reads all of the past with the sign of today.
    """
    undo: list[tuple[float, float, dict[str, float]]] = []
    same_sensors = True
    for change in reversed([s for s in statements if isinstance(s, SourceChanged)]):
        same_sensors &= bool(change.factors)
        inverse = {name: 1 / factor for name, factor in change.factors.items()}
        undo.append((0.0 if same_sensors else change.since, change.time, inverse))
    for reading in readings:
        raw = reading
        for start, end, inverse in undo:
            if inverse and start <= reading.time < end:
                raw = raw.scaled(inverse)
        yield raw


def _state(
    factors: dict[str, float], wrong_since: float | None, journal: Journal
) -> None:
    changes = [s for s in journal.statements().values() if isinstance(s, SourceChanged)]
    last = changes[-1] if changes else SourceChanged(0.0)
    # After an earlier correction, the records since its start are as one wiring's.
    since = last.since if last.factors else last.time
    own = (o for o in journal.origins() if o.kind is not OriginKind.IMPORT)
    audited = max(last.time, min((o.first for o in own if o.first), default=0.0))
    if wrong_since and wrong_since > audited + _FROM_THE_START_S:
        since = wrong_since
    journal.state(SourceChanged(dt_util.utcnow().timestamp(), since, factors))


def _wiring(data: Mapping[str, Any]) -> object:
    connection = data[CONF_CONNECTION].items()
    return data[CONF_SOURCE], {
        k: v for k, v in connection if v and k not in _NOT_WIRING
    }


def _factors(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, float]:
    """Return by field the new values over the old, of the same sensors or registers."""
    was, now = old[CONF_CONNECTION], new[CONF_CONNECTION]
    if old[CONF_SOURCE] != new[CONF_SOURCE]:
        return {}
    if old[CONF_SOURCE] == SOURCE_ENTITIES:
        return {flow.value: -1.0 for flow in FLOWS} if _is_reversed(was, now) else {}
    if any(was.get(key) != now.get(key) for key in (CONF_PROFILE, CONF_MAP)):
        return {}
    before, after = (each.get(CONF_CORRECTIONS) or {} for each in (was, now))
    ratios = {name: after.get(name, 1) / before.get(name, 1) for name in before | after}
    return {name: ratio for name, ratio in ratios.items() if ratio != 1}


def _is_reversed(was: Mapping[str, Any], now: Mapping[str, Any]) -> bool:
    def flows(connection: Mapping[str, Any]) -> object:
        wiring = Wiring(connection)
        return {entity_id: wiring.roles[entity_id] for entity_id in wiring.flows}

    if not Wiring(was).signed:
        return flows(now) == flows({CONF_SENSORS: sign_reversed(was)[CONF_SENSORS]})
    return flows(was) == flows(now) and {sign_of(was), sign_of(now)} == {1, -1}
