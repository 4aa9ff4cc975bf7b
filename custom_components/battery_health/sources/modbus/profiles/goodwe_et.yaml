title: GoodWe ET, EH, BT, BH
evidence: Two sources agree, and match real captures.
sources:
  - marcelblijleven/goodwe
  - evcc-io/evcc
  - openWB/core
notes:
  - Many batteries leave the cell voltages and cell temperatures at 0.
defaults: {port: 502, baudrate: 9600, unit_ids: [247], request_gap_s: 0, block_size: 125, poll_s: 5, fastest_poll_s: 1}
table: holding
word_order: big
no_value: {u16: [0xFFFF], u32: [0xFFFFFFFF], s16: [0x7FFF]}
registers:
  - {role: serial, address: 35003, type: text, width: 8}
  - {role: voltage_v, address: 35180, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 35181, type: s16, scale: 0.1, sign: discharge_positive}
  - {role: power_w, address: 35182, type: s32, sign: discharge_positive}
  - {role: status, address: 35184, codes: {0: offline, 2: discharging, 3: charging}}
  - {role: charged_kwh, address: 35206, type: u32, scale: 0.1}
  - {role: discharged_kwh, address: 35209, type: u32, scale: 0.1}
  - {role: temperature_c, address: 37003, type: s16, scale: 0.1, no_value: [0xFFFF]}
  - {role: soc_percent, address: 37007}
  - {role: soh_reported_percent, address: 37008, no_value: [0]}
  - {role: temperature_c, address: 37020, type: s16, scale: 0.1, no_value: [0, 0xFFFF]}
  - {role: temperature_c, address: 37021, type: s16, scale: 0.1, no_value: [0, 0xFFFF]}
  - {role: cell_max_v, address: 37022, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 37023, scale: 0.001, no_value: [0]}
