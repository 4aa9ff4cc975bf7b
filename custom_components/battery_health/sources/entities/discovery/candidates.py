"""Which sensors of one device may be a battery's, and how likely each is."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from functools import partial
from itertools import takewhile

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, UnitOfEnergy
from homeassistant.core import State
from homeassistant.util import slugify

from ...roles import ENERGIES, FLOWS, UNITS, Role
from ...sign import SIGNS
from ..wiring import parse, role_of, value_of
from .inventory import DeviceFacts, SensorFacts
from .known import KnownIntegration
from .rules import (
    NAMEPLATE_ROLES,
    OF_A_BATTERY,
    RATED_AH,
    RATED_KWH,
    NameMeaning,
    fits_unit,
    names_of,
    read_names,
)
from .words import Word, words_of

# An unknown word is a brand if it opens half the names, and this many.
_MIN_BRAND_USES = 3
_IN_A_BRAND = {Word.UNKNOWN, Word.POWER, Word.ENERGY, Word.FILLER}
CELL_RANGE_V = (1.5, 5.0)
# No mains and no inverter's bus is this low.
_MAX_LOW_VOLTAGE_V = 100.0
# The buses of SolarEdge and Huawei run at 750 V and more, and few batteries do.
_MAX_UNKNOWN_VOLTAGE_V = 700.0
_MAINS_RANGE_V = (215.0, 255.0)
_NUMBER_PENALTY = 2
_TERMINAL = (Role.VOLTAGE, Role.CURRENT)
# An inverter has these too, so their names or their device must say "battery".
_NEED_CONTEXT = (*FLOWS, *ENERGIES, Role.VOLTAGE, Role.TEMPERATURE)
_CHARGING = {Word.CHARGE, Word.DISCHARGE}
_METERING = {Word.IMPORT, Word.EXPORT}
_OF_A_BMS = {Word.SOC, Word.SOH, Word.CYCLES}
_BATTERY_WORDS = {Word.BATTERY, Word.STORAGE}


class Tier(IntEnum):
    """Who vouches for a candidate, the most trusted first."""

    DASHBOARD = auto()
    KNOWN = auto()
    CONFIRMED = auto()
    """It fits the general rules, and its history moves with the SOC."""
    GENERAL = auto()
    DOUBTFUL = auto()
    """Its name has words that we do not know. Only its history can vouch for it."""


@dataclass(frozen=True, kw_only=True, slots=True)
class SensorCandidate:
    """A sensor that may fill a slot."""

    sensor: SensorFacts
    slot: str
    tier: Tier
    penalty: int = 0
    device_id: str | None = None
    number: int | None = None
    of_a_pack: bool = False
    explicit: bool = True
    """Its own name says that it is a battery's."""
    sign: int | None = None
    ac_side: bool = False
    suspect: bool = False
    """It may not cover what the other sensors do, so it ranks behind every rival."""
    wh_attribute: str | None = None
    """The attribute that holds the value, if the state does not."""

    def value(self, state: State | None = None) -> float | None:
        """Return the value in this state, or else in the one that the search saw."""
        state = state or self.sensor.state
        role = NAMEPLATE_ROLES.get(self.slot) or role_of(self.slot)
        if state and self.wh_attribute:
            wh = str(state.attributes.get(self.wh_attribute))
            return parse(wh, {ATTR_UNIT_OF_MEASUREMENT: UnitOfEnergy.WATT_HOUR}, role)
        return value_of(state, role)


@dataclass(eq=False, slots=True)
class JudgedDevice:
    """A device and its candidates."""

    facts: DeviceFacts
    is_battery: bool
    """It is the battery alone, so that a bare "power" is the battery's."""
    candidates: list[SensorCandidate]


def judge(
    devices: Iterable[DeviceFacts], catalogue: Collection[KnownIntegration]
) -> list[JudgedDevice]:
    """Return the candidates among the sensors of each device."""
    contexts = [_DeviceContext(device, catalogue) for device in devices]
    metered = {c.device.family for c in contexts if c.counts_like_a_meter()}
    return [
        JudgedDevice(
            c.device,
            c.is_battery,
            _in_use(list(c.candidates(metered=c.device.family in metered))),
        )
        for c in contexts
    ]


def _in_use(candidates: list[SensorCandidate]) -> list[SensorCandidate]:
    """Leave out the inputs with no battery, whose voltage and SOC are zero."""
    gauges = [c for c in candidates if c.slot in (Role.VOLTAGE, Role.SOC) and c.number]
    live = {c.number for c in gauges if not c.sensor.blank}
    empty = {c.number for c in gauges} - live if live else set()
    return [candidate for candidate in candidates if candidate.number not in empty]


class _DeviceContext:
    """Reads each sensor in the light of the others of its device."""

    def __init__(
        self, device: DeviceFacts, catalogue: Iterable[KnownIntegration]
    ) -> None:
        known = next((k for k in catalogue if k.applies_to(device)), KnownIntegration())
        self.device, self._known = device, known
        brands, product = _brands(device), _product_name(device)
        self._meanings = [
            (s, read_names(replace(s, name=s.name.removeprefix(product)), brands))
            for s in device.sensors
        ]
        self._title = words_of(device.title)
        self._words = {word for _, m in self._meanings if m.slot for word in m.words}
        self._pack_numbers = {
            m.number
            for _, m in self._meanings
            if m.of_a_pack and m.slot not in (None, Role.TEMPERATURE)
        }
        """A module that shows only a temperature may be a power stage."""
        self._counts_ah = any(fits_unit(RATED_AH, s.unit) for s in device.sensors)
        self.is_battery = known.is_battery(device) or self._looks_like_a_battery()

    def counts_like_a_meter(self) -> bool:
        """Return whether the battery's energy is "imported" and "exported"."""
        return any(
            m.slot in ENERGIES and m.words & _METERING and self._in_context(m)
            for _, m in self._meanings
        )

    def candidates(self, *, metered: bool) -> Iterator[SensorCandidate]:
        """Yield those that the integration's file or the general rules accept."""
        known = self._known
        for sensor, meaning in self._meanings:
            if known.avoids(sensor):
                continue
            candidate = partial(
                SensorCandidate,
                sensor=sensor,
                device_id=self.device.id,
                of_a_pack=meaning.of_a_pack,
                ac_side=known.side == "ac",
                suspect=known.suspects(sensor),
            )
            attribute = known.rated_wh_attribute
            if sensor.state and attribute in sensor.state.attributes:
                yield candidate(slot=RATED_KWH, tier=Tier.KNOWN, wh_attribute=attribute)
            elif named := known.slot_of(sensor):
                slot, pattern = named
                numbered = meaning.of_a_pack or "?" in pattern
                yield candidate(
                    slot=slot,
                    tier=Tier.KNOWN,
                    penalty=known.sensors[slot].index(pattern),
                    sign=SIGNS.get(known.signs.get(slot, "")),
                    number=meaning.number if numbered else None,
                )
            elif meaning.slot and self._accepts(sensor, meaning, metered=metered):
                # The device class leaves little doubt of an SOC.
                sure = meaning.clear or sensor.device_class == "battery"
                yield candidate(
                    slot=meaning.slot,
                    tier=Tier.GENERAL if sure else Tier.DOUBTFUL,
                    penalty=meaning.penalty + _NUMBER_PENALTY * bool(meaning.number),
                    number=meaning.number,
                    explicit=bool(meaning.words & OF_A_BATTERY),
                )

    def _looks_like_a_battery(self) -> bool:
        if self._title & {Word.BATTERY, Word.BMS}:
            return Word.INVERTER not in self._title
        # A device that speaks of "battery power" or "grid power" has more parts.
        if any(
            meaning.words & {*_BATTERY_WORDS, Word.FOREIGN}
            for sensor, meaning in self._meanings
            if sensor.unit in UNITS[Role.POWER]
        ):
            return False
        if Word.CELL in self._words or self._counts_ah:
            return True
        # An inverter shows these figures too, but says that they are the battery's.
        return bool(self._words & _OF_A_BMS) and not any(
            meaning.words & _BATTERY_WORDS
            for _, meaning in self._meanings
            if meaning.slot in _TERMINAL or Word.SOC in meaning.words
        )

    def _accepts(
        self, sensor: SensorFacts, meaning: NameMeaning, *, metered: bool
    ) -> bool:
        slot = meaning.slot
        if sensor.entity_id.startswith("number."):
            return False  # A setting.
        if slot in ENERGIES and sensor.state_class == "measurement":
            return False  # What the battery holds, not a counter.
        if slot in _NEED_CONTEXT and not self._in_context(meaning):
            return False
        if slot in _TERMINAL and not meaning.of_a_pack:
            return self._at_the_terminals(meaning, metered=metered)
        return True

    def _in_context(self, meaning: NameMeaning) -> bool:
        """Return whether the name or the device says that this is the battery's."""
        words = meaning.words
        if meaning.slot == Role.TEMPERATURE:
            words -= {Word.STORAGE}  # It may hold hot water.
        in_a_pack = meaning.of_a_pack and meaning.number in self._pack_numbers
        if in_a_pack or words & OF_A_BATTERY:
            return True
        return Word.INVERTER not in words and bool(self.is_battery or words & _CHARGING)

    def _at_the_terminals(self, meaning: NameMeaning, *, metered: bool) -> bool:
        """Return whether a voltage or current is that of the cells.

        A battery with its own converter shows the mains or a DC bus under the same
        names. It gives itself away by a frequency, or by counting like a meter.
        """
        if self._known.voltage:
            return self._known.voltage == "cells"
        alternating = any(sensor.unit == "Hz" for sensor in self.device.sensors)
        converter = metered or (self.is_battery and alternating)
        sees_cells = (
            any(Word.CELL in meaning.words for _, meaning in self._meanings)
            or Word.BMS in self._title
            or self._counts_ah
        )
        explicit = bool(meaning.words & OF_A_BATTERY)
        volts = max(
            (
                s.volts or 0
                for s, m in self._meanings
                if m.slot == Role.VOLTAGE and self._in_context(m)
            ),
            default=0,
        )
        if volts and not CELL_RANGE_V[1] < volts < _MAX_UNKNOWN_VOLTAGE_V:
            return False
        if 0 < volts < _MAX_LOW_VOLTAGE_V:
            return explicit or not converter
        like_mains = _MAINS_RANGE_V[0] < volts < _MAINS_RANGE_V[1]
        return not converter and (sees_cells or (explicit and not like_mains))


def _brands(device: DeviceFacts) -> set[str]:
    """Return the words that open names without saying what is measured."""
    firsts = Counter(
        name.partition("_")[0] for s in device.sensors for name in set(names_of(s))
    )
    min_uses = max(_MIN_BRAND_USES, len(device.sensors) / 2)
    common = (word for word, uses in firsts.items() if uses >= min_uses)
    own = slugify(" ".join([device.name, *{s.platform for s in device.sensors}]))
    return {w for w in (*own.split("_"), *common) if Word.UNKNOWN in words_of(w)}


def _product_name(device: DeviceFacts) -> str:
    """Return the opening that all names share, as `rct_power_storage_`."""
    names = [sensor.name.split("_")[:-1] for sensor in device.sensors]
    if len(names) < _MIN_BRAND_USES:
        return ""
    # "Storage" means the battery, unless the names have another word for that.
    spelt_out = any(Word.BATTERY in words_of(sensor.name) for sensor in device.sensors)
    allowed = _IN_A_BRAND | {Word.STORAGE} if spelt_out else _IN_A_BRAND
    shared = list(
        takewhile(
            lambda column: len(set(column)) == 1 and words_of(column[0]) <= allowed,
            zip(*names, strict=False),
        )
    )
    if not shared or Word.UNKNOWN not in words_of(shared[0][0]):
        return ""
    return "".join(f"{column[0]}_" for column in shared)
