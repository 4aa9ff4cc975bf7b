title: JK PB BMS
evidence: Two sources agree. One gives the rating and the serial number. They differ on the byte that holds the SOH, which is not read.
sources: [syssi/esphome-jk-bms, vantechcorner/jk-pb-rs485-monitor]
notes:
  - >-
    Set the RS485 port's protocol to 001, JK BMS RS485 Modbus V1.0, and the address to 1 or
    more. At address 0 the BMS is itself the master. Add each module by its unit ID.
defaults: {port: 502, baudrate: 115200, unit_ids: [1], request_gap_s: 0.05, block_size: 120, address_step: 2, poll_s: 5, fastest_poll_s: 1}
table: holding
word_order: big
registers:
  - {role: rated_ah, address: 0x107C, type: u32, scale: 0.001}
  - {role: cells_v, address: 0x1200, count: 32, scale: 0.001, no_value: [0]}
  - {role: voltage_v, address: 0x1290, type: u32, scale: 0.001, no_value: [0]}
  - {role: current_a, address: 0x1298, type: s32, scale: 0.001, sign: charge_positive}
  - {role: temperature_c, address: 0x129C, count: 2, type: s16, scale: 0.1}
  - {role: soc_percent, address: 0x12A6, mask: 0xFF}
  - {role: full_capacity_ah, address: 0x12AC, type: u32, scale: 0.001, no_value: [0]}
  - {role: cycles_reported, address: 0x12B0, type: u32, no_value: [0]}
  - {role: serial, address: 0x1450, type: text, width: 8}
