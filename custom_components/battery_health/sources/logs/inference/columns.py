"""Choose the battery's columns or entities among all that a file has."""

from collections.abc import Mapping, Sequence
import re
from typing import NamedTuple

from ...roles import ANY_ENERGY, ENERGIES, FLOWS, HALVES, Role
from ..errors import LogError
from ..options import PLAIN_NAMES
from ..vocabulary import fold, meaning, words

_MOVING = FLOWS.union(ANY_ENERGY)
_PAIRS = (*HALVES.values(), ENERGIES)
_SIGNED = (*HALVES, Role.ENERGY)
# A level that never exceeds this may be in kWh, and not in percent.
_MIN_PEAK_PERCENT = 20
# Words for a counter's period, which do not make it another device's.
_COUNTER_WORDS = {"daily", "today", "day", "cumulative", "lifetime", "heute", "gesamt"}
_BARE_LEVEL = re.compile(r"(batter(y|ie)|akku|\bcharge)( user)?$")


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
    return any(role in roles for role in _SIGNED) or any(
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
    # Once a flow is named or has a plain name, no other is guessed.
    closed |= {*chosen, *(_MOVING if has_flow(chosen) else ())}
    ranked = {r: found for r, found in _rank(free).items() if r not in closed}
    ties = {
        role: ranked.pop(role)
        for role, found in list(ranked.items())
        if role in _MOVING
        and len({c.name for c in found}) > 1
        and not all(meaning(c.name).route for c in found)
    }
    if Role.SOC not in {*closed, *ranked}:
        _find_bare_soc(free, ranked)
    _drop_needless(ranked, chosen)
    for role, found in ranked.items():
        chosen[role] = found if meaning(found[0].name).route else found[:1]
    if ties and not has_flow(chosen):
        role, found = ties.popitem()
        raise LogError("several_columns", file, (c.name for c in found), role=role)
    return {role: chosen[role] for role in Role if role in chosen}


def _rank(candidates: Sequence[Candidate]) -> Choice:
    """Return the best candidates for each role."""
    meanings = [(c, meaning(c.name)) for c in candidates]
    # Unknown words in the SOC's name are taken to be the name of the battery.
    own = {w for c, m in meanings if m.role is Role.SOC for w in words(c.name).split()}
    own |= _COUNTER_WORDS
    # Beside "Grid power", a bare "Power" or "Temperature" is the inverter's, if other
    # columns name the battery or if not even an SOC shows that there is one.
    explicit = any(m.other_part and not m.rank for _, m in meanings) and (
        any(m.rank and m.role in _MOVING for _, m in meanings)
        or not any(m.role is Role.SOC for _, m in meanings)
    )
    # A device that is not connected shows zeros, which voltage and SOC never are.
    dead = {
        _device(c)
        for c, m in meanings
        if m.role in (Role.VOLTAGE, Role.SOC) and set(c.sample) == {0}
    } - {frozenset()}
    scores: dict[Role, dict[Candidate, tuple[int, ...]]] = {}
    for candidate, said in meanings:
        if said.role is None or not _fits(said.role, candidate):
            continue
        half = said.role in _MOVING and said.role not in _SIGNED
        if said.rank or (said.others <= own and (half or not explicit)):
            scores.setdefault(said.role, {})[candidate] = (
                _device(candidate) not in dead,
                *_score(candidate),
            )
    return {
        role: [c for c, score in found.items() if score == max(found.values())]
        for role, found in scores.items()
    }


def _device(candidate: Candidate) -> frozenset[str]:
    """Return the words that tell a column's device from others."""
    names = {
        *meaning(candidate.name).others,
        *re.findall(r"\d+", words(candidate.name)),
    }
    return frozenset(name for name in names if meaning(name).role is not Role.SOC)


def _score(candidate: Candidate) -> tuple[int, ...]:
    said = meaning(candidate.name)
    if said.route:  # All routes tie, below a column that holds their sum.
        return False, 1
    # The total of numbered modules has no number. An entity's "_2" numbers no module.
    numbered = any(
        map(str.isdigit, words(re.sub(r"^(sensor\..*)_\d$", r"\1", candidate.name)))
    )
    filled = bool(candidate.sample)
    return filled, said.rank, -len(said.others), not numbered, bool(said.unit)


def _is_percent(sample: Sequence[float]) -> bool:
    peak = max(sample, default=0)
    return len(set(sample)) > 1 and min(sample) >= 0 and _MIN_PEAK_PERCENT < peak <= 100


def _find_bare_soc(candidates: Sequence[Candidate], ranked: Choice) -> None:
    """Take a lone "battery" or "charge" whose values are percentages for the SOC."""
    found = [
        c
        for c in candidates
        if (said := meaning(c.name)).vague
        and said.candidate_role
        and _BARE_LEVEL.search(words(c.name))
        and _is_percent(c.sample)
        and not (said.role is Role.CHARGE_POWER and Role.DISCHARGE_POWER in ranked)
    ]
    if len(found) == 1:
        ranked[Role.SOC] = found
        if ranked.get(Role.CHARGE_POWER) == found:
            del ranked[Role.CHARGE_POWER]


def _fits(role: Role, candidate: Candidate) -> bool:
    """Return whether the content bears out a name that leaves doubt."""
    sample, vague = candidate.sample, meaning(candidate.name).vague
    if role is Role.SOC and vague:
        return _is_percent(sample)
    if (vague and role is Role.POWER) or role is Role.ENERGY:
        return min(sample, default=0) < 0  # Unsigned, it may be the stored energy.
    return True


def _drop_needless(ranked: Choice, chosen: Choice) -> None:
    """Drop blank columns, lone halves, and energy where the flow is known."""
    for whole, pair in HALVES.items():
        present = [role for role in pair if role in ranked or role in chosen]
        if len(present) == 2 and whole in ranked:
            if not ranked[whole][0].sample:
                del ranked[whole]
            elif not any(c.sample for role in pair for c in (ranked | chosen)[role]):
                for role in pair:
                    ranked.pop(role, None)
        elif len(present) == 1 and (alone := ranked.get(present[0])):
            if whole not in ranked and min(alone[0].sample, default=0) < 0:
                ranked[whole] = ranked.pop(present[0])
            elif has_flow(ranked | chosen):
                del ranked[present[0]]
    if has_flow({r: c for r, c in (ranked | chosen).items() if r not in ANY_ENERGY}):
        for role in ANY_ENERGY:
            ranked.pop(role, None)
    elif all(role in ranked for role in ENERGIES):
        ranked.pop(Role.ENERGY, None)
