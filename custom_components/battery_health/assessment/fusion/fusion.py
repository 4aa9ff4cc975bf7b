"""Turn the estimators' observations into one SOH with a band."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from math import exp, hypot, inf, log
from operator import attrgetter
from typing import Any, override

import numpy as np

from ...model.battery import Battery
from ...model.finding import Finding, Note, Sign, cycles_in
from ...model.forecast import Forecast
from ...model.health import Z90, Basis, Health, Measurement, Method
from ...model.observation import ERRORS, Channel, LowerBound, Observation, bell
from ...model.part import Part
from ...model.report import Point
from ...model.settings import Options
from ...model.units import DAY_S, YEAR_S
from .ageing import knows_age, model_loss_percent, modelled
from .changes import DROP_LIMIT, FADE_LIMIT, Step, drop_sign, fade_signs, follow_step
from .course import Clock, Course, J, K, U
from .estimate import Estimate
from .level import GRID, prior
from .pace import Pace, outlook
from .rating import (
    doubt_fault,
    doubts_rating,
    growth_faults,
    is_borne_out,
    is_explained,
)
from .tuning import tuning_for

_MEASUREMENTS_KEPT = 200
# A capacity test is as good as its meter and its temperature.
_TEST_SIGMA, _TEST_BIAS = 0.006, bell(ERRORS, 0.012) + 1e-30
# A saved SOH this soon after a test is that test's, which the journal has by itself.
_AFTER_TEST_S = 90 * DAY_S
# A saved SOH may be plain wrong, with this likelihood.
_WRONG_OPENING = 1e-3
# The capacity was seen to fall if it was once this much higher.
_SEEN_FALL = 0.09
# So many observations must doubt the rating before the owner is asked.
_DOUBTS = 3
# The shown SOH stays put until the estimate is this far below it, or above it.
_DEADBAND_DOWN_PERCENT, _DEADBAND_UP_PERCENT = 0.1, 0.6


@dataclass(slots=True)
class FusionState:
    """The latest result, and what it rests on."""

    health: Health | None = None
    step: Step | None = None
    measurements: list[Measurement] = field(default_factory=list)
    estimate: Estimate | None = None
    pace: Pace = field(default_factory=Pace)
    doubted_percent: float | None = None
    """An SOH that is not shown, as it casts doubt on the rating."""
    measured_at: float | None = None
    """When an observation last told how the capacity is going."""
    trusted: bool = False
    """A measurement has borne the rating out."""
    opening: Health | None = None
    """A saved SOH that the estimate has yet to take in."""


class Fusion(Part[FusionState]):
    """The ageing model that is furthest gone predicts, and observations correct."""

    key = "fusion"
    state_type = FusionState
    version = 3
    lifetime = ("health", "step", "measured_at")
    settings = (DROP_LIMIT, FADE_LIMIT)

    def __init__(self, battery: Battery, options: Options) -> None:
        """Start with no observations."""
        super().__init__(battery, options)
        self.tuning = tuning_for(battery.chemistry)
        self.new_measurement: Measurement | None = None
        """The latest that an update has made."""
        self._tests: list[Observation] = []
        self._predicted: Course | None = None

    @property
    def measurements(self) -> tuple[Measurement, ...]:
        """Return the latest measurements and every test, oldest first."""
        return () if self.state.doubted_percent else tuple(self.state.measurements)

    @property
    def measured_at(self) -> float | None:
        """Return when an observation last told how the capacity is going."""
        return None if self.state.doubted_percent else self.state.measured_at

    def add_test(self, time: float, soh_percent: float) -> None:
        """Note the result of a real capacity test, for the next update."""
        capacity = soh_percent / 100
        test = Observation(time, Channel.TEST, capacity, _TEST_SIGMA, _TEST_BIAS)
        # Enter it twice: as a change since the last test, then as a new level.
        self._tests += [
            replace(test, bias_likelihood=None),
            replace(test, restarts_channel=True),
        ]

    def change_modules(self) -> None:
        """Allow for modules of another health than those which were there."""
        if estimate := self.state.estimate:
            estimate.course.covariances[:, U, U] += self.tuning.modules_sigma**2
            estimate.bounds.clear()

    def update(self, time: float, findings: Mapping[str, Finding]) -> Health:
        """Return the SOH at this time."""
        state, loss_percent = self.state, model_loss_percent(findings)
        cycles = cycles_in(findings).equivalent_full_cycles or 0.0
        time = max([time, state.health.time if state.health else time])
        time = max([time, *(test.time for test in self._tests)])
        now = Clock(time, cycles, -log(max(0.01, 1 - loss_percent / 100)))
        state.pace.follow(now)
        health = by_model = modelled(time, self.battery, loss_percent)
        for observation in self._news(findings):
            self._take(observation, now, by_model)
        state.opening, state.doubted_percent = None, None
        if estimate := state.estimate:
            state.measured_at = estimate.measured_at or state.measured_at
            self._predicted = estimate.course.at(now, self.tuning)
            if measured := estimate.health(self._predicted, self.tuning):
                limit, soh = self.setting(DROP_LIMIT), measured.soh_percent
                state.step = follow_step(state.step, estimate, soh, limit)
                if (
                    self.battery.confirmed
                    or state.trusted
                    or not doubts_rating(estimate, measured, state.step)
                ):
                    state.trusted |= is_borne_out(measured)
                    health = _steadied(measured, state.health)
                else:
                    state.doubted_percent = soh
        state.health = health
        return health

    def forecast(self, end_of_life_percent: float) -> Forecast | None:
        """Return where SOH is heading."""
        if (health := self.state.health) is None:
            return None
        soh, pace = health.soh_percent, self.state.pace
        lasting = present = pace.lasting(soh, ())
        if estimate := self._believed:
            lasting = pace.lasting(soh, estimate.path)
            present = pace.present(soh, self._today(estimate))
        rate, sigma, bend = outlook(lasting, present)
        return Forecast(health, rate, sigma, end_of_life_percent, bend)

    def pace(self, forecast: Forecast) -> float:
        """Return a forecast's fade over that of the ageing model."""
        by_model = self.state.pace.lasting(forecast.health.soh_percent, ()).rate
        return forecast.fade_percent_per_year / by_model if by_model else 1.0

    def in_hindsight(self, points: list[Point]) -> list[Point]:
        """Return the history of what was shown, as it is known today."""
        if (estimate := self._believed) and (health := self.state.health):
            return estimate.in_hindsight(points, health, self._today(estimate))
        return points

    def signs(self, recoverable_percent: float = 0.0) -> tuple[Sign, ...]:
        """Return the verdicts on `capacity_drop` and `rapid_fade`."""
        estimate, health = self._believed, self.state.health
        if estimate is None or health is None:
            return ()
        limit = self.setting(DROP_LIMIT)
        step = None if self.unstated_modules else self.state.step
        signs = [drop_sign(step, health, limit, recoverable_percent)]
        if len(estimate.path) > 1 and estimate.measured_at:
            unmeasured_s = health.time - estimate.measured_at
            limit = self.setting(FADE_LIMIT)
            soh, pace = health.soh_percent, self.state.pace
            present = pace.present(soh, self._today(estimate))
            signs += fade_signs(present, pace.modelled(soh), unmeasured_s, limit)
        return tuple(signs)

    def faults(self) -> tuple[Note, ...]:
        """Ask for the rating to be checked, or for a new one after added modules."""
        state = self.state
        if state.doubted_percent and state.estimate:
            fault = doubt_fault(state.doubted_percent, self.battery)
            return (fault,) if state.estimate.count >= _DOUBTS else ()
        if state.step and state.health and not self.unstated_modules:
            return growth_faults(state.step, state.health, self.battery)
        return ()

    @property
    def unstated_modules(self) -> Step | None:
        """Return a step to the stated rating, from a bank of another size."""
        step, health = self.state.step, self.state.health
        believed = step and health and self._believed and is_explained(step, health)
        return step if believed else None

    @property
    def module_missing(self) -> bool:
        """Return whether capacity went at a stroke, as when a module drops out.

        A year on, or with a capacity test since, that has been looked into.
        """
        step, health = self.state.step, self.state.health
        if not (step and step.named and step.ratio < 1 and health):
            return False
        return self._tested_at < step.time and health.time - step.time < YEAR_S

    @property
    def corroborated(self) -> bool:
        """Return whether a second witness bears a low capacity out.

        Alone, a low result cannot be told from a wrong rating, a sensor that sees a
        part of the bank, or an SOC that spans a window.
        """
        battery, health, clock = self.battery, self.state.health, self.state.pace.clock
        if not (health and clock and (estimate := self._believed)):
            return False
        model = modelled(health.time, battery, 100 * (1 - exp(-clock.model_loss)))
        mean, covariance = estimate.course.merged()
        # The band may reach far up, but age has to explain the figure itself.
        highest = health.soh_percent + (health.high_percent - health.low_percent) / 2
        return bool(
            battery.confirmed
            or Channel.TEST in estimate.biases
            or mean[U] + covariance[U, U] ** 0.5 < -_SEEN_FALL
            or (knows_age(battery) and model.low_percent <= highest)
        )

    @override
    def migrate(self, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Keep the results of versions 1 and 2, but not their filter."""
        if version > 2:
            return data
        measurements = [
            (
                m["time"],
                m["soh_percent"],
                Z90 * hypot(m["sigma"], m["floor_sigma"]),
                m["method"],
            )
            for m in data.get("measurements", ())
            if not m.get("doubted") and m["sigma"] < m["soh_percent"] / 10
        ]
        step = data.get("step")
        return {
            "health": data.get("health"),
            "step": step and (step[0], step[2] / step[1], True),
            "measurements": measurements,
            "measured_at": measurements[-1][0] if measurements else None,
        }

    @override
    def restore(self, data: dict[str, Any]) -> None:
        """Take back saved state. Without its estimate, its SOH is one observation."""
        super().restore(data)
        state, self._predicted = self.state, None
        if not state.estimate and state.health and state.health.basis != Basis.MODELLED:
            state.opening = state.health

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        """Take the saved SOH as one observation, and show it until the next."""
        own = self.state
        self.restore(data)
        saved, self.state = self.state, own
        if (health := saved.health) is None:
            return
        if health.basis is not Basis.MODELLED:
            health = replace(
                health,
                soh_percent=scale * health.soh_percent,
                low_percent=scale * health.low_percent,
                high_percent=scale * health.high_percent,
            )
            tests = (m.time for m in saved.measurements if m.method is Method.TEST)
            if health.time - max(tests, default=-inf) > _AFTER_TEST_S:
                own.opening = health
        elif own.estimate:
            return
        own.health, own.step = health, saved.step or own.step
        own.measured_at = saved.measured_at or own.measured_at
        since = min(
            (m.time for m in own.measurements if m.method != "test"), default=inf
        )
        for measurement in saved.measurements:
            if measurement.method is not Method.TEST and measurement.time < since:
                self._keep(measurement.scaled(scale))

    @property
    def _believed(self) -> Estimate | None:
        estimate = self.state.estimate
        believed = estimate and estimate.biases and not self.state.doubted_percent
        return estimate if believed else None

    @property
    def _tested_at(self) -> float:
        tests = (m.time for m in self.state.measurements if m.method is Method.TEST)
        return max(tests, default=-inf)

    def _today(self, estimate: Estimate) -> Course:
        clock = self.state.pace.clock or estimate.course.clock
        self._predicted = self._predicted or estimate.course.at(clock, self.tuning)
        return self._predicted

    def _news(
        self, findings: Mapping[str, Finding]
    ) -> Iterator[Observation | LowerBound]:
        """Yield the observations since the last update, in order of time."""
        state, news = self.state, list[Observation | LowerBound]()
        if state.opening:
            news.append(_as_observation(state.opening))
        news += (each for finding in findings.values() for each in finding.observations)
        news, self._tests = [*news, *self._tests], []
        yield from sorted(news, key=attrgetter("time"))

    def _take(
        self, found: Observation | LowerBound, now: Clock, by_model: Health
    ) -> None:
        state = self.state
        if (estimate := state.estimate) is None:
            sigma = (by_model.soh_percent - by_model.low_percent) / Z90
            by_age = (by_model.soh_percent / 100, sigma / 100)
            course = Course.starting(now._replace(time=found.time), self.tuning)
            if not knows_age(self.battery):
                course.means[:, K] = self.tuning.unknown_age_pace - 1
            # A saved SOH has taken the age into account already.
            dated = knows_age(self.battery) and not state.opening
            estimate = state.estimate = Estimate(course, by_age if dated else None)
        if state.opening:
            estimate.opened_independent = state.opening.independent
        if isinstance(found, LowerBound):
            estimate.bound(found, now, self.tuning)
        elif measurement := estimate.take(found, now, self.tuning):
            self._keep(measurement)
            self.new_measurement = measurement
        if state.opening and state.step and state.step.named:
            # The saved step has happened, even if no record shows it.
            unseen = log(state.step.ratio) - estimate.course.merged().mean[J]
            estimate.course.means[:, J] += unseen

    def _keep(self, new: Measurement) -> None:
        """Keep every test, and of the rest the last of each day and method."""

        def place(m: Measurement) -> tuple[float, Method]:
            return m.time if m.method is Method.TEST else m.time // DAY_S, m.method

        kept = [m for m in self.state.measurements[-8:] if place(m) != place(new)]
        every = sorted([*self.state.measurements[:-8], *kept, new])
        old, recent = every[:-_MEASUREMENTS_KEPT], every[-_MEASUREMENTS_KEPT:]
        self.state.measurements = [m for m in old if m.method is Method.TEST] + recent


def _as_observation(health: Health) -> Observation:
    """Return a saved SOH as a reading that, with the prior, gives its band again."""
    soh = max(health.soh_percent, 1.0)
    below, above = (
        max(abs(log(max(edge, 0.1) / soh)) / Z90, _TEST_SIGMA)
        for edge in (health.low_percent, health.high_percent)
    )
    sigmas = np.where(ERRORS < 0, below, above)
    bias = (
        bell(ERRORS, sigmas)
        / sigmas
        / np.interp(log(soh / 100) + ERRORS, GRID, prior(None))
    )
    bias = bias / bias.max() + _WRONG_OPENING
    return Observation(
        health.time, Channel.OPENING, soh / 100, _TEST_SIGMA, bias, health.basis, True
    )


def _steadied(new: Health, shown: Health | None) -> Health:
    """Return the new band, with an SOH that does not follow every small swing."""
    if shown is None or shown.basis is not new.basis:
        return new
    lowest = max(new.low_percent, new.soh_percent - _DEADBAND_UP_PERCENT)
    highest = min(new.high_percent, new.soh_percent + _DEADBAND_DOWN_PERCENT)
    return replace(new, soh_percent=min(max(shown.soh_percent, lowest), highest))
