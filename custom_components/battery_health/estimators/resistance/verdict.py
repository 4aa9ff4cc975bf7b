"""Decide whether the battery is degraded, and what to tell the owner."""

from ...model.finding import Sign
from ...model.settings import SettingReader
from .level import DegradationLevel
from .settings import DETERMINATIONS, RISE, WATCH
from .state import ResistanceState

_CODE = "resistance_high"
# Even at 25 °C the figure swings with the season, by about a third of the way.
CLEAR_SHARE = 0.6


def resistance_sign(
    state: ResistanceState, level: DegradationLevel, setting: SettingReader
) -> Sign | None:
    """Return the sign of the first measure with enough determinations in a row.

    JP 7720188 B2, claim 1. The run of five is from its description.
    """
    needed = setting(DETERMINATIONS)
    if state.run.over >= needed and (level.share or 0) > 1:
        return _steps_sign(state, level)
    if state.loop_run.over >= needed and (level.loop_share or 0) > 1:
        values = {
            "rise": round(level.loop_rise_percent or 0),
            "limit": round(level.loop_threshold_percent),
            "count": state.loop_run.over,
        }
        return Sign(_CODE, True, values, "loop")
    if state.ocv_run.over >= needed and (level.ocv_share or 0) > 1:
        values = {
            "fall": round(level.ocv_fall_mv or 0),
            "limit": round(level.ocv_threshold_mv),
            "count": state.ocv_run.over,
        }
        return Sign(_CODE, True, values, "rest_voltage")
    # A baseline without an estimate, as after a loss of state, must clear no warning.
    if level.highest_share is None or (level.share is None and state.baselines_mohm):
        return None
    return Sign(_CODE, False) if level.highest_share < CLEAR_SHARE else None


def verdict(level: DegradationLevel, sign: Sign | None, setting: SettingReader) -> str:
    """Sum the check up in one word."""
    if sign and sign.present:
        return "degraded"
    margins = [
        threshold - rise
        for rise, threshold in (
            (level.rise_percent, level.threshold_percent),
            (level.loop_rise_percent, level.loop_threshold_percent),
        )
        if rise is not None
    ]
    if not margins:
        return "learning"
    return "watch" if min(margins) < setting(RISE) - setting(WATCH) else "sound"


def _steps_sign(state: ResistanceState, level: DegradationLevel) -> Sign:
    values = {
        "resistance": float(f"{level.mohm:.3g}"),
        "limit": float(f"{level.threshold_mohm:.3g}"),
        "count": state.run.over,
    }
    if level.rise_percent is None or level.rise_percent < level.threshold_percent:
        return Sign(_CODE, True, values, "ceiling")
    values["rise"] = round(level.rise_percent)
    if lost := round(state.module_percent):
        return Sign(_CODE, True, values | {"lost": lost}, "module")
    return Sign(_CODE, True, values, None if level.corrected else "no_temperature")
