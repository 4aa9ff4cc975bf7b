"""Print a figure beside its target."""


def show(label: str, value: float, limit: float, unit: str = "") -> None:
    """Print one row."""
    verdict = "ok" if value <= limit else "MISSED"
    print(f"{label:46} {value:8.2f} {unit:6} limit {limit:<5g} {verdict}", flush=True)
