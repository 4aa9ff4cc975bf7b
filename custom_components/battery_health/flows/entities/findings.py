"""What the chosen sensors, their history and their device tell of a battery."""

from itertools import islice
import re
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ...const import (
    CONF_CAPACITY,
    CONF_MAKE,
    CONF_MODEL,
    CONF_SERIAL,
    CONF_USABLE,
    SOURCE_ENTITIES,
)
from ...model.finding import Note
from ...model.reading import Reading, Signal
from ...model.units import DAY_S
from ...sources.entities.discovery.finder import FoundBattery, unique_id_of
from ...sources.entities.discovery.history import async_ask_recorder, async_history
from ...sources.entities.discovery.rules import (
    RATED_AH,
    RATED_KWH,
    USABLE_KWH,
)
from ...sources.entities.wiring import (
    CELL_MEAN,
    CONF_FOUND_SIGN,
    CONF_SENSORS,
    Wiring,
    sign_of,
)
from ...sources.holding import Holder
from ...sources.recorder import recorded_readings, recorded_sign
from ...sources.roles import HALVES, Role
from ...sources.sign import flip
from ..base import Found

# Enough for some swings of the SOC, and little enough for the owner not to wait.
_HISTORY_S = 3 * DAY_S
_MAX_HISTORY_READINGS = 10_000
_KWH_IN_MODEL = re.compile(r"(\d+(?:[.,]\d+)?) ?kWh", re.IGNORECASE)

type _Figure = tuple[float, Note]
"""A value and its origin."""


async def async_settle_sign(
    hass: HomeAssistant, connection: dict[str, Any], battery: FoundBattery
) -> bool:
    """Note the sign if it can be found. Return whether it ever can be."""
    if sign_of(connection):
        return True
    sensors = connection[CONF_SENSORS]
    telling = {
        k: sensors[k] for k in (Role.SOC, Role.VOLTAGE, CELL_MEAN) if k in sensors
    }
    signed = {role: sensors[role] for role in HALVES if role in sensors}
    wiring, sign = Wiring({CONF_SENSORS: signed | telling}), None
    if telling:
        now = dt_util.utcnow().timestamp()
        sign = await async_ask_recorder(hass, lambda: recorded_sign(hass, wiring, now))
    if sign := sign or battery.signs.get(wiring.flows[0]):
        connection[CONF_FOUND_SIGN] = sign
    return bool(sign or telling)


async def async_examine(
    hass: HomeAssistant, connection: dict[str, Any], battery: FoundBattery
) -> Found:
    """Make the test read, and gather what is known of the nameplate."""
    wiring, holder, now = Wiring(connection), Holder(), dt_util.utcnow().timestamp()
    for change in wiring.present(hass.states):
        holder.set(change)
    # An inverter that sleeps at night can be set up all the same.
    reading = holder.reading(now) or Reading(now)
    recorded = recorded_readings(hass, wiring, 1, now - _HISTORY_S, now)
    past = await async_ask_recorder(
        hass, lambda: list(islice(recorded, _MAX_HISTORY_READINGS))
    )
    readings = [
        *(past or ()),
        flip(reading) if sign_of(connection) == -1 else reading,
    ]
    if CELL_MEAN in connection[CONF_SENSORS]:
        # It shows the chemistry, but not the number of cells.
        readings = [
            r._replace(voltage_v=None, cell_min_v=r.voltage_v) for r in readings
        ]

    slots = {key: entity_ids[0] for key, entity_ids in connection[CONF_SENSORS].items()}
    history = await async_history(hass, slots.values())
    figures, device = _figures(hass, battery), battery.device
    values = {slot: value for slot, (value, _) in figures.items()}
    origins = {
        key: figures[slot][1]
        for slot, key in (
            (RATED_AH, CONF_CAPACITY),
            (RATED_KWH, CONF_CAPACITY),
            (USABLE_KWH, CONF_USABLE),
        )
        if slot in figures
    }
    if device:
        note = Note("registry", {"name": device.name})
        origins |= dict.fromkeys((CONF_MAKE, CONF_MODEL, CONF_SERIAL), note)
    return Found(
        source=SOURCE_ENTITIES,
        connection=connection,
        unique_id=unique_id_of(hass, wiring.flows[0]),
        reading=readings[-1],
        history=readings[:-1],
        needs_nominal_voltage=Signal.CURRENT in wiring.signals
        or Role.VOLTAGE in connection[CONF_SENSORS],
        name=battery.name,
        rated_kwh=values.get(RATED_KWH),
        rated_ah=values.get(RATED_AH),
        usable_kwh=values.get(USABLE_KWH),
        seen_kwh=history.capacity_kwh(slots),
        make=device.make if device else None,
        model=device.model if device else None,
        serial=device.serial if device else None,
        ac_side=wiring.flows[0] in battery.ac_side,
        origins=origins,
    )


def _figures(hass: HomeAssistant, battery: FoundBattery) -> dict[str, _Figure]:
    """Return the figures of sensors, else of the model's name or of the dashboard."""
    figures = {
        slot: (value, Note("sensor", {"name": state.name}))
        for slot, candidate in battery.nameplate.items()
        if (state := hass.states.get(candidate.sensor.entity_id))
        and (value := candidate.value(state) or 0) > 0
    }
    if battery.usable_kwh:
        figures.setdefault(USABLE_KWH, (battery.usable_kwh, Note("dashboard")))
    if figures.keys().isdisjoint((RATED_KWH, RATED_AH)):
        device = battery.device
        # With packs, the model is that of one of them.
        in_model = (
            device and not battery.packs and _KWH_IN_MODEL.search(device.model or "")
        )
        if device and in_model:
            kwh = float(in_model[1].replace(",", "."))
            figures[RATED_KWH] = (kwh, Note("registry", {"name": device.name}))
        elif USABLE_KWH in figures:
            figures[RATED_KWH] = figures[USABLE_KWH]
    return figures
