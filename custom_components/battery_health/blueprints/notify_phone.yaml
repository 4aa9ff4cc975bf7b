blueprint:
  name: Send battery warnings to a phone
  description: Sends each new warning of the chosen batteries to your phones.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    batteries:
      name: Batteries
      selector:
        device:
          multiple: true
          entity:
            integration: battery_health
            domain: event
    phones:
      name: Phones
      description: Any notify entity will do.
      selector:
        entity:
          multiple: true
          filter:
            domain: notify
    severities:
      name: Severities
      description: Only warnings of these severities are sent.
      default: [info, warning, critical]
      selector:
        select:
          multiple: true
          options:
            - { value: info, label: Information }
            - { value: warning, label: Warning }
            - { value: critical, label: Critical }

mode: queued
max: 50

triggers:
  - trigger: battery_health.warning_raised
    target:
      device_id: !input batteries

variables:
  severities: !input severities

# Not an option of the trigger, for which an empty list means every severity.
conditions:
  - "{{ trigger.to_state.attributes.severity in severities }}"

actions:
  - action: notify.send_message
    target:
      entity_id: !input phones
    data:
      title: >-
        {{ trigger.to_state.attributes.battery }}:
        {{ trigger.to_state.attributes.title }}
      message: "{{ trigger.to_state.attributes.message }}"
