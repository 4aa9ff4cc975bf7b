"""Refuse a call's data in the owner's words, and not in the schema's."""

from typing import Any

from homeassistant.exceptions import ServiceValidationError
import probatio

from ..const import DOMAIN

_KEYS = {
    probatio.RequiredFieldInvalid: "field_missing",
    probatio.ExtraKeysInvalid: "field_unknown",
    probatio.ExclusiveInvalid: "field_conflict",
}


def validate(schema: probatio.Schema, data: dict[str, Any]) -> Any:
    """Return data that fits a schema, or name the field and what it takes."""
    try:
        return schema(data)
    except probatio.MultipleInvalid as err:
        first = err.errors[0]
        key = _KEYS.get(type(first), "field_invalid")
        values = {"field": ".".join(map(str, first.path))}
        if key == "field_conflict":
            values["field"] = ", ".join(
                str(name)
                for name in schema.schema
                if isinstance(name, probatio.Exclusive)
                and name.group_of_exclusion == first.placeholders["group"]
            )
        elif isinstance(first, probatio.InInvalid):
            choices = first.placeholders["values"]
            key, values["choices"] = "field_choice", ", ".join(map(str, choices))
        elif key == "field_invalid" and (limits := _range(schema, values["field"])):
            key = "field_minimum" if limits.max is None else "field_range"
            values |= {"minimum": str(limits.min), "maximum": str(limits.max)}
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key=key,
            translation_placeholders=values,
        ) from err


def _range(schema: probatio.Schema, field: str) -> probatio.Range | None:
    steps = getattr(schema.schema.get(field), "validators", ())
    return next((step for step in steps if isinstance(step, probatio.Range)), None)
