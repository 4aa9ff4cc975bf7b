"""Fill each slot from a battery's candidates, or leave it empty where in doubt."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from ...roles import ENERGIES, FLOWS, HALVES, Role
from ..wiring import CELL_MEAN
from .candidates import SensorCandidate, Tier
from .rules import NAMEPLATE_ROLES

type Choice = dict[str, list[SensorCandidate]]
"""By slot. Only that of the temperatures may have several."""

WAYS = ((Role.POWER,), HALVES[Role.POWER], (Role.CURRENT,))
_SIZES = (*ENERGIES, *NAMEPLATE_ROLES, Role.FULL_CAPACITY_KWH, Role.FULL_CAPACITY_AH)
"""These are right only beside a flow that covers the same part of the system."""


def choose(candidates: Iterable[SensorCandidate], head_id: str | None) -> Choice:
    """Return the sensors of the whole battery, enabled ones where there are any."""
    by_slot = defaultdict(list)
    for candidate in candidates:
        if candidate.tier < Tier.DOUBTFUL:
            by_slot[candidate.slot].append(candidate)
    probes = by_slot.pop(Role.TEMPERATURE, [])
    best = {
        slot: winner
        for slot, rivals in by_slot.items()
        if (winner := _best_enabled(slot, rivals, head_id))
    }
    flow = _flow(best, by_slot)
    needless: set[str] = set(FLOWS)
    if any(c.suspect for c in flow):
        needless.update(_SIZES)
    if not all(slot in best for slot in ENERGIES):
        needless.update(ENERGIES)
    if voltage := best.get(Role.VOLTAGE):
        mean = best.get(CELL_MEAN)
        ready = mean and mean.sensor.enabled and not voltage.sensor.enabled
        needless.add(Role.VOLTAGE if ready else CELL_MEAN)
    if Role.FULL_CAPACITY_AH in best:
        needless.add(Role.FULL_CAPACITY_KWH)
    chosen = [*flow, *(c for slot, c in best.items() if slot not in needless)]
    choice = {candidate.slot: [candidate] for candidate in chosen}
    if probes:
        # A probe that is not fitted shows 0 °C, which would pass for frost.
        live = [c for c in probes if c.sensor.enabled and not c.sensor.blank]
        choice[Role.TEMPERATURE] = live or probes
    return choice


def _best_enabled(
    slot: str, rivals: list[SensorCandidate], head_id: str | None
) -> SensorCandidate | None:
    best = _best(rivals, head_id)
    # A counter that is second best may hold only a part of the energy.
    if not (best and best.sensor.enabled) and slot not in ENERGIES:
        return _best([c for c in rivals if c.sensor.enabled], head_id) or best
    return best


def _best(rivals: list[SensorCandidate], head_id: str | None) -> SensorCandidate | None:
    """Return the likeliest. Equals of different devices or numbers are each a part."""

    def rank(c: SensorCandidate) -> tuple[int, ...]:
        elsewhere = head_id is not None and c.device_id != head_id
        vague = not c.explicit and c.slot in FLOWS
        return (c.suspect, c.tier, elsewhere, vague, c.penalty)

    wholes = sorted((c for c in rivals if not c.of_a_pack), key=rank)
    for _, level in groupby(wholes, key=rank):
        equals = list(level)
        places = {(c.device_id, c.number or 1) for c in equals}
        if places == {(equals[0].device_id, 1)}:
            return min(equals, key=lambda c: c.sensor.blank)
    return None


def _flow(best: dict[str, SensorCandidate], by_slot: Choice) -> list[SensorCandidate]:
    """Return the one way to know the flow that is most to be trusted."""
    ways = [[best[s] for s in way] for way in WAYS if all(s in best for s in way)]
    if ways:
        return min(
            ways,
            key=lambda way: (
                not all(c.sensor.enabled for c in way),
                any(c.suspect for c in way),
                max(c.tier for c in way),
                not any(c.explicit or c.slot not in HALVES for c in way),
            ),
        )
    # "Battery discharge" with no "charge" beside it is signed, if both are counted.
    halves = [slot for slot in HALVES[Role.POWER] if by_slot.get(slot)]
    lone = best.get(halves[0]) if len(halves) == 1 else None
    counted = all(slot in best for slot in ENERGIES)
    return (
        [replace(lone, slot=Role.POWER)] if lone and lone.explicit and counted else []
    )


def flow_of(choice: Choice) -> list[SensorCandidate]:
    """Return the signed flow of a choice, or its charge and its discharge."""
    return [choice[role][0] for role in Role if role in FLOWS and role in choice]


def enabled_ids(choice: Choice) -> dict[str, list[str]]:
    """Return the entity ids of a choice, but for those that are disabled."""
    return {
        str(slot): entity_ids
        for slot, found in choice.items()
        if (entity_ids := [c.sensor.entity_id for c in found if c.sensor.enabled])
    }
