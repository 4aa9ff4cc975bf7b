"""One battery's rows from some stores, with their units and signs settled."""

from collections.abc import Iterator, Sequence
import heapq
from itertools import accumulate, batched, chain, islice, product
from math import isfinite
from operator import attrgetter, sub
from statistics import median

from ....model.reading import Reading
from ....model.units import HOUR_S
from ...holding import MIN_REVERSE_SHARE, ValueChange, held_readings
from ...roles import ANY_ENERGY, ENERGIES, FLOWS, HALVES, POWERS, Role
from ...sign import PolarityFinder
from ..errors import LogError
from ..inference.columns import has_flow
from ..inference.counters import are_counters, counted_power
from ..inference.hold_times import changes, means
from ..inference.role_checks import AGREEMENT
from ..inference.units import MAX_KW, evident_unit, power_error, power_is_in_kilo
from ..messages import Message
from ..options import Column, LogOptions
from ..staging import SAMPLE_ROWS, Store
from ..vocabulary import meaning
from .rows import to_readings, with_soc_held

_IN_WATTS = (*POWERS, *ANY_ENERGY)
_USUAL_UNITS = ("A", "W", "V", "%", "°C", "cycles")
# By the unit of a header, and by whether it makes the power too large or too small.
_MENDED_UNITS = {("kW", 1): "W", ("kWh", 1): "Wh", ("W", -1): "kW", ("Wh", -1): "kWh"}
# Hourly rows, with room for a logger's drift.
_MAX_STEP_S = 1.5 * HOUR_S
# The share of values that may be spikes.
_STRAY_SHARE = 0.01
# Rows that are this far apart may be means, in which both halves of a flow are real.
_MIN_MEAN_S = 240
# More than a BMS's corrections move the SOC against the flow.
_SOC_SWING_PERCENT = 20


class Record:
    """Joins stores that complete each other, such as one of power and one of SOC."""

    def __init__(self, stores: Sequence[Store], options: LogOptions) -> None:
        """Work out what the files do not state, or raise LogError."""
        self._stores, self._stated_sign = stores, options.sign
        self._roles = {role: store for store in stores for role in store.columns}
        self.notes: list[str] = []
        self._counted = self._roles.keys() >= set(ENERGIES) and are_counters(
            *(self._roles[role].series(role) for role in ENERGIES)
        )
        mean_flows = any(map(_has_means, stores))
        self._held = mean_flows or len(stores) > 1 or _is_scattered(stores[0])
        """Whether readings are made of each role's series, and not of whole rows."""
        self._means = {
            *(FLOWS if mean_flows else ()),
            *(() if self._counted else ANY_ENERGY),
        }
        """The roles whose values are of a period, and not of a moment."""
        for store, pair in product(stores, (ENERGIES, *HALVES.values())):
            if all(role in self._means and role in store.columns for role in pair):
                store.fill_idle(*pair)
        for role, store in self._roles.items():
            moving = role in FLOWS or role in ANY_ENERGY
            step_s = store.step_s() if moving and not store.on_change else 0
            if step_s > _MAX_STEP_S:
                raise LogError("too_coarse", store.file, hours=round(step_s / HOUR_S))
        self._settle_units()
        self._check_prefixes(options)
        self._factors = self._orient(options.sign)

    @property
    def sign(self) -> int:
        """Return 1 if charge is positive in the files, or -1."""
        return next(filter(None, self._factors), 1)

    def readings(self) -> Iterator[Reading]:
        """Return the readings in order of time, with charge positive."""
        amps, watts = self._factors
        if amps == watts == 1:
            return self._as_written()
        return (
            Reading(
                r.time,
                r.current_a and amps * r.current_a if amps else None,
                r.power_w and watts * r.power_w if watts else None,
                *r[3:],
            )
            for r in self._as_written()
        )

    def _as_written(self) -> Iterator[Reading]:
        if self._held:
            return held_readings(heapq.merge(*self._series(), key=attrgetter("time")))
        store = self._stores[0]
        units = {role: column.unit for role, column in store.columns.items()}
        readings = chain.from_iterable(to_readings(*b, units) for b in store.blocks())
        return with_soc_held(readings) if Role.SOC in units else readings

    def _series(self) -> Iterator[Iterator[ValueChange]]:
        for role, store in self._roles.items():
            if role in ENERGIES and self._counted:
                yield counted_power(role, self._roles, self._stated_sign or 1)
            elif role in self._means:
                yield means(store, role)
            elif not (role in HALVES and self._is_split(role)):
                yield changes(store, role)

    def _sample(self) -> list[Reading]:
        moving = (
            r
            for r in self._as_written()
            if (r.current_a or r.power_w)
            and isfinite((r.current_a or 0) + (r.power_w or 0))
        )
        return list(islice(moving, SAMPLE_ROWS))

    def _is_split(self, whole: Role) -> bool:
        pairs = [HALVES[whole], *([ENERGIES] if whole is Role.POWER else [])]
        return any(all(role in self._roles for role in pair) for pair in pairs)

    def _settle_units(self) -> None:
        unstated = [
            (store, role)
            for store in self._stores
            for role, column in store.columns.items()
            if column.unit is None
        ]
        for store, role in unstated:
            _set_unit(store, role, evident_unit(role, store.sample(role)))
        if powers := [(store, role) for store, role in unstated if role in _IN_WATTS]:
            # The sample may hold only a standby draw, so look at all values first.
            large = any(
                role in POWERS and store.share_above(role, MAX_KW) > _STRAY_SHARE
                for store, role in powers
            )
            if (kilo := not large and power_is_in_kilo(self._sample())) is None:
                store, role = powers[0]
                _, name, unit = store.columns[role]
                units = [f"{unit}", f"k{unit}"]
                raise LogError("unit", store.file, units, column=name, role=role)
            for store, role in powers if kilo else ():
                _set_unit(store, role, f"k{store.columns[role].unit}")
        self.notes += (
            Message("unit_found", name=name, unit=str(unit))
            for _, name, unit in (store.columns[role] for store, role in unstated)
            if unit not in _USUAL_UNITS
        )

    def _check_prefixes(self, options: LogOptions) -> None:
        """Mend a header that says kW over values in W, or the reverse."""
        stated = {
            role: store.columns[role]
            for role, store in self._roles.items()
            if role in _IN_WATTS
            and not options.unit(role)
            and store.columns[role].unit == meaning(store.columns[role].name).unit
        }
        if not stated or not (error := power_error(self._sample())):
            return
        for role, (_, name, unit) in stated.items():
            if found := _MENDED_UNITS.get((str(unit), error)):
                _set_unit(self._roles[role], role, found)
                self.notes.append(
                    Message("unit_wrong", name=name, stated=str(unit), unit=found)
                )

    def _orient(self, sign: int | None) -> tuple[int, int]:
        """Return the factors of current and of power; 0 for one that is of no use."""
        amps, watts = self._relation()
        factors = {Role.CURRENT: amps, Role.POWER: watts, Role.ENERGY: watts}
        split = [role for role in HALVES if factors[role] and self._is_split(role)]
        signed = [r for r in factors if factors[r] and r in self._roles.keys() - split]
        known = dict.fromkeys(split, 1) | {
            r: self._roles[r].signs[r] for r in signed if r in self._roles[r].signs
        }
        # A sign that is set is that of the signed column, or else swaps the halves.
        role = next(iter((signed or split) if sign else (known or signed)))
        if sign := sign or known.get(role):
            sign *= factors[role]
            return amps * sign, watts * sign
        store = self._roles[role]
        if self._is_unsigned(with_current=role is Role.CURRENT):
            raise LogError("unsigned", store.file, column=store.columns[role].name)
        sign = self._find_sign(with_current=amps != 0)
        if sign is None and store.sample(role):
            raise LogError("sign", store.file, column=store.columns[role].name)
        return amps * (sign or 1), watts * (sign or 1)

    def _relation(self) -> tuple[int, int]:
        """Return factors that give power the sign of current."""
        if not all(role in self._roles or self._is_split(role) for role in HALVES):
            return 1, 1
        sample = self._sample()
        products = [
            r.current_a * r.power_w for r in sample if r.current_a and r.power_w
        ]
        if not products:  # One of the two columns is blank.
            return (0, 1) if any(r.power_w for r in sample) else (1, 0)
        agreement = sum(1 if product > 0 else -1 for product in products)
        amps_turn = len({r.current_a > 0 for r in sample if r.current_a}) == 2
        watts_turn = len({r.power_w > 0 for r in sample if r.power_w}) == 2
        if amps_turn == watts_turn and abs(agreement) >= AGREEMENT * len(products):
            return 1, 1 if agreement > 0 else -1
        # They disagree, so one of them has no sign or is not the battery's.
        trust_amps = amps_turn and not (watts_turn and self._is_split(Role.POWER))
        return (1, 0) if trust_amps else (0, 1)

    def _is_unsigned(self, *, with_current: bool) -> bool:
        """Return whether a flow keeps its sign while it both fills and drains."""
        sample = self._sample()
        flows = (r.current_a if with_current else r.power_w for r in sample)
        levels = [r.soc_percent for r in sample if 0 < (r.soc_percent or 0) <= 100]
        if len({flow > 0 for flow in flows if flow}) != 1 or not levels:
            return False
        # A median filter removes stray values.
        smooth = [
            median(batch) for batch in batched(filter(None, levels), 5, strict=False)
        ]
        rise = max(map(sub, smooth, accumulate(smooth, min), strict=True))
        fall = max(map(sub, accumulate(smooth, max), smooth, strict=True))
        return bool(min(rise, fall) > _SOC_SWING_PERCENT)

    def _find_sign(self, *, with_current: bool) -> int | None:
        finder = PolarityFinder()
        for count, reading in enumerate(self._as_written(), 1):
            finder.feed(reading if with_current else reading._replace(current_a=None))
            if count % SAMPLE_ROWS == 0 and finder.sign:
                break
        return finder.final_sign


def records(stores: Sequence[Store], options: LogOptions) -> list[Record]:
    """Return a record for each store that is complete, and one for all the rest."""
    whole = [store for store in stores if has_flow(store.columns) and not store.entity]
    parts = [store for store in stores if store not in whole]
    if parts and not has_flow({role: 0 for store in parts for role in store.columns}):
        return [Record(stores, options)] if whole else []
    return [Record(group, options) for group in (*([s] for s in whole), parts) if group]


def _has_means(store: Store) -> bool:
    """Return whether a table's halves are means, as many rows flow both ways.

    A half that is never zero is no mean, but keeps its last value.
    """
    flows = FLOWS.intersection(store.columns)
    return any(
        flows == set(pair)
        and store.step_s() >= _MIN_MEAN_S
        and store.overlap(*pair) > MIN_REVERSE_SHARE
        and all(map(store.rests, pair))
        for pair in HALVES.values()
    )


def _set_unit(store: Store, role: Role, unit: str) -> None:
    store.columns[role] = Column(role, store.columns[role].name, unit)


def _is_scattered(store: Store) -> bool:
    """Return whether rows cannot be taken as readings, each by itself."""
    flows = [role for role in store.columns if role in FLOWS]
    if store.entity or not has_flow(dict.fromkeys(flows)):
        return True
    return any(
        2 * store.count(flows, [role]) < min(store.count(flows), store.count([role]))
        for role in (Role.VOLTAGE, Role.SOC)
        if role in store.columns
    )
