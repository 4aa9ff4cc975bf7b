"""Rewrite the generated end of docs/devices.md. Run `python -m script.devices`."""

from pathlib import Path

from custom_components.battery_health.estimators.registry import ESTIMATORS
from custom_components.battery_health.model.reading import Signal
from custom_components.battery_health.sources.modbus.catalogue import load_profiles
from custom_components.battery_health.sources.modbus.profile import Profile
from custom_components.battery_health.sources.modbus.register import Role, signals_of

PAGE = Path(__file__).parents[1] / "docs" / "devices.md"
_MARK = "<!-- The rest is generated from the profiles: python -m script.devices -->"
_COLUMNS = {
    "A": Signal.CURRENT,
    "W": Signal.POWER,
    "V": Signal.VOLTAGE,
    "SOC": Signal.SOC,
    "°C": Signal.TEMPERATURE,
    "Cell V": Signal.CELL_MIN,
    "Packs": Signal.PACKS,
    "kWh": Signal.DISCHARGED,
    "SOH": Signal.SOH_REPORTED,
}


def _table(head: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(r)} |" for r in (head, ["---"] * len(head), *rows))


def _estimators(signals: frozenset[Signal]) -> list[str]:
    """Return those that not every source enables."""
    # These two take any of several signals, which `needs` cannot say.
    names = [f"`capacity` by {'voltage' if Signal.VOLTAGE in signals else 'SOC'}"]
    names += [f"`{e.key}`" for e in ESTIMATORS if e.needs and e.needs <= signals]
    return names + ["`balance`"] * (Signal.CELL_MIN in signals)


def _supplies(profile: Profile) -> list[str]:
    signals = signals_of(profile.all_registers)
    roles = {register.role for register in profile.all_registers}
    marks = [signal in signals for signal in _COLUMNS.values()]
    marks.append(bool(roles & {Role.RATED_AH, Role.RATED_KWH}))
    in_packs = {Signal.CELL_MIN} if Role.CELL_MIN in roles else set()
    return [
        f"`{profile.name}`",
        *("✓" * mark for mark in marks),
        ", ".join(_estimators(signals | in_packs)),
    ]


def _defaults(profile: Profile) -> list[str]:
    defaults = profile.defaults
    return [
        f"`{profile.name}`",
        profile.title,
        str(defaults.port),
        str(defaults.baudrate),
        ", ".join(map(str, defaults.unit_ids)),
        f"{defaults.poll_s:g} / {defaults.fastest_poll_s:g}",
    ]


def _notes(profile: Profile) -> str:
    alone = ["Serves one client at a time."] * profile.defaults.single_connection
    evidence = f"{profile.evidence} Sources: {', '.join(profile.sources)}."
    lines = (f"- {line}" for line in (*profile.notes, *alone, evidence))
    return "\n".join((f"### {profile.title}\n", *lines))


def page() -> str:
    """Return the page as it should be."""
    profiles = load_profiles().values()
    parts = (
        PAGE.read_text(encoding="utf-8").partition(_MARK)[0] + _MARK,
        "## Profiles",
        _table(
            ["Profile", "Device", "Port", "Baud", "Unit ID", "Poll / fastest (s)"],
            list(map(_defaults, profiles)),
        ),
        "## What each supplies",
        "A tick means that the map has it; a battery may still leave it empty. kWh is "
        "the pair of lifetime counters, and SOH the BMS's own figure. Every device "
        "enables `turnover`, `mode_ageing` and `usage`. Some estimators also depend on "
        "the [chemistry](methods.md).",
        _table(
            ["Profile", *_COLUMNS, "Rating", "Further estimators"],
            list(map(_supplies, profiles)),
        ),
        "## Notes and evidence",
        *map(_notes, profiles),
    )
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
