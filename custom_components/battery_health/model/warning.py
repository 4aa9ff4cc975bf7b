"""A warning that was raised, and the rule that each code follows."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Self


class Status(StrEnum):
    """The battery's health in one word."""

    LEARNING = "learning"
    GOOD = "good"
    WATCH = "watch"
    REPLACE = "replace"


class Category(StrEnum):
    """What a warning is about. Only wear bears on the status."""

    WEAR = "wear"
    USE = "use"


class Severity(StrEnum):
    """How soon the owner should act, from the least urgent up."""

    INFO = "info"
    WARNING = "warning"
    CRITICAL = "critical"

    @property
    def rank(self) -> int:
        """Return a number that grows with the urgency."""
        return list(Severity).index(self)


class NotificationKind(StrEnum):
    """What the owner is to be told of a warning."""

    RAISED = "raised"
    """It is new, or graver than the owner was ever told."""
    CLEARED = "cleared"
    REMINDER = "reminder"
    """Its snooze has run out."""


@dataclass(frozen=True, slots=True)
class Rule:
    """How a warning is treated."""

    severity: Severity = Severity.WARNING
    category: Category = Category.WEAR
    confirm_days: float = 0
    """How long the sign must stand. It is 0 where the estimator has waited itself."""
    clear_days: float = 0
    """How long ago the sign must last have been present."""
    by_voltage: bool = False
    """It rests on the voltage, and is withdrawn if the audit distrusts that."""
    lapses: bool = True
    """It clears once its method has had no verdict for over a year."""
    is_news: bool = False
    """The owner hears of this variant even if told of its code before."""


RULES = {
    "capacity_low": Rule(Severity.CRITICAL),
    "capacity_drop": Rule(),
    "rapid_fade": Rule(confirm_days=3, clear_days=14, lapses=False),
    "turnover_limit": Rule(Severity.INFO),
    "resistance_high": Rule(by_voltage=True),
    "voltage_dip": Rule(by_voltage=True),
    "relaxation_shift": Rule(
        Severity.INFO, confirm_days=1, clear_days=14, by_voltage=True
    ),
    "grade_poor": Rule(confirm_days=1, clear_days=14, by_voltage=True),
    "cell_imbalance": Rule(clear_days=7),
    "cold_charging": Rule(category=Category.USE),
    "high_temperature": Rule(category=Category.USE),
    "full_charge_overdue": Rule(Severity.INFO, Category.USE),
    "warranty_floor": Rule(),
    "gauge_error": Rule(category=Category.USE),
}
# A plugin's warning reaches the owner, but has no bearing on the status.
_PLUGIN_RULE = Rule(category=Category.USE)
_VARIANT_RULES = {
    ("capacity_low", "modelled"): Rule(),
    ("capacity_low", "unconfirmed"): Rule(),
    ("capacity_low", "module_missing"): Rule(),
    # These clear after a day, so that a module which keeps dropping out warns once.
    ("capacity_drop", "module_offline"): Rule(clear_days=1),
    ("capacity_drop", "modules_offline"): Rule(clear_days=1),
    # Both can be dangerous, and ask for more than the warning that they grow out of.
    ("cell_imbalance", "self_discharge"): Rule(clear_days=7, is_news=True),
    ("resistance_high", "joint"): Rule(by_voltage=True, is_news=True),
    ("rapid_fade", "likely"): Rule(
        Severity.INFO, confirm_days=3, clear_days=14, lapses=False
    ),
    ("voltage_dip", "stop"): Rule(Severity.CRITICAL),
    # A forecast moves with every measurement, so this one is slow to raise and clear.
    ("warranty_floor", "projected"): Rule(Severity.INFO, confirm_days=7, clear_days=30),
}


def is_plugin(key: str) -> bool:
    """Return whether a code, or the key of an estimator, is `<domain>.<key>`."""
    return "." in key


def rule_for(code: str, variant: str | None) -> Rule:
    """Return the rule of a warning."""
    if is_plugin(code):
        return _PLUGIN_RULE
    return _VARIANT_RULES.get((code, variant or "")) or RULES.get(code) or Rule()


@dataclass(frozen=True, kw_only=True, slots=True)
class Alert:
    """One warning, from when it was raised until it cleared."""

    code: str
    raised_at: float
    cleared_at: float | None = None
    variant: str | None = None
    values: dict[str, float | str] = field(default_factory=dict)
    seen_at: float | None = None
    """The time of `values`, when it was last beyond its limit."""
    current: bool = False
    """It was beyond its limit at the latest assessment."""
    announced: Severity | None = None
    """The highest severity that was announced. None once its clearing was too."""
    acknowledged: bool = False
    snoozed_until: float | None = None

    @property
    def rule(self) -> Rule:
        """Return how it is treated."""
        return rule_for(self.code, self.variant)

    @property
    def text_key(self) -> str:
        """Return the translation key of its message."""
        if is_plugin(self.code):
            return "warning_plugin"
        return "_".join(filter(None, ("warning", self.code, self.variant)))

    def news(self, now: float) -> NotificationKind | None:
        """Return what the owner has yet to hear. One that came and went is no news."""
        if self.cleared_at is not None:
            return NotificationKind.CLEARED if self.announced else None
        if not self.announced or self.rule.severity.rank > self.announced.rank:
            return NotificationKind.RAISED
        woken = self.snoozed_until is not None and self.snoozed_until <= now
        return NotificationKind.REMINDER if woken else None

    def told(self, news: NotificationKind) -> Self:
        """Return it as it is once the owner has heard the news."""
        if news is NotificationKind.CLEARED:
            return replace(self, announced=None)
        if news is NotificationKind.REMINDER:
            return replace(self, snoozed_until=None)
        return replace(
            self, announced=self.rule.severity, acknowledged=False, snoozed_until=None
        )
