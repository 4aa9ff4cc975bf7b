"""Tell the columns and entities of single modules and cells from the battery's."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
import re
from typing import NamedTuple

from ...roles import PACK_ROLES, Role
from ..options import PLAIN_NAMES
from ..vocabulary import meaning, words
from .columns import Candidate, Choice, choose, has_flow

_PLAIN = re.compile(r"module_(\d{1,3})_(\w+)")
_MODULE = re.compile(
    r"\b(modul[eo]?|pack|bms|batter(?:y|ie)|batt?|akku|m) ?(\d{1,2})\b"
)
_VOLTAGE = r"(?:voltages?|volts?|spannung|spanning|tension|m?v|u)"
_CELL_WORD = r"(?:cell(?:s|ule|a)?|zell(?:en?)?|cel|celda)"
_CELL = re.compile(
    rf"(?:\b|\b[uv]){_CELL_WORD} ?(?:{_VOLTAGE} ?)?"
    rf"(?P<cell>\d{{1,3}})(?: ?{_VOLTAGE})*$"
)
# Solarman calls the fifth cell of the second module "Cell 2 - 5 Voltage".
_MODULE_AND_CELL = re.compile(r"\bcell (\d{1,2}) (\d{1,3} voltage)")
_NO_VOLTAGE = re.compile(r"temp|resist|widerst|balanc|alarm|warn|\b(min|max)\b")
# An inverter's "Battery 2" may be another battery, unless it shows its cells.
_SURE_WORDS = ("modul", "pack")
_MIN_CELLS = 3
# Without a column of its own, the battery takes these from its first module.
_BORROWED = (Role.SOC, Role.TEMPERATURE, Role.SOH_REPORTED)


class Member(NamedTuple):
    """What one series of a module or a cell is. Numbers are as in its name."""

    module: int | None
    role: Role
    """A single cell's voltage has the units of `Role.CELL_MIN`."""
    cell: int | None = None


@lru_cache(maxsize=4096)
def member_named(name: str) -> Member | None:
    """Return the module or cell that a name may stand for."""
    if (plain := _PLAIN.fullmatch(name.lower())) and plain[2] in PLAIN_NAMES:
        role = PLAIN_NAMES[plain[2]]
        return Member(int(plain[1]), role) if role in PACK_ROLES else None
    text = words(re.sub(r"\[(\d+)\]", r" \1", name))
    text = _MODULE_AND_CELL.sub(r"module \1 cell \2", text)
    module = int(found[2]) if (found := _MODULE.search(text)) else None
    if cell := _CELL.search(text):
        is_voltage = meaning(name).unit in (None, "V", "mV")
        if is_voltage and not _NO_VOLTAGE.search(text):
            return Member(module, Role.CELL_MIN, int(cell["cell"]))
        return None
    if module is None:
        return None
    own = meaning(_MODULE.sub("battery", text)).role
    return Member(module, own) if own and own in PACK_ROLES else None


def members_among(names: Iterable[str], named: Collection[str]) -> dict[str, Member]:
    """Return those that make up modules or strings, unless the owner has named them."""
    found = {n: m for n in names if n not in named and (m := member_named(n))}
    times = Counter(found.values())
    cells = Counter(m.module for m in times if m.cell is not None)
    found = {
        name: member
        for name, member in found.items()
        if times[member] == 1
        and (member.cell is None or cells[member.module] >= _MIN_CELLS)
    }
    modules = {
        member.module
        for name, member in found.items()
        if member.role is Role.CELL_MIN or any(w in name.lower() for w in _SURE_WORDS)
    } - {None}
    if len(modules) > 1 or any(_PLAIN.match(name.lower()) for name in found):
        return {n: m for n, m in found.items() if m.module in {*modules, None}}
    # A lone "Pack 1" is the battery itself.
    single = {n: m for n, m in found.items() if m.cell is not None}
    if len({member.module for member in single.values()}) > 1:
        return {}
    return {name: member._replace(module=None) for name, member in single.items()}


def choose_beside(
    candidates: Sequence[Candidate],
    members: Mapping[str, Member],
    named: Mapping[str, str],
    file: str,
) -> Choice:
    """Choose the battery's columns, and let its modules stand in for those it lacks."""
    choice = choose([c for c in candidates if c.name not in members], named, file)
    of_modules: Choice = {}
    for candidate in candidates:
        if member := members.get(candidate.name):
            of_modules.setdefault(member.role, []).append(candidate)
    currents = of_modules.get(Role.CURRENT, [])
    # Modules in series all show the same current. Those in parallel add up.
    in_parallel = len({current.sample for current in currents}) > 1
    if currents and not has_flow(choice):
        choice[Role.CURRENT] = currents if in_parallel else currents[:1]
    for role in (*_BORROWED, *([Role.VOLTAGE] if in_parallel else [])):
        if role in of_modules and role not in named:
            choice.setdefault(role, of_modules[role][:1])
    return choice
