"""What all sources do with the modules and cells of a battery."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import count
from math import isclose

from ..model.reading import Module, Reading

# A change of the flow within this share, or these sizes, moves a cell by about 1 mV.
_STEADY_SHARE, _STEADY_A, _STEADY_W = 0.05, 1.0, 50.0


def along_flow(packs: Sequence[Module], flow: float | None) -> tuple[Module, ...]:
    """Give the packs' currents the sign of the whole battery's flow.

    No source states the sign of a pack's current, but together they go with the whole.
    """
    if (flow or 0) * sum(pack.current_a or 0 for pack in packs) >= 0:
        return tuple(packs)
    return tuple(p._replace(current_a=p.current_a and -p.current_a) for p in packs)


def same_flow(one: Reading, other: Reading) -> bool:
    """Return whether cell voltages taken at one reading's flow suit the other's."""
    return all(
        isclose(a or 0, b or 0, rel_tol=_STEADY_SHARE, abs_tol=tolerance)
        for a, b, tolerance in (
            (one.current_a, other.current_a, _STEADY_A),
            (one.power_w, other.power_w, _STEADY_W),
        )
    )


def cell_string(volts: Iterable[float | None]) -> tuple[float, ...]:
    """Return the cells without the unused inputs that follow them.

    Return none if one in between has no value, which would renumber the rest.
    """
    inputs = list(volts)
    cells = tuple(filter(None, inputs))
    return cells if all(inputs[: len(cells)]) else ()


def with_cells(pack: Module, cells_v: tuple[float, ...]) -> Module:
    """Return a module with these cells, and their extremes if it states none."""
    return pack._replace(
        cells_v=cells_v,
        cell_min_v=pack.cell_min_v or min(cells_v, default=None),
        cell_max_v=pack.cell_max_v or max(cells_v, default=None),
    )


def clean_text(text: object) -> str | None:
    """Return a name or a serial number without the padding that firmware adds."""
    clean = "".join(c for c in str(text or "") if " " <= c <= "~").strip()
    # A row of one character is a placeholder that other devices have too.
    return clean if len(set(filter(str.isalnum, clean))) > 1 else None


class Roster:
    """Keeps each module's name when slots change, and notes those that drop out."""

    def __init__(self) -> None:
        """Start with no module."""
        self._known: dict[str, Module] = {}
        """By the name that it keeps, each as it last came, named after its slot."""
        self.slots: set[str] = set()
        """Those that have ever held a module."""

    def update(
        self, packs: Sequence[Module], unknown: Collection[str] = ()
    ) -> tuple[Module, ...]:
        """Take the modules that answer, named by slot, and add those that are offline.

        The source cannot tell what is in the `unknown` slots. If no module answers,
        it is the link that has failed.
        """
        if not packs:
            return ()
        self.slots.update(pack.name for pack in packs)
        names = {p.serial: name for name, p in self._known.items() if p.serial}
        last_in = {p.name: p.serial for p in self._known.values()}
        shown = Counter(pack.serial for pack in packs)
        online: dict[str, Module] = {}
        newcomers = []
        for pack in packs:
            serial = pack.serial if shown[pack.serial] == 1 else None
            if not serial and last_in.get(pack.name) not in shown:
                serial = last_in.get(pack.name)  # It was unreadable in this poll.
            if serial in names:
                online[names[serial]] = pack._replace(serial=serial)
            else:
                newcomers.append(pack._replace(serial=serial))
        for pack in newcomers:
            # A newcomer replaces the offline module whose name it takes.
            free = (name for name in map(str, count(1)) if name not in online)
            online[next(free) if pack.name in online else pack.name] = pack
        self._known |= online
        return tuple(
            pack._replace(name=name)
            if name in online
            else Module(name, serial=pack.serial, rated_ah=pack.rated_ah, offline=True)
            for name, pack in self._known.items()
            if name in online or pack.name not in unknown
        )
