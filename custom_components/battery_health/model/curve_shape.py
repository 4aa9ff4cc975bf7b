"""Tell a chemistry from the shape of the voltage in discharge.

The middle of each discharge is fitted by least squares with

    v = v0 + slope * q + resistance * c

where v is the voltage over its mean, q the charge in ratings and c the C-rate. So the
result depends neither on the number of cells nor on the knees at the curve's ends.
Charging is left out, as the sun that brings it also lifts a DC bus and the mains.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from math import sqrt
from typing import NamedTuple

import numpy as np

from .battery import Battery, guess_nominal_voltage
from .chemistry import LEAD_ACID, Chemistry
from .finding import Note
from .reading import Reading
from .units import HOUR_S

# The voltage is sampled after this much charge or time, under at least this load.
_POINT_CHARGE, _POINT_S, _LOAD_C_RATE = 0.01, 870.0, 0.01
_MIN_POINTS, _MAX_POINTS = 6, 300
# The least charge of a discharge, in ratings, and the share of it that is fitted.
_MIN_CHARGE, _MIDDLE = 0.15, 0.7
# After more charge than this the cells are on the other branch of their hysteresis.
_MAX_RECHARGE = 0.05
# This ridge term, in C-rate squared, keeps the fit solvable under a constant load.
_RIDGE = 1e-5
# Slopes are shares of the voltage for each capacity. Between 30 and 90 % of charge,
# published curves have about 0.03 for LFP, 0.11 for lead-acid, 0.10 (LMO) to 0.22 for
# NMC and LTO, and 0.6 for sodium-ion.
MIN_SLOPE, _FLAT_SLOPE, _MAX_LFP_SLOPE = 0.005, 0.045, 0.075
_MIN_LEAD_SLOPE, _MIN_NMC_SLOPE, _MIN_SODIUM_SLOPE = 0.08, 0.13, 0.4
# The fall through the middle half. No supported chemistry reaches it, however worn.
_MAX_FALL = 0.17
# How far above the start of a discharge's straight line a charge ends.
_LFP_OVERVOLTAGE, _LEAD_OVERVOLTAGE = 0.03, 0.1
# LTO ends a charge as high as lead-acid does. But lead-acid slopes like LTO only when
# it is worn, and then its resistance, as a share of the voltage for each C, is higher.
_MIN_LTO_SLOPE, _MAX_LTO_RESISTANCE = 0.17, 0.1
# Heavier loads bend any curve, and make cold lithium cells sag as lead-acid does.
_MAX_C_RATE, _MAX_LEAD_C_RATE = 0.7, 0.25
# In capacities: the least depth that shows a slope, and the total that settles a shape.
_MIN_DEPTH, DECISIVE_DEPTH = 0.3, 0.8
# A discharge that starts from this much charge has LFP's plateau in its upper half.
_MIN_HEIGHT = 0.7
# `shape_from` gets readings that were not cleaned, and skips those beyond these.
_IMPOSSIBLE_C_RATE, _MAX_V, _MAX_STEP_S = 10.0, 1500.0, 1.5 * HOUR_S


class Shape(StrEnum):
    """What a discharge looks like. Each value names its likeliest chemistry."""

    FLAT = "lfp"
    SLOPED = "nmc"
    LEAD = "agm"
    STEEP = "sodium"

    def fits(self, chemistry: Chemistry) -> bool:
        """Return whether a battery of this chemistry may show it."""
        if chemistry in LEAD_ACID:
            return self is Shape.LEAD
        return self is (Shape.FLAT if chemistry is Chemistry.LFP else Shape.SLOPED)

    def fault(self, usual_v: float) -> Note:
        """Return the fault of a battery that was entered as something else."""
        if self is Shape.STEEP:
            return Note("chemistry_unsupported")
        volts = guess_nominal_voltage(Chemistry(self), usual_v)
        fix: dict[str, float | str] = {
            "chemistry": self.value,
            "nominal_voltage_v": volts,
        }
        return Note("chemistry_contradicted", fix, fix)


class Discharge(NamedTuple):
    """The fit of one discharge. Each margin is two standard errors."""

    charge: float
    depth: float
    """In capacities by the SOC, which needs no right rating, else as `charge`."""
    height: float
    """The SOC at its start, from 0 to 1. Without one, `charge` is a lower bound."""
    soc_moved: bool
    c_rate: float
    load_rms: float
    rested_v: float
    """The mean voltage, less the load's drop."""
    top_v: float
    """The highest voltage since the discharge before."""
    slope: float
    slope_margin: float
    upper_slope: float
    resistance: float
    resistance_margin: float
    r_squared: float
    residual_rms: float
    recharged: float = 0.0
    """What went in since the discharge before, without a gap."""

    @property
    def overvoltage(self) -> float:
        """Return how far the charge ended above the start of the fitted line."""
        return self.top_v / self.rested_v / (1 + self.slope * self.charge / 2) - 1

    def shape_for(self, chemistry: Chemistry) -> Shape | None:
        """Return its shape, if that speaks for or against this chemistry.

        Lead-acid that was not charged to the top slopes as NMC does. But it cannot be
        charged far without a rise of its voltage.
        """
        shape = self.shape
        if shape is not Shape.SLOPED or chemistry not in LEAD_ACID:
            return shape
        filled = self.recharged > _MIN_DEPTH and self.height > _MIN_HEIGHT
        return shape if filled and self.overvoltage < _LFP_OVERVOLTAGE else None

    @property
    def shape(self) -> Shape | None:
        """Return its shape, if that is clear."""
        if -self.c_rate > _MAX_C_RATE:
            return None
        fall, scale = self.slope * self.charge / 2, self.charge / self.depth
        least = scale * (self.slope - self.slope_margin)
        most = scale * (self.slope + self.slope_margin)
        over = self.overvoltage
        if least > MIN_SLOPE and (
            most < _MAX_LFP_SLOPE
            if _LFP_OVERVOLTAGE < over < _LEAD_OVERVOLTAGE
            else most < _FLAT_SLOPE and self.depth > _MIN_DEPTH
        ):
            return Shape.FLAT
        # LFP slopes too, but only in the lower part of its curve.
        from_high = self.height > _MIN_HEIGHT or over > _LEAD_OVERVOLTAGE
        upper = scale * self.upper_slope * from_high
        if self.depth < _MIN_DEPTH or min(least, upper) < _MIN_LEAD_SLOPE:
            return None
        if least > _MIN_SODIUM_SLOPE:
            return Shape.STEEP if fall > _MAX_FALL else None
        stiff = self.resistance + self.resistance_margin < _MAX_LTO_RESISTANCE
        if over > _LEAD_OVERVOLTAGE and not (stiff and least > _MIN_LTO_SLOPE):
            return Shape.LEAD if -self.c_rate < _MAX_LEAD_C_RATE else None
        return Shape.SLOPED if min(least, upper) > _MIN_NMC_SLOPE else None


@dataclass(slots=True)
class Discharges:
    """Cuts readings into discharges."""

    points: list[tuple[float, float, float]] = field(default_factory=list)
    """Charge, C-rate and voltage."""
    socs: tuple[float | None, float | None] = (None, None)
    """At the first point and the last."""
    top_v: float = 0.0
    charge: float = 0.0
    c_rate: float = 0.0
    time: float = 0.0
    """That of the last point."""
    low: float = 0.0
    """The least `charge` between the last discharge or gap and the first point."""

    def add(self, reading: Reading, c_rate: float, step_s: float) -> Discharge | None:
        """Take in a reading, with a step of 0 after a gap. Return what it has ended."""
        points, ended, time = self.points, None, reading.time
        charge = self.charge = self.charge + self.c_rate * step_s / HOUR_S
        self.c_rate = c_rate
        if closes := points and (
            charge > points[-1][0] + _MAX_RECHARGE
            or len(points) >= _MAX_POINTS
            or (
                not step_s
                and points[-1][1] * (self.time - time) > _MAX_RECHARGE * HOUR_S
            )
        ):
            ended, points = self.close(), self.points
        if not points:
            self.low = min(self.low, charge) if step_s and not closes else charge
        if not (volts := reading.voltage_v):
            pass
        elif c_rate > -_LOAD_C_RATE:
            if not points and (volts > self.top_v or not step_s):
                self.top_v = volts
        elif (
            not points
            or points[-1][0] - charge >= _POINT_CHARGE
            or time - self.time >= _POINT_S
        ):
            soc = reading.soc_percent
            self.socs, self.time = (self.socs[0] if points else soc, soc), time
            points.append((charge, c_rate, volts))
        return ended

    def close(self) -> Discharge | None:
        """End the discharge that is under way. Return it if it is deep enough."""
        points, top_v, self.points, self.top_v = self.points, self.top_v, [], 0.0
        if not points or (charge := points[0][0] - points[-1][0]) < _MIN_CHARGE:
            return None
        rows = np.array(points)
        rows = rows[
            np.abs(rows[:, 0] - points[0][0] + charge / 2) <= _MIDDLE / 2 * charge
        ]
        if (count := len(rows)) < _MIN_POINTS:
            return None
        _, c_rate, volts = mean = rows.mean(axis=0).tolist()
        rows = (rows - mean) / (1, 1, volts)
        # The normal equations, from the covariances of q, c and v.
        (qq, qc, qv), (_, cc, cv), (_, _, vv) = (rows.T @ rows / count).tolist()
        qq, ridged = qq + _RIDGE, cc + _RIDGE
        det = qq * ridged - qc**2
        slope, resistance = (qv * ridged - cv * qc) / det, (cv * qq - qv * qc) / det
        residual = max(0.0, vv - slope * qv - resistance * cv)
        variance = residual / (count - 3) / det
        q, c, v = rows[: count // 2].T
        q = q - q.mean()
        upper_slope = float(q @ (v - resistance * c) / (q @ q + _RIDGE))
        first, last = self.socs
        # A gauge that leaps to empty, or that is stuck, says nothing of the depth.
        by_soc = (first - last) / 100 if first and last and first > last else 0.0
        return Discharge(
            charge,
            by_soc or charge,
            first / 100 if first else charge,
            by_soc != 0,
            c_rate,
            sqrt(cc),
            volts * (1 - resistance * c_rate),
            top_v,
            slope,
            2 * sqrt(variance * ridged),
            upper_slope,
            resistance,
            2 * sqrt(variance * qq),
            1 - residual / vv if vv else 0.0,
            sqrt(residual),
            points[0][0] - self.low,
        )


def shape_from(
    battery: Battery, readings: Sequence[Reading]
) -> tuple[Shape, float] | None:
    """Return the shape that readings settle, if they do, and their usual voltage.

    Of the battery, only rating and chemistry are used. Charge must be positive.
    """
    cutter, found, before = Discharges(), [], None
    for reading in readings:
        amps, watts = reading.current_a, reading.power_w
        if amps is None and watts is None:
            continue
        c_rate = (watts or 0.0) / 1000 / battery.rated_kwh
        c_rate = c_rate if amps is None else amps / battery.rated_ah
        if abs(c_rate) < _IMPOSSIBLE_C_RATE and 0 <= (reading.voltage_v or 0) < _MAX_V:
            step_s = reading.time - (before or reading).time
            found.append(cutter.add(reading, c_rate, step_s * (step_s <= _MAX_STEP_S)))
            before = reading
    fits = [
        fit
        for fit in (*found, cutter.close())
        if fit and fit.shape_for(battery.chemistry)
    ]
    for shape in Shape:
        lead = sum(fit.depth if fit.shape is shape else -fit.depth for fit in fits)
        if lead >= DECISIVE_DEPTH:
            return shape, float(np.median([fit.rested_v for fit in fits]))
    return None


def question_chemistry(battery: Battery, readings: Sequence[Reading]) -> Note | None:
    """Return the fault that readings show in a battery's chemistry, if any."""
    found = shape_from(battery, readings)
    if found is None or found[0].fits(battery.chemistry):
        return None
    return found[0].fault(found[1])
