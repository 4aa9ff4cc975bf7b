title: Deye and Sunsynk, three-phase, high voltage, second battery
evidence: Two sources agree.
sources: [kellerza/sunsynk, davidrapan/ha-solarman]
battery: 2
defaults: {port: 502, baudrate: 9600, unit_ids: [1], request_gap_s: 0.05, block_size: 20, poll_s: 10, fastest_poll_s: 2}
table: holding
word_order: little
registers:
  - {role: family, address: 0, expect: [0x0006, 0x0007, 0x0008, 0x0600, 0x0601]}
  - {role: serial, address: 3, type: text, width: 5}
  - {role: soh_reported_percent, address: 255, no_value: [0]}
  - {role: rated_ah, address: 257}
  - {role: soc_percent, address: 589}
  - {role: voltage_v, address: 593, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 594, type: s16, scale: 0.01, sign: discharge_positive, trust: guess}
  - {role: power_w, address: 595, type: s16, scale: 10, sign: discharge_positive}
  - {role: temperature_c, address: 596, scale: 0.1, offset: -100, no_value: [0]}
