"""The settings of grading."""

from ...model.baselines import BASELINE_EVENTS, DRIFT
from ...model.settings import Setting

# These borders best separated worn from sound cells, among 36 A123-type LFP cells.
LOWER_BORDER = Setting[float]("lower_border_percent", 85, 30, 99, "%", expert=True)
UPPER_BORDER = Setting[float]("upper_border_percent", 125, 101, 300, "%", expert=True)
FIRST_SPLIT = Setting[float]("first_split_percent", 90, 50, 100, "%", expert=True)
SECOND_SPLIT = Setting[float]("second_split_percent", 80, 40, 100, "%", expert=True)
EVENTS_IN_A_ROW = Setting[float]("events_in_a_row", 3, 1, 10, expert=True)
# The knee lies 2 to 3 s into the rest, so slower polls miss it.
SLOWEST_POLL = Setting[float]("slowest_poll_s", 3, 1, 10, "s", expert=True)
USE_SIBLINGS = Setting[bool]("use_siblings", True)
SETTINGS = (
    LOWER_BORDER,
    UPPER_BORDER,
    FIRST_SPLIT,
    SECOND_SPLIT,
    EVENTS_IN_A_ROW,
    BASELINE_EVENTS,
    DRIFT,
    SLOWEST_POLL,
    USE_SIBLINGS,
)
