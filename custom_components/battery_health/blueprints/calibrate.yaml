blueprint:
  name: "Battery Health: calibrate when it is due"
  description: >-
    Lowers the reserve or raises the charge limit once, when Battery Health asks for a
    calibration. It puts the setting back when that is done, after the time allowed,
    after a restart, and when the sensor is unavailable. It keeps trying until the
    inverter shows the usual value again. While it is turned off, it can put nothing
    back.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    due_sensor:
      name: Calibration due sensor
      selector:
        entity:
          filter:
            integration: battery_health
            domain: binary_sensor
    memory:
      name: Text helper
      description: >-
        A text helper for this automation alone, with no initial value. It remembers
        your setting through a restart.
      selector:
        entity:
          filter:
            domain: input_text
    reserve:
      name: Reserve
      description: >-
        The inverter's lowest state of charge, in percent. Without it, no deep discharge
        is made.
      default: ""
      selector: &control
        entity:
          filter:
            domain: [number, input_number]
    reserve_is_depth:
      name: The reserve is a depth of discharge
      description: The inverter shows 80 % for a reserve of 20 %.
      default: false
      selector:
        boolean:
    limit:
      name: Charge limit
      description: >-
        The inverter's highest state of charge, in percent. Without it, no full charge
        is made.
      default: ""
      selector: *control
    after:
      name: Start after
      default: "17:00:00"
      selector:
        time:
    before:
      name: Start before
      default: "19:00:00"
      selector:
        time:
    allowed:
      name: Start only if
      description: For example, on certain days, or while no storm is forecast.
      default: []
      selector:
        condition:
    hours:
      name: Time allowed
      description: A deep discharge leaves no backup for part of this time.
      default: 24
      selector:
        number:
          min: 1
          max: 168
          unit_of_measurement: h
    pause_days:
      name: Pause before another try
      default: 30
      selector:
        number:
          min: 1
          max: 365
          unit_of_measurement: d

mode: queued
max_exceeded: silent

triggers:
  - trigger: time_pattern
    minutes: /1
  - trigger: state
    entity_id: !input due_sensor
  - trigger: homeassistant
    id: restart
    event: start
  - trigger: homeassistant
    id: restart
    event: shutdown

variables:
  due_sensor: !input due_sensor
  memory: !input memory
  reserve: !input reserve
  reserve_is_depth: !input reserve_is_depth
  limit: !input limit
  hours: !input hours
  pause_days: !input pause_days

conditions:
  - alias: Something is due, or a setting has to be put back
    condition: template
    value_template: >-
      {{ is_state(due_sensor, 'on') or ' ' in states(memory) }}

actions:
  # While a setting is changed, the helper holds "<start> <kind> <usual value> <entity>".
  # The kind ends in "!" once the setting is to be put back. Afterwards only the start
  # is kept, from which the pause is counted.
  - variables:
      words: "{{ states(memory).split() }}"
      started: "{{ words[0] | int(0) if words else 0 }}"
      elapsed_s: "{{ now().timestamp() | int - started }}"
      changed: "{{ words | length == 4 }}"
      asked: "{{ state_attr(due_sensor, 'kind') if is_state(due_sensor, 'on') else '' }}"
      kind: "{{ words[1].rstrip('!') if changed else asked }}"
      control: >-
        {{ words[3] if changed
           else {'deep_discharge': reserve, 'full_charge': limit}.get(kind, '') }}
      lowers: "{{ kind == 'deep_discharge' and not reserve_is_depth }}"
  - condition: "{{ control != '' }}"
  - if: "{{ changed }}"
    then:
      - alias: It is done, has run out of time or was interrupted
        condition: template
        value_template: >-
          {{ words[1] != asked or not 0 <= elapsed_s < 3600 * hours
             or trigger.id | default == 'restart' }}
      - action: input_text.set_value
        target: &memory
          entity_id: !input memory
        data:
          value: "{{ started }} {{ kind }}! {{ words[2] }} {{ control }}"
      - condition: "{{ states(control) | is_number }}"
      - alias: A safer value that was set meanwhile stays, such as a reserve for a storm
        variables:
          value: >-
            {% set both = [words[2] | float, states(control) | float] %}
            {{ both | max if lowers else both | min }}
      - &set_control
        action: "{{ control.split('.')[0] }}.set_value"
        target:
          entity_id: "{{ control }}"
        data:
          value: "{{ value }}"
      - wait_template: "{{ states(control) | float(none) == value }}"
        timeout: 15
        continue_on_timeout: false
      - action: input_text.set_value
        target: *memory
        data:
          value: "{{ started }}"
    else:
      - condition: time
        after: !input after
        before: !input before
      - condition: and
        conditions: !input allowed
      - condition: template
        value_template: >-
          {{ elapsed_s >= 86400 * pause_days and states(control) | is_number
             and trigger.id | default != 'restart' }}
      - variables:
          usual: "{{ states(control) | float }}"
          note: "{{ now().timestamp() | int }} {{ kind }} {{ usual }} {{ control }}"
          soc: "{{ state_attr(due_sensor, 'soc_percent') }}"
          wanted: "{{ 100 - soc if kind == 'deep_discharge' and not lowers else soc }}"
          value: >-
            {{ [wanted, state_attr(control, 'min') | float(0)] | max if lowers
               else [wanted, state_attr(control, 'max') | float(100)] | min }}
      - alias: The setting stands in the way
        condition: template
        value_template: "{{ value < usual if lowers else value > usual }}"
      - action: input_text.set_value
        target: *memory
        data:
          value: "{{ note }}"
      - if: "{{ states(memory) != note }}"
        then:
          - stop: The text helper is missing or too short, so nothing was changed.
            error: true
      - alias: Write the helper to disk first, in case of a power cut
        action: homeassistant.save_persistent_states
      - *set_control
