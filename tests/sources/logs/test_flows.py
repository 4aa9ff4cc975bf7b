"""Separate columns for charge and discharge: means, swapped names, and counters."""

from datetime import timedelta
from itertools import pairwise

import pytest

from custom_components.battery_health.sources.logs import LogError, open_logs

from .samples import DAY, KWH, START, day, read, table, totals, write
from .test_content import download, soc, wide
from .test_history import HEADER, states

# Hourly means of charge and discharge, in W.
HOURS = [(0, 400), (100.5, 300.5), (900, 0), (600.5, 200.5), (0, 500.00001)]


def hourly(header, spell):
    rows = ((START + timedelta(hours=h), *means) for h, means in enumerate(HOURS))
    return table(header, lambda row: f"{row[0]:%F %T},{spell(*row[1:])}", rows)


@pytest.mark.parametrize(
    "text",
    [
        hourly("Time,Charge (W),Discharge (W)", "{},{}".format),
        hourly("Time,Charge (W),Discharge (W)", lambda c, d: f"{c or ''},{d or ''}"),
        hourly("Time,Charge (Wh),Discharge (Wh)", lambda c, d: f"{c or ''},{d or ''}"),
        HEADER
        + states("battery_charge_power", *enumerate(c for c, _ in HOURS))
        + states("battery_discharge_power", *enumerate(d for _, d in HOURS)),
    ],
    ids=["means", "blank when idle", "energy", "history"],
)
def test_a_period_that_flows_both_ways_keeps_both_totals(tmp_path, text):
    readings = read(tmp_path, text)
    found = totals(readings)
    assert (found.charged_kwh, found.discharged_kwh) == pytest.approx((1.601, 1.401))
    assert [r.power_w for r in readings] == pytest.approx(
        [-400, -401, 401, 900, 801, -801, -500]
    )


def test_a_half_that_is_never_zero_is_no_mean(tmp_path):
    text = wide("Charge (W),Discharge (W)", lambda r: f"{r.w_in + 50},{r.w_out + 50}")
    assert [r.power_w for r in read(tmp_path, text)] == [r.w for r in DAY]


@pytest.mark.parametrize(
    "text",
    [
        wide("Charge (W),Discharge (W),SOC", lambda r: f"{r.w_out},{r.w_in},{r.soc}"),
        download(battery_input=lambda r: r.w_out, battery_output=lambda r: r.w_in),
        wide("Charged (Wh),Discharged (Wh)", lambda r: f"{r.wh_out},{r.wh_in}"),
        # Here the sign is that of the signed column, and the halves are right.
        wide(
            "Battery (W),Charge (W),Discharge (W)",
            lambda r: f"{-r.w},{r.w_in},{r.w_out}",
        ),
        wide(
            "Battery (A),Charge (W),Discharge (W)",
            lambda r: f"{-r.a},{r.w_in},{r.w_out}",
        ),
    ],
    ids=["table", "history", "counters", "beside power", "beside current"],
)
def test_the_sign_applies_to_halves(tmp_path, text):
    noon = DAY[36].t.timestamp() + 7.5
    *_, peak = (r for r in read(tmp_path, text, sign=-1) if r.time < noon)
    assert peak.power_w == pytest.approx(1500)


@pytest.mark.parametrize(
    "names",
    [
        "BatChgPower,BatDsgPower",
        "batchg_w,batdischg_w",
        "Bat Chrg (W),Bat Dischrg (W)",
        "Pchg (W),Pdis (W)",
        "P_ch [W],P_dch [W]",
        "Battery Char. (W),Battery Disch. (W)",
        "Batt. Lad. (W),Batt. Entl. (W)",
        "Bat ch. (W),Bat déch. (W)",
        "Bat. ład. (W),Bat. rozł. (W)",
        "pCharge (W),pDisCharge (W)",
        "bat_in_w,bat_out_w",
    ],
)
def test_abbreviated_halves(tmp_path, names):
    text = wide(f"{names},SOC", lambda r: f"{r.w_in},{r.w_out},{r.soc}")
    assert [r.power_w for r in read(tmp_path, text)] == [r.w for r in DAY]


@pytest.mark.parametrize(
    "names",
    [
        "Einspeiseleistung (W),SOC",
        "Ausgangsleistung (W),SOC",
        "Terugleververmogen (W),SOC",
        "Export power (W),SOC",
        "Power (W),PV1 voltage (V)",
    ],
)
def test_another_part_s_power_is_not_the_battery_s(tmp_path, names):
    text = wide(names, lambda r: f"{r.t.minute - 30},{r.soc}")
    with pytest.raises(LogError) as caught:
        read(tmp_path, text, sign=1)
    assert caught.value.key == "log_no_flow"


@pytest.mark.parametrize("on_change", [True, False])
def test_counters_in_whole_kwh_flow_when_the_soc_moves(tmp_path, on_change):
    rows = list(day(rows=10 * 288))
    series = {
        "battery_charged_kwh": lambda r: 100 + r.wh_in // 1000,
        "battery_discharged_kwh": lambda r: 90 + r.wh_out // 1000,
        "battery_soc": lambda r: round(r.soc),
    }
    text = table(
        f"time,{','.join(series)}",
        lambda r: f"{r.t:%F %T},{','.join(str(v(r)) for v in series.values())}",
        rows,
    )
    if on_change:
        text = HEADER + "".join(
            f"sensor.{name},{value(r)},{r.t:%FT%T}.5Z\n"
            for name, value in series.items()
            for before, r in pairwise([None, *rows])
            if not before or value(r) != value(before)
        )
    readings = read(tmp_path, text)
    found = totals(readings)
    assert (found.charged_kwh, found.discharged_kwh) == pytest.approx(
        (114, 114), abs=0.01
    )
    against = sum(
        abs(r.power_w) * r.span_s / 3.6e6
        for r in readings
        if r.power_w * rows[int((r.time - START.timestamp()) / 300)].w < 0
    )
    assert against < 0.02 * (114 + 114)


@pytest.mark.parametrize(
    "shown",
    [
        lambda i, wh: wh + (900_000 if i < 30 else 400_000),
        lambda i, wh: wh + (900_000 if i < 30 else 880_000),
        lambda i, wh: wh + (400_000 if 20 <= i < 24 else 900_000),
        lambda i, wh: wh + (400_000 if 20 <= i < 60 else 900_000),
        lambda i, wh: 700_000 if 20 <= i < 60 else wh + 900_000,
    ],
    ids=["set anew", "set back", "short dip", "long dip", "stale value"],
)
def test_a_counter_that_falls_to_above_zero(tmp_path, shown):
    text = wide(
        "Battery charged (Wh),Battery discharged (Wh)",
        lambda r: f"{shown(DAY.index(r), r.wh_in)},{r.wh_out}",
    )
    # Only the step in which it fell may be unknown.
    assert totals(read(tmp_path, text)).charged_kwh == pytest.approx(KWH, abs=0.125)


def test_a_daily_counter_in_whole_kwh_loses_no_remainder(tmp_path):
    days = [list(day(START + timedelta(days=n))) for n in range(10)]
    rows = [
        (r.t, r.wh_in * (0.3 + n / 50) // 1000, r.wh_out * (0.3 + n / 50) // 1000)
        for n, own in enumerate(days)
        for r in own
    ]
    header = "Time,Battery charged (kWh),Battery discharged (kWh)"
    text = table(header, lambda row: "{:%F %T},{},{}".format(*row), rows)
    assert totals(read(tmp_path, text)).charged_kwh == pytest.approx(
        3.9 * KWH, rel=0.03
    )


def test_unused_columns_are_named(tmp_path):
    text = wide("Battery (W),SOC,cell_1_v,Grid (W),", lambda r: f"{r.w},{r.soc},3,4,")
    history = download(battery_soc=soc, battery_power=lambda r: r.w, pv=soc)
    for log, names in ((text, ("cell_1_v", "Grid (W)")), (history, ("sensor.pv",))):
        with open_logs(write(tmp_path, log)) as logs:
            assert logs.unused == names
            assert f"Not used: {', '.join(names)}\n" in str(logs.preview())
