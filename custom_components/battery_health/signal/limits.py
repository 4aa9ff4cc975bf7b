"""Which values are possible for a battery, and which changes are suspicious."""

from collections.abc import Iterable
from math import isfinite
from typing import Any

from ..model.battery import Battery
from ..model.reading import Module, Reading

# Above any home battery's fuse, and above the pulses of laboratory tests.
_MAX_C_RATE = 10.0
# Wide enough for a flat battery and for a nominal voltage that is a few cells off.
VOLTAGE_RANGE = (0.5, 1.5)
# An open probe reads the bottom of its scale, which is -40 °C or just above.
_MIN_C, _MAX_C = -38.0, 90.0
_CELL_RANGE_V = (0.5, 5.0)
# The extremes of 16-bit registers, which mean "no value", at their usual scales.
MARKERS = frozenset(w / s for w in (32767, 32768, 65535) for s in (1, 10, 100))
# A small negative number that is read as unsigned lies just below 2^16 times its
# scale. Such a flow is refused where it is also more than home batteries sustain.
_WRAPS = {"current_a": (655.36, 6553.6), "power_w": (65536.0, 655360.0)}
_WRAP_SHARE = 0.7
_SUSTAINED_C_RATE = 1.5

# A lone reading this far from both its neighbours is a spike.
_SPIKE_C_RATE = 1.0
_SPIKE_VOLTAGE_SHARE = 0.08
_SPIKE_SOC_PERCENT = 5.0
_SPIKE_TEMPERATURE_K = 8.0
# A real change of load moves the voltage by at least this share of nominal.
_LOAD_RESPONSE_SHARE = 0.005
_LOAD_C_RATE = 0.1

_EXTRAS = slice(*map(Reading._fields.index, ("soh_reported_percent", "skew_s")))
_BMS_FIGURES = slice(*map(Reading._fields.index, ("full_capacity_kwh", "polls")))


class Limits:
    """The plausible values of one battery."""

    def __init__(self, battery: Battery) -> None:
        """Scale the limits to the battery."""
        volts = battery.nominal_voltage_v
        max_a = _MAX_C_RATE * battery.rated_ah
        self._sustained_a = _SUSTAINED_C_RATE * battery.rated_ah
        self._sustained_w = self._sustained_a * volts
        self._min_v, self._max_v = (volts * share for share in VOLTAGE_RANGE)
        self._spike_v = _SPIKE_VOLTAGE_SHARE * volts
        self._spike_a = _SPIKE_C_RATE * battery.rated_ah
        self._spike_w = self._spike_a * volts
        self._response_v = _LOAD_RESPONSE_SHARE * volts
        self._ranges = {
            "current_a": (-max_a, max_a),
            "power_w": (-max_a * volts, max_a * volts),
            "voltage_v": (self._min_v, self._max_v),
            "soc_percent": (0.0, 100.0),
            "temperature_c": (_MIN_C, _MAX_C),
            "temperature_min_c": (_MIN_C, _MAX_C),
            "cell_min_v": _CELL_RANGE_V,
            "cell_max_v": _CELL_RANGE_V,
            "soh_reported_percent": (1.0, 150.0),
            "charged_kwh": (0.0, 1e9),
            "discharged_kwh": (0.0, 1e9),
            "full_capacity_kwh": (1e-3, 1e6),
            "full_capacity_ah": (1e-3, 1e6),
            "cycles_reported": (0.0, 6e4),
        }
        self._jumps = {
            "current_a": self._spike_a,
            "power_w": self._spike_w,
            "voltage_v": self._spike_v,
            "soc_percent": _SPIKE_SOC_PERCENT,
            "temperature_c": _SPIKE_TEMPERATURE_K,
        }

    def ordinary(self, reading: Reading, last: Reading) -> bool:
        """Return whether a reading is possible and near the last.

        This is the quick way past `impossible` and `jumps` for nearly all of a log.
        """
        # Written out, since a loop over the fields makes a replay 5 % slower.
        _, amps, watts, volts, soc, celsius, coldest_c, low_v, high_v = reading[:9]
        min_v, max_v = _CELL_RANGE_V
        _, old_amps, old_watts, old_volts, old_soc, old_celsius = last[:6]
        return (
            (amps is None or (
                old_amps is not None
                and abs(amps - old_amps) <= self._spike_a
                and abs(amps) <= self._sustained_a
            ))
            and (watts is None or (
                old_watts is not None
                and abs(watts - old_watts) <= self._spike_w
                and abs(watts) <= self._sustained_w
            ))
            and (volts is None or (
                old_volts is not None
                and abs(volts - old_volts) <= self._spike_v
                and self._min_v <= volts <= self._max_v
            ))
            and (soc is None or (
                old_soc is not None
                and abs(soc - old_soc) <= _SPIKE_SOC_PERCENT
                and 0.0 <= soc <= 100.0
            ))
            and (celsius is None or (
                old_celsius is not None
                and abs(celsius - old_celsius) <= _SPIKE_TEMPERATURE_K
                and _MIN_C <= celsius <= _MAX_C
            ))
            and (coldest_c is None or _MIN_C <= coldest_c <= _MAX_C)
            and (low_v is None or min_v <= low_v <= max_v)
            and (high_v is None or min_v <= high_v <= max_v)
            and reading[_EXTRAS] == last[_EXTRAS]
            and reading[_BMS_FIGURES] == last[_BMS_FIGURES]
        )  # fmt: skip

    def impossible(self, reading: Reading) -> dict[str, Any]:
        """Return replacements for the fields whose values cannot be."""
        bad: dict[str, Any] = self._out_of_range(reading)
        for name, sustained in (
            ("current_a", self._sustained_a),
            ("power_w", self._sustained_w),
        ):
            size = abs(getattr(reading, name) or 0)
            if size in MARKERS or (
                size > sustained
                and any(_WRAP_SHARE * top < size <= top for top in _WRAPS[name])
            ):
                bad[name] = None
        faults = [self._out_of_range(pack, but="voltage_v") for pack in reading.packs]
        if any(faults):
            pairs = zip(reading.packs, faults, strict=True)
            bad["packs"] = tuple(pack._replace(**fault) for pack, fault in pairs)
        return bad

    def _out_of_range(self, values: Reading | Module, but: str = "") -> dict[str, Any]:
        bad: dict[str, Any] = {
            name: None
            for name, (low, high) in self._ranges.items()
            if (value := getattr(values, name, None)) is not None
            # A pack in series has only a part of the battery's voltage.
            and not (0 if name == but else low) <= value <= high
        }
        if cells_v := values.cells_v:
            low_v, high_v = _CELL_RANGE_V
            within = low_v <= min(cells_v) and max(cells_v) <= high_v
            if not within or not isfinite(sum(cells_v)):
                bad["cells_v"] = ()
        return bad

    def jumps(self, reading: Reading, last: Reading) -> list[str]:
        """Return the fields that are far from their last values."""
        return [
            name
            for name, limit in self._jumps.items()
            if abs(_change(name, last, reading)) > limit
        ]

    def spikes(self, last: Reading, reading: Reading, following: Reading) -> list[str]:
        """Return the fields that leap away and straight back."""
        names = [
            name
            for name in self.jumps(reading, last)
            if abs(_change(name, reading, following)) > self._jumps[name]
            and 2 * abs(_change(name, last, following))
            < abs(_change(name, last, reading))
        ]
        # A short real load shows in flow and voltage together, in one direction.
        volts = _change("voltage_v", last, reading)
        share = (
            _change("current_a", last, reading) / self._spike_a
            or _change("power_w", last, reading) / self._spike_w
        )
        if (
            volts * share > 0
            and abs(volts) > self._response_v
            and abs(share) > _LOAD_C_RATE
        ):
            return [n for n in names if n in ("soc_percent", "temperature_c")]
        return names


def without(reading: Reading, names: Iterable[str]) -> Reading:
    """Return a reading with these fields left out."""
    return reading._replace(**{name: Reading._field_defaults[name] for name in names})


def is_measurement(value: float) -> bool:
    """Return whether a value is more than a device's way to say that it has none."""
    return bool(value) and isfinite(value) and abs(value) not in MARKERS


def _change(name: str, before: Reading, after: Reading) -> float:
    old, new = getattr(before, name), getattr(after, name)
    return 0.0 if old is None or new is None else float(new - old)
