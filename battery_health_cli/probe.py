"""Read a Modbus device once, and print what it says of its battery."""

import argparse
import asyncio
from contextlib import nullcontext
from importlib.resources import files
import json
import logging
from pathlib import Path
import re
import sys
from typing import Any

from modbus_connection.tmodbus import ModbusConnection

from custom_components.battery_health.model.reading import Reading, Signal
from custom_components.battery_health.model.units import iso
from custom_components.battery_health.sources.modbus.decoding.decode import (
    has_flow,
    impossible,
)
from custom_components.battery_health.sources.modbus.discovery.detect import detect
from custom_components.battery_health.sources.modbus.discovery.trial import (
    Match,
    Units,
    read_once,
)
from custom_components.battery_health.sources.modbus.errors import DeviceError, Fault
from custom_components.battery_health.sources.modbus.profiles.catalogue import (
    load_profile,
    load_profiles,
    profile_names,
    read_profile,
)
from custom_components.battery_health.sources.modbus.profiles.profile import (
    Defaults,
    Profile,
)
from custom_components.battery_health.sources.modbus.profiles.schema import ProfileError
from custom_components.battery_health.sources.modbus.transport import link

from .errors import CommandError

_RANGES = {"port": (1, 0xFFFF), "unit": (0, 255), "baudrate": (300, 1_000_000)}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Describe the command line."""
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument("--host", help="the device or its gateway")
    where.add_argument("--serial", metavar="DEVICE", help="a serial port, for RTU")
    add = parser.add_argument
    add("--port", type=int, metavar="N", help="default: the profile's, or 502")
    add("--unit", type=int, metavar="N", help="the unit id (default: the profile's)")
    add(
        "--profile",
        metavar="NAME",
        help=f"one of {', '.join(profile_names())}, or a .yaml file (default: find it)",
    )
    add(
        "--link",
        choices=[kind.value for kind in link.LinkType if kind != link.LinkType.SERIAL],
        default=link.LinkType.TCP.value,
        help="how the host carries Modbus (default: %(default)s)",
    )
    add("--baudrate", type=int, metavar="N", help="default: the profile's, or 9600")
    add(
        "--parity",
        type=str.lower,
        choices=link.PARITIES,
        default="n",
        help="none, even or odd (default: %(default)s)",
    )
    add("--stopbits", type=int, choices=(1, 2), default=1, help="default: %(default)s")
    add("--json", action="store_true", help="print JSON alone")


def run(arguments: argparse.Namespace) -> None:
    """Print one reading."""
    # Our own message names the cause. Without a handler, the client's would print too.
    logging.getLogger("tmodbus").addHandler(logging.NullHandler())
    profile = _profile(arguments.profile)
    defaults = profile.defaults if profile else Defaults()
    connection = link.with_defaults(_connection(arguments), defaults)
    try:
        best, *others = asyncio.run(_read(connection, profile))
    except DeviceError as err:
        raise CommandError(f"{link.place(connection)}: {_message(err.fault)}") from err
    if bad := impossible(best.reading):
        values = ", ".join(f"{name} {getattr(best.reading, name)}" for name in bad)
        print(f"battery-health: left out as impossible: {values}", file=sys.stderr)
    if not has_flow(best.reading):
        print("battery-health: no current or power to count", file=sys.stderr)
    result = _result(best, best.reading._replace(**bad))
    result["other_profiles"] = [match.profile.name for match in others]
    if arguments.json:
        print(json.dumps(result, indent=2))
        return
    print(f"{best.profile.title} at {link.place(connection)}")
    for key, value in result.items():
        for item in value if key == Signal.PACKS else [value]:
            print(f"  {key:<21} {_text(item)}")


def _profile(name: str | None) -> Profile | None:
    try:
        if name is None:
            return None
        path = Path(name)
        return read_profile(path) if path.suffix else load_profile(name)
    except ProfileError as err:
        raise CommandError(str(err)) from err


def _connection(arguments: argparse.Namespace) -> dict[str, Any]:
    for name, (low, high) in _RANGES.items():
        if (value := getattr(arguments, name)) is not None and not low <= value <= high:
            raise CommandError(f"--{name} must be from {low} to {high}")
    host = (arguments.host or "").strip("[]").lower()
    if not arguments.serial and not re.fullmatch(link.HOST_PATTERN, host):
        raise CommandError("--host must be a host name or an IP address, with no port")
    given = {
        link.CONF_LINK: link.LinkType.SERIAL if arguments.serial else arguments.link,
        link.CONF_HOST: host,
        link.CONF_PORT: arguments.port,
        link.CONF_DEVICE: arguments.serial,
        link.CONF_BAUDRATE: arguments.baudrate,
        link.CONF_PARITY: arguments.parity,
        link.CONF_STOPBITS: arguments.stopbits,
        link.CONF_UNIT_ID: arguments.unit,
    }
    return {key: value for key, value in given.items() if value is not None}


async def _read(connection: link.Connection, profile: Profile | None) -> list[Match]:
    client = ModbusConnection(link.link_params(connection))
    units = Units(lambda unit_id: nullcontext(client.for_unit(unit_id)))
    try:
        if profile:
            return [await read_once(units, connection, profile)]
        return await detect(units, connection, load_profiles().values())
    finally:
        await client.close()


def _result(match: Match, reading: Reading) -> dict[str, Any]:
    return {
        "profile": match.profile.name,
        "unit_id": match.unit_id,
        "serial": match.identity.serial,
        "make": match.identity.make,
        "model": match.identity.model,
        "battery_serial": match.identity.battery_serial,
        "rated_kwh": match.identity.rated_kwh,
        "rated_ah": match.identity.rated_ah,
        "time": iso(round(reading.time)),
        **{signal.value: getattr(reading, signal) for signal in Signal},
        Signal.CELLS.value: list(reading.cells_v),
        "modules_offline": reading.modules_offline,
        Signal.PACKS.value: [pack._asdict() for pack in reading.packs],
    }


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(
            f"{key} {_text(item)}"
            for key, item in value.items()
            if item not in (None, ()) and item is not False
        )
    if isinstance(value, list | tuple):
        return " ".join(map(str, value)) or "-"
    return "-" if value is None else str(value)


def _message(fault: Fault) -> str:
    path = files("custom_components.battery_health") / "translations" / "en.json"
    return str(json.loads(path.read_bytes())["config"]["error"][fault])
