blueprint:
  name: "Battery Health: share power among batteries"
  description: >-
    Meets a power demand from the healthiest battery first, and from the next only
    with what is left. It sets your own power control of each battery.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    demand:
      name: Demand
      description: >-
        What all the batteries together should deliver, in W or kW. A negative
        demand charges them. While it is unknown, all are set to 0.
      selector:
        entity:
          filter:
            domain: [sensor, number, input_number]
    batteries:
      name: Batteries
      description: >-
        Each control is a number in W or kW, positive for discharge. Its minimum
        and maximum are the battery's power limits. While one is unavailable, the
        others are set to 0. A battery whose state of charge is unavailable rests.
      selector:
        object:
          multiple: true
          label_field: priority
          fields:
            priority:
              label: Priority sensor, or any other sensor of the battery
              required: true
              selector:
                entity:
                  filter:
                    integration: battery_health
                    domain: sensor
            control:
              label: Power control
              required: true
              selector:
                entity:
                  filter:
                    domain: [number, input_number]
            soc:
              label: State of charge
              selector:
                entity:
                  filter:
                    domain: sensor
            check_step:
              label: Check step sensor, to leave the battery alone during a check
              selector:
                entity:
                  filter:
                    integration: battery_health
                    domain: sensor
                    device_class: enum
    reserve:
      name: Reserve
      description: A battery at or below this state of charge is not discharged.
      default: 10
      selector:
        number:
          min: 0
          max: 100
          unit_of_measurement: "%"

mode: queued
max: 2
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input demand
  # Priority and state of charge change slowly.
  - trigger: time_pattern
    minutes: /1

actions:
  - variables:
      demand: !input demand
      batteries: !input batteries
      reserve: !input reserve
      demand_w: >-
        {{ states(demand) | float(0)
          * (1000 if is_state_attr(demand, 'unit_of_measurement', 'kW') else 1) }}
      # The powers below are in W, and positive in the direction of the demand.
      direction: "{{ -1 if demand_w < 0 else 1 }}"
      # Each battery with its rank, the most that it may take, and whether it is in a
      # check. Its control's value times `to_w` is such a power.
      ranked: >-
        {% set all = namespace(rows=[]) %}
        {% set ours = integration_entities('battery_health') %}
        {% for battery in batteries %}
          {% set control = battery.control %}
          {% set own = battery.priority in ours %}
          {% set sensors = device_entities(device_id(battery.priority)) if own else [] %}
          {% set found = namespace(priority=none if own else battery.priority) %}
          {% for sensor in sensors if state_attr(sensor, 'replacement_priority') %}
            {% set found.priority = sensor %}
          {% endfor %}
          {% set soc = states(battery.soc) | float(none) if battery.get('soc') else none %}
          {% set usable = not battery.get('soc')
            or soc is number and (soc > reserve if direction > 0 else soc < 100) %}
          {% set to_w = direction
            * (1000 if is_state_attr(control, 'unit_of_measurement', 'kW') else 1) %}
          {% set limit = state_attr(control, 'max' if direction > 0 else 'min') or 0 %}
          {% set all.rows = all.rows + [{
            'control': control,
            'to_w': to_w,
            'rank': states(found.priority) | int(999) if found.priority else 999,
            'most_w': [0, limit * to_w] | max if usable else 0,
            'in_check': (sensors + [battery.get('check_step')]) | select | select('is_state',
              ['high_charge', 'low_charge', 'full_charge', 'rest', 'load_step', 'discharge'])
              | list | count > 0,
          }] %}
        {% endfor %}
        {{ all.rows | sort(attribute='rank') }}
      shares: >-
        {% set all = namespace(rows=[], left_w=demand_w | abs) %}
        {% for row in ranked if row.in_check %}
          {% set all.left_w = all.left_w - [0, states(row.control) | float(0) * row.to_w] | max %}
        {% endfor %}
        {% for row in ranked if not row.in_check and has_value(row.control) %}
          {% set share_w = [0, [all.left_w, row.most_w] | min] | max %}
          {% set all.left_w = all.left_w - share_w %}
          {% set all.rows = all.rows + [dict(row, share_w=share_w)] %}
        {% endfor %}
        {{ all.rows }}
  - alias: Lower every set-point that is beyond its share, so that the sum never overshoots
    repeat:
      for_each: "{{ shares }}"
      sequence:
        - variables:
            power_w: >-
              {% set now_w = states(repeat.item.control) | float(0) * repeat.item.to_w %}
              {{ [0, [now_w, repeat.item.share_w] | min] | max }}
        - &write
          sequence:
            - variables:
                control: "{{ repeat.item.control }}"
                value: >-
                  {{ ([state_attr(control, 'min'), power_w / repeat.item.to_w,
                    state_attr(control, 'max')] | map('float', 0) | sort)[1] | round(3) + 0 }}
            - condition: template
              value_template: "{{ value != states(control) | float(none) }}"
            - action: "{{ control.split('.')[0] }}.set_value"
              target:
                entity_id: "{{ control }}"
              data:
                value: "{{ value }}"
              continue_on_error: true
  - alias: Give each its share, as far as the set-points that really stand leave room
    repeat:
      for_each: "{{ shares }}"
      sequence:
        - variables:
            power_w: >-
              {% set room = namespace(w=demand_w | abs) %}
              {% for row in ranked if row.control != repeat.item.control %}
                {% set other = states(row.control) | float(none) %}
                {# Against an unknown or opposite one, a battery could charge the other. #}
                {% set room.w = 0 if other is none or other * row.to_w < 0
                  else room.w - other * row.to_w %}
              {% endfor %}
              {{ [0, [room.w, repeat.item.share_w] | min] | max }}
        - *write
