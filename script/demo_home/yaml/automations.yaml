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
