"""A report as a few lines for people."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from math import inf
from textwrap import fill
from typing import Any

from custom_components.battery_health.model.report import MIN_RECOVERABLE_PERCENT
from custom_components.battery_health.model.units import (
    CLOCK_SET_AFTER,
    DAY_S,
    iso_date,
)
from custom_components.battery_health.signal.coverage import Span, longest_gaps
from custom_components.battery_health.sources.logs.messages import printable

type _Report = Mapping[str, Any]
type _Rows = Iterator[tuple[str, str]]

_SIDES = {
    True: "with the inverter",
    False: "without the inverter",
    None: "with the inverter only if the power is that of its AC side",
}
_BASIS = {
    "measured": "measured",
    "soc": "from the battery's own charge gauge",
    "modelled": "modelled, not measured",
    "entered": "typed in by the owner",
}
_METHODS = {
    "turnover": "CT value",
    "mode_ageing": "ageing mode",
    "grading": "grade",
    "balance": "modules and cells",
}
# Why whole readings were rejected, and which single values were left out.
_CAUSES = {
    "time": "with a repeated or backward time",
    "all_zero": "with nothing but zeros",
    "no_flow": "whose current or power is missing or impossible",
    "frozen": "that only repeated the last",
}
_FIELDS = {
    "current_a": "current",
    "power_w": "power",
    "voltage_v": "voltage",
    "soc_percent": "state of charge",
    "temperature_c": "temperature",
    "cell_min_v": "lowest cell voltage",
    "cell_max_v": "highest cell voltage",
    "soh_reported_percent": "reported state of health",
    "full_capacity_kwh": "reported capacity in kWh",
    "full_capacity_ah": "reported capacity in Ah",
    "cycles_reported": "reported cycles",
}
_WIDTH = 88
_LABEL_WIDTH = 18


def summary(
    data: _Report,
    understood: Iterable[str] = (),
    observed: Sequence[Span] = (),
    *,
    unused: Iterable[str] = (),
) -> str:
    """Lay out the keys of `--json`: the answer first, and then what it rests on.

    A state of health that is not trusted is left out, with all that follows from it.
    """
    trusted = data["trusted"]
    groups = (
        (*_notices(data), *(_advice(data) if trusted else ())),
        (_health(data), *_figures(data)) if trusted else (),
        (*(_modules(data) if trusted else ()), *_weak_spots(data)),
        (
            *_period(data, observed),
            *_reading(data),
            ("Read as", "; ".join(understood)),
            ("Columns not used", printable(", ".join(unused))),
            *_unavailable(data),
        ),
    )
    tables = ("\n".join(_line(*row) for row in rows if row[1]) for rows in groups)
    return "\n\n".join([fill(data["summary"], _WIDTH), *filter(None, tables)])


def rejections(counts: Mapping[str, int]) -> str:
    """Return how many readings were rejected for each cause."""
    return "; ".join(
        f"{counts[cause]:,} {text}"
        for cause, text in _CAUSES.items()
        if cause in counts
    )


def _line(label: str, text: str) -> str:
    return fill(
        text,
        _WIDTH,
        initial_indent=f"{label} ".ljust(_LABEL_WIDTH),
        subsequent_indent=" " * _LABEL_WIDTH,
        break_on_hyphens=False,
    )


def _notices(data: _Report) -> _Rows:
    """Yield faults and warnings, but no fault that the answer has given."""
    for fault in data["faults"]:
        if fault["message"] not in data["summary"]:
            yield "Set-up fault", fault["message"]
    for warning in data["warnings"]:
        title, since = warning["title"], _when(warning["raised_at"])
        if warning["cleared_at"]:  # Its figures are no longer those of the battery.
            yield "Past warning", f"{title}, {since} to {_when(warning['cleared_at'])}."
        else:
            yield "Warning", f"{title}, since {since}. {warning['message']}"


def _advice(data: _Report) -> _Rows:
    for hint in data["hints"]:
        if hint["message"] not in data["summary"]:
            yield "Hint", hint["message"]
    if data["reserve"]:
        yield "Reserve", data["reserve"]["message"]
    if data["advice"]:
        yield "Advice", data["advice"]["message"]


def _health(data: _Report) -> tuple[str, str]:
    basis = _BASIS["entered" if data["soh_entered"] else data["soh_basis"]]
    band = "{soh_low_percent:.0f} to {soh_high_percent:.0f} %".format_map(data)
    return "State of health", f"{data['soh_percent']:.1f} % (likely {band}), {basis}"


def _figures(data: _Report) -> _Rows:
    if (points := data.get("soh_recoverable_percent") or 0) >= MIN_RECOVERABLE_PERCENT:
        yield "Recoverable", f"about {points:.0f} points, by balancing the cells"
    if data["capacity_kwh"] is not None:
        rated = _amount(data, "rated")
        yield "Capacity", f"{_amount(data, 'capacity')} (rated {rated})"
    yield from _planning(data)
    if warranty := data["warranty"]:
        yield "Warranty", _warranty(warranty)
    if reported := data["soh_reported_percent"]:
        yield "Battery's claim", f"{reported:.1f} %, which is not used as evidence"
    if (fade := data["fade_percent_per_year"]) is not None:
        yield "Fade", f"{fade:.1f} points a year"
    if data["end_of_life"] and _is_dated(data["end_of_life"]):
        yield "End of life", _end_of_life(data)


def _planning(data: _Report) -> _Rows:
    if span_kwh := data["soc_span_kwh"]:
        yield "100 points of SOC", f"{span_kwh:,.2f} kWh"
    if usable_kwh := data["usable_now_kwh"]:
        empty = data["empty_at_soc_percent"]
        text = f"{usable_kwh:,.2f} kWh, down to a shown {empty:.0f} %"
        if usable_kwh > (data["capacity_kwh"] or inf) + 0.005:
            text += (
                ". That is more than the capacity, which is counted at the nominal "
                "voltage, because the battery works at a higher one."
            )
        yield "Usable now", text
    if percent := data["round_trip_efficiency_percent"]:
        side = _SIDES[data["efficiency_includes_inverter"]]
        yield "Round trip", f"{percent:.1f} %, {side}"
    if (cost := data["wear_cost_per_kwh"]) is not None:
        yield "Wear cost", f"{cost:,.4f} for each kWh discharged"


def _warranty(terms: _Report) -> str:
    text = f"{terms['used_percent']:.0f} % used, "
    text += "ended" if terms["expired"] else f"until {terms['ends_on']}"
    if terms["verdict"] in (None, "expired"):
        return text
    text += (
        "; guarantees {guaranteed_kwh:.2f} kWh "
        "({guaranteed_percent:g} % of the {base} energy)"
    ).format_map(terms)
    if (kwh := terms["present_kwh"]) is not None:
        text += f", against {kwh:.2f} kWh now"
        text += f" in module {printable(terms['module'])}" if terms["module"] else ""
    verdict = {"met": "met", "open": "cannot be told yet", "below": "not met"}
    return f"{text}: {verdict[terms['verdict']]}"


def _modules(data: _Report) -> _Rows:
    for module in data["modules"]:
        text = "not measured yet"
        if module["soh_percent"] is not None:
            band = "{soh_low_percent:.0f} to {soh_high_percent:.0f} %".format_map(
                module
            )
            text = f"{module['soh_percent']:.1f} % (likely {band})"
        yield f"Module {module['name']}", text + ", offline" * module["offline"]


def _weak_spots(data: _Report) -> _Rows:
    """Yield those that no warning has given, as each warning names only one."""
    told = {w["message"] for w in data["warnings"] if not w["cleared_at"]}
    for spot in data["weak_spots"]:
        if spot["message"] not in told:
            yield "Weak spot", spot["message"]


def _period(data: _Report, observed: Sequence[Span]) -> _Rows:
    period = f"{_when(data['first_reading'])} to {_when(data['last_reading'])}"
    yield "Log", f"{data['readings_used']:,} readings, {period}"
    if len(observed) > 1:
        seen_days = sum(end - start for start, end in observed) / DAY_S
        all_days = (observed[-1][1] - observed[0][0]) / DAY_S
        yield "Observed", f"{seen_days:,.1f} of {all_days:,.1f} days"
    gaps, more = longest_gaps(observed)
    named = [" to ".join(_when(iso_date(time)) for time in gap) for gap in gaps]
    yield "No readings", "; ".join(named + ([f"shorter gaps: {more}"] if more else []))


def _reading(data: _Report) -> _Rows:
    yield "Discharged", _amount(data, "discharged")
    yield "Charged", _amount(data, "charged")
    if data["ct_value"] is not None:
        yield "Full cycles", f"{data['equivalent_full_cycles']:,.1f} in this log"
        yield "CT value", f"{data['ct_value']:,.1f} cycles, weighted by depth and heat"
    yield "Rejected readings", rejections(data["rejections"])
    left_out = (
        f"{n:,} of {_FIELDS.get(field, _spelled(field))}"
        for field, n in data["rejections"].items()
        if field not in _CAUSES
    )
    yield "Impossible values", "; ".join(left_out)


def _unavailable(data: _Report) -> _Rows:
    """Yield the methods that have no result, grouped by their reason."""
    methods = defaultdict(list)
    for key, finding in data["estimators"].items():
        if "reason" not in finding:
            continue
        if key != "capacity":
            methods[finding["reason"]].append(_METHODS.get(key, _spelled(key)))
        elif data["soh_basis"] == "modelled":
            yield "Why modelled", finding["reason"]
    for reason, names in methods.items():
        yield "No result for", f"{', '.join(names)}: {reason}"


def _is_dated(time: str) -> bool:
    """Return whether a time is of the calendar, and not seconds counted from zero."""
    return time >= iso_date(CLOCK_SET_AFTER)


def _when(time: str) -> str:
    if _is_dated(time):
        return time[:10]
    return f"day {(date.fromisoformat(time[:10]) - date(1970, 1, 1)).days + 1}"


def _spelled(key: str) -> str:
    return key.replace("_", " ")


def _amount(data: _Report, name: str) -> str:
    kwh, ah = data[f"{name}_kwh"], data[f"{name}_ah"]
    energy = f"{kwh:,.2f} kWh" if kwh >= 1 or not kwh else f"{1000 * kwh:,.1f} Wh"
    return energy + ("" if ah is None else f", {ah:,.1f} Ah")


def _end_of_life(data: _Report) -> str:
    month, now = data["end_of_life"][:7], data["last_reading"][:7]
    if month <= now:
        return f"reached by {month}"
    bounds = ", ".join(
        f"not {side} {day:.7}"
        for side, key in (
            ("before", "end_of_life_early"),
            ("after", "end_of_life_late"),
        )
        if (day := data[key]) and now < day[:7] != month
    )
    return f"about {month}" + (bounds and f" (probably {bounds})")
