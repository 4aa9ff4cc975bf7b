"""Choose the battery's columns or entities among all that a file has."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..roles import ENERGIES, FLOWS, HALVES, Role
from .errors import LogError
from .options import PLAIN_NAMES
from .vocabulary import fold, meaning, words

_MOVING = FLOWS.union(ENERGIES)
_PAIRS = (*HALVES.values(), ENERGIES)


class Candidate(NamedTuple):
    """A column or an entity."""

    place: int
    name: str
    sample: tuple[float, ...]
    """Some of its numbers, roughly read."""
    aliases: tuple[str, ...] = ()
    """The parts of a name that takes up several rows."""

    def is_called(self, name: str) -> bool:
        """Return whether the owner means this one, with or without its unit."""
        names = (self.name, *self.aliases)
        return fold(name).strip() in (fold(own).strip() for own in names)


type Choice = dict[Role, list[Candidate]]
"""Several for one role are parts that add up."""


def find(candidates: Sequence[Candidate], name: str) -> Candidate | None:
    """Return the candidate of this name."""
    found = [c for c in candidates if c.is_called(name)]
    found = found or [c for c in candidates if words(c.name) == words(name) != ""]
    return found[0] if found else None


def has_flow(roles: Mapping[Role, object]) -> bool:
    """Return whether these roles tell what went in and out of the battery."""
    return any(role in roles for role in HALVES) or any(
        charge in roles and discharge in roles for charge, discharge in _PAIRS
    )


def choose(
    candidates: Sequence[Candidate], named: Mapping[str, str], file: str
) -> Choice:
    """Give each role to the column that the owner named, or else to the likeliest."""
    chosen: Choice = {
        role: [column]
        for role in Role
        if (name := named.get(role)) and (column := find(candidates, name))
    }
    taken = {found[0].place for found in chosen.values()}
    free = [c for c in candidates if c.place not in taken]
    closed = {*named, *(_MOVING if has_flow(chosen) else ())}
    for candidate in free:
        role = PLAIN_NAMES.get(candidate.name.lower())
        if role and role not in closed:
            chosen.setdefault(role, [candidate])
    # A flow that is guessed must not outvote one that is certain.
    closed |= {*chosen, *(_MOVING if has_flow(chosen) else ())}
    ranked = {r: found for r, found in _rank(free).items() if r not in closed}
    _drop_needless(ranked, chosen)
    for role, found in ranked.items():
        if all(meaning(c.name).route for c in found):
            chosen[role] = found
        elif role in _MOVING and len({c.sample for c in found}) > 1:
            raise LogError("several_columns", file, (c.name for c in found), role=role)
        else:
            chosen[role] = found[:1]
    return {role: chosen[role] for role in Role if role in chosen}


def _rank(candidates: Sequence[Candidate]) -> Choice:
    """Return the best candidates for each role."""
    meanings = [(c, meaning(c.name)) for c in candidates]
    # Words beside SOC are the battery's own name.
    own = {w for c, m in meanings if m.role is Role.SOC for w in words(c.name).split()}
    # Beside "Battery power" and "Grid power", a bare "Temperature" is the inverter's.
    explicit = any(m.other_part and not m.rank for _, m in meanings) and any(
        m.rank and m.role in _MOVING for _, m in meanings
    )
    scores: dict[Role, dict[Candidate, tuple[int, ...]]] = {}
    for candidate, said in meanings:
        if said.role is None or not _fits(said.role, said.unit, candidate):
            continue
        half = said.role in _MOVING and said.role not in HALVES
        if said.rank or (said.others <= own and (half or not explicit)):
            scores.setdefault(said.role, {})[candidate] = (
                (bool(candidate.sample), said.rank, -len(said.others), bool(said.unit))
                if not said.route
                else (False, 1)
            )
    return {
        role: [c for c, score in found.items() if score == max(found.values())]
        for role, found in scores.items()
    }


def _fits(role: Role, unit: str | None, candidate: Candidate) -> bool:
    """Return whether the content bears out a name that leaves doubt."""
    sample = candidate.sample
    if role is Role.SOC and not unit and meaning(candidate.name).rank < 7:
        return len(set(sample)) > 1 and 0 <= min(sample) <= max(sample) <= 100
    return True


def _drop_needless(ranked: Choice, chosen: Choice) -> None:
    """Drop halves that have no partner, and energy where the flow itself is known."""
    for whole, pair in HALVES.items():
        present = [role for role in pair if role in ranked or role in chosen]
        if len(present) == 1 and (alone := ranked.get(present[0])):
            if whole not in ranked and min(alone[0].sample, default=0) < 0:
                ranked[whole] = ranked.pop(present[0])
            elif has_flow(ranked | chosen):
                del ranked[present[0]]
    if has_flow({r: c for r, c in (ranked | chosen).items() if r not in ENERGIES}):
        for role in ENERGIES:
            ranked.pop(role, None)
