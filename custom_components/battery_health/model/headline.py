"""The opening words: how the battery is, how sure we are, and what to do."""

from collections.abc import Sequence
from dataclasses import dataclass

from .bank import Module
from .finding import Note, Values
from .health import Health
from .texts import Texts
from .units import DAY_S, iso_date
from .warning import Alert, Status

# A figure older than this is not today's.
_STALE_AFTER_S = 7 * DAY_S
# In a season without a measurement, the model has added a loss worth naming.
_MAX_UNMEASURED_S = 90 * DAY_S
# Less than this is within the rounding of the figures beside it.
MIN_RECOVERABLE_PERCENT = 1.5
# A module this far below the best is worth a sentence.
_MODULE_GAP_PERCENT = 10.0


@dataclass(frozen=True, kw_only=True, slots=True)
class Headline:
    """What the card, the report and the command line open with."""

    health: Health | None
    status: Status
    entered: bool
    """The figure is one that the owner typed in."""
    measured_at: float | None
    """The time of the latest measurement."""
    recoverable_percent: float | None
    faults: Sequence[Note]
    warnings: Sequence[Alert]
    """Those that are active."""
    hints: Sequence[Note]
    modules: Sequence[Module] = ()

    @property
    def recoverable_points(self) -> int:
        """Return what balancing would bring back, if that is worth naming."""
        percent = self.recoverable_percent or 0
        return round(percent) if percent >= MIN_RECOVERABLE_PERCENT else 0

    def text(self, texts: Texts, now: float | None = None) -> str:
        """Return a few sentences. They are dated unless `now` shows them fresh."""
        if self.faults:
            return f"{texts('summary_fault')} {texts.fault(self.faults[0])}"
        if (health := self.health) is None:
            return texts("summary_no_readings")
        figures = {
            "soh": round(health.soh_percent),
            "low": round(health.low_percent),
            "high": round(health.high_percent),
        }
        basis = "entered" if self.entered else health.basis
        sentences = [
            texts(f"summary_{self.status}", figures),
            texts(f"summary_basis_{basis}", figures),
        ]
        if self.measured_at and health.time - self.measured_at > _MAX_UNMEASURED_S:
            since = {"date": iso_date(self.measured_at)}
            sentences.append(texts("summary_estimated_since", since))
        by_soh = sorted((m.soh_percent, m.name) for m in self.modules if m.soh_percent)
        if by_soh and by_soh[-1][0] - by_soh[0][0] >= _MODULE_GAP_PERCENT:
            weakest: Values = {"soh": round(by_soh[0][0]), "name": by_soh[0][1]}
            sentences.append(texts("summary_weakest_module", weakest))
        if points := self.recoverable_points:
            sentences.append(texts("summary_recoverable", {"points": points}))
        summary = " ".join([*sentences, self._action(texts)])
        if not self.is_dated(now):
            return summary
        return texts(
            "summary_dated", {"date": iso_date(health.time), "summary": summary}
        )

    def is_dated(self, now: float | None) -> bool:
        """Return whether the figure may not be today's."""
        if self.health is None:
            return False
        return now is None or now - self.health.time > _STALE_AFTER_S

    def _action(self, texts: Texts) -> str:
        """Return the one thing to do: answer the gravest warning, or help to learn."""
        if self.warnings:
            alert = max(self.warnings, key=lambda each: each.rule.severity.rank)
            for key in (f"action_{alert.code}_{alert.variant}", f"action_{alert.code}"):
                if key in texts.templates:
                    return texts(key, alert.values)
            return texts("action_other", {"title": alert.title(texts)})
        if self.status is not Status.LEARNING:
            action = "cell_imbalance" if self.recoverable_points else "none"
            return texts(f"action_{action}")
        if self.hints:
            return texts(f"hint_{self.hints[0].key}", self.hints[0].values)
        return texts("action_wait")
