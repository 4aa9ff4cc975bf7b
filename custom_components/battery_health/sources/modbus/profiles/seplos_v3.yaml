title: Seplos BMS v3
evidence: The maker's document, borne out by real captures.
sources: [syssi/esphome-seplos-bms, marcelrv/seplosBMSv3]
notes:
  - The first module has unit ID 0, which RTU framing cannot ask. Reach it through a Modbus TCP gateway.
defaults: {port: 502, baudrate: 19200, unit_ids: [0, 1], request_gap_s: 0.2, block_size: 26, poll_s: 5, fastest_poll_s: 1}
table: input
word_order: big
registers:
  - {role: voltage_v, address: 0x1000, scale: 0.01, no_value: [0]}
  - {role: current_a, address: 0x1001, type: s16, scale: 0.01, sign: charge_positive}
  - {role: full_capacity_ah, address: 0x1003, scale: 0.01, no_value: [0]}
  - {role: soc_percent, address: 0x1005, scale: 0.1}
  - {role: soh_reported_percent, address: 0x1006, scale: 0.1, no_value: [0]}
  - {role: cycles_reported, address: 0x1007, no_value: [0]}
  - {role: cell_max_v, address: 0x100A, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 0x100B, scale: 0.001, no_value: [0]}
  - {role: temperature_c, address: 0x100C, count: 2, scale: 0.1, offset: -273.1, no_value: [0]}
  - {role: cells_v, address: 0x1100, count: 16, scale: 0.001, no_value: [0]}
  - {role: temperature_c, address: 0x1110, count: 4, scale: 0.1, offset: -273.1, no_value: [0]}
  - {role: rated_ah, address: 0x1358, scale: 0.01}
  - {role: serial, address: 0x1715, type: text, width: 15}
  - {role: battery_serial, address: 0x1724, type: text, width: 15}
