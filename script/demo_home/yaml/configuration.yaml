homeassistant:
  name: Demo
  country: GB
  currency: GBP
  time_zone: UTC
  unit_system: metric
automation: !include automations.yaml
config:
energy:
history:
logbook:
notify:
input_boolean:
  cabin_needs_a_visit:
    name: Cabin needs a visit
    icon: mdi:account-wrench
input_number:
  backup_battery_reserve:
    name: Reserve
    min: 0
    max: 100
    initial: 50
    unit_of_measurement: "%"
input_text:
  calibration_memory:
