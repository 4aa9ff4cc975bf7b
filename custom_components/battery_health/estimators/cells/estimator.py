"""Name the cell or module that stands out, and give each module its SOH."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import hypot
from statistics import median
from typing import Any, override

from ...model.bank import Bank, CellGroup, ModuleHealth, SpotKind, WeakSpot
from ...model.chemistry import LITHIUM, Chemistry
from ...model.finding import Finding, Output, Sign, Values
from ...model.health import Z90, Health
from ...model.reading import Module, Reading
from ...model.settings import Setting
from ...model.units import DAY_S
from ..base import Estimator
from .cycle import CycleAnalysis
from .history import KEPT_S, CellHistory
from .modules import Portion, rated_sizes, series_parts
from .rows import REST_C_RATE, Row, Rows, in_series, strings_in
from .strings import MID_RANGE_V

# Above the error of a BMS's sensing, and for LFP also above its plateau's 40 mV step.
_SPREAD_LIMIT = Setting[float](
    "spread_limit_mv",
    lambda b: 80 if b.chemistry is Chemistry.LFP else 50,
    10,
    500,
    "mV",
)
# A sound pack's lowest cell costs it a point or two.
_LOSS_LIMIT = Setting[float](
    "imbalance_limit_percent", 5, 2, 50, "%", chemistries=LITHIUM
)
_SPREADS_KEPT, _SPREADS_NEEDED = 48, 5
# A module that the source no longer lists is dropped after a day. One that was offline
# stays for a month, because a source that has restarted does not know of it.
_UNLISTED_S, _UNLISTED_OFFLINE_S = DAY_S, 30 * DAY_S
# A module is named once a later poll still shows it offline, this long after the first.
_OFFLINE_S = 60.0
# The resistance method judges `resistance_high` too, so this one says that a joint is
# sound only for so long after it has named one.
_MENDED_S = 30 * DAY_S


@dataclass(slots=True)
class CellsState:
    """The measurements, and the modules as the source has last listed them."""

    time: float = 0.0
    analysis: CycleAnalysis = field(default_factory=CycleAnalysis)
    packs: list[Module] = field(default_factory=list)
    listed_at: dict[str, float] = field(default_factory=dict)
    offline_since: dict[str, float] = field(default_factory=dict)
    """By the module's key. Those that the source only counts have the empty key."""
    offline: dict[str, int] = field(default_factory=dict)
    """By the same keys, how many have been offline for longer than a missed poll."""
    was_offline: bool = False
    joint_at: float | None = None
    """When a joint was last named."""
    spreads_mv: list[float] = field(default_factory=list)
    soh: dict[str, tuple[float, float, float]] = field(default_factory=dict)
    """Each module's, with the ends of its band."""


class Cells(Estimator[CellsState]):
    """Compares cells in series with each other, and modules too."""

    key = "balance"
    state_type = CellsState
    version = 2
    details = (Output("spread_mv", "mV", 0, sensor_key="cell_spread"),)
    events = (Row, Health)
    detectors = (Rows,)
    settings = (_SPREAD_LIMIT, _LOSS_LIMIT)

    @override
    def handle(self, event: object) -> bool:
        """Take in an event. A module's absence and a cell that rests low are news."""
        if isinstance(event, Row):
            return self._add(event)
        if isinstance(event, Health):
            self._follow(event)
        return False

    @override
    def finding(self) -> Finding:
        """Return the modules, the weak spots and the spread at rest."""
        state, analysis = self.state, self.state.analysis
        if not state.time:
            return Finding(reason="needs_cell_voltages")
        modules = tuple(self._modules())
        numbers = {"": None} | {module.key: module.number for module in modules}
        present = analysis.present(state.time - _UNLISTED_S)
        histories = {key: each for key, each in present.items() if key in numbers}
        spots = self._spots(modules, present.get(""))
        outputs, reason = {}, "no_mid_range_rest" if present else "needs_cell_voltages"
        if len(state.spreads_mv) >= _SPREADS_NEEDED:
            outputs["spread_mv"] = median(state.spreads_mv)
        measured = [each for each in histories.values() if each.loss]
        worst = max((max(each.loss) for each in measured), default=0.0)
        lasting = max(
            (a - b for h in measured for a, b in zip(h.loss, h.behind, strict=True)),
            default=0.0,
        )
        is_weak = any(spot.kind is SpotKind.LOW_CAPACITY for spot in spots)
        return Finding(
            outputs=outputs,
            reason=None if outputs or measured or spots else reason,
            signs=tuple(self._signs(modules, spots, judged=bool(outputs or measured))),
            recoverable_percent=100 * max(0.0, worst - max(0.0, lasting))
            if measured
            else None,
            bank=Bank(
                modules=modules,
                weak_spots=spots,
                cells=tuple(
                    CellGroup(numbers[key], each.deviation_mv, tuple(each.weeks))
                    for key in numbers
                    if (each := histories.get(key)) and each.has_cells
                ),
                weak_cell_percent=100 * lasting * is_weak,
                links={k: found for k, h in histories.items() if (found := h.links())},
            ),
        )

    @override
    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Drop version 1, which held only the last day's samples of the spread."""
        return data if version > 1 else {}

    def _add(self, row: Row) -> bool:
        state, reading, battery = self.state, row.reading, self.battery
        before, state.time = dict(state.offline), reading.time
        self._list(reading)
        self._note_offline(reading)
        strings = strings_in(reading, battery)
        state.analysis.add(row, strings, battery, self.setting(_LOSS_LIMIT) / 100)
        resting_low = abs(row.c_rate) <= REST_C_RATE and self._rest(row, strings)
        return resting_low or state.offline != before

    def _list(self, reading: Reading) -> None:
        """Take the source's modules. One that it leaves out keeps its place a while."""
        state, packs = self.state, list(reading.packs)
        listed_at = dict.fromkeys((pack.key for pack in packs), reading.time)
        if len(packs) == len(state.packs) and listed_at.keys().isdisjoint(
            state.listed_at
        ):
            self._join_serials(packs)
        newcomers = {pack.name for pack in packs if pack.key not in state.listed_at}
        for place, pack in enumerate(state.packs):
            last = state.listed_at.get(pack.key, 0.0)
            kept_s = _UNLISTED_OFFLINE_S if pack.key in state.offline else _UNLISTED_S
            superseded = pack.key in listed_at or pack.name in newcomers
            if not superseded and reading.time - last <= kept_s:
                packs.insert(place, pack)
                listed_at[pack.key] = last
        state.packs, state.listed_at = packs, listed_at

    def _join_serials(self, packs: list[Module]) -> None:
        """Hand the past of modules without serial numbers, as in a log, on by place."""
        state = self.state
        for place, (old, new) in enumerate(zip(state.packs, packs, strict=True)):
            if new.serial and not old.serial:
                state.packs[place] = new
                if new.key not in state.analysis.histories:
                    state.analysis.rename(old.key, new.key)
                    if band := state.soh.pop(old.key, None):
                        state.soh[new.key] = band

    def _note_offline(self, reading: Reading) -> None:
        state = self.state
        shown = {pack.key: int(pack.offline) for pack in reading.packs}
        if reading.modules_offline is not None:
            shown[""] = round(reading.modules_offline)
        for key in {*shown, *state.offline_since}:
            if count := shown.get(key):
                since = state.offline_since.setdefault(key, reading.time)
                lasted_s = reading.time + reading.span_s - since
                if reading.time > since and lasted_s >= _OFFLINE_S:
                    state.offline[key], state.was_offline = count, True
            elif count == 0 or (key and key not in state.listed_at):
                state.offline_since.pop(key, None)
                state.offline.pop(key, None)

    def _rest(self, row: Row, strings: list[dict[str, tuple[float, ...]]]) -> bool:
        """Compare the cells where neither load nor a steep curve parts them."""
        state, reading, news, spreads_v = self.state, row.reading, False, []
        low_v, high_v = MID_RANGE_V[self.battery.chemistry]
        limit_v = self.setting(_SPREAD_LIMIT) / 1000
        for string in strings:
            every = [cell_v for volts in string.values() for cell_v in volts]
            usual_v = max(every) if len(every) == 2 else median(every)
            if usual_v < low_v:
                continue
            if usual_v <= high_v:
                spreads_v.append(max(every) - min(every))
            for key, volts in string.items():
                history = state.analysis.histories[key]
                # Sound cells part near full, but none of them stays far down the curve.
                # The highest cell alone does not prove that the others are full.
                floor_v = (high_v if len(every) > 2 else low_v) - limit_v
                near_full = usual_v > high_v and min(volts) > floor_v
                if near_full or history.columns != len(volts):
                    continue
                below_v = [usual_v - cell_v for cell_v in volts]
                if max(below_v) > limit_v:
                    for column, drop_v in history.links().items():
                        below_v[column] += drop_v * row.c_rate
                news |= history.add_rest(reading.time, reading.polls, below_v, limit_v)
        if spreads_v:
            state.spreads_mv.append(round(1000 * max(spreads_v), 1))
            del state.spreads_mv[:-_SPREADS_KEPT]
        return news

    def _follow(self, health: Health) -> None:
        """Share the battery's SOH out among the modules."""
        state, analysis = self.state, self.state.analysis
        analysis.histories = analysis.present(state.time - KEPT_S)
        if analysis.cables.rise_percent or any(
            history.joint_spots for history in analysis.histories.values()
        ):
            state.joint_at = state.time
        if state.packs and not state.offline_since:
            # With a module away, the battery's SOH says nothing of the others'.
            soh = health.soh_percent
            for key, (scale, sigma) in self._parts(soh / 100).items():
                below, above = (
                    hypot(scale * (end - soh), 100 * Z90 * sigma)
                    for end in (health.low_percent, health.high_percent)
                )
                state.soh[key] = (scale * soh, scale * soh - below, scale * soh + above)

    def _parts(self, soh: float) -> dict[str, Portion]:
        packs, analysis = self.state.packs, self.state.analysis
        if len(packs) == 1:
            return {packs[0].key: Portion(1.0, 0.0)}
        measured = {
            pack.key: history
            for pack in packs
            if (history := analysis.histories.get(pack.key)) and history.loss
        }
        losses = {key: max(history.loss) for key, history in measured.items()}
        if not in_series(packs, self.battery):
            return analysis.shares.parts(rated_sizes(packs, self.battery), losses, soh)
        # A module that is behind as a whole would deliver no less by itself.
        alone = {key: losses[key] - min(each.behind) for key, each in measured.items()}
        rated_ah = self.battery.rated_ah
        sizes = {pack.key: (pack.rated_ah or rated_ah) / rated_ah for pack in packs}
        return series_parts(sizes, alone, max(losses.values(), default=0.0), soh)

    def _modules(self) -> Iterator[ModuleHealth]:
        for number, pack in enumerate(self.state.packs, 1):
            yield ModuleHealth(
                key=pack.key,
                number=number,
                name=pack.name,
                serial=pack.serial,
                offline=pack.key in self.state.offline,
                band=self.state.soh.get(pack.key),
            )

    def _spots(
        self, modules: tuple[ModuleHealth, ...], own: CellHistory | None
    ) -> tuple[WeakSpot, ...]:
        analysis, limit_mv = self.state.analysis, self.setting(_SPREAD_LIMIT)
        spots = own.spots(limit_mv) if own else []
        for module in modules:
            history = analysis.histories.get(module.key)
            found = history.spots(limit_mv) if history else []
            rise = analysis.cables.rise_percent.get(module.key)
            # A bad bus bar raises its module's resistance too.
            if rise and not (history and history.joint_spots):
                kind = SpotKind.HIGH_RESISTANCE
                found.append(WeakSpot(kind=kind, figures={"rise": rise}))
            spots += (
                replace(spot, module=module.number, module_name=module.name)
                for spot in found
            )
        kinds = list(SpotKind)
        spots.sort(key=lambda spot: (kinds.index(spot.kind), -(spot.cost_percent or 0)))
        return tuple(spots)

    def _signs(
        self,
        modules: tuple[ModuleHealth, ...],
        spots: tuple[WeakSpot, ...],
        *,
        judged: bool,
    ) -> Iterator[Sign]:
        """Yield the signs, of which the first for each code counts."""
        state = self.state
        for spot in spots:
            code, variant = spot.warning
            yield Sign(code, True, spot.values, variant)
        if judged:
            yield Sign("cell_imbalance", False)
        if state.joint_at is not None and state.time - state.joint_at < _MENDED_S:
            yield Sign("resistance_high", False)
        for module in (module for module in modules if module.offline):
            place: Values = {"module": module.number, "name": module.name}
            yield Sign("capacity_drop", True, place, "module_offline")
        if count := state.offline.get(""):
            yield Sign("capacity_drop", True, {"count": count}, "modules_offline")
        elif state.was_offline and not state.offline:
            yield Sign("capacity_drop", False)
