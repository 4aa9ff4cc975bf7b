"""Import log files into a battery."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Final

from homeassistant.core import HomeAssistant

from ..coordinator import BatteryCoordinator
from ..model.report import Totals
from ..model.units import iso
from ..sources.entities.wiring import CONF_SIGN
from ..sources.logs import DECIMALS, DateOrder, LogOptions, Preview, open_logs
from ..sources.sign import SIGNS
from .merge import async_merge, history_start

CONF_COLUMNS: Final = "columns"
CONF_UNITS: Final = "units"
CONF_TIME_ZONE: Final = "time_zone"
CONF_DATE_ORDER: Final = "date_order"
CONF_DECIMAL: Final = "decimal"


def log_options(hass: HomeAssistant, answers: Mapping[str, Any]) -> LogOptions:
    """Return the overrides of a form or a call. Times are local unless they say."""
    order = answers.get(CONF_DATE_ORDER)
    return LogOptions(
        columns=answers.get(CONF_COLUMNS, {}),
        units=answers.get(CONF_UNITS, {}),
        time_zone=answers.get(CONF_TIME_ZONE, hass.config.time_zone),
        date_order=DateOrder(order) if order else None,
        sign=SIGNS.get(answers.get(CONF_SIGN, "")),
        decimal=DECIMALS.get(answers.get(CONF_DECIMAL, "")),
    )


def preview_files(paths: Sequence[Path], options: LogOptions) -> Preview:
    """Return what is understood of the files, or raise LogError. This blocks."""
    with open_logs(paths, options) as logs:
        return logs.preview()


def understood(coordinator: BatteryCoordinator, preview: Preview) -> list[str]:
    """Return the lines of a preview, and a word on rows that are too early."""
    lines = str(preview).splitlines()
    if preview.first < (start := history_start(coordinator)):
        lines.append(
            f"Rows before the installation date, {iso(start):.10}, are left out. "
            "If they are this battery's, correct that date under Reconfigure."
        )
    return lines


async def async_import_files(
    coordinator: BatteryCoordinator, paths: Sequence[Path], options: LogOptions
) -> tuple[Preview, Totals | None]:
    """Return what was understood and what was new in it, or raise LogError."""
    executor, stack = coordinator.hass.async_add_executor_job, ExitStack()
    try:
        logs = await executor(lambda: stack.enter_context(open_logs(paths, options)))
        preview = await executor(logs.preview)
        readings = await executor(logs.readings)
        return preview, await async_merge(coordinator, readings, preview.last, executor)
    finally:
        await executor(stack.close)
