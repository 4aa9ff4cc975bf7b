title: Deye and Sunsynk, one-phase
evidence: Sources disagree on the scale of the current.
sources: [kellerza/sunsynk, davidrapan/ha-solarman, evcc-io/evcc]
defaults: {port: 502, baudrate: 9600, unit_ids: [1], request_gap_s: 0.05, block_size: 20, poll_s: 10, fastest_poll_s: 2}
table: holding
word_order: little
registers:
  - {role: family, address: 0, expect: [0x0003, 0x0300, 0x0103, 0x0104]}
  - {role: serial, address: 3, type: text, width: 5}
  - {role: charged_kwh, address: 72, type: u32, scale: 0.1}
  - {role: discharged_kwh, address: 74, type: u32, scale: 0.1}
  - {role: temperature_c, address: 182, scale: 0.1, offset: -100, no_value: [0]}
  - {role: voltage_v, address: 183, scale: 0.01, no_value: [0]}
  - {role: soc_percent, address: 184}
  - {role: power_w, address: 190, type: s16, sign: discharge_positive}
  - {role: current_a, address: 191, type: s16, scales: [0.01, 0.1], sign: discharge_positive, trust: guess}
  - {role: rated_ah, address: 204}
