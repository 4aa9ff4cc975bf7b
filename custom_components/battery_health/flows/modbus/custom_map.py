"""The form for a custom map, and the profile that it stands for."""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.helpers.selector import (
    ObjectSelector,
    ObjectSelectorConfig,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)
import probatio
import yaml

from ...model.reading import Signal
from ...presentation.texts import Texts
from ...sources.modbus.profiles.register import (
    WIDTHS,
    RegisterRole,
    SignConvention,
    StatusCode,
)
from ...sources.modbus.profiles.schema import TABLES, WORD_ORDERS
from ..fields import choice, number
from .forms import whole_number

_ROLES = [
    role for role in RegisterRole if role in Signal or role is RegisterRole.STATUS
]
_TYPES = [name for name in WIDTHS if name != "text"]
_CODES = (StatusCode.CHARGING, StatusCode.DISCHARGING, StatusCode.OFFLINE)
_MAX_CODE = 0xFFFF_FFFF


def map_schema(texts: Texts) -> probatio.Schema:
    """Return the form."""

    def labelled(key: str, values: Iterable[str]) -> SelectSelector:
        """Return a drop-down with labels, as none in a row's dialog is translated."""
        options = [
            SelectOptionDict(value=str(v), label=texts(f"selector.{key}.options.{v}"))
            for v in values
        ]
        return SelectSelector(
            SelectSelectorConfig(options=options, mode=SelectSelectorMode.DROPDOWN)
        )

    code = whole_number(0, _MAX_CODE)
    rows = ObjectSelectorConfig(
        multiple=True,
        label_field="role",
        description_field="address",
        translation_key="register",
        fields={
            "role": {"required": True, "selector": labelled("register_role", _ROLES)},
            "address": {"required": True, "selector": whole_number(0, 0xFFFF)},
            "type": {"required": True, "selector": labelled("register_type", _TYPES)},
            "scale": {"selector": number(1e-9, 1e9)},
            "offset": {"selector": number(-1e9, 1e9)},
            "sign": {"selector": labelled("register_sign", SignConvention)},
            "no_value": {"selector": code},
            **{status.value: {"selector": code} for status in _CODES},
        },
    )
    return probatio.Schema(
        {
            probatio.Required("title"): TextSelector(),
            probatio.Required("table", default=TABLES[0]): choice("table", TABLES),
            probatio.Required("word_order", default=WORD_ORDERS[0]): choice(
                "word_order", WORD_ORDERS
            ),
            probatio.Required("registers"): ObjectSelector(rows),
        }
    )


def document_from(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return the content of a profile's file for the answers to the form."""
    return {
        "title": answers["title"],
        "evidence": "Entered by an owner.",
        "table": answers["table"],
        "word_order": answers["word_order"],
        "registers": [_register(row) for row in answers["registers"]],
    }


def _register(row: Mapping[str, Any]) -> dict[str, Any]:
    register = {"role": row["role"], "address": int(row["address"])}
    register |= {k: row[k] for k in ("type", "scale", "offset", "sign") if k in row}
    if "no_value" in row:
        register["no_value"] = [int(row["no_value"])]
    if codes := {str(int(row[s])): s.value for s in _CODES if s in row}:
        register["codes"] = codes
    return register


def answers_from(document: Mapping[str, Any]) -> dict[str, Any]:
    """Return the answers that a document was made from."""
    rows = [dict(register) for register in document["registers"]]
    for row in rows:
        row |= {status: int(code) for code, status in row.pop("codes", {}).items()}
        if "no_value" in row:
            row["no_value"] = row["no_value"][0]
    return {**document, "registers": rows}


def as_yaml(document: Mapping[str, Any]) -> str:
    """Return a profile's file, indented so that Markdown shows it as code."""
    text = yaml.safe_dump(document, sort_keys=False, default_flow_style=None, width=200)
    return "".join(f"    {line}\n" for line in text.splitlines())
