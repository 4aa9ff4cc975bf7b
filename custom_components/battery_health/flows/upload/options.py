"""The form that overrides what was understood of uploaded logs."""

from collections.abc import Iterable, Mapping

from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    BooleanSelector,
    FileSelector,
    FileSelectorConfig,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)
import probatio

from ...history.files import (
    CONF_COLUMNS,
    CONF_DATE_ORDER,
    CONF_DECIMAL,
    CONF_TIME_ZONE,
    CONF_UNITS,
)
from ...sources.entities.wiring import CONF_SIGN
from ...sources.logs import COLUMN_ROLES, DECIMALS, DateOrder
from ...sources.roles import UNITS
from ...sources.sign import SIGNS
from ..fields import choice

CONF_FILE, CONF_FILES, CONF_TAKE_OUT = "file", "files", "take_out"
FILE_SELECTOR = FileSelector(
    FileSelectorConfig(accept=".csv,.tsv,.txt,.gz,.zip,.xls,.xlsx")
)


def overrides_schema(names: Iterable[str], asked: str | None) -> probatio.Schema:
    """Return the form for logs with these columns, with the asked section open."""
    column = _one_of(names, custom=True)
    sections = {
        CONF_COLUMNS: dict.fromkeys(COLUMN_ROLES, column),
        CONF_UNITS: {
            str(r): _one_of(units) for r, units in UNITS.items() if len(units) > 1
        },
    }
    return probatio.Schema(
        {
            probatio.Optional(CONF_SIGN): choice(CONF_SIGN, SIGNS),
            probatio.Optional(CONF_DATE_ORDER): choice(CONF_DATE_ORDER, DateOrder),
            probatio.Optional(CONF_DECIMAL): choice(CONF_DECIMAL, DECIMALS),
            probatio.Optional(CONF_TIME_ZONE): TextSelector(),
            **{
                probatio.Optional(key): section(
                    probatio.Schema(
                        {probatio.Optional(r): s for r, s in fields.items()}
                    ),
                    {"collapsed": key != asked},
                )
                for key, fields in sections.items()
            },
            probatio.Optional(CONF_FILE): FILE_SELECTOR,
            probatio.Optional(CONF_TAKE_OUT): BooleanSelector(),
        }
    )


def removal_schema(names: Mapping[str, str]) -> probatio.Schema:
    """Return the form that chooses among files, given their names by a key."""
    config = SelectSelectorConfig(
        options=[SelectOptionDict(value=k, label=name) for k, name in names.items()],
        multiple=True,
        mode=SelectSelectorMode.LIST,
    )
    field = probatio.Optional(CONF_FILES, default=[])
    return probatio.Schema({field: SelectSelector(config)})


def _one_of(options: Iterable[str], *, custom: bool = False) -> SelectSelector:
    return SelectSelector(
        SelectSelectorConfig(
            options=list(options), custom_value=custom, mode=SelectSelectorMode.DROPDOWN
        )
    )
