"""The arguments that describe the battery, and whether its log bears them out."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf
from statistics import median
import time

from custom_components.battery_health.assessment import warranty
from custom_components.battery_health.estimators.planning.estimator import (
    PRICE,
    Planning,
)
from custom_components.battery_health.model.battery import Battery
from custom_components.battery_health.model.cell_count import nominal_voltage_from
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.curve_shape import Shape, shape_from
from custom_components.battery_health.model.dates import (
    parse_date,
    start_of,
)
from custom_components.battery_health.model.plausibility import question_nameplate
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.settings import Options, Setting
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from custom_components.battery_health.signal.limits import VOLTAGE_RANGE

from .errors import CommandError, UsageError

# A greater age is a slip in the year, and beyond what the ageing model can take.
_MAX_AGE_S = 60 * YEAR_S
# Each follows --warranty- in its option's name.
_TERMS: dict[str, tuple[Setting, str]] = {
    "years": (warranty.YEARS, "its term, from --installed or else the first reading"),
    "percent": (warranty.GUARANTEED, "the share that it guarantees"),
    "base": (warranty.BASE, "the energy of which that is a share (default: rated)"),
    "each-module": (warranty.EACH_MODULE, "the guarantee holds for each module"),
    "mwh": (warranty.THROUGHPUT, "its limit on throughput"),
    "throughput": (warranty.THROUGHPUT_RULE, "what counts (default: discharge)"),
    "cycles": (warranty.CYCLES, "its limit on full cycles"),
}
_CHECK_RATING = (
    "Check that {flag} is the rating of all modules in {unit}, not in {slips}, and "
    "the unit of current or power in the log. If both are right, add --confirmed."
)
_QUESTIONS = {
    "usable_above_rating": (
        "--usable-kwh cannot be more than the rating, which is {rated_kwh:g} kWh."
    ),
    "rating_too_large": (
        "a rating of {rating:.10g} {unit} is far more than the log bears out. "
        + _CHECK_RATING
    ),
    "rating_too_small": (
        "a rating of {rating:.10g} {unit} is far less than the log shows. "
        + _CHECK_RATING
    ),
}


def add_battery_arguments(parser: ArgumentParser) -> None:
    """Declare the arguments. `missing` checks the required ones."""
    group = parser.add_argument_group("the battery")
    add = group.add_argument
    add(
        "--chemistry",
        type=str.lower,
        choices=[c.value for c in Chemistry],
        help="most home batteries are lfp; nmc also covers NCA, LCO and LMO; flooded, "
        "agm and gel are lead-acid; sodium-ion is not supported (default: lfp or nmc, "
        "if the voltage settles it)",
    )
    rating = group.add_mutually_exclusive_group().add_argument
    rating("--rated-ah", type=_number, metavar="N", help="the rating in Ah, or")
    rating("--rated-kwh", type=_number, metavar="N", help="in kWh, of all modules")
    add(
        "--usable-kwh",
        type=_number,
        metavar="N",
        help="what the charge gauge's 0 to 100 %% spanned when new; it may equal the "
        "rating",
    )
    add(
        "--nominal-voltage",
        type=_number,
        metavar="V",
        help="as on the nameplate (default: worked out from the log)",
    )
    add("--installed", type=_date, metavar="DATE", help="a day, a month or a year")
    for name in ("make", "model", "serial"):
        add(f"--{name}", metavar="TEXT", help="for the report")
    add(
        "--price",
        type=_within(PRICE),
        metavar="N",
        help="of a replacement, in any currency; it gives the wear cost of a kWh",
    )
    add(
        "--ac-side",
        action="store_true",
        help="the log's power is measured on the AC side of the inverter",
    )
    add(
        "--confirmed",
        action="store_true",
        help="you have checked the rating, and that the log covers the whole battery",
    )
    add = parser.add_argument_group("the warranty").add_argument
    for name, (setting, text) in _TERMS.items():
        flag, dest = f"--warranty-{name}", f"warranty_{setting.key}"
        if setting.choices:
            add(flag, dest=dest, choices=list(map(str, setting.choices)), help=text)
        elif setting.default is False:
            add(flag, dest=dest, action="store_true", help=text)
        else:
            add(flag, dest=dest, type=_within(setting), metavar="N", help=text)


def options_from(arguments: Namespace) -> Options:
    """Return the warranty's terms and the price as the engine's options."""
    terms = {
        setting.key: value
        for setting, _ in _TERMS.values()
        if (value := getattr(arguments, f"warranty_{setting.key}"))
    }
    if terms and warranty.YEARS.key not in terms:
        raise UsageError("the warranty's terms need --warranty-years")
    if warranty.lacks_base(terms, arguments.usable_kwh):
        raise UsageError("--warranty-base usable needs --usable-kwh")
    return {warranty.Warranty.key: terms, Planning.key: {PRICE.key: arguments.price}}


def missing(arguments: Namespace) -> list[str]:
    """Return the required arguments that were not given."""
    has_rating = arguments.rated_kwh or arguments.rated_ah
    return [] if has_rating else ["--rated-kwh or --rated-ah"]


def lacks_voltage(arguments: Namespace, readings: Sequence[Reading]) -> bool:
    """Return whether amperes have to be turned into watts, and nothing says how."""
    if not readings or arguments.nominal_voltage or _volts(readings):
        return False
    return bool(arguments.rated_ah) or any(r.current_a is not None for r in readings)


def settle_chemistry(arguments: Namespace, readings: Sequence[Reading]) -> str:
    """Fill in the chemistry that the voltage shows, and return a note that says so."""
    found = shape_from(battery_from(arguments, readings), readings)
    shape = found and found[0]
    if shape is Shape.STEEP:
        raise CommandError(
            "the voltage is that of sodium-ion cells, which are not supported"
        )
    if shape is Shape.LEAD:
        raise UsageError(
            "the voltage is that of lead-acid; give --chemistry (flooded, agm, gel)"
        )
    if not shape:
        raise UsageError(
            "the log does not show the chemistry; give --chemistry "
            f"({', '.join(Chemistry)})"
        )
    arguments.chemistry = shape.value
    other = "; if it is lto, give --chemistry" if shape is Shape.SLOPED else ""
    return f"the chemistry is taken to be {shape}, from the voltage's curve{other}"


def battery_from(arguments: Namespace, readings: Sequence[Reading]) -> Battery:
    """Return the battery, unless the first readings rule it out.

    Until the chemistry is settled LFP stands in, which is enough to condense a log.
    """
    if lacks_voltage(arguments, readings):
        raise CommandError("the log has no voltage; give --nominal-voltage")
    latest = max([time.time(), *(reading.time for reading in readings[-1:])])
    installed = arguments.installed and start_of(arguments.installed)
    if (installed or 0) > latest + DAY_S:
        raise CommandError("the date of --installed is in the future")
    if installed and readings and readings[0].time - installed > _MAX_AGE_S:
        raise CommandError("the date of --installed is too long ago")
    chemistry = Chemistry(arguments.chemistry or Chemistry.LFP)
    nominal_v = arguments.nominal_voltage or nominal_voltage_from(chemistry, readings)
    if nominal_v and (volts := _volts(readings)):
        usual_v = median(volts)
        if not VOLTAGE_RANGE[0] <= usual_v / nominal_v <= VOLTAGE_RANGE[1]:
            raise CommandError(
                f"the log shows about {usual_v:g} V, which does not fit a nominal "
                f"{nominal_v:g} V; check --nominal-voltage and --chemistry"
            )
    battery = Battery.from_nameplate(
        chemistry,
        rated_ah=arguments.rated_ah,
        rated_kwh=arguments.rated_kwh,
        nominal_voltage_v=nominal_v,
        installed=installed,
        usable_kwh=arguments.usable_kwh,
    )
    question = question_nameplate(battery, readings)
    if question and not (arguments.confirmed and question.key.startswith("rating_")):
        given = (
            {"flag": "--rated-ah", "unit": "Ah", "slips": "kWh or mAh"}
            if arguments.rated_ah
            else {"flag": "--rated-kwh", "unit": "kWh", "slips": "Wh or Ah"}
        )
        rating = arguments.rated_ah or arguments.rated_kwh
        text = _QUESTIONS[question.key]
        raise CommandError(text.format(rating=rating, **given, **question.values))
    return replace(
        battery,
        confirmed=arguments.confirmed,
        ac_side=arguments.ac_side,
        installed_as=arguments.installed,
        make=arguments.make,
        model=arguments.model,
        serial=arguments.serial,
    )


def _volts(readings: Sequence[Reading]) -> list[float]:
    return [r.voltage_v for r in readings if r.voltage_v and 0 < r.voltage_v < inf]


def _number(text: str, minimum: float = 1e-3, maximum: float = 1e7) -> float:
    try:
        if minimum <= (number := float(text)) <= maximum:
            return number
    except ValueError:
        pass
    raise ArgumentTypeError(
        f"{text!r} is not a number from {minimum:.10g} to {maximum:.10g}"
    )


def _within(setting: Setting) -> Callable[[str], float]:
    def number(text: str) -> float:
        return _number(text, setting.minimum, setting.maximum)

    return number


def _date(text: str) -> str:
    if date := parse_date(text):
        return date
    raise ArgumentTypeError(
        f"{text!r} is not a date such as 2021-05-30, 2021-05 or 2021"
    )
