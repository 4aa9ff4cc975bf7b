"""Raise and clear warnings."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ..model.finding import Sign
from ..model.health import Basis, Health
from ..model.part import Part
from ..model.settings import Setting
from ..model.warning import Alert, Status

_PAST_KEPT = 200
# SOH must be this far back above the limit before `capacity_low` clears.
_CLEAR_MARGIN_PERCENT = 2.0


@dataclass(slots=True)
class WarningsState:
    """Warnings that stand, by code, and those that have cleared."""

    active: dict[str, Alert] = field(default_factory=dict)
    past: list[Alert] = field(default_factory=list)


class Warnings(Part[WarningsState]):
    """Raises each warning once and keeps it until its cause has gone."""

    key = "warnings"
    state_type = WarningsState
    lifetime = ("active",)
    settings = (
        Setting(
            "end_of_life_percent", lambda b: b.cell.end_of_life_percent, 40, 95, "%"
        ),
    )

    def update(self, health: Health, signs: Iterable[Sign]) -> None:
        """Act on the latest SOH and the estimators' signs."""
        state = self.state
        for sign in (*self._capacity_signs(health), *signs):
            if sign.present and sign.code not in state.active:
                state.active[sign.code] = Alert(
                    code=sign.code,
                    raised_at=health.time,
                    variant=sign.variant,
                    values=dict(sign.values),
                )
            elif not sign.present and (alert := state.active.pop(sign.code, None)):
                state.past.append(replace(alert, cleared_at=health.time))
                del state.past[:-_PAST_KEPT]

    def alerts(self) -> tuple[Alert, ...]:
        """Return every warning raised, oldest first."""
        every = (*self.state.past, *self.state.active.values())
        return tuple(sorted(every, key=lambda alert: alert.raised_at))

    def status(self, health: Health | None) -> Status:
        """Sum up the battery's health."""
        measured = health is not None and health.basis is not Basis.MODELLED
        if "capacity_low" in self.state.active and measured:
            return Status.REPLACE
        if self.state.active:
            return Status.WATCH
        return Status.GOOD if measured else Status.LEARNING

    def _capacity_signs(self, health: Health) -> Iterable[Sign]:
        limit = self.config["end_of_life_percent"]
        if health.high_percent < limit:
            values = {
                "soh": round(health.soh_percent),
                "low": round(health.low_percent),
                "high": round(health.high_percent),
                "limit": limit,
            }
            modelled = health.basis is Basis.MODELLED
            yield Sign("capacity_low", True, values, "modelled" if modelled else None)
        elif health.soh_percent > limit + _CLEAR_MARGIN_PERCENT:
            yield Sign("capacity_low", False)
