blueprint:
  name: Spare a degraded battery
  description: >-
    Runs your action when a battery raises a warning about wear, and optionally
    another when the last one has cleared. Use it to raise the reserve or to limit
    the charge current through your inverter's own integration.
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
    severities:
      name: Severities
      description: Only warnings of these severities run the action.
      default: [warning, critical]
      selector:
        select:
          multiple: true
          options:
            - { value: info, label: Information }
            - { value: warning, label: Warning }
            - { value: critical, label: Critical }
    on_degradation:
      name: On degradation
      description: >-
        Runs once for each warning, so set a value and do not add to it. The
        variable `code` names the warning.
      selector:
        action:
    on_recovery:
      name: On recovery
      description: Runs once, when no warning about wear is left.
      default: []
      selector:
        action:

mode: queued
max: 50

triggers:
  - id: raised
    trigger: battery_health.warning_raised
    target:
      device_id: !input battery
    options:
      category: wear
  - id: cleared
    trigger: battery_health.warning_cleared
    target:
      device_id: !input battery
    options:
      category: wear

actions:
  - variables:
      code: "{{ trigger.to_state.attributes.code }}"
      severities: !input severities
  - choose:
      - conditions:
          - condition: trigger
            id: raised
          - "{{ trigger.to_state.attributes.severity in severities }}"
        sequence: !input on_degradation
      - conditions:
          - alias: The last of the warnings that have cleared together
            condition: template
            value_template: "{{ trigger.to_state.attributes.remaining == 0 }}"
          - condition: battery_health.status_is
            target:
              device_id: !input battery
            options:
              status: [learning, good]
        sequence: !input on_recovery
