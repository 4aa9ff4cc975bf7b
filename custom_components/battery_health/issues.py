"""Faults of the set-up, as Repairs."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import datetime, timedelta
import json
from typing import Any, Protocol

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_track_time_interval

from .const import CONF_BATTERY, CONF_CONNECTION, DOMAIN
from .markup import escape_markdown
from .model.finding import Note
from .model.report import Report
from .model.units import DAY_S, iso_date
from .nameplate import answers_for
from .presentation.texts import Texts, spell

_DEVICE_SILENT = "device_silent"
_LOOK_EVERY = timedelta(minutes=5)
# Longer than the night through which some inverters sleep.
_SILENT_AFTER_S = DAY_S


class FaultMender(Protocol):
    """What following faults needs of a source."""

    def repair_for(self, fault: Note) -> tuple[Note, Mapping[str, Any]]:
        """Return a fault's Repair, and any changes to the connection that mend it."""


class FaultReporter(Protocol):
    """What following faults needs of the coordinator, which imports this module."""

    hass: HomeAssistant
    data: Report

    @property
    def online(self) -> bool:
        """Return whether the source answered the last poll."""

    def async_add_listener(self, update_callback: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Call back on each new report. Return what ends that."""

    @property
    def source(self) -> FaultMender:
        """Return the battery's source."""


@callback
def async_raise_issue(
    hass: HomeAssistant,
    entry: ConfigEntry,
    note: Note,
    *,
    connection: Mapping[str, Any] | None = None,
    fixable: bool = False,
) -> None:
    """Show the Repair `issues.<key>`.

    Its texts get the battery's name as `name` for Markdown, and `battery` for titles.
    It can be fixed if the note has a fix, with changes to the `connection`, or if it is
    `fixable` by a flow of its own. It is never persistent, because Home Assistant adds
    the placeholders of such a Repair to the diagnostics.
    """
    changes = {
        CONF_BATTERY: answers_for(note.fix, entry.data[CONF_BATTERY]),
        CONF_CONNECTION: dict(connection or {}),
    }
    values = {**note.values, "name": entry.title}
    ir.async_create_issue(
        hass,
        DOMAIN,
        f"{entry.entry_id}_{note.key}",
        data={
            "entry_id": entry.entry_id,
            "changes": json.dumps(changes),
            "since": note.fix.get("since"),
        },
        is_fixable=fixable or any(changes.values()),
        severity=ir.IssueSeverity.WARNING,
        translation_key=note.key,
        translation_placeholders={
            key: escape_markdown(spell(value)) for key, value in values.items()
        }
        | {"battery": entry.title},
    )


@callback
def async_clear_issue(hass: HomeAssistant, entry: ConfigEntry, key: str) -> None:
    """Withdraw a Repair, if it is shown."""
    ir.async_delete_issue(hass, DOMAIN, f"{entry.entry_id}_{key}")


@callback
def async_delete_issues(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Withdraw every Repair of a battery."""
    for domain, issue_id in list(ir.async_get(hass).issues):
        if domain == DOMAIN and issue_id.startswith(entry.entry_id):
            ir.async_delete_issue(hass, DOMAIN, issue_id)


@callback
def async_open_issues(hass: HomeAssistant, entry: ConfigEntry) -> tuple[Note, ...]:
    """Return a battery's Repairs, but for those that are ignored."""
    return tuple(
        Note(issue.translation_key or "", issue.translation_placeholders or {})
        for issue in ir.async_get(hass).issues.values()
        if issue.domain == DOMAIN
        and issue.issue_id.startswith(entry.entry_id)
        and issue.active
        and not issue.dismissed_version
    )


@callback
def async_follow_faults(
    entry: ConfigEntry,
    coordinator: FaultReporter,
    texts: Texts,
    is_folding: Callable[[], bool],
) -> None:
    """Keep a Repair open for each fault in the report."""
    hass = coordinator.hass
    shown: dict[str, tuple[Note, Mapping[str, Any]]] = {}

    @callback
    def show(notes: tuple[Note, ...]) -> None:
        named = (replace(n, values=texts.placeholders(n)) for n in notes)
        wanted = {
            repair[0].key: repair
            for repair in map(coordinator.source.repair_for, named)
        }
        for key in shown.keys() - wanted.keys():
            del shown[key]
            async_clear_issue(hass, entry, key)
        for key, repair in wanted.items():
            if shown.get(key) != repair:
                note, connection = shown[key] = repair
                local = replace(note, values=texts.local(note.values))
                async_raise_issue(hass, entry, local, connection=connection)

    @callback
    def follow() -> None:
        # Until a fold has ended, the report may still show a fault that was just
        # mended. Submitting its Repair again would reverse a sign twice.
        if not is_folding():
            show(coordinator.data.faults)

    follow()
    entry.async_on_unload(coordinator.async_add_listener(follow))
    entry.async_on_unload(lambda: show(()))


@callback
def async_watch_device(
    entry: ConfigEntry, coordinator: FaultReporter, texts: Texts
) -> None:
    """Keep a Repair open while a device has given no reading for a day or more."""
    hass = coordinator.hass

    @callback
    def look(now: datetime) -> None:
        since = coordinator.data.totals.last_reading or entry.created_at.timestamp()
        if not coordinator.online and now.timestamp() - since > _SILENT_AFTER_S:
            values = texts.local({"date": iso_date(since)})
            async_raise_issue(hass, entry, Note(_DEVICE_SILENT, values))

    @callback
    def clear_if_online() -> None:
        if coordinator.online:
            async_clear_issue(hass, entry, _DEVICE_SILENT)

    entry.async_on_unload(
        async_track_time_interval(hass, look, _LOOK_EVERY, cancel_on_shutdown=True)
    )
    entry.async_on_unload(coordinator.async_add_listener(clear_if_online))
    entry.async_on_unload(lambda: async_clear_issue(hass, entry, _DEVICE_SILENT))
