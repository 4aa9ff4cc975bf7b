"""Where a check stands, as the owner is told."""

from dataclasses import dataclass, field, replace
from datetime import timedelta

from homeassistant.util import dt as dt_util

from ..model.battery import Battery
from ..model.chemistry import LEAD_ACID
from ..model.finding import Values
from ..model.units import iso
from ..presentation.texts import Texts
from .outlook import explain
from .plans import NOT_RUNNING, Check, CheckStep
from .run import CheckRun

_RECENT = timedelta(days=1)


@dataclass(frozen=True, kw_only=True)
class Progress:
    """What the step sensor shows and the event carries."""

    step: CheckStep = CheckStep.IDLE
    check: Check | None = None
    message: str | None = None
    """What to do now, or the outcome."""
    current_a: float | None = None
    """How much the step asks for, without a sign, like `power_w`."""
    power_w: int | None = None
    ends_at: str | None = None
    reason: str | None = None
    step_number: int | None = None
    step_count: int | None = None
    next_step: CheckStep | None = None
    ended_at: str | None = None

    def is_recent(self) -> bool:
        """Return whether it has ended so lately that the owner may not yet know."""
        ended = dt_util.parse_datetime(self.ended_at or "")
        return ended is not None and dt_util.utcnow() - ended < _RECENT

    def heading(self, texts: Texts) -> str:
        """Return which check it is, and how far it has come."""
        values: Values = {
            "check": texts(f"check_name_{self.check}"),
            "number": self.step_number or 0,
            "count": self.step_count or 0,
        }
        state = "ended" if self.step in NOT_RUNNING else "running"
        return texts(f"check_heading_{state}", values)

    def preview(self, texts: Texts) -> str | None:
        """Return what comes after the present step."""
        if self.step in NOT_RUNNING:
            return None
        return texts(f"check_next_{self.next_step or 'end'}")


@dataclass(frozen=True)
class Ending:
    """How a check ended. It has no words, so that each user can get their language."""

    key: str
    values: dict[str, float] = field(default_factory=dict)
    missed: dict[str, str] = field(default_factory=dict)
    """The methods that could not use it, each with its reason."""
    warnings: list[str] = field(default_factory=list)
    asked: str | None = None
    """The step that was not met. Its figures are in `values`."""

    def text(self, texts: Texts) -> str:
        """Return the verdict."""
        titles = "; ".join(texts(f"title_{code}") for code in self.warnings)
        kind = "warnings" if titles else "nothing"
        found = texts(f"check_found_{kind}", {"titles": titles})
        if "mohm" in self.values:
            found = f"{texts('check_found_resistance', self.values)} {found}"
        words = {"found": found, "why": explain(self.missed, texts)}
        if self.asked:
            words["instruction"] = texts(f"check_step_{self.asked}", self.values)
        return texts(f"check_{self.key}", {**self.values, **words})


def step_figures(run: CheckRun, battery: Battery) -> dict[str, float]:
    """Return the current, power and minutes that the present step asks for."""
    stage = run.stage
    return {
        "current": round(abs(stage.target_c_rate) * battery.rated_ah, 1),
        "power": round(abs(stage.target_c_rate) * battery.rated_kwh * 1000),
        "minutes": stage.hold_s / 60,
    }


def instruction(run: CheckRun, battery: Battery, texts: Texts) -> Progress:
    """Return what the present step asks for."""
    stage, ends = run.stage, run.stage_ends
    values = step_figures(run, battery)
    return Progress(
        step=stage.step,
        check=run.check,
        message=texts(f"check_step_{stage.step}", values),
        current_a=values["current"],
        power_w=round(values["power"]),
        ends_at=None if ends is None else iso(round(ends)),
        step_number=run.number,
        step_count=len(run.stages),
        next_step=next((later.step for later in run.stages[run.number :]), None),
    )


def outcome(last: Progress, ending: Ending, battery: Battery, texts: Texts) -> Progress:
    """Return a check that has ended, with its verdict in words."""
    message = ending.text(texts)
    # Lead-acid sulphates while it stands discharged, however the test has ended.
    if last.check == Check.CAPACITY and battery.chemistry in LEAD_ACID:
        when = "cooled" if ending.key == "too_hot" else "now"
        message += " " + texts(f"check_recharge_{when}")
    reason = ending.key if last.step is CheckStep.UNUSABLE else None
    return replace(last, message=message, reason=reason)
