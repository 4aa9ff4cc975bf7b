title: Pylontech Force H and Powercube
make: Pylontech
evidence: Two sources agree on the layout, and disagree on the unit of energy. Neither gives the sign.
sources: [davidrapan/ha-solarman, OpenEMS/openems]
notes:
  - Reads the first stack.
defaults: {port: 502, baudrate: 9600, unit_ids: [1], request_gap_s: 0.05, block_size: 125, poll_s: 10, fastest_poll_s: 2}
table: holding
word_order: big
registers:
  - {role: voltage_v, address: 0x1403, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 0x1404, type: s32, scale: 0.01, sign: charge_positive, trust: guess}
  - {role: temperature_c, address: 0x1406, type: s16, scale: 0.1}
  - {role: soc_percent, address: 0x1407}
  - {role: cycles_reported, address: 0x1408, no_value: [0]}
  - {role: cell_max_v, address: 0x1410, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 0x1411, scale: 0.001, no_value: [0]}
  - {role: temperature_c, address: 0x1414, count: 2, type: s16, scale: 0.1, no_value: [0]}
  - {role: soh_reported_percent, address: 0x1420, no_value: [0]}
  - {role: charged_kwh, address: 0x142B, type: u32, scales: [1, 0.001]}
  - {role: discharged_kwh, address: 0x142D, type: u32, scales: [1, 0.001]}
  - {role: battery_serial, address: 0x1450, type: text, width: 8}
  - {role: cells_v, address: 0x1500, count: 450, scale: 0.001, no_value: [0]}
packs:
  count: 30
  stride: 1
  registers:
    - {role: voltage_v, address: 0x1460, scale: 0.01, no_value: [0]}
    - {role: temperature_c, address: 0x14B0, type: s16, scale: 0.1, no_value: [0]}
