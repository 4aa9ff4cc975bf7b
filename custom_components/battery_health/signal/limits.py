"""Which values are possible for a battery, and which changes are suspicious."""

from typing import Any

from ..model.battery import Battery
from ..model.reading import Pack, Reading

# Above any home battery's fuse, and above the pulses of laboratory tests.
_MAX_C_RATE = 10.0
# Wide enough for a flat battery and for a nominal voltage that is a few cells off.
VOLTAGE_RANGE = (0.5, 1.5)
_TEMPERATURE_RANGE_C = (-40.0, 90.0)
_CELL_RANGE_V = (0.5, 5.0)
# The extremes of 16-bit registers, which mean "no value", at their usual scales.
_MARKERS = frozenset(w / s for w in (32767, 32768, 65535) for s in (1, 10, 100))

# A lone reading this far from both its neighbours is a spike.
_SPIKE_C_RATE = 1.0
_SPIKE_VOLTAGE_SHARE = 0.08
_SPIKE_SOC_PERCENT = 5.0
_SPIKE_TEMPERATURE_K = 8.0
# A real change of load moves the voltage by at least this share of nominal.
_LOAD_RESPONSE_SHARE = 0.005

_EXTRAS = slice(
    Reading._fields.index("temperature_min_c"), Reading._fields.index("skew_s")
)
_NO_EXTRAS = Reading(0)[_EXTRAS]


class Limits:
    """The plausible values of one battery."""

    def __init__(self, battery: Battery) -> None:
        """Scale the limits to the battery."""
        volts = battery.nominal_voltage_v
        max_a = _MAX_C_RATE * battery.rated_ah
        self._spike_a = _SPIKE_C_RATE * battery.rated_ah
        self._spike_w = self._spike_a * volts
        self._response_v = _LOAD_RESPONSE_SHARE * volts
        self._ranges = {
            "current_a": (-max_a, max_a),
            "power_w": (-max_a * volts, max_a * volts),
            "voltage_v": (volts * VOLTAGE_RANGE[0], volts * VOLTAGE_RANGE[1]),
            "soc_percent": (0.0, 100.0),
            "temperature_c": _TEMPERATURE_RANGE_C,
            "temperature_min_c": _TEMPERATURE_RANGE_C,
            "cell_min_v": _CELL_RANGE_V,
            "cell_max_v": _CELL_RANGE_V,
            "soh_reported_percent": (1.0, 150.0),
            "charged_kwh": (0.0, 1e9),
            "discharged_kwh": (0.0, 1e9),
        }
        self._jumps = {
            "current_a": self._spike_a,
            "power_w": self._spike_w,
            "voltage_v": _SPIKE_VOLTAGE_SHARE * volts,
            "soc_percent": _SPIKE_SOC_PERCENT,
            "temperature_c": _SPIKE_TEMPERATURE_K,
        }
        self._main = [
            (Reading._fields.index(name), *self._ranges[name], jump)
            for name, jump in self._jumps.items()
        ]

    def ordinary(self, reading: tuple[Any, ...], last: tuple[Any, ...]) -> bool:
        """Return whether a reading has only main fields, possible and near the last.

        This is the quick way past `impossible` and `jumps` for nearly all of a log.
        """
        for index, low, high, jump in self._main:
            if (value := reading[index]) is not None:
                before = last[index]
                if before is None or not (
                    low <= value <= high and -jump <= value - before <= jump
                ):
                    return False
        return reading[_EXTRAS] == _NO_EXTRAS

    def impossible(self, reading: Reading) -> dict[str, Any]:
        """Return replacements for the fields whose values cannot be."""
        bad: dict[str, Any] = self._out_of_range(reading)
        for name in ("current_a", "power_w"):
            if abs(getattr(reading, name) or 0) in _MARKERS:
                bad[name] = None
        low_v, high_v = _CELL_RANGE_V
        if not all(low_v <= cell_v <= high_v for cell_v in reading.cells_v):
            bad["cells_v"] = ()
        faults = [self._out_of_range(pack, but="voltage_v") for pack in reading.packs]
        if any(faults):
            pairs = zip(reading.packs, faults, strict=True)
            bad["packs"] = tuple(pack._replace(**fault) for pack, fault in pairs)
        return bad

    def _out_of_range(self, values: Reading | Pack, but: str = "") -> dict[str, Any]:
        return {
            name: None
            for name, (low, high) in self._ranges.items()
            if (value := getattr(values, name, None)) is not None
            # A pack in series has only a part of the battery's voltage.
            and not (0 if name == but else low) <= value <= high
        }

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
        if volts * share > 0 and abs(volts) > self._response_v and abs(share) > 0.1:
            return [n for n in names if n in ("soc_percent", "temperature_c")]
        return names


def _change(name: str, before: Reading, after: Reading) -> float:
    old, new = getattr(before, name), getattr(after, name)
    return 0.0 if old is None or new is None else float(new - old)
