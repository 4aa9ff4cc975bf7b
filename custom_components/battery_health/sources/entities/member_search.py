"""Find the sensors of cells and modules beside those that the owner chose."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
import re

from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr, entity_registry as er

from ..roles import UNITS, Role
from .discovery.words import number_in
from .wiring import Wiring

CELL_LIST = "cell_voltages"
"""The attribute in which BMS_BLE lists the cells, in V."""

# As in cell_voltage_3, cell_3_voltage, module_2_cell_3 and cell_2_3_voltage.
_VOLTAGE = "(?:_?(?:voltage|volts?|spannung))?"
_CELL = re.compile(
    r"(?:(?:module?|pack|battery|bms)_?(?P<before>\d+)_)?"
    rf"(?:cell|zell(?:en?)?){_VOLTAGE}_?(?:(?P<after>\d+)_)?(?P<cell>\d+){_VOLTAGE}$"
)
_SUMMARY = re.compile(r"(?<![a-z])(min|max|low|high|delta|diff|av[eg]|mean)")
_OFFLINE = re.compile(r"modules_?offline|offline_modules")
_SERIAL = re.compile(r"serial.?number", re.IGNORECASE)
_RATING = re.compile(r"(design|rated|nominal)_capacity")
_SEPARATORS = re.compile(r"[\W_]+")

type _Place = tuple[str, int | None]
"""A device, and the number of a module on it."""


@dataclass(slots=True)
class MemberSensors:
    """Entity ids. The keys are names of modules, and None is the whole battery."""

    cells: dict[str | None, list[str]] = field(default_factory=dict)
    """One for each cell in order, or a single one that has CELL_LIST."""
    serials: dict[str, tuple[str, str | None]] = field(default_factory=dict)
    """With the attribute that holds the number, unless the state does."""
    ratings: dict[str, str] = field(default_factory=dict)
    offline_counts: list[str] = field(default_factory=list)
    device_serials: dict[str, str | None] = field(default_factory=dict)
    """The numbers themselves, of modules that have a device of their own."""


def find_members(hass: HomeAssistant, wiring: Wiring) -> MemberSensors:
    """Search the devices of the battery's sensors, and the devices below them."""
    entities, found = er.async_get(hass), MemberSensors()
    chosen = [
        entry
        for entity_id, role in wiring.roles.items()
        # A temperature may be the room's.
        if role is not Role.TEMPERATURE and (entry := entities.async_get(entity_id))
    ]
    devices = {device.id: device for device in _devices(hass, chosen)}
    modules = _modules(wiring, chosen)
    strings: dict[_Place, dict[int, str]] = defaultdict(dict)
    for device_id, device in devices.items():
        own = modules.get((device_id, None))
        if own and isinstance(device, dr.DeviceEntry):
            found.device_serials[own] = device.serial_number
        for entry in er.async_entries_for_device(entities, device_id, True):
            names, entity_id = _names(entry), entry.entity_id
            text = " ".join(names)
            module = own or modules.get((device_id, number_in(names[0])))
            state = hass.states.get(entity_id)
            attributes = state.attributes if state else {}
            if entry.domain != "sensor":
                continue
            if CELL_LIST in attributes:
                strings[device_id, None] = {0: entity_id}
            elif cell := _cell(entry, names):
                strings[device_id, cell[0]][cell[1]] = entity_id
            elif _OFFLINE.search(text) and state:
                found.offline_counts.append(entity_id)
            elif module and _SERIAL.search(text):
                found.serials[module] = entity_id, None
            elif module and (key := next(filter(_SERIAL.search, attributes), None)):
                found.serials[module] = entity_id, key
            elif module and _RATING.search(text):
                found.ratings[module] = entity_id

    for place, cells in strings.items():
        device_id, number = place
        name = modules.get(place) or modules.get((device_id, None))
        if name is None and len(strings) > 1:
            device = devices[device_id]
            several = any(other != device_id for other, _ in strings)
            title = (device.name_by_user or device.name or "") if several else ""
            name = f"{title} {'' if number is None else number}".strip()
        numbers = range(min(1, *cells), max(cells) + 1)
        found.cells[name or None] = [cells.get(n, "") for n in numbers]
    return found


def _devices(
    hass: HomeAssistant, chosen: list[er.RegistryEntry]
) -> Iterator[dr.AnyDeviceEntry]:
    """Yield the sensors' devices, and those of their integrations just below them."""
    registry = dr.async_get(hass)
    own = dict.fromkeys(entry.device_id for entry in chosen if entry.device_id)
    near = dict.fromkeys(
        sibling.device_id
        for entry_id in {entry.config_entry_id for entry in chosen}
        for sibling in er.async_entries_for_config_entry(
            er.async_get(hass), entry_id or ""
        )
    )
    for device_id in own | near:
        if device := registry.async_get(device_id or ""):
            whole = isinstance(device, dr.DeviceEntry)
            parent = getattr(device, "via_device_id" if whole else "parent_device_id")
            if device_id in own or parent in own:
                yield device


def _modules(wiring: Wiring, chosen: list[er.RegistryEntry]) -> dict[_Place, str]:
    """Return the chosen modules by place. One that has a device alone has no number."""
    by_device: dict[str, dict[str | None, int | None]] = defaultdict(dict)
    for entry in chosen:
        module = wiring.pack_of.get(entry.entity_id)
        by_device[entry.device_id or ""][module] = number_in(_names(entry)[0])
    return {
        (device_id, number if len(numbers) > 1 else None): module
        for device_id, numbers in by_device.items()
        for module, number in numbers.items()
        if module and (number is not None or len(numbers) == 1)
    }


def _names(entry: er.RegistryEntry) -> list[str]:
    """Return the integration's names for a sensor. The first may be translated."""
    names = (entry.original_name, entry.translation_key, entry.unique_id)
    return [_SEPARATORS.sub("_", str(name or "").lower()) for name in names]


def _cell(entry: er.RegistryEntry, names: list[str]) -> tuple[int | None, int] | None:
    """Return the number of a cell's module, if it is given, and the cell's own."""
    if entry.unit_of_measurement in UNITS[Role.VOLTAGE]:
        for name in names:
            if (match := _CELL.search(name)) and not _SUMMARY.search(name):
                module = match["after"] or match["before"]
                return int(module) if module else None, int(match["cell"])
    return None
