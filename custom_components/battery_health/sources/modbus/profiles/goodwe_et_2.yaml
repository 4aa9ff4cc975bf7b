title: GoodWe ET, second battery
evidence: One source.
sources: [marcelblijleven/goodwe]
battery: 2
defaults: {port: 502, baudrate: 9600, unit_ids: [247], request_gap_s: 0, block_size: 125, poll_s: 5, fastest_poll_s: 1}
table: holding
word_order: big
registers:
  - {role: serial, address: 35003, type: text, width: 8}
  - {role: voltage_v, address: 35262, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 35263, type: s16, scale: 0.1, sign: discharge_positive}
  - {role: power_w, address: 35264, type: s32, sign: discharge_positive}
  - {role: status, address: 35266, codes: {0: offline, 2: discharging, 3: charging}}
  - {role: temperature_c, address: 39001, type: s16, scale: 0.1, no_value: [0xFFFF]}
  - {role: soc_percent, address: 39005}
  - {role: soh_reported_percent, address: 39006, no_value: [0]}
  - {role: temperature_c, address: 39018, type: s16, scale: 0.1, no_value: [0, 0xFFFF]}
  - {role: temperature_c, address: 39019, type: s16, scale: 0.1, no_value: [0, 0xFFFF]}
  - {role: cell_max_v, address: 39020, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 39021, scale: 0.001, no_value: [0]}
