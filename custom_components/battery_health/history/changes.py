"""What an owner states of a battery's past, and how each statement is taken back."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..assessment.warranty import YEARS, Warranty
from ..const import (
    CONF_BATTERY,
    CONF_CAPACITY,
    CONF_CAPACITY_UNIT,
    CONF_INSTALLED,
    CONF_KNOWN_CYCLES,
    CONF_KNOWN_SOH,
    CONF_NOMINAL_VOLTAGE,
    CONF_SERIAL,
    CONF_USABLE,
)
from ..journal import Journal, Origin, OriginKind
from ..model.statements import ModulesChanged, Replaced, Statement
from ..model.units import YEAR_S
from ..nameplate import CONF_CONFIRMED, CONF_KNOWN_AT, battery_from, setup_of
from ..runtime import BatteryConfigEntry, BatteryRuntimeData

_SIZE = (CONF_CAPACITY, CONF_CAPACITY_UNIT, CONF_NOMINAL_VOLTAGE, CONF_USABLE)
_OF_ONE_BATTERY = (CONF_CONFIRMED, CONF_KNOWN_CYCLES, CONF_KNOWN_SOH, CONF_SERIAL)


class WarrantyChoice(StrEnum):
    """What becomes of the warranty when the battery or its modules change."""

    NEW = "new"
    """The same terms start again."""
    RUNS_ON = "runs_on"
    NONE = "none"


@dataclass(frozen=True, kw_only=True, slots=True)
class Amendment:
    """A change of the journal, and of the config entry that goes with it."""

    add: tuple[Statement, ...] = ()
    withdraw: tuple[int, ...] = ()
    nameplate: Mapping[str, Any] | None = None
    warranty: Mapping[str, Any] | None = None
    """Like `nameplate`, the whole of it as it is to be, or None to leave it."""


def present_time(data: BatteryRuntimeData) -> float:
    """Return the time for a statement about now: the last reading's, if it is live."""
    last = data.coordinator.data.totals.last_reading
    return last if last and data.coordinator.online else dt_util.utcnow().timestamp()


async def async_state(data: BatteryRuntimeData, statement: Statement) -> None:
    """Add a statement, and wait until the figures include it."""
    await data.engine.async_edit(lambda journal: journal.state(statement))
    data.engine.async_fold()
    await data.engine.async_settle()


async def async_amend(
    hass: HomeAssistant, entry: BatteryConfigEntry, amendment: Amendment
) -> None:
    """Apply an amendment to a loaded battery, and start to fold it anew."""
    data, nameplate = entry.runtime_data, amendment.nameplate

    def state(journal: Journal) -> None:
        journal.state(*amendment.add, withdraw=amendment.withdraw)

    if nameplate is None:
        await data.engine.async_edit(state)
        data.engine.async_fold()
        return
    async with entry.setup_lock:  # No reload, removal or second call comes between.
        await data.engine.async_edit(state)
        options = dict(entry.options)
        if amendment.warranty is not None:
            options.pop(Warranty.key, None)
        if amendment.warranty:
            options[Warranty.key] = dict(amendment.warranty)
        hass.config_entries.async_update_entry(
            entry, data=entry.data | {CONF_BATTERY: dict(nameplate)}, options=options
        )
        await data.coordinator.async_stop()
    await hass.config_entries.async_reload(entry.entry_id)


def replacement(
    entry: BatteryConfigEntry,
    time: float,
    rating: Mapping[str, Any],
    choice: WarrantyChoice,
) -> Amendment:
    """Return the amendment for a new battery of the same kind and of this rating."""
    old = entry.data[CONF_BATTERY]
    kept = {k: v for k, v in resized(old, rating).items() if k not in _OF_ONE_BATTERY}
    terms = dict(entry.options.get(Warranty.key, {}))
    if choice is WarrantyChoice.RUNS_ON and terms.get(YEARS.key):
        terms = _rest_of_warranty(entry, terms, time)
    setup = {CONF_BATTERY: dict(old), "options": setup_of(entry)["options"]}
    return Amendment(
        add=(Replaced(time, setup),),
        nameplate=kept | _installed_at(time),
        warranty={} if choice is WarrantyChoice.NONE else terms,
    )


def modules_change(
    entry: BatteryConfigEntry,
    time: float,
    before: Mapping[str, Any],
    now: Mapping[str, Any],
    choice: WarrantyChoice = WarrantyChoice.RUNS_ON,
) -> Amendment:
    """Return the amendment for a rating that was `before` up to a time."""
    old = entry.data[CONF_BATTERY]
    nameplate, ends = resized(old, now), choice is WarrantyChoice.NONE
    was, became = battery_from({**old, **before}), battery_from(nameplate)
    undo: dict[str, Any] = {CONF_BATTERY: {key: old.get(key) for key in _SIZE}}
    if nameplate == old:
        undo = {}
    if ends:
        undo["options"] = {Warranty.key: entry.options.get(Warranty.key, {})}
    in_series = was.nominal_voltage_v != became.nominal_voltage_v
    return Amendment(
        add=(ModulesChanged(time, was.rated_kwh, in_series, undo),),
        nameplate=nameplate,
        warranty={} if ends else None,
    )


def resized(nameplate: Mapping[str, Any], rating: Mapping[str, Any]) -> dict[str, Any]:
    """Return a nameplate with another rating, and its usable energy in proportion."""
    new = {**nameplate, **rating}
    ratio = battery_from(new).rated_kwh / battery_from(nameplate).rated_kwh
    if CONF_USABLE in new and CONF_USABLE not in rating and ratio != 1:
        new[CONF_USABLE] = round(ratio * new[CONF_USABLE], 3)
    return new


def removal(
    entry: BatteryConfigEntry, statements: Mapping[int, Statement], key: int
) -> Amendment:
    """Return the amendment that withdraws a statement.

    The nameplate goes back to what it was, unless a later statement has changed it.
    """
    gone = statements[key]
    if not isinstance(gone, Replaced | ModulesChanged):
        return Amendment(withdraw=(key,))
    for later_key, later in statements.items():
        if later.time <= gone.time or not isinstance(later, Replaced | type(gone)):
            continue
        if isinstance(gone, ModulesChanged):
            return Amendment(withdraw=(key,))
        # The next replacement now ends the older battery, and so keeps its nameplate.
        heir = Replaced(later.time, gone.setup)
        return Amendment(add=(heir,), withdraw=(key, later_key))
    base = entry.data[CONF_BATTERY] if isinstance(gone, ModulesChanged) else {}
    nameplate = {**base, **gone.setup.get(CONF_BATTERY, {})}
    options = gone.setup.get("options")
    return Amendment(
        withdraw=(key,),
        nameplate={k: v for k, v in nameplate.items() if v is not None},
        warranty=None if options is None else options.get(Warranty.key, {}),
    )


def redating(
    entry: BatteryConfigEntry,
    statements: Mapping[int, Statement],
    key: int,
    time: float,
) -> Amendment:
    """Return the amendment that moves a replacement to another time."""
    old = statements[key]
    later = (s for s in statements.values() if s.time > old.time)
    is_present = not any(isinstance(each, Replaced) for each in later)
    return Amendment(
        add=(replace(old, time=time),),
        withdraw=(key,),
        nameplate=entry.data[CONF_BATTERY] | _installed_at(time)
        if is_present
        else None,
    )


async def async_remove_origin(data: BatteryRuntimeData, origin: Origin) -> None:
    """Delete an import or a back-fill, and start to fold anew."""
    await data.engine.async_edit(lambda journal: journal.remove_origin(origin.id))
    data.engine.async_fold()


async def async_correct_import(
    data: BatteryRuntimeData, origin: Origin, shift_s: float, *, reverse: bool
) -> None:
    """Move an import in time or reverse its sign, and start to fold anew."""
    engine = data.engine
    factors = dict.fromkeys(("current_a", "power_w"), -1.0) if reverse else {}
    batches = engine.journal.records(origin=origin.id)

    def copy(journal: Journal) -> bool:
        records = next(batches, [])
        moved = (r.scaled(factors)._replace(time=r.time + shift_s) for r in records)
        journal.append(corrected, moved)
        return bool(records)

    def exchange(journal: Journal) -> None:
        journal.set_counted(corrected)
        journal.remove_origin(origin.id)

    async with data.import_lock:
        corrected = await engine.async_edit(
            lambda journal: journal.add_origin(OriginKind.IMPORT, origin.name)
        )
        while await engine.async_edit(copy):
            pass
        await engine.async_edit(exchange)
    engine.async_fold()


def _installed_at(time: float) -> dict[str, Any]:
    day = dt_util.as_local(dt_util.utc_from_timestamp(time)).date()
    return {CONF_INSTALLED: day.isoformat(), CONF_KNOWN_AT: time}


def _rest_of_warranty(
    entry: BatteryConfigEntry, terms: dict[str, Any], time: float
) -> dict[str, Any]:
    """Return the terms for the years that are left, or none if hardly any are."""
    report = entry.runtime_data.coordinator.data
    start = report.battery.installed or report.totals.first_reading or time
    years = round(terms[YEARS.key] - (time - start) / YEAR_S, 2)
    return terms | {YEARS.key: years} if years >= YEARS.minimum else {}
