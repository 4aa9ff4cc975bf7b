"""Where a check stands, as the owner is told."""

from dataclasses import dataclass
from datetime import timedelta

from homeassistant.util import dt as dt_util

from ..model.battery import Battery
from ..model.chemistry import LEAD_ACID
from ..model.finding import Note, Values
from ..model.texts import Texts
from ..model.units import iso
from .plans import NOT_RUNNING, Check, CheckStep, Goal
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


def instruction(run: CheckRun, battery: Battery, texts: Texts) -> Progress:
    """Return what the present step asks for."""
    stage, ends = run.stage, run.stage_ends
    current_a = round(abs(stage.target_c_rate) * battery.rated_ah, 1)
    power_w = round(abs(stage.target_c_rate) * battery.rated_kwh * 1000)
    values = {"current": current_a, "power": power_w}
    if stage.goal is Goal.CURRENT:
        values["minutes"] = stage.hold_s / 60
    return Progress(
        step=stage.step,
        check=run.check,
        message=texts(f"check_step_{stage.step}", values),
        current_a=current_a,
        power_w=power_w,
        ends_at=None if ends is None else iso(round(ends)),
        step_number=run.number,
        step_count=len(run.stages),
        next_step=next((later.step for later in run.stages[run.number :]), None),
    )


def outcome(
    step: CheckStep,
    check: Check | None,
    note: Note,
    time: float,
    battery: Battery,
    texts: Texts,
) -> Progress:
    """Return what to show for a check that has ended."""
    message = texts(f"check_{note.key}", note.values)
    # Lead-acid sulphates while it stands discharged, however the test has ended.
    if check == Check.CAPACITY and battery.chemistry in LEAD_ACID:
        when = "cooled" if note.key == "too_hot" else "now"
        message += " " + texts(f"check_recharge_{when}")
    return Progress(
        step=step,
        check=check,
        message=message,
        reason=note.key if step is CheckStep.UNUSABLE else None,
        ended_at=iso(round(time)),
    )
