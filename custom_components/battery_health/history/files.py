"""Import log files into a battery."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Final

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN
from ..journal import OriginKind
from ..model.units import iso_date
from ..presentation.texts import Texts
from ..runtime import BatteryRuntimeData
from ..sources.entities.wiring import CONF_SIGN
from ..sources.logs import (
    COLUMN_ROLES,
    DECIMALS,
    DateOrder,
    LogError,
    LogOptions,
    Logs,
    Preview,
    open_logs,
)
from ..sources.logs.messages import role_label
from ..sources.sign import SIGNS
from .doubts import ASKING_FACTOR, REFUSING_FACTOR, question_log
from .importing import Imported, async_add_past

CONF_COLUMNS: Final = "columns"
CONF_UNITS: Final = "units"
CONF_TIME_ZONE: Final = "time_zone"
CONF_DATE_ORDER: Final = "date_order"
CONF_DECIMAL: Final = "decimal"

_MAX_NAMES = 3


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


def preview_files(
    data: BatteryRuntimeData, paths: Sequence[Path], options: LogOptions
) -> tuple[Preview, str | None]:
    """Return what is understood of the files, and why they may not fit the battery.

    This blocks, and may raise LogError.
    """
    with open_logs(paths, options) as logs:
        return logs.preview(), _doubt(data, logs, ASKING_FACTOR)


def understood(data: BatteryRuntimeData, preview: Preview) -> list[str]:
    """Return the lines of a preview, and a word on rows that are too early."""
    lines = preview.lines(data.texts)
    if preview.first < (start := data.engine.life_start):
        lines.append(
            data.texts("import_before_installation", {"date": iso_date(start)})
        )
    return lines


def error_values(texts: Texts, error: LogError) -> dict[str, str]:
    """Return an error's placeholders, with a role named as in the forms."""
    values = error.placeholders
    if values.get("role") in COLUMN_ROLES:
        return values | {"role": role_label(values["role"], texts)}
    return values


async def async_import_files(
    data: BatteryRuntimeData,
    paths: Sequence[Path],
    options: LogOptions,
    *,
    confirmed: bool = True,
) -> tuple[Preview, Imported]:
    """Return what was understood and what was added, or raise LogError.

    Unless `confirmed`, refuse a log that is far from fitting the battery.
    """
    executor, stack = data.coordinator.hass.async_add_executor_job, ExitStack()
    name = ", ".join(path.name for path in paths[:_MAX_NAMES])
    name += ", …" if len(paths) > _MAX_NAMES else ""
    try:
        logs = await executor(lambda: stack.enter_context(open_logs(paths, options)))
        preview = await executor(logs.preview)
        if not confirmed and (
            doubt := await executor(_doubt, data, logs, REFUSING_FACTOR)
        ):
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="import_doubted",
                translation_placeholders={"doubt": doubt},
            )
        readings = await executor(logs.readings)
        return preview, await async_add_past(
            data, OriginKind.IMPORT, name, readings, preview.last, executor
        )
    finally:
        await executor(stack.close)


def _doubt(data: BatteryRuntimeData, logs: Logs, factor: float) -> str | None:
    engine = data.engine
    note = question_log(engine.journal, engine.battery, logs.readings(), factor)
    return data.texts(f"import_doubt_{note.key}", note.values) if note else None
