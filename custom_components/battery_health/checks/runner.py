"""Lead one battery through its checks, and tell Home Assistant of each step."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime, timedelta

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_CONFIG_ENTRY_ID
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..coordinator import BatteryCoordinator
from ..markup import escape_markdown
from ..model.battery import Battery
from ..model.finding import Note
from ..model.reading import Reading, Signal
from ..model.units import iso
from ..presentation.headline import headline
from ..presentation.texts import Texts, spell
from ..signal.rests import rest_c_rate
from ..sources.exports import NoLiveSource
from .outlook import CheckOutlook
from .plans import NOT_RUNNING, Check, CheckStep
from .poll_rate import PollRateController
from .progress import Ending, Progress, instruction, outcome, step_figures
from .run import CheckRun
from .verdict import obstacle, verdict

EVENT_CHECK = f"{DOMAIN}_check"
# Time limits hold even when no poll returns.
_WATCH_INTERVAL = timedelta(seconds=30)
_INTERRUPTED = Ending("interrupted")


def notification_id(entry: ConfigEntry) -> str:
    """Return the id of the one notification that a battery's checks keep."""
    return f"{EVENT_CHECK}_{entry.entry_id}"


class CheckRunner:
    """Runs at most one check at a time. It never commands the inverter."""

    def __init__(
        self, coordinator: BatteryCoordinator, battery: Battery, texts: Texts
    ) -> None:
        """Stand by. The coordinator already has its first report."""
        self.ending: Ending | None = None
        """How the last check ended."""
        self._last = Progress()
        self.signal = notification_id(coordinator.config_entry)
        """Sent through the dispatcher when `progress` has changed."""
        self._coordinator = coordinator
        self._battery, self._texts = battery, texts
        self._rest_c_rate = rest_c_rate(coordinator.config_entry.options)
        self._poll_rate = PollRateController(
            coordinator.source, self._battery, self._rest_c_rate
        )
        self.outlook = CheckOutlook(self._battery, self._poll_rate.fastest_poll_s)
        self._run: CheckRun | None = None
        self._listeners: list[CALLBACK_TYPE] = []

    @property
    def progress(self) -> Progress:
        """Return where the check stands, in Home Assistant's language."""
        return self.describe(self._texts)

    def describe(self, texts: Texts) -> Progress:
        """Return where the check stands, in any language."""
        if self._run:
            return instruction(self._run, self._battery, texts)
        if self.ending:
            return outcome(self._last, self.ending, self._battery, texts)
        return self._last

    @property
    def possible(self) -> bool:
        """Return whether the source supplies what checks need."""
        if isinstance(source := self._coordinator.source, NoLiveSource):
            return False
        return Signal.VOLTAGE in source.signals and self._battery.voltage_known

    @property
    def running(self) -> bool:
        """Return whether a check is under way."""
        return self._run is not None

    @callback
    def async_start(self, check: Check) -> None:
        """Begin a check, or raise the reason why not."""
        coordinator = self._coordinator
        if note := self._obstacle(check):
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key=f"check_{note.key}",
                translation_placeholders={k: spell(v) for k, v in note.values.items()},
            )
        now = dt_util.utcnow().timestamp()
        self._run = CheckRun(check, self._battery, now, self._rest_c_rate)
        self._listeners = [
            coordinator.async_add_listener(self._async_conclude),
            async_track_time_interval(
                coordinator.hass, self._async_watch, _WATCH_INTERVAL
            ),
        ]
        self._async_announce()

    @callback
    def async_cancel(self) -> None:
        """End the check, if one is running."""
        self._async_end(CheckStep.CANCELLED, Ending("cancelled"))

    @callback
    def async_interrupt(self) -> None:
        """End the check, because nothing will watch the battery for a while."""
        self._async_end(CheckStep.UNUSABLE, _INTERRUPTED)

    @callback
    def async_follow(self, readings: Sequence[Reading]) -> bool:
        """Take in a poll's readings. Return whether entities are due an update."""
        now = dt_util.utcnow().timestamp()
        self.outlook.follow(readings)
        self._async_advance(readings, now)
        run = self._run
        due = self._poll_rate.follow(readings, wanted=bool(run and run.wants_fast(now)))
        return due or bool(run and run.done)

    @callback
    def async_restore(self, last: Progress, ending: Ending | None) -> None:
        """Bring back the last outcome. A check that was running has been cut off."""
        if self.progress.step is not CheckStep.IDLE:
            return
        if last.step not in NOT_RUNNING:
            last, ending = _ended(CheckStep.UNUSABLE, last.check), _INTERRUPTED
        self._last, self.ending = last, ending
        # A restart loses notifications, and the inverter may still be under orders.
        if self.progress.reason == _INTERRUPTED.key and last.is_recent():
            self._async_notify()

    def _obstacle(self, check: Check) -> Note | None:
        if not self.possible:
            return Note("needs_voltage")
        if self._run is not None:
            return Note("running")
        if not self._coordinator.online:
            return Note("offline")
        return obstacle(check, self._coordinator.data)

    @callback
    def _async_watch(self, _now: datetime) -> None:
        self._async_advance((), dt_util.utcnow().timestamp())

    @callback
    def _async_advance(self, readings: Sequence[Reading], now: float) -> None:
        if (run := self._run) is None:
            return
        stage, ends = run.stage, run.stage_ends
        run.follow(readings, now)
        if fault := run.fault:
            figures = step_figures(run, self._battery)
            ending = Ending(fault, figures, asked=run.stage.step)
            self._async_end(CheckStep.UNUSABLE, ending)
        elif run.stage is not stage:
            self._async_announce()
        elif run.stage_ends != ends:
            async_dispatcher_send(self._coordinator.hass, self.signal)

    @callback
    def _async_conclude(self) -> None:
        """Judge a completed run, now that the report includes its last reading."""
        if (run := self._run) is not None and run.done:
            usable, ending = verdict(run, self._coordinator.data)
            self._async_end(
                CheckStep.FINISHED if usable else CheckStep.UNUSABLE, ending
            )

    @callback
    def _async_end(self, step: CheckStep, ending: Ending) -> None:
        run, self._run = self._run, None
        if run is not None:
            while self._listeners:
                self._listeners.pop()()
            self._last, self.ending = _ended(step, run.check), ending
            self._async_announce()

    @callback
    def _async_announce(self) -> None:
        hass, entry = self._coordinator.hass, self._coordinator.config_entry
        async_dispatcher_send(hass, self.signal)
        self._async_notify()
        hass.bus.async_fire(
            EVENT_CHECK, {ATTR_CONFIG_ENTRY_ID: entry.entry_id} | asdict(self.progress)
        )

    @callback
    def _async_notify(self) -> None:
        """Keep one notification, which goes through the steps to the verdict."""
        coordinator, progress = self._coordinator, self.progress
        texts = self._texts
        paragraphs = [progress.message, progress.preview(texts)]
        if progress.check is Check.QUICK and progress.step_number == 1:
            paragraphs.append(self.outlook.text(texts))
        if progress.step is CheckStep.FINISHED:
            now = dt_util.utcnow().timestamp()
            paragraphs.append(headline(coordinator.report, texts, now))
        persistent_notification.async_create(
            coordinator.hass,
            "\n\n".join(escape_markdown(text) for text in paragraphs if text),
            f"{coordinator.config_entry.title}: {progress.heading(texts)}",
            self.signal,
        )


def _ended(step: CheckStep, check: Check | None) -> Progress:
    now = round(dt_util.utcnow().timestamp())
    return Progress(step=step, check=check, ended_at=iso(now))
