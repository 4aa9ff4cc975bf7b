"""Make a Profile from the content of a data file, or say what is wrong with it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import probatio

from ....model.reading import Module
from .profile import Defaults, ModelMap, Profile, RegisterBlock
from .register import (
    FLOW,
    TEXTS,
    WIDTHS,
    Register,
    RegisterRole,
    SignConvention,
    StatusCode,
    Trust,
)

# The ends of a type's range mean "no value" on many devices, and a value on none.
_MARKERS = {
    "u16": (0xFFFF,),
    "s16": (0x7FFF, 0x8000),
    "u32": (0xFFFF_FFFF,),
    "s32": (0x7FFF_FFFF, 0x8000_0000),
    "u64": (0xFFFF_FFFF_FFFF_FFFF,),
}
# The faults of a register that the form for a custom map can make.
_CAUSES = {
    "needs a sign": "sign_needed",
    "cannot have a sign": "sign_unwanted",
    "needs codes": "codes_needed",
    "must be an integer without scale or offset": "status_scaled",
    "does not fit in a request": "beyond_end",
}
TABLES = ("holding", "input")
WORD_ORDERS = ("big", "little")


def _whole(low: int, high: int) -> Any:
    return probatio.All(int, probatio.Range(low, high))


def _tuple(item: Any) -> Any:
    return probatio.All([item], probatio.Length(1), probatio.Coerce(tuple))


_WORD = _whole(0, 0xFFFF)
_NUMBER = probatio.Any(int, float)
_SCALE = probatio.All(_NUMBER, probatio.Range(1e-9, 1e9))
_PAUSE = probatio.All(_NUMBER, probatio.Range(0, 60))
_PERIOD = probatio.All(_NUMBER, probatio.Range(0.05, 300))
_REGISTERS = [
    {
        probatio.Required("role"): probatio.Coerce(RegisterRole),
        probatio.Required("address"): _WORD,
        probatio.Optional("type", default="u16"): probatio.In(WIDTHS),
        "table": probatio.In(TABLES),
        "width": _whole(1, 32),
        "count": _whole(1, 512),
        "stride": _WORD,
        "plus": _WORD,
        "scale": _SCALE,
        "scales": _tuple(_SCALE),
        "scale_register": _WORD,
        "offset": _NUMBER,
        "no_value": [int],
        "sign": probatio.Coerce(SignConvention),
        "trust": probatio.Coerce(Trust),
        # A key is text where a map has been through JSON.
        "codes": {probatio.Coerce(int): probatio.Coerce(StatusCode)},
        "mask": int,
        "expect": _tuple(int),
    }
]
_PROFILE = probatio.Schema(
    {
        probatio.Required("title"): str,
        probatio.Required("evidence"): str,
        "make": str,
        "model": str,
        "sources": _tuple(str),
        "notes": _tuple(str),
        "battery": _whole(1, 9),
        probatio.Optional("defaults", default=dict): {
            "port": _WORD,
            "baudrate": _whole(300, 1_000_000),
            "unit_ids": _tuple(_whole(0, 255)),
            "request_gap_s": _PAUSE,
            "block_size": _whole(4, 125),
            "address_step": _whole(1, 2),
            "poll_s": _PERIOD,
            "fastest_poll_s": _PERIOD,
            "timeout_s": _PERIOD,
            "connect_delay_s": _PAUSE,
            "single_connection": bool,
        },
        probatio.Required("table"): probatio.In(TABLES),
        probatio.Required("word_order"): probatio.In(WORD_ORDERS),
        probatio.Optional("no_value", default=dict): {probatio.In(WIDTHS): [int]},
        "breaks": _tuple(_WORD),
        "registers": _REGISTERS,
        "packs": {
            probatio.Required("count"): _whole(1, 64),
            probatio.Required("stride"): _WORD,
            probatio.Required("registers"): _REGISTERS,
        },
        "models": [
            {
                probatio.Required("id"): _WORD,
                probatio.Required("registers"): _REGISTERS,
                "block": {
                    probatio.Required("first"): _WORD,
                    probatio.Required("size"): _whole(1, 125),
                    "label": str,
                    "types": _tuple(_WORD),
                },
                "every": bool,
                "packs": bool,
                "with_model": _WORD,
                "max_length": _WORD,
            }
        ],
    }
)


class ProfileError(ValueError):
    """A profile is unknown or malformed."""

    def __init__(self, message: str, cause: str = "invalid", address: int = 0) -> None:
        """Take the English message, and its cause and register for a translation."""
        super().__init__(message)
        self.cause, self.address = cause, address


def parse_profile(name: str, document: Any) -> Profile:
    """Return the profile that a document describes."""
    try:
        data = _PROFILE(document)
    except probatio.Invalid as err:
        raise ProfileError(str(err)) from err
    registers = [r for item in data.get("registers", ()) for r in _expand(item, data)]
    if packs := data.get("packs"):
        registers += [
            replace(r, pack=n + 1, address=r.address + n * _in_words(stride, data))
            for n in range(packs["count"])
            for item in packs["registers"]
            for stride in [item.get("stride", packs["stride"])]
            for r in _expand(item, data)
        ]
    plain = ("title", "evidence", "make", "model", "sources", "notes", "battery")
    profile = Profile(
        name=name,
        registers=tuple(registers),
        models=tuple(_model(item, data) for item in data.get("models", ())),
        breaks=tuple(_in_words(start, data) for start in data.get("breaks", ())),
        defaults=Defaults(**data["defaults"]),
        **{key: data[key] for key in plain if key in data},
    )
    _check(profile)
    return profile


def _model(item: Mapping[str, Any], data: Mapping[str, Any]) -> ModelMap:
    pack = 1 if item.get("packs") else None
    registers = tuple(
        replace(r, pack=pack) for i in item["registers"] for r in _expand(i, data)
    )
    block = RegisterBlock(**item["block"]) if "block" in item else None
    return ModelMap(**{**item, "registers": registers, "block": block})


def _expand(item: Mapping[str, Any], data: Mapping[str, Any]) -> Iterator[Register]:
    """Yield a register, or `count` in a row, with what its profile adds to it."""
    kind = item["type"]
    values = {
        "table": data["table"],
        "word_order": data["word_order"],
        "width": WIDTHS[kind],
        "scale": item.get("scales", (1,))[0],
        **item,
        "address": _in_words(item["address"], data),
        "no_value": (
            *_MARKERS.get(kind, ()),
            *data["no_value"].get(kind, ()),
            *item.get("no_value", ()),
        ),
    }
    values.pop("stride", None)
    plus = values.pop("plus", None)
    for _ in range(values.pop("count", 1)):
        yield Register(**values)
        values["address"] += values["width"]
    if plus is not None:
        yield replace(Register(**values), address=_in_words(plus, data), addend=True)


def _in_words(address: int, data: Mapping[str, Any]) -> int:
    step: int = data["defaults"].get("address_step", 1)
    if address % step:
        raise ProfileError(f"register {address} does not begin a word")
    return address // step


def _check(profile: Profile) -> None:
    for register in profile.all_registers:
        if fault := _fault(register, profile):
            message = f"register {register.address} {fault}"
            raise ProfileError(message, _CAUSES.get(fault, "invalid"), register.address)
    whole = [r for r in profile.all_registers if not r.pack]
    signs = {r.sign for r in whole if r.role in FLOW}
    if not signs:
        raise ProfileError("a current or a power is required", "flow_needed")
    if (SignConvention.CHARGE_ONLY in signs) != (
        SignConvention.DISCHARGE_ONLY in signs
    ):
        raise ProfileError("charge_only and discharge_only come as a pair", "unpaired")
    codes = {status for r in whole for status in r.codes.values()}
    if (
        signs == {SignConvention.MAGNITUDE}
        and not {StatusCode.CHARGING, StatusCode.DISCHARGING} <= codes
    ):
        raise ProfileError(
            "a magnitude needs a status for charging and discharging", "status_needed"
        )


def _fault(register: Register, profile: Profile) -> str | None:
    role, (first, last) = register.role, register.spans[0]
    text = register.type == "text"
    plain = register.type in _MARKERS and (register.scale, register.offset) == (1, 0)
    coded = role is RegisterRole.STATUS or register.mask is not None
    faults = {
        "needs a sign": role in FLOW and register.sign is None,
        "cannot have a sign": role not in FLOW and register.sign is not None,
        "needs codes": role is RegisterRole.STATUS and not register.codes,
        "must be an integer without scale or offset": coded and not plain,
        "cannot be added": register.addend
        and (role not in FLOW or register.scales or register.pack),
        "cannot be text": text and role not in TEXTS,
        "cannot have a width": not text and register.width != WIDTHS[register.type],
        "cannot have scales and an offset": register.scales and register.offset,
        "cannot be part of a pack": register.pack and role not in Module._fields,
        "does not fit in a request": last > 0xFFFF
        or register.width > profile.defaults.block_size
        or any(first < start <= last for start in profile.breaks),
    }
    return next((fault for fault, found in faults.items() if found), None)
