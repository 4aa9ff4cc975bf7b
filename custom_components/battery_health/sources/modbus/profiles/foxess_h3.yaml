title: FoxESS H3
evidence: Two sources agree on power and SOC. One gives the rest.
sources: [nathanmarlor/foxess_modbus, evcc-io/evcc]
defaults: {port: 502, baudrate: 9600, unit_ids: [247], request_gap_s: 0.03, block_size: 20, poll_s: 10, fastest_poll_s: 5, connect_delay_s: 1}
notes:
  - Cell values and SOH need firmware 1.80.
table: holding
word_order: big
registers:
  - {role: voltage_v, address: 31034, type: s16, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 31035, type: s16, scale: 0.1, sign: discharge_positive, trust: guess}
  - {role: power_w, address: 31036, type: s16, sign: discharge_positive}
  - {role: temperature_c, address: 31037, type: s16, scale: 0.1}
  - {role: soc_percent, address: 31038}
  - {role: status, address: 31042, codes: {0: offline, 2: offline}}
  - {role: soh_reported_percent, address: 31090, no_value: [0]}
  - {role: temperature_c, address: 31102, type: s16, scale: 0.1, no_value: [0]}
  - {role: temperature_c, address: 31103, type: s16, scale: 0.1, no_value: [0]}
  - {role: cell_max_v, address: 31134, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 31135, scale: 0.001, no_value: [0]}
  - {role: charged_kwh, address: 32003, type: u32, scale: 0.1}
  - {role: discharged_kwh, address: 32006, type: u32, scale: 0.1}
