title: Deye and Sunsynk, three-phase, low voltage
evidence: Two sources agree on the registers used. One gives the modules and the second input.
sources: [kellerza/sunsynk, davidrapan/ha-solarman, evcc-io/evcc, openWB/core]
notes:
  - Only Deye's own batteries show their modules.
  - The SUN-14 to 20K-SG05LP3 has two battery inputs, which are added up.
defaults: {port: 502, baudrate: 9600, unit_ids: [1], request_gap_s: 0.05, block_size: 20, poll_s: 10, fastest_poll_s: 2}
table: holding
word_order: little
# A model without a second input may not answer for it.
breaks: [594]
registers:
  - {role: family, address: 0, expect: [0x0005, 0x0500]}
  - {role: serial, address: 3, type: text, width: 5}
  - {role: rated_ah, address: 102}
  - {role: charged_kwh, address: 516, type: u32, scale: 0.1}
  - {role: discharged_kwh, address: 518, type: u32, scale: 0.1}
  - {role: temperature_c, address: 586, scale: 0.1, offset: -100, no_value: [0]}
  - {role: voltage_v, address: 587, scale: 0.01, no_value: [0]}
  - {role: soc_percent, address: 588}
  - {role: power_w, address: 590, plus: 595, type: s16, sign: discharge_positive}
  - {role: current_a, address: 591, plus: 594, type: s16, scale: 0.01, sign: discharge_positive, trust: guess}
packs:
  count: 20
  stride: 38
  registers:
    - {role: voltage_v, address: 10040, scale: 0.1, no_value: [0]}
    - {role: current_a, address: 10041, type: s16, scale: 0.1, sign: charge_positive, trust: guess}
    - {role: temperature_c, address: 10042, scale: 0.1, offset: -100, no_value: [0]}
    - {role: soc_percent, address: 10047, scale: 0.1}
    - {role: soh_reported_percent, address: 10048, scale: 0.1, no_value: [0]}
    - {role: cell_max_v, address: 10054, scale: 0.001, no_value: [0]}
    - {role: cell_min_v, address: 10055, scale: 0.001, no_value: [0]}
    - {role: serial, address: 10032, type: text, width: 8}
