"""The course of the capacity over time, and each channel's bias against it.

An interacting multiple model filter (Blom and Bar-Shalom 1988, IEEE Trans. Automatic
Control 33, 780): a bank of Kalman filters, one for each story of the recent past. With
Q the capacity and Q₀ its first value, each has the state

    u   ln(Q / Q₀)
    r   du/dt beyond the ageing model's, for a year of wear
    k   the share by which it ages faster than that model
    j   the part of u that came in jumps
    m   how far those jumps have moved the BMS's biases
    s   a passing deviation, as with the season
    b   for each channel, ln of what it would have read at first

and a reading y is  ln y = u + s + b + noise,  or for a BMS that is blind
to wear  ln y = s + b + noise.  A bias is unknown until its channel's first reading,
so this filter learns only change. `level.py` adds what is known of the biases.
"""

from base64 import b64decode, b64encode
from dataclasses import dataclass, field
from enum import IntEnum
from io import BytesIO
from math import exp, inf, log, pi
from typing import Any, NamedTuple
import zlib

from mashumaro import field_options
import numpy as np

from ...model.observation import Array, Channel, Observation
from ...model.units import DAY_S, YEAR_S
from .ageing import MODEL_SHARE
from .tuning import Tuning

U, R, J, S, K, M = range(6)
BIAS = {channel: 6 + index for index, channel in enumerate(Channel)}
_SIZE = 6 + len(Channel)
_BIASES = list(BIAS.values())
_BY_SHAPE = [BIAS[Channel.CURVE], BIAS[Channel.OWN_PAST]]
_BMS = [BIAS[channel] for channel in Channel if channel.from_bms]
# No module is a smaller share of its bank.
_MODULE = 0.12
# A channel's first readings may be the outliers, so they must agree with each other.
_SETTLED_READINGS = 3


class Story(IntEnum):
    """What has lately happened to the battery."""

    STEADY = 0
    KNEE = 1
    COLLAPSE = 2
    JUMP = 3
    """A module came or went, and the BMS knows."""
    HIDDEN_JUMP = 4
    """The same, but the BMS counts on as before."""
    BMS_JUMP = 5
    """The BMS alone has changed: it was given another window, or has learned."""
    RETURN = 6
    """The jumps so far are undone, as when a module comes back online."""


# Each story is told twice: for a BMS that learns the capacity, and for a blind one.
STORIES = np.tile(list(Story), 2)
BLIND = np.repeat([False, True], len(Story))
_SAME_BMS = BLIND[:, None] == BLIND
_SETTLES = _SAME_BMS & (STORIES == Story.STEADY)[:, None]
# A BMS that jumps by itself may be of either kind afterwards.
_BEGINS = np.where((STORIES == Story.BMS_JUMP)[:, None], 0.5, _SAME_BMS)
_RETURNS = STORIES == Story.RETURN
_UNDO = np.eye(_SIZE)
_UNDO[[U, J], J] -= 1
_UNDO[[M, *_BMS], M] -= 1


class Clock(NamedTuple):
    """How far a battery has come."""

    time: float
    cycles: float
    model_loss: float
    """The ageing model's  -ln(Q / rating)."""


def _pack(array: Array) -> str:
    np.save(file := BytesIO(), array)
    return b64encode(zlib.compress(file.getvalue())).decode()


def _unpack(text: str) -> Any:
    return np.load(BytesIO(zlib.decompress(b64decode(text))))


PACKED = field_options(serialize=_pack, deserialize=_unpack)
"""The metadata of an array in a state. As a list it would be far larger."""


class Gaussian(NamedTuple):
    """A mean state and its covariance."""

    mean: Array
    covariance: Array


class _Moments(NamedTuple):
    """For each story its weight, and E[state] and E[state²] times that weight."""

    weight: Array
    first: Array
    second: Array

    @classmethod
    def mixed(cls, flows: Array, means: Array, squares: Array) -> _Moments:
        """Return the sums over the stories that flow into each."""
        second = (flows @ squares.reshape(len(flows), -1)).reshape(squares.shape)
        return cls(flows.sum(axis=1), flows @ means, second)


@dataclass(slots=True)
class Course:
    """The bank of filters. The first axis of each array is the story."""

    clock: Clock
    weights: Any = field(metadata=PACKED)
    means: Any = field(metadata=PACKED)
    covariances: Any = field(metadata=PACKED)
    readings: dict[Channel, int] = field(default_factory=dict)
    """How many each channel has given since it last restarted."""

    @classmethod
    def starting(cls, clock: Clock, tuning: Tuning) -> Course:
        """Start with no readings. Half of all BMSs are taken to be blind."""
        weights, shape = (STORIES == Story.STEADY) / 2, (len(STORIES), _SIZE)
        course = cls(clock, weights, np.zeros(shape), np.zeros((*shape, _SIZE)))
        course.covariances[:, R, R] = tuning.pace_sigma**2
        course.covariances[:, K, K] = MODEL_SHARE**2
        course.covariances[:, S, S] = tuning.season_sigma**2
        return course

    def merged(self, stories: Any = slice(None)) -> Gaussian:
        """Return the mean and covariance over some stories, or over all."""
        shares = self.weights[stories] / self.weights[stories].sum()
        means = self.means[stories]
        apart = means - (mean := shares @ means)
        within = np.einsum("m,mij->ij", shares, self.covariances[stories])
        return Gaussian(mean, within + (apart.T * shares) @ apart)

    def at(self, clock: Clock, tuning: Tuning, sigma: float = inf) -> Course:
        """Return the prediction for a later time, and for a reading with this noise.

        A module may return only before a reading that is sharp enough to refute it.
        Otherwise a drop would heal by itself while nothing is measured.
        """
        if (years := (clock.time - self.clock.time) / YEAR_S) <= 0:
            return self
        wear = years + max(0.0, clock.cycles - self.clock.cycles) * DAY_S / YEAR_S
        motion, noise = _motion(years, wear, tuning)
        motion[U, K] = -max(0.0, clock.model_loss - self.clock.model_loss)
        means = self.means @ motion.T
        means[:, U] += motion[U, K]
        covariances = motion @ self.covariances @ motion.T + noise

        # Each story goes on, settles, or begins out of any other with a kick.
        moments = covariances + _outer(means, means)
        missing = means[:, J] * (sigma < _MODULE)
        stayed, started = (
            _Moments.mixed(chances * self.weights, means, moments)
            for chances in _transitions(years, wear, missing, tuning)
        )
        weights, first, second = map(
            np.add, stayed, _kicked(started, wear, tuning), strict=True
        )
        means = first / weights[:, None]
        covariances = second / weights[:, None, None] - _outer(means, means)
        return Course(clock, weights / weights.sum(), means, covariances, self.readings)

    def take(self, observation: Observation, tuning: Tuning) -> float:
        """Take in a reading. Return its weight in the channel's bias, from 0 to 1.

        In each story it may be an outlier, by probabilistic data association. If it
        is more likely one than not, the weight that is returned is 0.
        """
        channel, value = observation.channel, log(observation.capacity)
        count, place = self.readings.get(channel, 0), BIAS[channel]
        design = np.zeros((len(STORIES), _SIZE))
        design[:, U], design[:, S], design[:, place] = ~(BLIND & channel.from_bms), 1, 1
        cross = np.einsum("mij,mj->mi", self.covariances, design)
        variance = np.einsum("mi,mi->m", cross, design) + observation.sigma**2
        innovation = value - np.einsum("mi,mi->m", self.means, design)
        inlier = np.exp(-(innovation**2) / variance / 2) / np.sqrt(2 * pi * variance)
        # Outliers lie anywhere within a factor of e, so their density is 1.
        likelihood = (1 - tuning.outlier_share) * inlier + tuning.outlier_share
        trust = 1 - tuning.outlier_share / likelihood
        is_outlier = self.weights @ likelihood < 2 * tuning.outlier_share
        if (
            observation.restarts_channel
            or not count
            or (count < _SETTLED_READINGS and is_outlier)
        ):
            self._start_channel(place, design, value, observation.sigma)
            self.readings[channel] = count + 1 if observation.restarts_channel else 1
            return 1.0
        gain = cross / variance[:, None]
        self.means = self.means + gain * (trust * innovation)[:, None]
        spread = trust * ((1 - trust) * innovation**2 - variance)
        self.covariances = self.covariances + spread[:, None, None] * _outer(gain, gain)
        self.weights = self.weights * likelihood / (self.weights @ likelihood)
        self.readings[channel] = count + 1
        weight = self.weights @ (trust * (1 - observation.sigma**2 / variance))
        return 0.0 if is_outlier else float(weight)

    def _start_channel(
        self, place: int, design: Array, value: float, sigma: float
    ) -> None:
        """Set a bias to what one reading says:  b = ln y - u - s - noise."""
        change = np.tile(np.eye(_SIZE), (len(STORIES), 1, 1))
        change[:, place] -= design
        self.means = np.einsum("mij,mj->mi", change, self.means)
        self.means[:, place] += value
        self.covariances = change @ self.covariances @ change.transpose(0, 2, 1)
        self.covariances[:, place, place] += sigma**2


def _motion(years: float, wear: float, tuning: Tuning) -> tuple[Array, Array]:
    """Return the transition matrix and the process noise of a steady battery."""
    motion, noise = np.eye(_SIZE), np.zeros((_SIZE, _SIZE))
    motion[R, R] = exp(-wear / tuning.pace_memory_years)
    motion[U, R] = tuning.pace_memory_years * (1 - motion[R, R])
    motion[S, S] = exp(-years * YEAR_S / DAY_S / tuning.season_days)
    noise[:2, :2] = tuning.pace_walk**2 * wear * _spread_over(wear)
    noise[S, S] = tuning.season_sigma**2 * (1 - motion[S, S] ** 2)
    noise[_BIASES, _BIASES] = tuning.bias_walk**2 * years
    noise[_BY_SHAPE, _BY_SHAPE] = tuning.shape_walk**2 * years
    return motion, noise


def _spread_over(wear: float) -> Array:
    """Return E[(u, r)²] after a unit change of pace at any moment within a time."""
    return np.array([[wear**2 / 3, wear / 2], [wear / 2, 1.0]])


def _transitions(
    years: float, wear: float, jumps: Array, tuning: Tuning
) -> tuple[Array, Array]:
    """Return the chances of each story out of each: without a kick, and with one."""
    expected = np.empty((len(Story), len(STORIES)))
    expected[: Story.RETURN] = np.array(
        [0.0, wear * tuning.knees_per_year, wear * tuning.collapses_per_year]
        + [years * rate for rate in tuning.jumps_per_year]
    )[:, None]
    missing = np.clip((jumps / _MODULE) ** 2, 1e-9, 1)
    expected[Story.RETURN] = years * tuning.returns_per_year * missing
    nothing = np.exp(-(total := expected.sum(axis=0)))
    kept = exp(-years * YEAR_S / DAY_S / tuning.settling_days)
    staying = nothing * (kept * np.eye(len(STORIES)) + (1 - kept) * _SETTLES)
    return staying, (1 - nothing) * expected[STORIES] / total * _BEGINS


def _jumps() -> Array:
    """Return, for each story, how a jump of one moves the state."""
    cells = np.isin(STORIES, (Story.JUMP, Story.HIDDEN_JUMP)).astype(float)
    bms = np.isin(STORIES, (Story.JUMP, Story.BMS_JUMP))
    moves = np.zeros((len(STORIES), _SIZE))
    moves[:, U] = moves[:, J] = cells
    moves[:, _BMS] = (bms - cells * ~BLIND)[:, None]
    moves[:, M] = cells * moves[:, _BMS[0]]
    return _outer(moves, moves)


def _kicked(started: _Moments, wear: float, tuning: Tuning) -> _Moments:
    """Return the stories that have just begun, with what each does to the state."""
    weight, first, second = started
    paces = np.array([0, tuning.knee_pace, tuning.collapse_pace, 0, 0, 0, 0])[STORIES]
    kick = np.zeros_like(first)
    kick[:, R] = -tuning.downward * paces
    kick[:, U] = kick[:, R] * wear / 2
    added = _outer(kick, kick)
    added[:, :2, :2] += paces[:, None, None] ** 2 * _spread_over(wear)
    jumps = weight * np.array([0, 0, 0, *tuning.jump_sigmas, 0])[STORIES] ** 2
    first[_RETURNS] = first[_RETURNS] @ _UNDO.T
    second[_RETURNS] = _UNDO @ second[_RETURNS] @ _UNDO.T
    cross = _outer(first, kick)
    second += cross + cross.transpose(0, 2, 1)
    second += weight[:, None, None] * added + jumps[:, None, None] * _JUMPS
    return _Moments(weight, first + weight[:, None] * kick, second)


def _outer(left: Array, right: Array) -> Array:
    return left[:, :, None] * right[:, None, :]


_JUMPS = _jumps()
