"""Every check, in the order in which they run."""

from dataclasses import dataclass, field

from ...model.battery import Battery
from ...model.reading import Signal
from .balance import BalanceCheck
from .blind import BLIND, BlindCheck, DropoutCheck
from .evidence import FLOWS
from .gauge import ProportionCheck, StuckSocCheck
from .product import ProductCheck
from .refusals import GlitchCheck, RangeCheck
from .stretch import Stretch
from .voltage import ChemistryCheck, VoltageCheck
from .window import WindowCheck


@dataclass
class Checks:
    """Causes come before their effects."""

    amps: RangeCheck = field(default_factory=lambda: RangeCheck(Signal.CURRENT))
    watts: RangeCheck = field(default_factory=lambda: RangeCheck(Signal.POWER))
    volts: RangeCheck = field(default_factory=lambda: RangeCheck(Signal.VOLTAGE))
    product: ProductCheck = field(default_factory=ProductCheck)
    blind: BlindCheck = field(default_factory=BlindCheck)
    proportion: ProportionCheck = field(default_factory=ProportionCheck)
    dropouts: DropoutCheck = field(default_factory=DropoutCheck)
    stuck_soc: StuckSocCheck = field(default_factory=StuckSocCheck)
    window: WindowCheck = field(default_factory=WindowCheck)
    surplus: BalanceCheck = field(default_factory=BalanceCheck)
    loss: BalanceCheck = field(default_factory=lambda: BalanceCheck(surplus=False))
    voltage: VoltageCheck = field(default_factory=VoltageCheck)
    chemistry: ChemistryCheck = field(default_factory=ChemistryCheck)
    zeros: GlitchCheck = field(default_factory=lambda: GlitchCheck(Signal.SOC))
    probe: GlitchCheck = field(default_factory=lambda: GlitchCheck(Signal.TEMPERATURE))

    def look(self, stretch: Stretch, battery: Battery) -> None:
        """Show them a stretch, up to the first that finds the whole flow wrong."""
        for check in vars(self).values():
            check.look(stretch, battery)
            if (verdict := check.verdict) and (
                verdict.left_out == FLOWS or verdict.code == BLIND
            ):
                break
