"""Exports whose cells, steps or headers mislead."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest

from custom_components.battery_health.sources.logs import LogError, open_logs

from .samples import DAY, KWH, START, read, table, totals, write
from .test_content import download, soc, wide


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("hole", ["", "0"])
@pytest.mark.parametrize(("unit", "size"), [("W", 1), ("kW", 1000)])
def test_holes_in_a_half_are_filled_from_the_signed_column(
    tmp_path, sign, hole, unit, size
):
    def spell(r):
        charge = r.w_in / size if r.w > 1400 else hole
        return f"{sign * r.w},{charge},{r.w_out / size or hole},{r.soc}"

    header = f"Battery Power(W),Charging Power({unit}),Discharging Power({unit}),SoC"
    readings = read(tmp_path, wide(header, spell))
    assert [r.power_w for r in readings] == pytest.approx([r.w for r in DAY])


def test_holes_beside_an_unsigned_column_are_unknown(tmp_path):
    text = wide(
        "Battery Power(W),Charging Power(W),Discharging Power(W),SoC",
        lambda r: f"{abs(r.w)},{r.w_in if r.w > 1400 else ''},{r.w_out or ''},{r.soc}",
    )
    powers = [r.power_w for r in read(tmp_path, text)]
    assert powers == [None if 0 < r.w <= 1400 else r.w for r in DAY]


@pytest.mark.parametrize("jump_at", [0, 1, 3])
def test_a_night_of_standby_is_no_kilowatts_although_the_soc_jumps(tmp_path, jump_at):
    hours = [(1000.5, 20 + 10 * h) for h in range(7)]
    hours += [(-1000.5, 80 - 10 * h) for h in range(4)]
    hours += [(-0.4123456, 50 if h < jump_at else 25) for h in range(7)]
    hours += [(1000.5, 25 + 10 * h) for h in range(5)]
    text = "entity_id,state,last_changed\n" + "".join(
        f"sensor.battery_{name},{row[i]},{START + timedelta(hours=h):%FT%T}.000Z\n"
        for i, name in enumerate(("power", "soc"))
        for h, row in enumerate(hours)
    )
    assert totals(read(tmp_path, text)).discharged_kwh == pytest.approx(4, abs=0.01)


def test_a_unit_that_is_set_holds_throughout(tmp_path):
    text = download(
        battery_power=lambda r: r.w if r.t < DAY[150].t else r.w / 1000, battery_soc=soc
    )
    readings = read(tmp_path, text, units={"power": "W"})
    assert max(abs(r.power_w) for r in readings[-500:]) <= 1.5


@pytest.mark.parametrize(
    ("zone", "hour"), [("Asia/Manila", 4), ("America/Los_Angeles", 20), (None, 20)]
)
def test_an_abbreviation_is_first_that_of_the_zone_that_is_set(tmp_path, zone, hour):
    text = "Time,Battery (W)\n2026-01-10 12:00 PST,5\n2026-01-10 12:05 PST,-5\n"
    first, _ = read(tmp_path, text, time_zone=zone, sign=1)
    assert first.time == datetime(2026, 1, 10, hour, tzinfo=UTC).timestamp()


@pytest.mark.parametrize(
    ("name", "cell", "figures"),
    [
        ("full_capacity_kwh", 9.6, (9.6, None, None)),
        ("Battery full charge capacity (Ah)", 188, (None, 188, None)),
        ("BMS FCC [mAh]", 188000, (None, 188, None)),
        ("nominal_full_pack_energy", 9600, (9.6, None, None)),
        ("Battery cycle count", 412, (None, None, 412)),
        ("Ladezyklen", 412, (None, None, 412)),
        ("Battery remaining capacity (Ah)", 90, (None, None, None)),
        ("Battery charge Ah", 90, (None, None, None)),
        ("Battery design full capacity (Ah)", 200, (None, None, None)),
        ("Battery rated cycles", 6000, (None, None, None)),
    ],
)
def test_the_bms_s_own_figures(tmp_path, name, cell, figures):
    text = wide(f"Battery (W),SOC,{name}", lambda r: f"{r.w},{r.soc},{cell}")
    last = read(tmp_path, text)[-1]
    assert last.power_w == DAY[-1].w
    assert (last.full_capacity_kwh, last.full_capacity_ah, last.cycles_reported) == (
        pytest.approx(figures)
    )


def counter_rows(step_min, days=6):
    """Yield daily counters in 0.1 kWh steps: 4.44 kWh in by day, 4.44 out by night."""
    charged = discharged = 0.0
    for minute in range(days * 1440 + 1):
        if not (of_day := minute % 1440):
            charged = discharged = 0.0
        if not minute % step_min:
            time = START + timedelta(minutes=minute, seconds=7)
            yield time, round(charged, 1), round(discharged, 1)
        if 570 <= of_day < 930:
            charged += 4.44 / 360
        elif not 330 <= of_day < 1050:
            discharged += 4.44 / 720


@pytest.mark.parametrize("step_min", [1, 5, 60])
@pytest.mark.parametrize("on_change", [True, False])
def test_daily_counters_in_coarse_steps(tmp_path, step_min, on_change):
    rows = list(counter_rows(step_min))
    text = table(
        "Time,Battery charged today (kWh),Battery discharged today (kWh)",
        lambda row: "{:%F %T},{},{}".format(*row),
        rows,
    )
    if on_change:
        text = "entity_id,state,last_changed\n" + "".join(
            f"sensor.battery_{name}_kwh,{row[i]},{row[0]:%FT%T}.123Z\n"
            for i, name in ((1, "charged"), (2, "discharged"))
            for before, row in pairwise([(None,) * 3, *rows])
            if row[i] != before[i]
        )
    found = totals(read(tmp_path, text))
    assert found.charged_kwh == pytest.approx(6 * 4.44, rel=0.015)
    assert found.discharged_kwh == pytest.approx(6 * 4.44, rel=0.015)


def test_daily_counters_need_not_name_the_battery(tmp_path):
    text = table(
        "Time,Daily Charging Energy(kWh),Daily Discharging Energy(kWh)",
        lambda row: "{:%F %T},{},{}".format(*row),
        list(counter_rows(5)),
    )
    assert totals(read(tmp_path, text)).charged_kwh == pytest.approx(26.6, rel=0.015)


def test_a_counter_that_reads_zero_once_goes_on(tmp_path):
    text = wide(
        "Battery charged (Wh),Battery discharged (Wh)",
        lambda r: f"{0 if r is DAY[30] else 9000 + r.wh_in},{8000 + r.wh_out}",
    )
    assert totals(read(tmp_path, text)).charged_kwh == pytest.approx(KWH, rel=0.001)


@pytest.mark.parametrize(
    ("lifetime_kwh", "zeros"), [(0, 2), (0, 9), (900, 9), (900, 30)]
)
def test_bursts_of_zeros_do_not_start_a_counter_again(tmp_path, lifetime_kwh, zeros):
    rows = list(counter_rows(5, days=1))[:-1]
    for first in (160, 240):
        rows[first : first + zeros] = [(r[0], None, None) for r in rows[first:][:zeros]]
    text = table(
        "Time,Battery charged (kWh),Battery discharged (kWh)",
        lambda row: "{:%F %T},{},{}".format(
            row[0], *(0 if kwh is None else lifetime_kwh + kwh for kwh in row[1:])
        ),
        rows,
    )
    found = totals(read(tmp_path, text))
    assert (found.charged_kwh, found.discharged_kwh) == pytest.approx(
        (4.4, 4.4), abs=0.1
    )


@pytest.mark.parametrize(
    ("header", "spell"),
    [
        ("Battery (kW),SOC", lambda r: f"{r.w},{r.soc}"),
        ("Battery (kW),Battery (V)", lambda r: f"{r.w},{r.v}"),
        ("Charge (kW),Discharge (kW)", lambda r: f"{r.w_in},{r.w_out}"),
        ("Charged (kWh),Discharged (kWh)", lambda r: f"{r.wh_in},{r.wh_out}"),
        ("Battery (W),Battery (A),Battery (V)", lambda r: f"{r.w / 1e3},{r.a},{r.v}"),
    ],
)
def test_a_header_that_is_wrong_by_a_thousand(tmp_path, header, spell):
    with open_logs(write(tmp_path, wide(header, spell))) as logs:
        assert max(r.power_w for r in logs.readings()) == pytest.approx(1500)
        assert "but its values show" in logs.notes[0]


def test_a_large_battery_and_a_unit_that_is_set_stay_in_kilowatts(tmp_path):
    large = wide("Battery (kW),SOC", lambda r: f"{r.w / 25},{r.soc}")
    assert max(r.power_w for r in read(tmp_path, large)) == 60_000
    huge = wide("Battery (kW),SOC", lambda r: f"{r.w},{r.soc}")
    assert max(r.power_w for r in read(tmp_path, huge, units={"power": "kW"})) == 1.5e6


@pytest.mark.parametrize(
    "header",
    [
        "Yield (Wh),Max. voltage (V)",
        "Charged (kWh),Discharged (kWh)",
        "Hozam,Napi",
        "Yield,SOC",
    ],
)
@pytest.mark.parametrize("spelling", ["%F", "%m/%d/%y", "%d.%m.%Y 00:00"])
def test_daily_summaries_are_refused_before_anything_is_asked(
    tmp_path, header, spelling
):
    days = [START.replace(day=day) for day in range(1, 9)]
    with pytest.raises(LogError, match="24 hours apart") as caught:
        read(tmp_path, table(f"Date,{header}", lambda d: f"{d:{spelling}},3,4", days))
    assert caught.value.option is None


def test_days_of_standby_before_the_first_use_are_no_kilowatts(tmp_path):
    idle = [
        DAY[0]._replace(
            t=START - timedelta(minutes=m), w=-0.4, soc=20 + 30 * (m > 4000)
        )
        for m in range(6000, 0, -1)
    ]
    text = table("Time,Battery,SOC", lambda r: f"{r.t:%F %T},{r.w},{r.soc}", idle + DAY)
    assert max(r.power_w for r in read(tmp_path, text)) == 1500


def test_the_bms_s_own_figures_in_a_history_download(tmp_path):
    text = download(
        byd_battery_power=lambda r: r.w,
        byd_battery_soc=soc,
        byd_charge_cycles=lambda r: 412,
        byd_battery_full_capacity_ah=lambda r: 188,
    )
    noon = read(tmp_path, text)[720]
    assert (noon.cycles_reported, noon.full_capacity_ah) == (412, 188)
