title: FoxESS H1, generation 2
evidence: Two sources agree on power and SOC. One gives the rest.
sources: [nathanmarlor/foxess_modbus, evcc-io/evcc]
defaults: {port: 502, baudrate: 9600, unit_ids: [247], request_gap_s: 0.03, block_size: 20, poll_s: 10, fastest_poll_s: 5, connect_delay_s: 1}
notes:
  - Cell values and SOH need firmware 1.44.
table: holding
word_order: big
registers:
  - {role: voltage_v, address: 31020, type: s16, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 31021, type: s16, scale: 0.1, sign: discharge_positive, trust: guess}
  - {role: power_w, address: 31022, type: s16, sign: discharge_positive}
  - {role: temperature_c, address: 31023, type: s16, scale: 0.1}
  - {role: soc_percent, address: 31024}
  - {role: status, address: 31028, codes: {0: offline, 2: offline}}
  - {role: charged_kwh, address: 32003, type: u32, scale: 0.1}
  - {role: discharged_kwh, address: 32006, type: u32, scale: 0.1}
  - {role: temperature_c, address: 37617, type: s16, scale: 0.1, no_value: [0]}
  - {role: temperature_c, address: 37618, type: s16, scale: 0.1, no_value: [0]}
  - {role: cell_max_v, address: 37619, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 37620, scale: 0.001, no_value: [0]}
  - {role: soh_reported_percent, address: 37624, no_value: [0]}
