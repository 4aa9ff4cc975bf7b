"""Correct by their values the columns whose names mislead."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from statistics import median

from ...roles import ENERGIES, HALVES, Role
from ..messages import Message
from ..staging import SAMPLE_ROWS, Store
from ..vocabulary import meaning
from .columns import has_flow
from .counters import are_counters

AGREEMENT = 0.6
"""The least mean product of their signs at which two columns show the same flow."""
# Fewer values cannot tell a flow from a counter or a limit.
_MIN_POINTS = 20
# More distinct values up to 1 are fractions, and not the percent of an empty battery.
_MIN_FRACTIONS = 10
# Beyond a usual 40 °C even in Fahrenheit: tenths of a degree, or kelvin.
_MAX_DEGREES = 105


def check_roles(stores: Sequence[Store], named: Collection[str]) -> Iterator[str]:
    """Recast or drop the columns that the owner has not named. Yield what is done."""
    entities = [store for store in stores if store.entity]
    for group in (entities, *([store] for store in stores if not store.entity)):
        if group is not entities:
            _prefer_signed(*group)
        roles = {role: store for store in group for role in store.columns}
        if Role.SOC in roles:
            _doubt_percent(roles[Role.SOC])
        for role in [*_false_halves(roles, named), *_false_degrees(roles, named)]:
            name = roles[role].columns.pop(role).name
            yield Message("column_left_out", name=name)


def _prefer_signed(store: Store) -> None:
    """Take only the sign from halves that agree with a signed column beside them.

    Portals derive the halves from it, and leave them blank or stale in many rows.
    """
    for whole, pair in HALVES.items():
        if not {whole, *pair} <= store.columns.keys() or not store.turns(whole):
            continue
        if abs(agreement := store.sign_by_halves(whole)) >= AGREEMENT:
            store.signs[whole] = 1 if agreement > 0 else -1
            for half in pair:
                del store.columns[half]


def _false_halves(roles: dict[Role, Store], named: Collection[str]) -> Iterator[Role]:
    """Yield halves that are counters or limits. Keep counters if no flow is left."""
    for pair in HALVES.values():
        if not all(role in roles and role not in named for role in pair):
            continue
        series = [list(islice(roles[r].series(r), SAMPLE_ROWS)) for r in pair]
        if max(map(len, series)) < _MIN_POINTS:
            continue
        counters = (
            all(meaning(roles[role].columns[role].name).vague for role in pair)
            and all(map(are_counters, series))
            and any(len({value for _, value in s}) >= _MIN_POINTS for s in series)
        )
        if has_flow({role: 0 for role in roles if role not in pair}):
            if counters or _never_rest(roles, pair):
                yield from pair
        elif counters and roles.keys().isdisjoint(ENERGIES):
            for role, energy in zip(pair, ENERGIES, strict=True):
                roles[role].recast(role, energy)


def _never_rest(roles: dict[Role, Store], pair: tuple[Role, Role]) -> bool:
    """Return whether one direction goes on throughout, although the other runs too."""
    return all(roles[role].sample(role) for role in pair) and not all(
        roles[role].rests(role) for role in pair
    )


def _doubt_percent(store: Store) -> None:
    """Take back the unit of an SOC that a spreadsheet only shows as a percentage."""
    values = set(store.sample(Role.SOC))
    if len(values) > _MIN_FRACTIONS and max(values) <= 1:
        store.columns[Role.SOC] = store.columns[Role.SOC]._replace(unit=None)


def _false_degrees(roles: dict[Role, Store], named: Collection[str]) -> list[Role]:
    role = Role.TEMPERATURE
    if role in named or role not in roles or roles[role].columns[role].unit:
        return []
    return [role] if median(roles[role].sample(role) or [0]) > _MAX_DEGREES else []
