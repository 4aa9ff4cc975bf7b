"""Raise and clear warnings."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum
from math import ceil, inf
from typing import Any, override

from ..model.finding import Note, Sign
from ..model.health import Basis, Health
from ..model.part import Part
from ..model.settings import Setting
from ..model.units import DAY_S
from ..model.warning import Alert, Category, Severity, Status, rule_for
from .warnings_checkpoint import pack, unpack

END_OF_LIFE = Setting[float](
    "end_of_life_percent", lambda b: b.cell.end_of_life_percent, 40, 95, "%"
)

VOID = "void"
"""As the variant of an absent sign, clears its warning without the usual wait."""

_PAST_KEPT = 100
# SOH must be this far back above the limit before `capacity_low` clears.
_CLEAR_MARGIN_PERCENT = 2.0
# A figure from the SOC alone has a band too wide to raise `capacity_low`. If the first
# is below this, the set-up is questioned all the same.
_QUESTIONED_PERCENT = 70.0
# Without this, a warning whose method or signal has gone would stand for ever.
# It is over a year, because some signs are beyond their limit only in one season.
_LAPSE_S = 400 * DAY_S


class Witnesses(StrEnum):
    """What stands behind a low capacity. The values are variants of its warning."""

    ONE = "unconfirmed"
    TWO = "confirmed"
    MODULE_MISSING = "module_missing"


@dataclass(slots=True)
class WarningsState:
    """Warnings that stand, by code, and those that have cleared."""

    active: dict[str, Alert] = field(default_factory=dict)
    past: list[Alert] = field(default_factory=list)
    pending: dict[str, float] = field(default_factory=dict)
    """Since when each sign that awaits confirmation has been present."""
    withdrawn: list[Alert] = field(default_factory=list)
    """Announced ones that a new fold has not raised, until their end is announced."""
    time: float = 0.0
    began_low: bool | None = None
    """Whether the first figure that was not modelled was low, once there is one."""
    questioned_percent: int | None = None
    """A low SOH that rests on the SOC alone, and that nothing explains."""


class Warnings(Part[WarningsState]):
    """Raises each warning once and keeps it until its cause has gone."""

    key = "warnings"
    state_type = WarningsState
    lifetime = ("active",)
    settings = (END_OF_LIFE,)

    def capacity_signs(self, health: Health, witnesses: Witnesses) -> Iterator[Sign]:
        """Raise once the whole band is below the limit; stay while the SOH is.

        Only with two witnesses is it critical, and advises a new battery.
        """
        state = self.state
        if state.began_low is None and health.basis is not Basis.MODELLED:
            state.began_low = health.soh_percent < _QUESTIONED_PERCENT
        alone = health.basis is Basis.SOC and witnesses is Witnesses.ONE
        low = health.soh_percent < _QUESTIONED_PERCENT + _CLEAR_MARGIN_PERCENT
        asks = state.began_low and alone and low
        state.questioned_percent = round(health.soh_percent) if asks else None
        limit = self.setting(END_OF_LIFE)
        stands = "capacity_low" in self.state.active
        if (health.soh_percent if stands else health.high_percent) < limit:
            values = {
                "soh": min(round(health.soh_percent), ceil(limit) - 1),
                "low": round(health.low_percent),
                "high": round(health.high_percent),
                "limit": limit,
            }
            variant = None if health.basis is Basis.MEASURED else health.basis.value
            if health.basis is not Basis.MODELLED and witnesses is not Witnesses.TWO:
                variant = witnesses.value
            yield Sign("capacity_low", True, values, variant)
        elif health.soh_percent > limit + _CLEAR_MARGIN_PERCENT:
            yield Sign("capacity_low", False)

    def faults(self) -> tuple[Note, ...]:
        """Ask the owner to confirm the set-up, while a low capacity has one witness."""
        alert = self.state.active.get("capacity_low")
        soh: float | str | None = self.state.questioned_percent
        if alert is not None and alert.variant == Witnesses.ONE:
            soh = alert.values["soh"]
        if soh is None:
            return ()
        values = {
            "soh": soh,
            "rated_kwh": float(f"{self.battery.rated_kwh:.3g}"),
        }
        return (
            Note("capacity_unconfirmed", values, {"rated_ah": self.battery.rated_ah}),
        )

    def update(self, health: Health, signs: Iterable[Sign]) -> None:
        """Act on the latest SOH and the estimators' signs."""
        state = self.state
        state.time = health.time
        by_code: dict[str, Sign] = {}
        for sign in signs:  # Where several methods judge one code, the first yes holds.
            if sign.code not in by_code or not by_code[sign.code].present:
                by_code[sign.code] = sign
        for alert in list(state.active.values()):
            self._follow(alert, by_code.pop(alert.code, None))
        state.pending = {
            code: state.pending.get(code, state.time)
            for code, sign in by_code.items()
            if sign.present
        }
        for code, since in list(state.pending.items()):
            sign = by_code[code]
            if state.time - since >= rule_for(code, sign.variant).confirm_days * DAY_S:
                del state.pending[code]
                new = Alert(code=code, raised_at=state.time, variant=sign.variant)
                self._follow(new, sign)

    def alerts(self) -> tuple[Alert, ...]:
        """Return every warning raised, oldest first."""
        every = (*self.state.past, *self.state.withdrawn, *self.state.active.values())
        return tuple(sorted(every, key=lambda alert: (alert.raised_at, alert.code)))

    def status(self, health: Health | None) -> Status:
        """Sum up the battery's health."""
        rules = (alert.rule for alert in self.state.active.values())
        if wear := {rule.severity for rule in rules if rule.category is Category.WEAR}:
            return Status.REPLACE if Severity.CRITICAL in wear else Status.WATCH
        if health is None or health.basis is Basis.MODELLED:
            return Status.LEARNING
        may_be_worn_out = health.low_percent < self.setting(END_OF_LIFE)
        return (
            Status.LEARNING
            if may_be_worn_out and not health.independent
            else Status.GOOD
        )

    def amend(self, alert: Alert, change: Callable[[Alert], Alert]) -> None:
        """Note what the owner was told of a warning, or has answered."""

        def amended(own: Alert) -> Alert:
            same = (own.code, own.raised_at) == (alert.code, alert.raised_at)
            return change(own) if same else own

        state = self.state
        state.active = {code: amended(own) for code, own in state.active.items()}
        state.past = [amended(own) for own in state.past]
        state.withdrawn = [a for a in map(amended, state.withdrawn) if a.announced]

    def withdraw_by_voltage(self) -> None:
        """End the warnings that rest on a voltage which is not believed."""
        for code, alert in list(self.state.active.items()):
            if rule_for(code, None).by_voltage:
                self._clear(alert)

    def succeed(self, old: Warnings) -> None:
        """Take over what the owner was told and has answered, from an earlier fold.

        So only the difference is announced, and each raised warning is also cleared.
        """
        state = self.state
        state.past = [replace(alert, announced=None) for alert in state.past]
        for code, alert in state.active.items():
            told = old.state.active.get(code) or Alert(code=code, raised_at=0.0)
            state.active[code] = replace(
                alert,
                announced=told.announced,
                acknowledged=told.acknowledged,
                snoozed_until=told.snoozed_until,
            )
        state.withdrawn = [
            replace(alert, cleared_at=alert.cleared_at or old.state.time, current=False)
            for alert in old.alerts()
            if alert.announced and (alert.cleared_at or alert.code not in state.active)
        ]

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        """Take the saved warnings, after those which cleared before any of them."""
        own = self.state.past
        self.restore(data)
        since = min((alert.raised_at for alert in self.alerts()), default=inf)
        self._keep(*(alert for alert in own if (alert.cleared_at or inf) < since))

    @override
    def checkpoint(self) -> dict[str, Any]:
        """Return the active warnings in a form that stays small however many."""
        return {"version": self.version, "active": pack(self.state.active.values())}

    @override
    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Spell out the short form of a checkpoint."""
        return data | {"active": unpack(data.get("active", {}))}

    def _follow(self, alert: Alert, sign: Sign | None) -> None:
        """Bring a warning that stands up to date, or clear it."""
        state = self.state
        if sign is not None and sign.present:
            if rule_for(sign.code, sign.variant).is_news and not alert.rule.is_news:
                alert = replace(alert, announced=None)
            state.active[alert.code] = replace(
                alert,
                variant=sign.variant,
                values=dict(sign.values),
                seen_at=state.time,
                current=True,
            )
            return
        alert = state.active[alert.code] = replace(alert, current=False)
        quiet_s = state.time - (alert.seen_at or alert.raised_at)
        if sign is None:
            over = alert.rule.lapses and bool(alert.seen_at) and quiet_s >= _LAPSE_S
        else:
            over = sign.variant == VOID or quiet_s >= alert.rule.clear_days * DAY_S
        if over:
            self._clear(alert)

    def _clear(self, alert: Alert) -> None:
        del self.state.active[alert.code]
        self._keep(replace(alert, cleared_at=self.state.time, snoozed_until=None))

    def _keep(self, *cleared: Alert) -> None:
        every = sorted((*self.state.past, *cleared), key=lambda a: a.cleared_at or 0.0)
        self.state.past = every[-_PAST_KEPT:]
