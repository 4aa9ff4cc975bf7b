title: FoxESS H3 Pro and H3 Smart
evidence: Two sources agree on power and SOC. One gives the rest.
sources: [nathanmarlor/foxess_modbus, evcc-io/evcc]
defaults: {port: 502, baudrate: 9600, unit_ids: [247], request_gap_s: 0.03, block_size: 20, poll_s: 10, fastest_poll_s: 5, connect_delay_s: 1}
notes:
  - For an inverter with one battery.
table: holding
word_order: big
# H3 Smart answers for these only one at a time.
breaks: [37610, 37611, 37612, 37617, 37618, 37619, 37620, 37624]
registers:
  - {role: status, address: 37002, codes: {0: offline, 2: offline}}
  - {role: voltage_v, address: 37609, type: s16, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 37610, type: s16, scales: [0.1], sign: discharge_positive, trust: guess}
  - {role: temperature_c, address: 37611, type: s16, scale: 0.1}
  - {role: soc_percent, address: 37612}
  - {role: temperature_c, address: 37617, type: s16, scale: 0.1, no_value: [0]}
  - {role: temperature_c, address: 37618, type: s16, scale: 0.1, no_value: [0]}
  - {role: cell_max_v, address: 37619, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 37620, scale: 0.001, no_value: [0]}
  - {role: soh_reported_percent, address: 37624, no_value: [0]}
  - {role: power_w, address: 39237, type: s32, sign: discharge_positive}
  - {role: charged_kwh, address: 39605, type: u32, scales: [0.01, 0.1]}
  - {role: discharged_kwh, address: 39609, type: u32, scales: [0.01, 0.1]}
