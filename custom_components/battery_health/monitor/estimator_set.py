"""Run the estimators so that none can harm the others."""

from collections.abc import Iterable
import json
import logging
from typing import Any

from ..estimators.base import Estimator
from ..estimators.registry import EstimatorType
from ..model.battery import Battery
from ..model.finding import Finding
from ..model.reading import Signal
from ..model.settings import Options

_LOGGER = logging.getLogger(__name__)


class EstimatorSet:
    """The estimators of one battery. One that raises is disabled until a reload."""

    def __init__(
        self, types: Iterable[EstimatorType], battery: Battery, options: Options
    ) -> None:
        """Start the estimators that suit the chemistry."""
        self.types = tuple(types)
        self.members: dict[str, Estimator[Any]] = {}
        self.failed: dict[str, str] = {}
        self.salvaged: dict[str, Estimator[Any]] = {}
        """Idle copies of those that failed, which keep their state for a reload."""
        self._battery, self._options = battery, options
        self._listeners: dict[type, list[Estimator[Any]]] = {}
        for kind in self.types:
            if battery.chemistry not in kind.chemistries:
                continue
            try:
                member = self.members[kind.key] = kind(battery, options)
            except Exception as err:  # noqa: BLE001
                self.disable(kind.key, err)
                continue
            for event_type in kind.events:
                self._listeners.setdefault(event_type, []).append(member)

    def dispatch(self, event: object) -> bool:
        """Hand an event to those that asked for it. Return whether any has news."""
        changed = False
        for member in self._listeners.get(type(event), ()):
            try:
                changed |= member.handle(event)
            except Exception as err:  # noqa: BLE001
                self.disable(member.key, err)
        return changed

    def findings(self, signals: frozenset[Signal]) -> dict[str, Finding]:
        """Return each estimator's finding, or the reason why it has none."""
        return {kind.key: self._finding(kind, signals) for kind in self.types}

    def disable(self, key: str, error: Exception) -> None:
        """Stop using an estimator."""
        _LOGGER.error("Estimator %s failed and is disabled", key, exc_info=error)
        self.failed[key] = f"{type(error).__name__}: {error}"
        if (member := self.members.pop(key, None)) is not None:
            self._salvage(member)
        self._listeners = {
            event_type: [member for member in members if member.key != key]
            for event_type, members in self._listeners.items()
        }

    def _salvage(self, member: Estimator[Any]) -> None:
        """Keep a failed estimator's state, if it can be written and read again."""
        try:
            copy = type(member)(self._battery, self._options)
            copy.restore(json.loads(json.dumps(member.save(), allow_nan=False)))
        except Exception:
            _LOGGER.exception("Estimator %s goes back to its last save", member.key)
        else:
            self.salvaged[member.key] = copy

    def _finding(self, kind: EstimatorType, signals: frozenset[Signal]) -> Finding:
        if (member := self.members.get(kind.key)) is None:
            return Finding(reason="failed" if kind.key in self.failed else "chemistry")
        if missing := kind.needs - signals:
            return Finding(reason=f"needs_{min(missing).name.lower()}")
        try:
            return member.finding()
        except Exception as err:  # noqa: BLE001
            self.disable(kind.key, err)
            return Finding(reason="failed")
