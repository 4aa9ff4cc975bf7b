title: SolaX X1 and X3 Hybrid, generation 4
evidence: Two sources agree on power and SOC. One gives the rest.
sources: [wills106/homeassistant-solax-modbus, evcc-io/evcc, openWB/core]
notes:
  - Generations 2 and 6 differ, and need a custom map.
defaults: {port: 502, baudrate: 19200, unit_ids: [1], request_gap_s: 0.05, block_size: 100, poll_s: 10, fastest_poll_s: 5}
table: input
word_order: little
registers:
  - {role: serial, address: 0, table: holding, type: text, width: 7}
  - {role: voltage_v, address: 20, type: s16, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 21, type: s16, scale: 0.1, sign: charge_positive, trust: guess}
  - {role: power_w, address: 22, type: s16, sign: charge_positive}
  - {role: status, address: 23, codes: {0: offline}}
  - {role: temperature_c, address: 24, type: s16}
  - {role: soc_percent, address: 28}
  - {role: discharged_kwh, address: 29, type: u32, scale: 0.1}
  - {role: charged_kwh, address: 33, type: u32, scale: 0.1}
  - {role: rated_kwh, address: 58, type: u32, scale: 0.001}
  - {role: temperature_c, address: 186, type: s16, scale: 0.1, no_value: [0]}
  - {role: temperature_c, address: 187, type: s16, scale: 0.1, no_value: [0]}
  - {role: cell_max_v, address: 188, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 189, scale: 0.001, no_value: [0]}
  - {role: soh_reported_percent, address: 191, no_value: [0]}
