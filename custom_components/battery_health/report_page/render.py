"""Fill the page's template. It reads a file, so keep it off the event loop."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..model.texts import Texts
from ..model.units import iso_date
from ..monitor import Monitor
from .chart import draw

# The endings of output keys, with the unit and decimals that they stand for.
_UNITS = {
    "_mv_per_s": ("mV/s", 3),
    "_percent": ("%", 1),
    "_mohm": ("mΩ", 1),
    "_mv": ("mV", 1),
    "_vs": ("V·s", 3),
    "_kwh": ("kWh", 2),
    "_ah": ("Ah", 1),
    "_a": ("A", 2),
    "_v": ("V", 2),
    "_s": ("s", 0),
}
_ACRONYMS = {"ct", "ocv", "soc", "soh"}


def render(name: str, monitor: Monitor, texts: Texts) -> str:
    """Return the page, which loads nothing and runs nothing."""
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"date": iso_date, "figure": _figure}
    report, history = monitor.report(), monitor.history()
    return environment.get_template("page.html").render(
        name=name,
        report=report,
        data=report.as_json(texts),
        texts=texts,
        past=draw(report, history, ahead=False),
        future=draw(report, history, ahead=True),
    )


def _figure(output: tuple[str, Any]) -> tuple[str, str] | None:
    """Return the label and the text of an output, if it is a single value."""
    key, value = output
    if key in ("reason", "reason_code", "measured_at") or not isinstance(
        value, str | float | int
    ):
        return None
    ending = next((ending for ending in _UNITS if key.endswith(ending)), "")
    label = key.removesuffix(ending).replace("_", " ")
    label = " ".join(w.upper() if w in _ACRONYMS else w for w in label.split())
    if isinstance(value, bool):
        return label, "yes" if value else "no"
    if isinstance(value, str):
        return label, value.replace("_", " ")
    unit, decimals = _UNITS.get(ending, ("", 0 if isinstance(value, int) else 2))
    return label, f"{value:,.{decimals}f} {unit}".strip()
