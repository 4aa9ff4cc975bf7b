get_report:
  fields:
    config_entry_id: &battery
      required: true
      selector:
        config_entry:
          integration: battery_health

get_report_link:
  fields:
    config_entry_id: *battery
    replaced:
      selector:
        number:
          min: 1
          max: 99
          mode: box

set_capacity:
  fields:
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

replace_battery:
  fields:
    config_entry_id: *battery
