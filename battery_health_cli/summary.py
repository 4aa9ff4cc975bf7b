"""A report as a few lines for people."""

from collections.abc import Mapping
from textwrap import fill
from typing import Any

_BASIS = {
    "measured": "measured",
    "soc": "from the BMS's state of charge",
    "modelled": "modelled, not measured",
}
_LABEL_WIDTH = 18


def summary(data: Mapping[str, Any]) -> str:
    """Lay out the keys of `--json`."""
    rows = [
        (
            "State of health",
            "{soh_percent:.1f} % (90 % band {soh_low_percent:.1f} to "
            "{soh_high_percent:.1f}), ".format_map(data)
            + _BASIS[data["soh_basis"]],
        ),
        ("Status", data["status"]),
        ("Capacity", _amount(data, "capacity")),
        (
            "CT value",
            data["ct_value"] is not None
            and "{ct_value:,.1f} ({equivalent_full_cycles:,.1f} equivalent full "
            "cycles)".format_map(data),
        ),
        ("Discharged", _amount(data, "discharged")),
        ("Charged", _amount(data, "charged")),
        ("Operating mode", data["operating_mode"]),
        (
            "Readings",
            "{readings_used:,} used, {readings_rejected:,} rejected, from "
            "{first_reading:.10} to {last_reading:.10}".format_map(data),
        ),
        *(
            (f"No {key}", finding["reason"])
            for key, finding in data["estimators"].items()
            if "reason" in finding
        ),
        *(("Warning", _warning(warning)) for warning in data["warnings"]),
    ]
    return "\n".join(
        fill(
            text,
            88,
            initial_indent=label.ljust(_LABEL_WIDTH),
            subsequent_indent=" " * _LABEL_WIDTH,
        )
        for label, text in rows
        if text
    )


def _amount(data: Mapping[str, Any], name: str) -> str:
    kwh, ah = data[f"{name}_kwh"], data[f"{name}_ah"]
    return f"{kwh:,.2f} kWh" + ("" if ah is None else f", {ah:,.1f} Ah")


def _warning(warning: Mapping[str, Any]) -> str:
    until = f", cleared {warning['cleared_at']:.10}" if warning["cleared_at"] else ""
    return (
        f"{warning['code']} ({warning['raised_at']:.10}{until}): {warning['message']}"
    )
