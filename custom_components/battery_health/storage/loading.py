"""Open a battery's journal and its cached monitor, whichever of them are there."""

from collections.abc import Callable
from math import inf
from pathlib import Path

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, ConfigEntryNotReady

from ..const import DOMAIN
from ..issues import async_clear_issue, async_raise_issue
from ..journal import Journal, JournalError, NewerJournalError
from ..model.finding import Note
from ..model.part import NewerStateError
from ..model.statements import Replaced, Statement
from ..model.units import iso_date
from ..monitor import Monitor
from ..monitor.opening import opening_statements
from ..nameplate import Setup, setup_of
from .files import create_journal, delete_journal, journal_path, open_journal
from .migration import (
    async_archived_statements,
    async_finish_migration,
    async_remove_old_stores,
)
from .store import MonitorCache, SavedMonitor

type MonitorFactory = Callable[[Setup, list[Statement]], Monitor]

# The key of the entry's data that keeps the Repair of the latest loss over a restart.
_LOSS = "loss"


async def async_load(
    hass: HomeAssistant, entry: ConfigEntry, cache: MonitorCache, create: MonitorFactory
) -> tuple[Journal, SavedMonitor | None]:
    """Return the journal, which is started if need be, and any saved monitor."""
    executor, path = hass.async_add_executor_job, journal_path(hass, entry)
    if loss := entry.data.get(_LOSS):
        async_raise_issue(hass, entry, Note(loss["key"], loss["values"]))
    try:
        journal, replacements = await executor(_open, path)
        saved = await cache.async_load(
            setup_of(entry), lambda setup: create(setup, replacements)
        )
        if journal is None:
            await _async_start_journal(hass, entry, saved, was_found=cache.was_found)
            journal = await executor(Journal, path)
    except (NewerJournalError, NewerStateError) as err:
        raise ConfigEntryError(
            translation_domain=DOMAIN, translation_key="state_too_new"
        ) from err
    except (JournalError, OSError) as err:
        raise ConfigEntryNotReady(
            translation_domain=DOMAIN,
            translation_key="state_unreadable",
            translation_placeholders={
                "error": getattr(err, "strerror", "") or str(err)
            },
        ) from err
    return journal, saved


async def async_remove_files(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete the battery's journal and its Stores."""
    await hass.async_add_executor_job(delete_journal, journal_path(hass, entry))
    await MonitorCache(hass, entry).async_remove()
    await async_remove_old_stores(hass, entry)


@callback
def async_report_loss(
    hass: HomeAssistant, entry: ConfigEntry, until: float, damaged: Path | None
) -> None:
    """Say that the records are gone, and up to when the figures were kept."""
    if until == -inf:
        note = Note("state_lost")
    elif damaged:
        note = Note("journal_damaged", {"date": iso_date(until), "file": damaged.name})
    else:
        note = Note("state_restored", {"date": iso_date(until)})
    # Clear the earlier Repair first. If the owner ignored it, it would hide this one.
    if earlier := entry.data.get(_LOSS):
        async_clear_issue(hass, entry, earlier["key"])
    loss = {"key": note.key, "values": dict(note.values)}
    hass.config_entries.async_update_entry(entry, data=entry.data | {_LOSS: loss})
    async_raise_issue(hass, entry, note)


def _open(path: Path) -> tuple[Journal | None, list[Statement]]:
    """Return the journal and its replacements. It is None if missing or damaged."""
    try:
        journal = open_journal(path)
        statements = journal.statements().values()
    except FileNotFoundError:
        return None, []
    except JournalError as err:
        if err.damaged:
            return None, []
        raise
    return journal, [each for each in statements if isinstance(each, Replaced)]


async def _async_start_journal(
    hass: HomeAssistant,
    entry: ConfigEntry,
    saved: SavedMonitor | None,
    *,
    was_found: bool,
) -> None:
    """Make a journal whose opening entry is the saved state, if there is any."""
    present = opening_statements(saved.parts, saved.monitor.battery) if saved else []
    archived = await async_archived_statements(hass, entry, present)
    damaged = await hass.async_add_executor_job(
        create_journal, journal_path(hass, entry), [*archived, *present]
    )
    await async_finish_migration(hass, entry, backfill=was_found)
    if saved and present and (saved.had_journal or not saved.is_whole):
        async_report_loss(hass, entry, saved.monitor.last_time, damaged)
    elif not saved and (was_found or damaged):
        async_report_loss(hass, entry, -inf, damaged)
