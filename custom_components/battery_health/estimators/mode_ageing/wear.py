"""What the ageing model expects of a use that is only planned."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, groupby

from ...model.events import Mode, Slice
from ...model.planning import PlanStep, PlanWear
from ...model.reading import Reading
from ...model.units import HOUR_S
from .models import AgeingModel, Duty, Losses
from .period import AgeingPeriod

_NO_READING = Reading(0)


@dataclass(frozen=True, slots=True)
class MarginalWear:
    """A model, and the point of its curves that a battery has come to."""

    model: AgeingModel
    point: Losses
    usual: Duty
    """A typical cycle's range of SOC, at the battery's usual temperature."""
    fast_c_rate: float

    def of_cycle(self) -> float:
        """Return the points that one more full cycle costs, without calendar wear."""
        after = self.model.advance(self.point, self.usual._replace(days=0, cycles=1))
        return 100 * (self.model.total(after) - self.model.total(self.point))

    def of_plan(self, steps: Sequence[PlanStep]) -> PlanWear:
        """Book each half cycle as one period, and each wait as another.

        A wait does not end a half cycle, or it would make a deep one look shallow.
        """
        moves = groupby((step for step in steps if step.cycles), _mode_of)
        waits = ((Mode.HOLDING, [step]) for step in steps if not step.cycles)
        after = self.point
        for mode, run in chain(moves, waits):
            period = AgeingPeriod(mode, 0)
            for step in run:
                self._add(period, step)
            after = self.model.advance(after, period.use())

        def points(**losses: float) -> float:
            total = self.model.total(self.point._replace(**losses))
            return 100 * (total - self.model.total(self.point))

        # Lead-acid's causes do not add up, so each is what it adds to those before it.
        held = points(holding=after.holding)
        cycled = points(holding=after.holding, cycling=after.cycling)
        return PlanWear(held, cycled - held, points(**after._asdict()) - cycled)

    def _add(self, period: AgeingPeriod, step: PlanStep) -> None:
        """Add a step as the slice of a battery that is rated at 1 Ah."""
        piece = Slice(
            start=0,
            end=step.hours * HOUR_S,
            mode=period.mode,
            ends_period=False,
            charged_ah=max(0.0, step.cycles),
            discharged_ah=max(0.0, -step.cycles),
            charged_kwh=0,
            discharged_kwh=0,
            soc_start=step.soc_start,
            soc_end=step.soc_end,
            full=False,
            first=_NO_READING,
            last=_NO_READING,
        )
        if (temperature_c := step.temperature_c) is None:
            temperature_c = self.usual.temperature_c
        period.add(piece, 1, temperature_c)
        if period.mode is Mode.CHARGING and piece.current_a >= self.fast_c_rate:
            period.add_fast_charge(piece, 1, temperature_c)


def _mode_of(step: PlanStep) -> Mode:
    return Mode.CHARGING if step.cycles > 0 else Mode.DISCHARGING
