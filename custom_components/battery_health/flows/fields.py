"""Form fields that several steps use."""

from collections.abc import Iterable, Mapping
from typing import Any, override

from homeassistant.data_entry_flow import InvalidData, section
from homeassistant.helpers.selector import (
    EntitySelector,
    EntitySelectorConfig,
    EntityWithDeviceFilterSelectorConfig,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)
import probatio

from ..presentation.texts import Texts
from ..sources.roles import UNITS, Role


class _Number(NumberSelector):
    """A box whose refusal shows the range, in signs that need no translation."""

    @override
    def __call__(self, data: Any) -> float:
        low, high = self.config["min"], self.config["max"]
        if not low <= (value := float(probatio.Coerce(float)(data))) <= high:
            raise probatio.Invalid(f"≥ {low:.10g}, ≤ {high:.10g}")
        return value


class _AnyNumber(NumberSelector):
    """A box that shows its range, but leaves it to `out_of_range`."""

    @override
    def __call__(self, data: Any) -> float:
        return float(probatio.Coerce(float)(data))


def number(minimum: float, maximum: float, unit: str | None = None) -> NumberSelector:
    """Return a box for a number."""
    config = NumberSelectorConfig(
        min=minimum, max=maximum, step="any", mode=NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return _Number(config)


def folded(fields: Mapping[Any, Any], *, collapsed: bool = True) -> section:
    """Return a section, which starts closed unless it has an error to show."""
    return section(probatio.Schema(dict(fields)), {"collapsed": collapsed})


def lenient(
    shown: probatio.Schema, extra: int = probatio.ALLOW_EXTRA
) -> probatio.Schema:
    """Let any number reach the step, and a program's fields that the form leaves out.

    The step checks them with `validated` and `out_of_range`.
    """
    fields = dict(shown.schema)
    for key, field in fields.items():
        if isinstance(field, section):
            fields[key] = section(lenient(field.schema, extra), field.options)
        elif isinstance(field, NumberSelector):
            fields[key] = _AnyNumber(field.config)
    return probatio.Schema(fields, extra=extra)


def validated(schema: probatio.Schema, answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return answers of the right names and types. Refuse others as a form does."""
    try:
        return dict(lenient(schema, probatio.PREVENT_EXTRA)(answers))
    except probatio.Invalid as err:
        errors = {str(err.path[0]) if err.path else "base": err.error_message}
        raise InvalidData(err.msg, err.path, err.error_message, errors) from err


def out_of_range(
    texts: Texts, step: str, schema: probatio.Schema, answers: Mapping[str, Any]
) -> tuple[str, dict[str, str]] | None:
    """Return the first number that is out of range, and its error's placeholders.

    `step` is the place of the fields' labels in the translations.
    """
    for key, field in schema.schema.items():
        if isinstance(field, NumberSelector) and key in answers:
            low, high = field.config["min"], field.config["max"]
            if not low <= answers[key] <= high:
                return str(key), {
                    "field": texts.templates.get(f"{step}.data.{key}", str(key)),
                    "minimum": f"{low:.10g}",
                    "maximum": f"{high:.10g}",
                }
    return None


def sensor_selector(*roles: Role) -> EntitySelector:
    """Return a picker of the entities whose unit fits one of the roles."""
    if Role.CYCLES_REPORTED in roles:  # A count has no unit to go by.
        return EntitySelector(EntitySelectorConfig(domain="sensor"))
    units = list(dict.fromkeys(unit for role in roles for unit in UNITS[role]))
    return EntitySelector(
        EntitySelectorConfig(
            filter=EntityWithDeviceFilterSelectorConfig(unit_of_measurement=units),
            multiple=Role.TEMPERATURE in roles,
        )
    )


def choice(key: str, options: Iterable[str]) -> SelectSelector:
    """Return a drop-down whose labels are translated under `selector.<key>`."""
    return SelectSelector(
        SelectSelectorConfig(
            options=[str(option) for option in options],
            translation_key=key,
            mode=SelectSelectorMode.DROPDOWN,
        )
    )
