blueprint:
  name: Monthly battery summary
  description: Sends a battery's state of health, use and active warnings once a month.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    battery:
      name: Battery
      selector:
        device:
          entity:
            integration: battery_health
            domain: event
    recipients:
      name: Recipients
      selector:
        entity:
          multiple: true
          filter:
            domain: notify
    day:
      name: Day of the month
      default: 1
      selector:
        number:
          min: 1
          max: 28
    time:
      name: Time
      default: "09:00:00"
      selector:
        time:

variables:
  battery: !input battery
  day: !input day

triggers:
  - trigger: time
    at: !input time

conditions:
  - "{{ now().day == day }}"

actions:
  - action: battery_health.get_report
    data:
      config_entry_id: "{{ config_entry_id(device_entities(battery) | first) }}"
    response_variable: report
  - action: notify.send_message
    target:
      entity_id: !input recipients
    data:
      title: "{{ device_name(battery) }}: monthly summary"
      message: |-
        {% if report.soh_percent is none -%}
        There are no readings yet.
        {%- elif not report.trusted or report.capacity_kwh is none -%}
        {{ report.summary }}
        {%- else -%}
        {% set basis = {
          'measured': 'measured',
          'soc': 'from the reported state of charge',
          'modelled': 'modelled, not measured',
        } -%}
        State of health: {{ report.soh_percent | round }} % (likely {{
          report.soh_low_percent | round }} to {{
          report.soh_high_percent | round }} %), {{ basis[report.soh_basis] }}.
        Capacity: {{ report.capacity_kwh | round(1) }} kWh. Status: {{ report.status }}.
        Full cycles so far: {{ (report.equivalent_full_cycles or 0) | round }}.
        Warnings: {{ report.warnings | rejectattr('cleared_at')
          | map(attribute='title') | join('; ') or 'none' }}.
        {%- endif %}
