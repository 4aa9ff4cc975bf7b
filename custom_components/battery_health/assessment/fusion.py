"""Turn the estimators' findings into one SOH with a band."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import hypot

from ..model.finding import Finding
from ..model.health import Basis, Health
from ..model.part import Part

_Z90 = 1.645
# Cells of one chemistry age at rates that differ by about half.
_MODEL_SHARE = 0.5
# New batteries scatter around their rating by this many points.
_NEW_SIGMA = 2.5
# A battery of unknown age may already have lost years' worth.
_UNKNOWN_AGE_SIGMA = 10.0


@dataclass(slots=True)
class FusionState:
    """The latest estimate."""

    health: Health | None = None


class Fusion(Part[FusionState]):
    """Follows whichever ageing model is furthest gone."""

    key = "fusion"
    state_type = FusionState
    lifetime = ("health",)

    def update(self, time: float, findings: Mapping[str, Finding]) -> Health:
        """Return the SOH at this time."""
        loss = max((f.model_loss_percent or 0.0 for f in findings.values()), default=0)
        known = self.battery.known_soh_percent
        aged = known is not None or self.battery.installed is not None
        modelled = loss if known is None else max(0.0, loss - (100 - known))
        sigma = hypot(
            _NEW_SIGMA if aged else _UNKNOWN_AGE_SIGMA, _MODEL_SHARE * modelled
        )
        soh = max(0.0, 100 - loss)
        low, high = max(0.0, soh - _Z90 * sigma), min(105.0, soh + _Z90 * sigma)
        self.state.health = Health(time, soh, low, high, Basis.MODELLED)
        return self.state.health
