"""What to assume for the time before the first reading."""

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID
from ...model.units import DAY_S
from .models import YEAR_DAYS, AgeingModel, Duty, Losses


def typical_year(battery: Battery, temperature_c: float) -> Duty:
    """Return a year of the use that such a battery usually gets."""
    if battery.chemistry in LEAD_ACID:
        # Judgement: banks are sized for days of autonomy and kept mostly full.
        return Duty(
            YEAR_DAYS, temperature_c, soc_mean=0.85, soc_low=0.5, soc_high=1, cycles=50
        )
    # German home systems make 200 to 250 cycles a year (RWTH Aachen's monitoring).
    return Duty(
        YEAR_DAYS, temperature_c, soc_mean=0.55, soc_low=0.1, soc_high=1.0, cycles=250
    )


def assumed_past(
    model: AgeingModel,
    battery: Battery,
    typical: Duty,
    *,
    until: float | None,
    seen_cycles: float,
) -> Losses:
    """Return the losses up to a time. `seen_cycles` are known ones booked later."""
    cycles_a_day = typical.cycles / typical.days
    if battery.installed is not None and until is not None:
        days = (until - battery.installed) / DAY_S
    else:
        days = ((battery.known_cycles or 0.0) - seen_cycles) / cycles_a_day
    days = max(0.0, days)
    if battery.known_cycles is None:
        cycles = days * cycles_a_day
    else:
        cycles = max(0.0, battery.known_cycles - seen_cycles)
    losses = model.advance(Losses(), typical._replace(days=days, cycles=cycles))
    if battery.known_soh_percent is None:
        return losses
    # A known SOH gives the total. The assumed use only shares it among the causes.
    if not model.total(losses):
        losses = model.advance(losses, typical)
    known_loss = max(0.0, 1 - battery.known_soh_percent / 100)
    return losses.scaled(known_loss / model.total(losses))
