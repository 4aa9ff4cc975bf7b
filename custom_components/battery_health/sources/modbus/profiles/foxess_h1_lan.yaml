title: FoxESS H1, generation 1 on LAN
evidence: Two sources agree on power and SOC. One gives the rest.
sources: [nathanmarlor/foxess_modbus, evcc-io/evcc]
defaults: {port: 502, baudrate: 9600, unit_ids: [247], request_gap_s: 0.03, block_size: 20, poll_s: 10, fastest_poll_s: 5, connect_delay_s: 1}
table: holding
word_order: big
registers:
  - {role: voltage_v, address: 31020, type: s16, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 31021, type: s16, scale: 0.1, sign: discharge_positive, trust: guess}
  - {role: power_w, address: 31022, type: s16, sign: discharge_positive}
  - {role: temperature_c, address: 31023, type: s16, scale: 0.1}
  - {role: soc_percent, address: 31024}
  - {role: status, address: 31029, codes: {0: offline, 2: offline}}
