name: Device report
description: Tell us how a profile does on real hardware, or offer a new one.
labels: [device]
body:
  - type: input
    id: device
    attributes:
      label: Inverter or BMS, its firmware, and the battery
    validations:
      required: true
  - type: textarea
    id: probe
    attributes:
      label: What was read
      description: The output of `battery-health probe --json`, or the diagnostics, once while charging and once while discharging.
      render: json
    validations:
      required: true
  - type: textarea
    id: display
    attributes:
      label: What the device's own display or app showed at those moments
