get_report:
  fields:
    config_entry_id: &battery
      required: true
      selector:
        config_entry:
          integration: battery_health
