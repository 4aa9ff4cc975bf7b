"""What an estimator declares and returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .bank import Bank
from .curves import RestedCurves
from .cycle_life import RATING_GROUP
from .observation import LowerBound, Observation
from .planning import Calibrated, Calibration, InverterLoss, SocRange, WearModel

type Values = Mapping[str, float | str]
"""Figures for the placeholders of a text, rounded as they should be shown."""


@dataclass(frozen=True, slots=True)
class Output:
    """A figure of a finding. Those that an estimator lists get a sensor."""

    key: str
    unit: str | None = None
    precision: int = 1
    """Decimals. The state is rounded to them too, which spares the recorder."""
    options: tuple[str, ...] = ()
    """The possible values, if it is not a number."""
    primary: bool = False
    """If not, the sensor is diagnostic and off by default."""
    live: bool = False
    """It describes the present moment, so it is unknown while the source is away."""
    attributes: tuple[str, ...] = ()
    """Other outputs that the sensor shows beside it. They must seldom change."""
    sensor_key: str | None = None
    """Names the sensor where `key` alone would be unclear or taken."""
    name: str | None = None
    """The sensor's name, for a plugin, which has no translations here."""


MEASURED_AT = Output("measured_at")
"""When an indicator last got a result, in ISO 8601."""
SKIPPED = Output("skipped")
"""Why an indicator's latest event was of no use; the text is `reason_<value>`."""


@dataclass(frozen=True, slots=True)
class Note:
    """Something to tell the owner, as a translation key and its figures."""

    key: str
    values: Values = field(default_factory=dict)
    fix: Mapping[str, float | str] = field(default_factory=dict)
    """For a fault, the `rated_ah`, `nominal_voltage_v` or `chemistry` to mend it."""


@dataclass(frozen=True, slots=True)
class Sign:
    """A verdict on one warning code.

    `present` is True beyond the limit and False once clearly back within it. In
    between, give no sign and the warning stays as it is: that is the hysteresis.
    """

    code: str
    present: bool
    values: Values = field(default_factory=dict)
    variant: str | None = None
    """Picks the text `warning_<code>_<variant>` in place of `warning_<code>`."""


class Cycles(NamedTuple):
    """The battery's turnover over its whole life: weighted by wear, and plain."""

    ct_value: float | None = None
    equivalent_full_cycles: float | None = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Finding:
    """All that an estimator can say at present."""

    outputs: Mapping[str, Any] = field(default_factory=dict)
    """JSON data. Keys declared as an Output get a sensor."""
    reason: str | None = None
    """Why there is no result; the text is `reason_<reason>`."""
    model_loss_percent: float | None = None
    """Capacity that a model expects to have gone since the battery was new."""
    observations: tuple[Observation | LowerBound, ...] = ()
    """Those since the last `Health` event, which shows that earlier ones were used."""
    signs: tuple[Sign, ...] = ()
    hints: tuple[Note, ...] = ()
    """What would narrow the band; the text is `hint_<key>`."""
    advice: Note | None = None
    """The change that would slow ageing most; the text is `advice_<key>`."""
    causes_percent: Mapping[str, float] | None = None
    """The shares of recent wear; the text of a key is `cause_<key>`."""
    faults: tuple[Note, ...] = ()
    """Settings that cannot be right. Each is a Repair while it is listed."""
    cells: int | None = None
    """The cells in series that the voltage shows, if the nameplate has others."""
    recoverable_percent: float | None = None
    """The points of SOH that balancing would bring back."""
    curves: RestedCurves | None = None
    bank: Bank | None = None
    pack_grades: Mapping[str, str] = field(default_factory=dict)
    """By a pack's name."""
    cell_grades: Mapping[int, str] = field(default_factory=dict)
    """By a cell's number, from 1."""
    calibration: Calibration | None = None
    calibrated: Calibrated | None = None
    """The latest calibration, while it is recent."""
    soc_range: SocRange = SocRange()  # noqa: RUF009  A tuple.
    inverter: InverterLoss | None = None
    wear: WearModel | None = field(default=None, compare=False)


def cycles_in(findings: Mapping[str, Finding]) -> Cycles:
    """Return the turnover, from the estimator that counts it."""
    outputs = findings.get(RATING_GROUP, Finding()).outputs
    return Cycles._make(map(outputs.get, Cycles._fields))


def bank_in(findings: Mapping[str, Finding]) -> Bank:
    """Return the modules and cells, from the estimator that compares them."""
    return next((f.bank for f in findings.values() if f.bank), Bank())
