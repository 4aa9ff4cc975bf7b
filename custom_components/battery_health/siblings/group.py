"""Rank the batteries of a home, and give each the others' drops to be graded by."""

from typing import Any

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..assessment.ranking import siblings
from ..const import DOMAIN
from ..estimators.grading.estimator import Grading
from ..model.grades import Siblings
from ..presentation.ranking import ranking_json
from ..presentation.report_json import report_json
from ..runtime import BatteryConfigEntry, BatteryRuntimeData

SIGNAL_RANKED = f"{DOMAIN}_ranked"
_DATA_GROUP: HassKey[Group] = HassKey(f"{DOMAIN}_group")
_LOADING = (
    ConfigEntryState.NOT_LOADED,
    ConfigEntryState.SETUP_IN_PROGRESS,
    ConfigEntryState.UNLOAD_IN_PROGRESS,
)


@singleton(_DATA_GROUP)
def async_get_group(hass: HomeAssistant) -> Group:
    """Return the home's one group."""
    return Group(hass)


class Group:
    """All the batteries that are loaded."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Follow batteries as they come and go."""
        self.ranking: dict[str, list[dict[str, Any]]] = {}
        """The orders that `rank` gives. A row's battery is its config entry's id."""
        self._hass = hass
        self._told: dict[str, Siblings] = {}
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._async_changed)

    @callback
    def async_join(self, data: BatteryRuntimeData) -> None:
        """Compare the batteries anew whenever this one has been assessed."""
        coordinator = data.coordinator
        entry = coordinator.config_entry
        seen: object = None

        @callback
        def updated() -> None:
            nonlocal seen
            report = coordinator.data
            grading = report.findings.get(Grading.key)
            news = (report.health, report.status, report.faults, grading)
            if news != seen:
                seen = news
                self._async_compare()

        self._told[entry.entry_id] = Siblings()
        entry.async_on_unload(coordinator.async_add_listener(updated))

    @callback
    def _async_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._async_compare()

    @callback
    def _async_compare(self) -> None:
        hass = self._hass
        loaded: list[BatteryConfigEntry] = hass.config_entries.async_loaded_entries(
            DOMAIN
        )
        members = {entry.entry_id: entry.runtime_data for entry in loaded}
        reports = {
            key: report_json(each.coordinator.data, each.texts)
            for key, each in members.items()
        }
        ranking = ranking_json(reports, loaded[0].runtime_data.texts) if loaded else {}
        if ranking != self.ranking:
            self.ranking = ranking
            async_dispatcher_send(hass, SIGNAL_RANKED)
        # While a sibling is loading its drop is missing, which would change the grades.
        entries = hass.config_entries.async_entries(
            DOMAIN, include_ignore=False, include_disabled=False
        )
        if not any(entry.state in _LOADING for entry in entries):
            for key, event in siblings(reports).items():
                self._async_tell(members[key], event)

    @callback
    def _async_tell(self, data: BatteryRuntimeData, event: Siblings) -> None:
        entry = data.coordinator.config_entry
        if event != self._told[entry.entry_id]:
            self._told[entry.entry_id] = event
            entry.async_create_task(
                self._hass, data.engine.async_change(lambda m: m.tell(event))
            )
