"""How far each way of reading the capacity may be off, however often it is repeated.

Each function returns a likelihood over ERRORS, the values of ln(capacity / reading).
"""

from functools import cache

import numpy as np

from ...model.observation import ERRORS, Array, bell

# Any one channel may be plain wrong, so no likelihood falls below the square of this.
# Above a count it falls less far, since a discharge may end early for any reason.
_WRONG = 0.004
# So many counts end far sooner than their load would suggest.
_EARLY_SHARE = 0.45
# The first cell is empty before the mean of all is: by little, or with one weak cell
# by much. These are the share of the capacity, and how common it is.
_DEFICITS = np.array([0.0, 0.01, 0.02, 0.035, 0.05, 0.08, 0.11, 0.15, 0.2, 0.25])
_DEFICIT_ODDS = np.array([0.3, 0.3, 0.18, 0.08, 0.04, 0.03, 0.025, 0.02, 0.015, 0.01])
# The share of the capacity that an SOC spans, where no data sheet says.
_SPANS = np.array([1.0, 0.97, 0.94, 0.9, 0.86, 0.82, 0.79, 0.76])
_SPAN_ODDS = np.array([0.33, 0.16, 0.14, 0.14, 0.08, 0.06, 0.05, 0.04])
# A BMS that merely counts against the nameplate mostly takes all of it.
_BLIND_SPAN_ODDS = np.array([0.42, 0.22, 0.18, 0.12, 0.03, 0.015, 0.01, 0.005])
_STATED_SPAN_ODDS = np.array([0.8, 0.2])
# A BMS's count differs from ours by this much, and so does what it has learned.
_BMS_SIGMA = 0.015


def of_count(sigma: float, early_sigma: float) -> Array:
    """Return that of a count to empty, which load and cold may have ended early."""
    early = bell(ERRORS, np.hypot(sigma, early_sigma * (ERRORS > 0)))
    wrong = _WRONG * np.where(ERRORS > 0, 0.03, _WRONG)
    sound = (1 - _EARLY_SHARE) * bell(ERRORS, sigma) + _EARLY_SHARE * early
    likelihood: Array = sound + wrong
    return likelihood


def of_curve(errors: Array, log_likelihood: Array, *, lowest_cell: bool) -> Array:
    """Return that of a curve's fit, whose capacities are `errors` from the reading."""
    shifts = np.log1p(-_DEFICITS[:, None]) * (not lowest_cell)
    logs = np.interp(ERRORS - shifts, errors, log_likelihood, left=-np.inf)
    likelihood: Array = _DEFICIT_ODDS @ np.exp(logs) + _WRONG**2
    return likelihood


def of_bell(sigma: float) -> Array:
    """Return that of a reading whose error is Gaussian, unless it is plain wrong."""
    return bell(ERRORS, sigma) + _WRONG**2


@cache
def of_bms(span: float | None, *, may_be_gross: bool) -> tuple[Array, Array]:
    """Return that of the charge m which a BMS works with, if it learns and if blind.

        m = span · capacity if it learns,   m = span · rating if it is blind

    `span` is the usable share of the rating, where a data sheet states it. A figure
    that the BMS states `may_be_gross`, and so leave the span out.
    """
    if span is None:
        spans, odds, blind_odds = _SPANS, _SPAN_ODDS, _BLIND_SPAN_ODDS
    else:
        spans, blind_odds = np.array([span, 1]), _STATED_SPAN_ODDS
        odds = np.array([0.5, 0.5] if may_be_gross else [1, 0])
    errors, both = ERRORS + np.log(spans[:, None]), 2**0.5
    learning = odds @ bell(errors, both * _BMS_SIGMA)
    blind = both * blind_odds @ bell(errors, _BMS_SIGMA)
    return learning + _WRONG**2, blind
