"""A Kalman filter over the resistance that load steps show."""

from dataclasses import dataclass, field
from math import exp, hypot, log, sqrt

from ...model.kalman import kalman_update
from ...model.units import DAY_S

SETTLED_STEPS = 10
"""With fewer steps than this, an estimate is not judged."""
# All of these are shares of the resistance, as the filter works on its logarithm.
# Like steps scatter by this much, besides the rounding of the voltage.
_STEP_SIGMA = 0.1
_DRIFT_SIGMA_PER_ROOT_DAY = 0.01
# A step counts as no further off than this many standard deviations.
_OUTLIER_SIGMAS = 2.0
# So many outliers in a row on one side are a real change.
_CHANGE_RUN = 5
# Each band's offset is learned from its first steps and then fixed, or it would absorb
# a slow rise of the resistance. It starts as if some steps had shown no offset.
_TABLE_STEPS = 20
_TABLE_PRIOR_STEPS = 5


@dataclass(slots=True)
class ResistanceTrack:
    """The estimate from the steps seen at one poll rate."""

    time: float
    log_ohm: float
    variance: float = _STEP_SIGMA**2
    steps: int = 1
    outlier_run: int = 0
    """Outliers in a row: positive if they were too high, negative if too low."""
    table: dict[str, tuple[float, int]] = field(default_factory=dict)
    """By band of SOC and temperature: its offset, and the steps that taught it."""

    @property
    def ohm(self) -> float:
        """Return the estimate."""
        return exp(self.log_ohm)

    def update(
        self, time: float, ohm: float, rounding: float, band: str | None
    ) -> None:
        """Take in a step, whose voltage was rounded by this share.

        The state x = ln R is a random walk, and a step measures ln R + the offset of
        its band, with a variance of (step sigma)² + rounding².
        """
        offset, taught = self.table.get(band or "", (0.0, 0))
        measurement_var = hypot(_STEP_SIGMA, rounding) ** 2
        days = max(0.0, time - self.time) / DAY_S
        # P = P + q · Δt
        prior_var = self.variance + _DRIFT_SIGMA_PER_ROOT_DAY**2 * days
        self.time, self.steps = time, self.steps + 1
        innovation = log(ohm) - offset - self.log_ohm
        gate = _OUTLIER_SIGMAS * sqrt(prior_var + measurement_var)
        if abs(innovation) <= gate:
            self.outlier_run = 0
            if band and taught < _TABLE_STEPS:
                offset += innovation / (taught + _TABLE_PRIOR_STEPS)
                self.table[band] = (offset, taught + 1)
        else:
            side = 1 if innovation > 0 else -1
            self.outlier_run = side * (max(0, side * self.outlier_run) + 1)
            if abs(self.outlier_run) < _CHANGE_RUN:
                innovation = side * gate
            else:
                self.outlier_run, prior_var = 0, innovation**2
        posterior = kalman_update(
            self.log_ohm, prior_var, self.log_ohm + innovation, measurement_var
        )
        self.log_ohm, self.variance = posterior.mean, posterior.variance
