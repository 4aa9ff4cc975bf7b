get_report:
  fields:
    device_id: &device
      selector:
        device:
          # Only a battery has this entity, and its modules have none.
          entity:
            integration: battery_health
            domain: event
    config_entry_id: &battery
      selector:
        config_entry:
          integration: battery_health

get_report_link:
  fields:
    device_id: *device
    config_entry_id: *battery
    replaced:
      selector:
        number:
          min: 1
          max: 99
          mode: box

estimate_wear:
  fields:
    device_id: *device
    config_entry_id: *battery
    plan:
      required: true
      example: '[{"duration": "03:00:00", "power_w": 2500}, {"duration": "04:00:00", "soc_percent": 20}]'
      selector:
        object:
    soc_percent:
      selector:
        number:
          min: 0
          max: 100
          unit_of_measurement: "%"

set_capacity:
  fields:
    device_id: *device
    config_entry_id: *battery
    capacity_kwh:
      selector:
        number:
          min: 0
          max: 2000
          step: any
          mode: box
          unit_of_measurement: kWh
    capacity_ah:
      selector:
        number:
          min: 0
          max: 100000
          step: any
          mode: box
          unit_of_measurement: Ah
    confirm: &confirm
      selector:
        boolean:

replace_battery:
  fields:
    device_id: *device
    config_entry_id: *battery

acknowledge_warning:
  fields:
    device_id: *device
    config_entry_id: *battery
    code: &warning_code
      selector:
        select:
          translation_key: warning_code
          custom_value: true
          options:
            - capacity_low
            - capacity_drop
            - rapid_fade
            - turnover_limit
            - resistance_high
            - voltage_dip
            - relaxation_shift
            - grade_poor
            - cell_imbalance
            - cold_charging
            - high_temperature
            - full_charge_overdue
            - warranty_floor
            - gauge_error

snooze_warning:
  fields:
    device_id: *device
    config_entry_id: *battery
    code: *warning_code
    duration:
      default:
        days: 7
      selector:
        duration:
          enable_day: true

start_check:
  fields:
    device_id: *device
    config_entry_id: *battery
    check:
      default: quick
      selector:
        select:
          translation_key: check
          options: [quick, capacity]

cancel_check:
  fields:
    device_id: *device
    config_entry_id: *battery

rank_batteries:

set_threshold_offsets:
  fields:
    device_id: *device
    config_entry_id: *battery
    offsets:
      required: true
      example: '{"age": {"resistance_percent": 12, "ocv_mv": 10}}'
      selector:
        object:

set_wear_table:
  fields:
    device_id: *device
    config_entry_id: *battery
    indicator:
      required: true
      selector:
        select:
          translation_key: wear_indicator
          options: [area, corrected_area, slope_after_charge, slope_after_discharge]
    rows:
      required: true
      example: '[{"value": 8.0, "soh_percent": 100}, {"value": 11.3, "soh_percent": 80}]'
      selector:
        object:
    c_rate:
      example: 0.1
      selector:
        number:
          min: 0.01
          max: 10
          step: any
          mode: box
          unit_of_measurement: C
    window_s:
      default: 30
      selector:
        number:
          min: 10
          max: 600
          mode: box
          unit_of_measurement: s

import_history:
  fields:
    device_id: *device
    config_entry_id: *battery
    path:
      required: true
      example: /media/battery/export.csv
      selector:
        text:
          multiple: true
    columns:
      example: '{"power": "Battery (W)", "soc": "Level"}'
      selector:
        object:
    units:
      example: '{"power": "kW"}'
      selector:
        object:
    sign:
      selector:
        select:
          translation_key: sign
          options: [charge_positive, discharge_positive]
    time_zone:
      example: Europe/Berlin
      selector:
        text:
    date_order:
      selector:
        select:
          translation_key: date_order
          options: [day_first, month_first, year_first]
    decimal:
      selector:
        select:
          translation_key: decimal
          options: [point, comma]
    confirm: *confirm
