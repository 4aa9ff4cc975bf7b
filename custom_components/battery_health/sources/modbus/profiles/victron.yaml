title: Victron GX
evidence: Two sources agree. The count of modules offline is from sfstar/hass-victron.
sources:
  - victronenergy/dbus_modbustcp
  - OpenEMS/openems
  - evcc-io/evcc
notes:
  - >-
    The battery's own unit ID, which the GX lists under Modbus TCP, Available services,
    supplies everything. Unit 100, the system, has only voltage, current, power and SOC.
  - The GX sends 0 for what a battery does not supply, so exactly 0 °C counts as no value.
defaults: {port: 502, unit_ids: [225, 100], request_gap_s: 0, block_size: 125, poll_s: 5, fastest_poll_s: 1}
table: holding
word_order: big
no_value: {u16: [0xFFFF]}
registers:
  # The battery service.
  - {role: power_w, address: 256, type: s32, sign: charge_positive, no_value: [0xFFFFFFFF]}
  - {role: power_w, address: 258, type: s16, sign: charge_positive}
  - {role: voltage_v, address: 259, scale: 0.01, no_value: [0]}
  - {role: current_a, address: 261, type: s16, scale: 0.1, sign: charge_positive}
  - {role: temperature_c, address: 262, type: s16, scale: 0.1, no_value: [0]}
  - {role: soc_percent, address: 266, scale: 0.1}
  - {role: cycles_reported, address: 284, no_value: [0]}
  - {role: discharged_kwh, address: 301, scale: 0.1, no_value: [0]}
  - {role: charged_kwh, address: 302, scale: 0.1, no_value: [0]}
  - {role: soh_reported_percent, address: 304, scale: 0.1, no_value: [0]}
  - {role: temperature_c, address: 318, type: s16, scale: 0.1, no_value: [0]}
  - {role: temperature_c, address: 319, type: s16, scale: 0.1, no_value: [0]}
  - {role: cell_min_v, address: 1290, scale: 0.01, no_value: [0]}
  - {role: cell_max_v, address: 1291, scale: 0.01, no_value: [0]}
  - {role: modules_offline, address: 1302}
  # The system service.
  - {role: serial, address: 800, type: text, width: 6}
  - {role: voltage_v, address: 840, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 841, type: s16, scale: 0.1, sign: charge_positive}
  - {role: power_w, address: 842, type: s16, sign: charge_positive}
  - {role: soc_percent, address: 843}
  - {role: status, address: 844, codes: {1: charging, 2: discharging}}
