"""The same day, in layouts modelled on what portals and databases export."""

import pytest

from .samples import DAY, KWH, START, STEP_H, read, table, totals

ISO = "%Y-%m-%d %H:%M:%S"
LAYOUTS = {
    "devices above names above units": (
        "timestamp,Solar Charger [256],Solar Charger [256],Battery Monitor [512],"
        "Battery Monitor [512],Battery Monitor [512],Battery Monitor [512]\n"
        "Africa/Abidjan (+00:00),Current,Battery watts,Starter battery voltage,Voltage,"
        "Current,State of charge\n,A,W,V,V,A,%",
        lambda r: f"{r.t:{ISO}},3,150,12.6,{r.v},{r.a},{r.soc}",
    ),
    "abbreviations": (
        "Serial number,Time,Status,Ppv(W),Vac,pDischarge1(W),pCharge1(W),vBat(V),SOC",
        lambda r: f"AB12,{r.t:{ISO}},Normal,9,230,{r.w_out},{r.w_in},{r.v},{r.soc}%",
    ),
    "camel case in kW": (
        "time,pvPower,loadsPower,batChargePower,batDischargePower,SoC",
        lambda r: f"{r.t:{ISO}} GMT+0000,1,2,{r.w_in / 1e3},{r.w_out / 1e3},{r.soc}",
    ),
    "to and from": (
        "Time,Consumption (W),To Battery (W),From Battery (W),Battery Charge Level (%)",
        lambda r: f'{r.t:%m/%d/%Y %I:%M %p},"5","{r.w_in:,}","{r.w_out:,}","{r.soc}"',
    ),
    "one column for both ways": (
        "Plant report\nPeriod:,2025-06-14\n\nStart Time,Active power(kW),"
        "Charge/Discharge power(kW),Battery SOC(%),Maximum charge power(kW)",
        lambda r: f"{r.t:{ISO}} DST,4,{-r.w / 1e3:.3f},{r.soc},5",
    ),
    "units in cells": (
        'sep=,\n"Time","Battery power","Battery SOC"',
        lambda r: (
            f"{r.t.timestamp() * 1000:.0f},"
            + (f"{r.w} W" if abs(r.w) < 1000 else f"{r.w / 1e3} kW")
            + f",{r.soc}%"
        ),
    ),
    "annotated long form": (
        "#group,false,false,true,true,false,false,true,true,true\n"
        "#datatype,string,long,dateTime,dateTime,dateTime,double,string,string,string\n"
        ",result,table,_start,_stop,_time,_value,_field,_measurement,entity_id",
        lambda r: "\n".join(
            f",,0,2025-01-01T00:00:00Z,2026-01-01T00:00:00Z,{r.t:%FT%TZ},{tail}"
            for tail in (
                f"{-r.w / 1e3},value,kW,inverter_battery_power",
                f"{r.soc},value,%,inverter_battery_soc",
                "7,value,kW,inverter_pv_power",
            )
        ),
    ),
    "each value on a row of its own": (
        "name,time,Current,Soc,Voltage",
        lambda r: (
            f"dc,{r.t.timestamp():.0f}000000000,{r.a},,\n"
            f"dc,{r.t.timestamp():.0f}100000000,,{r.soc},\n"
            f"dc,{r.t.timestamp():.0f}200000000,,,{r.v}"
        ),
    ),
    "no time name, and text as formulas": (
        " ;Netzbezug / Mittelwerte [W];Batterieladung / Mittelwerte [W];"
        "Batterieentladung / Mittelwerte [W];Ladezustand [%]",
        lambda r: (
            f'"=""{r.t:%d.%m.%Y %H:%M}""";0;{r.w_in:,};{r.w_out:,};'.replace(",", ".")
            + f"{r.soc}".replace(".", ",")
        ),
    ),
    "bare halves": (
        "timestamp,production,consumption,battery_charge,battery_discharge,USOC",
        lambda r: f"{r.t.isoformat()},1,2,{r.w_in},{r.w_out},{r.soc}",
    ),
    "French, with date and time apart": (
        "Date;Heure;Puissance réseau (W);Puissance batterie (W);État de charge (%)",
        lambda r: f"{r.t:%d/%m/%Y;%Hh%M};3;{-r.w};{r.soc}",
    ),
    "Spanish": (
        "Fecha|Hora|Corriente de batería (mA)|Tensión de batería (mV)|Estado de carga",
        lambda r: f"{r.t:%d-%m-%y|%H:%M}|{r.a * 1e3:.0f}|{r.v * 1e3:.0f}|{r.soc}",
    ),
    "Italian": (
        "Data e ora\tPotenza di carica (W)\tPotenza di scarica (W)\tStato di carica",
        lambda r: f"{r.t:%d giu %Y %H.%M}\t{r.w_in}\t{r.w_out}\t{r.soc / 100:.3f}",
    ),
    "Dutch portions of energy": (
        "Tijd,Verbruik (Wh),Batterij laden (Wh),Batterij ontladen (Wh),Laadniveau (%)",
        lambda r: f"{r.t:{ISO}},4,{r.w_in * STEP_H},{r.w_out * STEP_H},{r.soc}",
    ),
    "signed portions of energy": (
        "Time,Solar (kWh),Battery (kWh),SOC (%)",
        lambda r: f"{r.t:{ISO}},1,{-r.w / 12e3:.4f},{r.soc}",
    ),
    "a legend in the name, and blank halves": (
        "Time,Battery power (+ = discharge) [W],Charge [W],Discharge [W],SOC [%]",
        lambda r: f"{r.t:{ISO}},{-r.w},,,{r.soc}",
    ),
    "Polish": (
        "Czas;Moc baterii [W];Napięcie baterii [V];Poziom naładowania [%]",
        lambda r: f"{r.t:{ISO}};{r.w};{r.v};{r.soc}",
    ),
    "lifetime counters": (
        "Time,Total battery charge (kWh),Total battery discharge (kWh),SOC (%)",
        lambda r: (
            f"{r.t:{ISO}},{900 + r.wh_in / 1e3:.2f},{800 + r.wh_out / 1e3:.2f},{r.soc}"
        ),
    ),
    "routes of energy": (
        "timestamp,Grid to battery,PV to battery,PV to grid,Battery to consumers,"
        "Battery to grid,SOC\n,kWh,kWh,kWh,kWh,kWh,%",
        lambda r: (
            f"{r.t:{ISO}},{r.w_in / 48e3},{r.w_in / 16e3},1,{r.w_out / 12e3},,{r.soc}"
        ),
    ),
    "direction in words": (
        "Time,Battery status,Battery power (W),SOC (%)",
        lambda r: (
            f"{r.t:{ISO}},{'Charging' if r.w > 0 else 'Discharging'},{abs(r.w)},{r.soc}"
        ),
    ),
    "unsigned current beside signed power": (
        "Time,Battery current (A),Battery power (W),SOC (%)",
        lambda r: f"{r.t:{ISO}},{abs(r.a)},{-r.w},{r.soc}",
    ),
    "current and power of opposite signs": (
        "Time,Battery current,Battery power,Battery voltage,SOC",
        lambda r: f"{r.t:{ISO}},{r.a},{-r.w / 1e3},{r.v},{r.soc}",
    ),
    "packs beside their total": (
        "Time,Battery 1 power (W),Battery 2 power (W),Battery power (W),SOC (%)",
        lambda r: f"{r.t:{ISO}},{r.w / 2},{r.w / 2},{r.w},{r.soc}",
    ),
    "a signed column named for charge": (
        "Time,Battery charging power (W),SOC (%)",
        lambda r: f"{r.t.timestamp() / 86400 + 25569},{r.w},{r.soc}",
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout(tmp_path, name):
    readings = read(tmp_path, table(*LAYOUTS[name]))
    counted = totals(readings)
    assert counted.charged_kwh == pytest.approx(KWH, rel=0.01)
    assert counted.discharged_kwh == pytest.approx(KWH, rel=0.01)
    assert readings[0].time == START.timestamp()
    row = DAY[36]
    peak = next(r for r in readings if r.time == row.t.timestamp())
    assert (peak.power_w or peak.current_a * row.v) == pytest.approx(1500, rel=0.05)
    assert peak.soc_percent == pytest.approx(row.soc)


def test_files_that_complete_each_other(tmp_path):
    power = table("Time,Battery power", lambda r: f"{r.t:{ISO}},{-r.w}")
    soc = table("Time,Battery SOC", lambda r: f"{r.t:{ISO}},{r.soc}")
    readings = read(tmp_path, soc, power)
    assert totals(readings).charged_kwh == pytest.approx(KWH, rel=0.01)
    assert (readings[5].power_w, readings[5].soc_percent) == (DAY[1].w, DAY[1].soc)


def test_a_counter_that_starts_again_or_drops_out(tmp_path):
    def spell(r):
        again = DAY[150].wh_in if r.t >= DAY[150].t else 0
        return f"{r.t:{ISO}},{0 if r is DAY[40] else r.wh_in - again},{r.wh_out}"

    text = table("Time,Charged today (Wh),Discharged today (Wh)", spell)
    text = text.replace("Charged today", "Battery charge today")
    text = text.replace("Discharged today", "Battery discharge today")
    assert totals(read(tmp_path, text)).charged_kwh == pytest.approx(KWH, rel=0.01)


def test_other_things_are_not_taken_for_the_battery(tmp_path):
    text = table(
        "Time,Grid power (W),Temperature (°C),Battery DoD (%),Battery power (W),"
        "Battery voltage (V),Max cell voltage,Min cell voltage,SOH (%)",
        lambda r: f"{r.t:{ISO}},9,45,30,{r.w},{r.v},3350,3340,97",
    )
    first = read(tmp_path, text, sign=1)[0]
    assert (first.temperature_c, first.soc_percent) == (None, None)
    assert first[7:10] == pytest.approx((3.34, 3.35, 97))


def test_named_columns_and_units(tmp_path):
    text = table("a,b,c,d", lambda r: f"{r.t:{ISO}},{-r.w / 1e3},{r.soc},68")
    columns = {"power_w": "B", "soc": "c", "temperature": "d", "time": "a"}
    readings = read(tmp_path, text, columns=columns, units={"power": "kw"})
    assert readings[36][2:6] == pytest.approx((1500, None, DAY[36].soc, 20))
