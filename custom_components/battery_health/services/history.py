"""The action that imports log files."""

from pathlib import Path

from homeassistant.const import CONF_PATH
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
)
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
import probatio

from ..const import DOMAIN
from ..history.files import (
    CONF_COLUMNS,
    CONF_DATE_ORDER,
    CONF_DECIMAL,
    CONF_TIME_ZONE,
    CONF_UNITS,
    async_import_files,
    error_values,
    log_options,
    understood,
)
from ..model.units import iso
from ..sources.entities.wiring import CONF_SIGN
from ..sources.logs import COLUMN_ROLES, DECIMALS, DateOrder, LogError
from ..sources.sign import SIGNS
from .common import ATTR_CONFIRM, ENTRY_SCHEMA, runtime_data_of

_BY_ROLE = probatio.Schema({probatio.In(list(map(str, COLUMN_ROLES))): cv.string})
IMPORT_HISTORY_SCHEMA = ENTRY_SCHEMA.extend(
    {
        probatio.Required(CONF_PATH): probatio.All(
            cv.ensure_list, [cv.string], probatio.Length(min=1)
        ),
        probatio.Optional(CONF_COLUMNS): _BY_ROLE,
        probatio.Optional(CONF_UNITS): _BY_ROLE,
        probatio.Optional(CONF_TIME_ZONE): cv.string,
        probatio.Optional(CONF_DATE_ORDER): probatio.In(list(map(str, DateOrder))),
        probatio.Optional(CONF_SIGN): probatio.In(SIGNS),
        probatio.Optional(CONF_DECIMAL): probatio.In(DECIMALS),
        probatio.Optional(ATTR_CONFIRM, default=False): cv.boolean,
    }
)


async def async_import_history(call: ServiceCall) -> ServiceResponse:
    """Import log files, and return what was new in them."""
    hass, data = call.hass, runtime_data_of(call)
    paths = await hass.async_add_executor_job(_files, hass, call.data[CONF_PATH])
    options = log_options(hass, call.data)
    try:
        preview, (_, new) = await async_import_files(
            data, paths, options, confirmed=call.data[ATTR_CONFIRM]
        )
    except LogError as err:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key=err.key,
            translation_placeholders=error_values(data.texts, err),
        ) from err
    return {
        "understood": list(understood(data, preview)),
        "readings_used": new.readings_used if new else 0,
        "first_reading": iso(new.first_reading) if new else None,
        "last_reading": iso(new.last_reading) if new else None,
        "charged_kwh": round(new.charged_kwh, 3) if new else 0.0,
        "discharged_kwh": round(new.discharged_kwh, 3) if new else 0.0,
    }


def _files(hass: HomeAssistant, names: list[str]) -> list[Path]:
    """Return the files that are named, and those directly in the named folders."""
    files: list[Path] = []
    for name in names:
        path = _allowed(hass, Path(hass.config.path(name)))
        try:
            found = sorted(path.glob("[!.]*")) if path.is_dir() else [path]
            found = [_allowed(hass, file) for file in found if file.is_file()]
        except OSError:
            found = []
        if not found:
            raise _refusal("path_empty", path)
        files += found
    return files


def _allowed(hass: HomeAssistant, path: Path) -> Path:
    if "\0" in str(path) or not hass.config.is_allowed_path(str(path)):
        raise _refusal("path_not_allowed", path)
    return path


def _refusal(key: str, path: Path) -> ServiceValidationError:
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={"path": str(path)},
    )
