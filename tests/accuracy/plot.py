"""Draw the plots of docs/accuracy.md. Needs matplotlib and the reference data."""

from pathlib import Path

from matplotlib.figure import Figure

from custom_components.battery_health.model.units import DAY_S

from .logs import field, homes, lab, packs

ROOT = Path(__file__).parents[2]
PACKS = (
    "typical-1",
    "backup-2",
    "weak-cell-unseen-1",
    "knee-1",
    "knee-2",
    "soc-blind-1",
)


def draw(axes, log):
    run = log.replay()
    start = run.points[0].time

    def place(time):
        return (time - start) / DAY_S

    times, soh, low, high, *_ = zip(*run.points, strict=True)
    places = [place(time) for time in times]
    axes.fill_between(places, low, high, step="post", alpha=0.2, label="90 % band")
    axes.step(places, soh, where="post", label="SOH")
    if log.truth:
        times, true = zip(*log.truth, strict=True)
        axes.plot([place(time) for time in times], true, "k.", ms=2, label="Truth")
    for time in run.raised("capacity_drop"):
        axes.axvline(place(time), color="tab:red", ls=":", label="capacity_drop")
    axes.set(title=log.name, ylabel="SOH, %", xlabel="Days")
    axes.legend(fontsize="small")


def save(name, logs, rows):
    figure = Figure(figsize=(12, 3.3 * rows), layout="constrained")
    for index, log in enumerate(logs, 1):
        draw(figure.add_subplot(rows, len(logs) // rows, index), log)
    figure.savefig(ROOT / "docs" / "images" / f"accuracy-{name}.png", dpi=80)


if __name__ == "__main__":
    shared = ROOT.parent / "shared"
    save("packs", [packs(shared)[name] for name in PACKS], rows=2)
    save("lives", list(homes(shared, "lives").values()), rows=2)
    cells = [homes(shared, "aged")["lfp_102ah_4"], lab(shared)["xjtu_2c_3"]]
    save("real", [*cells, field(shared)], rows=1)
