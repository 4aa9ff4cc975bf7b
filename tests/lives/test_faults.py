"""Each warning is raised by the readings of a fault, and clears once it is mended."""

from dataclasses import replace
import json

import pytest

from battery_health_cli.simulator.battery_bms import Sensors
from battery_health_cli.texts import english
from custom_components.battery_health.model.finding import Sign
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.model.warning import RULES
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.presentation.warnings import warning_message
from tests.lives.life import Life

SUNNY = {"seasons": 0, "solar_c_rate": 0.7}


def assert_stands(life, code):
    (alert,) = life.alerts(code)
    assert alert.cleared_at is None
    texts = english()
    assert {alert.text_key, f"title_{code}"} <= texts.templates.keys()
    assert "?" not in warning_message(alert, texts)

    # It also outlasts the loss of everything but the checkpoint.
    monitor = Monitor(life.monitor.battery, life.monitor.options)
    monitor.restore(json.loads(json.dumps(life.monitor.checkpoint())))
    monitor.assess()
    assert code in {alert.code for alert in monitor.report().active_warnings}


def assert_cleared(life, code):
    (alert,) = life.alerts(code)
    assert alert.cleared_at is not None


def test_capacity_low():
    life = Life("lfp", soh=62, **SUNNY)
    life.live(20)
    assert_stands(life, "capacity_low")
    assert life.monitor.report().status == "watch"  # It is too young to be so worn.
    life.monitor.fusion.add_test(life.time, 62)
    life.live(1)
    assert life.monitor.report().status == "replace"
    life.battery.soh_percent = 95
    life.live(20)
    assert_cleared(life, "capacity_low")


def test_capacity_drop():
    life = Life("lfp", **SUNNY)
    life.live(40)
    assert not life.alerts("capacity_drop")
    life.battery.soh_percent *= 0.75
    life.live(14)
    assert_stands(life, "capacity_drop")
    life.battery.soh_percent /= 0.75
    life.live(30)
    assert_cleared(life, "capacity_drop")


def test_rapid_fade():
    life = Life("nmc", fade=30, **SUNNY)
    life.live(180)
    assert_stands(life, "rapid_fade")
    life.battery.fade_percent_per_year = 1
    life.live(220)
    assert_cleared(life, "rapid_fade")


def test_turnover_limit():
    life = Life("lfp", options={"turnover": {"rated_cycles": 30}}, **SUNNY)
    life.live(20)
    assert not life.alerts("turnover_limit")
    life.live(30)
    assert_stands(life, "turnover_limit")


def test_warranty_floor():
    options = {"warranty": {"years": 5, "guaranteed_percent": 90}}
    life = Life("nmc", soh=80, options=options, **SUNNY)
    life.live(20)
    assert_stands(life, "warranty_floor")
    life.battery.soh_percent = 110
    life.live(60)
    assert_cleared(life, "warranty_floor")


def test_resistance_high():
    life = Life("lfp", **SUNNY)
    life.live(30, closely=True)
    assert not life.alerts("resistance_high")
    life.battery.extra_resistance_ohm = 2 * life.battery.resistance_ohm
    life.live(14, closely=True)
    assert_stands(life, "resistance_high")
    life.battery.extra_resistance_ohm = 0
    life.live(14, closely=True)
    assert_cleared(life, "resistance_high")


def test_voltage_dip():
    life = Life("agm", daily_use=0.8, seasons=0)
    life.live(5)
    life.battery.extra_resistance_ohm = 0.2
    life.live(20)
    assert_stands(life, "voltage_dip")
    life.battery.extra_resistance_ohm = 0
    life.live(45)
    assert_cleared(life, "voltage_dip")


@pytest.mark.parametrize("code", ["relaxation_shift", "grade_poor"])
def test_a_changed_rest_curve(code):
    # These methods are meant for a source that resolves millivolts.
    life = Life("nmc", sensors=Sensors(voltage_noise_v=0.001, voltage_step_v=0.001))
    sound = life.battery.model
    life.exercise(15)
    assert not life.alerts(code)
    life.battery.model = replace(sound, ohm_ah=2 * sound.ohm_ah)
    life.exercise(10)
    assert_stands(life, code)
    life.battery.model = sound
    life.exercise(25)
    assert_cleared(life, code)


def test_cell_imbalance():
    life = Life("nmc", **SUNNY)
    life.battery.imbalance_percent = 15
    life.live(10)
    assert_stands(life, "cell_imbalance")
    life.battery.imbalance_percent = 0.3
    life.live(15)
    assert_cleared(life, "cell_imbalance")


@pytest.mark.parametrize(
    ("code", "ambient_c"), [("cold_charging", -8), ("high_temperature", 48)]
)
def test_harmful_temperatures(code, ambient_c):
    life = Life("lfp", ambient_c=ambient_c, **SUNNY)
    life.live(2)
    assert_stands(life, code)
    life.home.ambient_c = 20
    life.live(9)
    assert_cleared(life, code)


def test_full_charge_overdue():
    life = Life("agm", seasons=0, solar_c_rate=0.04)
    life.live(35)
    assert_stands(life, "full_charge_overdue")
    life.home.solar_c_rate = 0.4
    life.live(10)
    assert_cleared(life, "full_charge_overdue")


def test_the_checkpoint_holds_every_warning_within_4_kb():
    options = {"warranty": {"years": 5, "guaranteed_percent": 90}}
    life = Life("nmc", options=options, **SUNNY)
    life.live(40, closely=True)
    life.exercise(15)
    monitor = life.monitor
    health = monitor.report().health
    values = {f"figure_{n}": 12.5 for n in range(6)}
    for time in (health.time, health.time + 30 * DAY_S):
        signs = [Sign(code, True, values) for code in RULES]
        monitor.warnings.update(replace(health, time=time), signs)
    checkpoint = monitor.checkpoint()
    assert len(checkpoint["warnings"]["active"]) == len(RULES)
    assert len(json.dumps(checkpoint)) <= 4096
