title: Solis hybrid
evidence: Sources agree on addresses and scales, and disagree on whether power is signed.
sources: [wills106/homeassistant-solax-modbus, Pho3niX90/solis_modbus, evcc-io/evcc]
notes:
  - Modbus TCP on the maker's logger can cut off SolisCloud.
defaults: {port: 502, baudrate: 9600, unit_ids: [1], request_gap_s: 0.05, block_size: 40, poll_s: 10, fastest_poll_s: 5}
table: input
word_order: big
registers:
  - {role: serial, address: 33004, type: text, width: 8}
  - {role: temperature_c, address: 33043, type: s16, scale: 0.1, no_value: [0]}
  - {role: voltage_v, address: 33133, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 33134, type: s16, scale: 0.1, sign: magnitude}
  - {role: status, address: 33135, codes: {0: charging, 1: discharging}}
  - {role: soc_percent, address: 33139}
  - {role: soh_reported_percent, address: 33140, no_value: [0]}
  - {role: voltage_v, address: 33141, scale: 0.01, no_value: [0]}
  - {role: power_w, address: 33149, type: s32, sign: magnitude}
  - {role: charged_kwh, address: 33161, type: u32}
  - {role: discharged_kwh, address: 33165, type: u32}
