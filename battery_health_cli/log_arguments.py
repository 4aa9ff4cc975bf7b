"""The arguments that say how logs are to be read."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import replace

from custom_components.battery_health.sources.logs import (
    COLUMN_ROLES,
    DECIMALS,
    DateOrder,
    LogError,
    LogOptions,
)
from custom_components.battery_health.sources.sign import SIGNS

_USAGE = {
    "columns": "--column ROLE=NAME",
    "units": "--unit ROLE=UNIT",
    "time_zone": "--time-zone ZONE",
    "date_order": "--date-order day_first, month_first or year_first",
    "sign": "--sign charge_positive or --sign discharge_positive",
    "decimal": "--decimal point or --decimal comma",
}


def add_log_arguments(parser: ArgumentParser) -> None:
    """Declare the arguments."""
    add = parser.add_argument_group(
        "reading logs", "Needed only where the files leave doubt."
    ).add_argument
    add(
        "--column",
        action="append",
        default=[],
        type=_pair,
        metavar="ROLE=NAME",
        help=f"use this column or entity; roles: {', '.join(COLUMN_ROLES)}",
    )
    add(
        "--unit",
        action="append",
        default=[],
        type=_pair,
        metavar="ROLE=UNIT",
        help="a unit that is missing or wrong, such as power=kW",
    )
    add(
        "--time-zone",
        metavar="ZONE",
        help="the zone of times that state none, such as Europe/Berlin (default: UTC)",
    )
    add(
        "--date-order",
        choices=list(map(str, DateOrder)),
        help="how to read dates such as 01/02/2026",
    )
    add(
        "--sign",
        choices=SIGNS,
        help="which way current and power count in the files; discharge_positive also "
        "swaps separate columns for charge and discharge",
    )
    add("--decimal", choices=DECIMALS, help="the decimal mark")


def log_options(arguments: Namespace) -> LogOptions:
    """Return what the arguments say."""
    return LogOptions(
        columns=dict(arguments.column),
        units=dict(arguments.unit),
        time_zone=arguments.time_zone,
        date_order=arguments.date_order and DateOrder(arguments.date_order),
        sign=SIGNS.get(arguments.sign),
        decimal=DECIMALS.get(arguments.decimal),
    )


def explain(error: LogError) -> str:
    """Return an error's message with the argument that settles it."""
    return f"{error} Use {usage(error)}." if error.option else str(error)


def usage(error: LogError) -> str:
    """Return the argument that settles an error, if one does."""
    return _USAGE.get(error.option or "", "")


def with_any_answer(options: LogOptions, error: LogError) -> LogOptions | None:
    """Return options that get past an error which asks for one of a few answers."""
    if error.option == "date_order" and not options.date_order:
        return replace(options, date_order=DateOrder.DAY_FIRST)
    if error.option == "decimal" and not options.decimal:
        return replace(options, decimal=DECIMALS["comma"])
    if error.option == "sign" and not options.sign:
        return replace(options, sign=1)
    if error.key == "log_unit":  # For both halves of a flow, too.
        return replace(options, units={"power": "W", "energy": "Wh", **options.units})
    return None


def _pair(text: str) -> tuple[str, str]:
    role, equals, value = text.partition("=")
    if not equals:
        raise ArgumentTypeError(f"{text!r} is not a role followed by = and a value")
    return role, value
