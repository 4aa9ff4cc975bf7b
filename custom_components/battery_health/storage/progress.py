"""How far an import, a back-fill or a fold has come."""

from homeassistant.core import CALLBACK_TYPE, callback


class HistoryProgress:
    """One figure for all work on the past, which the sensor and the card show."""

    def __init__(self) -> None:
        """Start idle."""
        self.percent: int | None = None
        """None while nothing is under way."""
        self.on_change: CALLBACK_TYPE = lambda: None

    @callback
    def async_show(self, percent: float | None) -> None:
        """Set the progress. It reaches 100 only by ending."""
        whole = None if percent is None else max(0, min(99, int(percent)))
        if whole != self.percent:
            self.percent = whole
            self.on_change()
