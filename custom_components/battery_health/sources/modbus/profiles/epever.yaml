title: EPEver Tracer
evidence: Sources disagree on the scale of the SOC, and agree on the rest.
sources: [rosswarren/epevermodbus, kasbert/epsolar-tracer]
notes:
  - Its current leaves out loads and chargers wired straight to the battery. With those, use a shunt.
defaults: {port: 502, baudrate: 115200, unit_ids: [1], request_gap_s: 0.05, block_size: 20, poll_s: 10, fastest_poll_s: 1}
table: input
word_order: little
registers:
  - {role: temperature_c, address: 0x3110, type: s16, scale: 0.01}
  - {role: soc_percent, address: 0x311A, scales: [1, 0.01]}
  - {role: temperature_c, address: 0x311B, type: s16, scale: 0.01, no_value: [0]}
  - {role: voltage_v, address: 0x331A, scale: 0.01, no_value: [0]}
  - {role: current_a, address: 0x331B, type: s32, scale: 0.01, sign: charge_positive}
  - {role: rated_ah, address: 0x9001, table: holding}
