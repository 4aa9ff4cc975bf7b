"""Load the profiles from their data files, and refuse any that is malformed."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import probatio as vol
import yaml

from .profile import FLOW, WIDTHS, Defaults, Profile, Register, Role, Sign, Status

_FOLDER = Path(__file__).with_name("profiles")

_ADDRESS = vol.All(int, vol.Range(0, 0xFFFF))
_COUNT = vol.All(int, vol.Range(1, 125))  # The most that one request can hold.
_NUMBER = vol.Any(int, float)
_SECONDS = vol.All(_NUMBER, vol.Range(0, 300))
_TABLE = vol.In(("holding", "input"))
_TEXTS = vol.All([str], vol.Coerce(tuple))

_REGISTER = {
    vol.Required("role"): vol.Coerce(Role),
    vol.Required("address"): _ADDRESS,
    vol.Optional("table"): _TABLE,
    vol.Optional("type", default="u16"): vol.In(WIDTHS),
    vol.Optional("width"): _COUNT,
    vol.Optional("scale"): vol.All(_NUMBER, vol.Range(0, min_included=False)),
    vol.Optional("offset"): _NUMBER,
    vol.Optional("no_value"): [int],
    vol.Optional("sign"): vol.Coerce(Sign),
    vol.Optional("codes"): {int: vol.Coerce(Status)},
}
_PROFILE = vol.Schema(
    {
        vol.Required("title"): str,
        vol.Required("evidence"): str,
        vol.Optional("sources"): _TEXTS,
        vol.Optional("notes"): _TEXTS,
        vol.Optional("defaults", default=dict): {
            vol.Optional("port"): _ADDRESS,
            vol.Optional("unit_ids"): vol.All(
                [vol.All(int, vol.Range(0, 255))], vol.Length(1), vol.Coerce(tuple)
            ),
            vol.Optional("request_gap_s"): _SECONDS,
            vol.Optional("block_size"): _COUNT,
            vol.Optional("poll_s"): _SECONDS,
            vol.Optional("fastest_poll_s"): _SECONDS,
            vol.Optional("timeout_s"): _SECONDS,
            vol.Optional("connect_delay_s"): _SECONDS,
        },
        vol.Required("table"): _TABLE,
        vol.Required("word_order"): vol.In(("big", "little")),
        vol.Optional("no_value", default=dict): {vol.In(WIDTHS): [int]},
        vol.Required("registers"): [_REGISTER],
    }
)


class ProfileError(ValueError):
    """A profile is unknown or malformed."""


@cache
def profile_names() -> tuple[str, ...]:
    """Return the names of all profiles. The first call reads the disk."""
    return tuple(sorted(path.stem for path in _FOLDER.glob("*.yaml")))


@cache
def load_profile(name: str) -> Profile:
    """Return a profile by name. The first call reads the disk."""
    if name not in profile_names():
        known = ", ".join(profile_names())
        raise ProfileError(f"there is no profile '{name}'; choose from {known}")
    text = (_FOLDER / f"{name}.yaml").read_text(encoding="utf-8")
    return parse_profile(name, yaml.safe_load(text))


def load_profiles() -> dict[str, Profile]:
    """Return all profiles by name. The first call reads the disk."""
    return {name: load_profile(name) for name in profile_names()}


def parse_profile(name: str, document: Any) -> Profile:
    """Return the profile that a data file describes."""
    try:
        data = _PROFILE(document)
        registers = tuple(_register(item, data) for item in data["registers"])
        if not any(register.role in FLOW for register in registers):
            raise vol.Invalid("a current or a power is required")
    except vol.Invalid as err:
        raise ProfileError(f"profile '{name}': {err}") from err
    return Profile(
        name=name,
        registers=registers,
        defaults=Defaults(**data["defaults"]),
        **{k: data[k] for k in ("title", "evidence", "sources", "notes") if k in data},
    )


def _register(item: Mapping[str, Any], profile: Mapping[str, Any]) -> Register:
    """Fill in what a register takes from its type and its profile."""
    markers = (*profile["no_value"].get(item["type"], ()), *item.get("no_value", ()))
    inherited = {
        "table": profile["table"],
        "word_order": profile["word_order"],
        "width": WIDTHS[item["type"]],
    }
    register = Register(**{**inherited, **item, "no_value": markers})
    if (register.role in FLOW) != (register.sign is not None):
        raise vol.Invalid(f"{register.address}: only current and power have a sign")
    return register
