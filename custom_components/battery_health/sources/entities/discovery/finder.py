"""Run the search for batteries, and say what was found."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from itertools import chain

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.util import slugify

from ...roles import ENERGIES, FLOWS, Role
from ..wiring import SensorIds
from .candidates import JudgedDevice, SensorCandidate, judge
from .crosscheck import crosschecked
from .dashboard import DashboardBattery, async_dashboard_batteries
from .grouping import DeviceGroup, group
from .history import async_history
from .inventory import DeviceFacts, take_inventory
from .known import load_known
from .packs import choose_packs, sort_into_packs
from .rules import NAMEPLATE_ROLES
from .selection import Choice, choose, enabled_ids, flow_of
from .words import Word, words_of

_RECORDED = {*FLOWS, *ENERGIES, Role.SOC, Role.VOLTAGE}
"""The slots whose history is held against each other."""


@dataclass(frozen=True, kw_only=True, slots=True)
class FoundBattery:
    """What is known of a battery before the owner is asked."""

    id: str = ""
    name: str = ""
    sensors: SensorIds = field(default_factory=dict)
    packs: dict[str, SensorIds] = field(default_factory=dict)
    nameplate: dict[str, SensorCandidate] = field(default_factory=dict)
    """The sensor that gives each figure of NAMEPLATE_ROLES."""
    disabled: list[str] = field(default_factory=list)
    """Sensors that would be used too, if they were enabled."""
    own: frozenset[str] = frozenset()
    """Its SOC and its flows. An entry that reads one of them is this battery."""
    signs: dict[str, int] = field(default_factory=dict)
    """By entity id, as the dashboard or the integration's file has them."""
    ac_side: frozenset[str] = frozenset()
    """The flows that are measured on the AC side."""
    device: DeviceFacts | None = None
    """The battery's own, as opposed to its inverter's."""
    usable_kwh: float | None = None
    """From the dashboard."""

    @property
    def label(self) -> str:
        """Return what to call it in a list. Sensors with no device have no name."""
        return self.name or min(self.own, default=self.id)


def unique_id_of(hass: HomeAssistant, entity_id: str) -> str:
    """Return what stands for a battery with this flow, even after a renaming."""
    known = er.async_get(hass).async_get(entity_id)
    return known.id if known else entity_id


async def async_find_batteries(
    hass: HomeAssistant, taken: Collection[str]
) -> list[FoundBattery]:
    """Return the batteries that have none of the taken sensors."""
    groups = list(group(await _async_judged_devices(hass)))
    listed = await async_dashboard_batteries(hass)
    homes = [_groups_of(battery, groups) for battery in listed]
    found = []
    for battery, own in zip(listed, homes, strict=True):
        shared = any(set(own) & set(other) for other in homes if other is not own)
        found.append(
            await _async_find(hass, _merged(battery, own, shared=shared), battery)
        )
    free = [g for g in groups if g.candidates and not any(g in own for own in homes)]
    found += [await _async_find(hass, g, DashboardBattery([])) for g in free]
    return [b for b in found if b and b.own.isdisjoint(taken)]


async def async_packs_of(
    hass: HomeAssistant, entity_ids: Collection[str]
) -> dict[str, SensorIds] | None:
    """Return the packs that these sensors belong to, or None if that is unclear."""
    packs = sort_into_packs(await _async_judged_devices(hass), set(entity_ids))
    return None if packs is None else _usable(packs)


async def _async_judged_devices(hass: HomeAssistant) -> list[JudgedDevice]:
    devices = take_inventory(hass)
    return await hass.async_add_executor_job(lambda: judge(devices, load_known()))


def _holds(device: DeviceFacts, candidates: Iterable[SensorCandidate]) -> bool:
    entity_ids = {candidate.sensor.entity_id for candidate in candidates}
    return any(sensor.entity_id in entity_ids for sensor in device.sensors)


def _is_telling(candidate: SensorCandidate) -> bool:
    return candidate.slot in FLOWS or candidate.slot == Role.SOC


def _groups_of(
    battery: DashboardBattery, groups: list[DeviceGroup]
) -> list[DeviceGroup]:
    """Return the groups of a dashboard's battery. Counters are often loose helpers."""
    for named in (list(filter(_is_telling, battery.candidates)), battery.candidates):
        own = [g for g in groups if any(_holds(d.facts, named) for d in g.devices)]
        if any(g.candidates for g in own):
            return own
    return []


def _merged(
    battery: DashboardBattery, groups: list[DeviceGroup], *, shared: bool
) -> DeviceGroup:
    """Join the groups. Where the owner sees two batteries in one, go by device."""
    devices = [
        device
        for found in groups
        for device in found.devices
        if not shared or _holds(device.facts, battery.candidates)
    ]
    return DeviceGroup(
        devices, next((g.head for g in groups if g.head in devices), None)
    )


async def _async_find(
    hass: HomeAssistant, devices: DeviceGroup, listed: DashboardBattery
) -> FoundBattery | None:
    # The dashboard has the last word on the role of a sensor that it names.
    named = {c.sensor.entity_id for c in listed.candidates}
    guessed = devices.candidates
    suspects = {c.sensor.entity_id for c in guessed if c.suspect}
    candidates = [
        *(
            replace(c, suspect=c.sensor.entity_id in suspects)
            for c in listed.candidates
        ),
        *(c for c in guessed if c.sensor.entity_id not in named),
    ]
    head_id = devices.head.facts.id if devices.head else None
    choice = choose(candidates, head_id)
    if (soc := choice.get(Role.SOC)) and any(c.slot in FLOWS for c in candidates):
        recorded = {c.sensor.entity_id for c in candidates if c.slot in _RECORDED}
        candidates = crosschecked(
            candidates, head_id, await async_history(hass, recorded)
        )
        choice = choose(candidates, head_id)
    flows = flow_of(choice)
    if not (choice if named else soc and flows):
        return None

    packs = choose_packs(devices.devices, choice)
    chosen = [
        c for part in (choice, *packs.values()) for cs in part.values() for c in cs
    ]
    # Disabled sensors may be able to replace a suspect flow.
    sound = choose((c for c in candidates if not c.suspect), head_id)
    wanted = chain(chosen, *sound.values() if flow_of(sound) else ())
    sensors = enabled_ids(choice)
    device = _battery_device(devices)
    title = devices.head.facts if devices.head else device
    return FoundBattery(
        id=unique_id_of(hass, (flows or chosen)[0].sensor.entity_id),
        name=listed.name or (title and title.name) or "",
        sensors={s: ids for s, ids in sensors.items() if s not in NAMEPLATE_ROLES},
        packs=_usable(packs),
        nameplate={s: choice[s][0] for s in sensors if s in NAMEPLATE_ROLES},
        disabled=sorted({c.sensor.entity_id for c in wanted if not c.sensor.enabled}),
        own=frozenset(
            c.sensor.entity_id
            for c in candidates
            if _is_telling(c) and (c.number is None or c in chosen)
        ),
        signs={c.sensor.entity_id: c.sign for c in (*guessed, *candidates) if c.sign},
        ac_side=frozenset(c.sensor.entity_id for c in guessed if c.ac_side),
        device=device,
        usable_kwh=listed.usable_kwh,
    )


def _usable(packs: dict[str, Choice]) -> dict[str, SensorIds]:
    """Return the packs that have an enabled sensor besides their temperatures."""
    enabled = {name: enabled_ids(pack) for name, pack in packs.items()}
    return {name: p for name, p in enabled.items() if p.keys() - {Role.TEMPERATURE}}


def _battery_device(devices: DeviceGroup) -> DeviceFacts | None:
    """Return the device that says what battery this is. "Batteries" says nothing."""
    telling = [
        device
        for device in devices.devices
        if device.is_battery
        and not (model := slugify(device.facts.model)).isdigit()
        and Word.UNKNOWN in words_of(model)
    ]
    if devices.head and devices.head in telling:
        return devices.head.facts
    if not telling:
        return None
    # The serial number of one pack is not the battery's.
    first = telling[0].facts
    return first if len(telling) == 1 else replace(first, serial=None)
