status_is:
  target:
    entity:
      integration: battery_health
      domain: sensor
      device_class: enum
  fields:
    status:
      required: true
      selector:
        select:
          translation_key: health_status
          multiple: true
          options:
            - learning
            - good
            - watch
            - replace
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
    for:
      selector:
        duration:
