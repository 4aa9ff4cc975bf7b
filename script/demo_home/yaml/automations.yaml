- id: plan_a_visit
  alias: Plan a visit to the cabin
  mode: queued
  triggers:
    - trigger: battery_health.warning_raised
      target:
        entity_id: event.cabin_battery_warning
      options:
        category: wear
  actions:
    - action: input_boolean.turn_on
      target:
        entity_id: input_boolean.cabin_needs_a_visit
- id: calibrate
  alias: Calibrate the backup battery
  use_blueprint:
    path: battery_health/calibrate.yaml
    input:
      due_sensor: binary_sensor.backup_battery_calibration_due
      memory: input_text.calibration_memory
      reserve: input_number.backup_battery_reserve
      after: "00:00:00"
      before: "00:00:00"
