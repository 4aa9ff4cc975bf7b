title: Huawei SUN2000 with LUNA2000
make: Huawei
model: LUNA2000
evidence: Two sources agree. One gives the modules.
sources: [wlcrs/huawei-solar-lib, evcc-io/evcc, openWB/core]
notes:
  - Its voltage and current are those of the DC bus, and are not read.
  - An installer must enable Modbus TCP. Newer firmware uses port 6607.
defaults:
  port: 502
  baudrate: 9600
  unit_ids: [1, 0]
  request_gap_s: 0.1
  block_size: 64
  poll_s: 30
  fastest_poll_s: 10
  timeout_s: 10
  connect_delay_s: 1.5
  single_connection: true
table: holding
word_order: big
no_value: {u16: [0xFFFF], s16: [0x7FFF], u32: [0xFFFFFFFF], s32: [0x7FFFFFFF]}
registers:
  - {role: serial, address: 30015, type: text, width: 10}
  - {role: temperature_c, address: 37022, type: s16, scale: 0.1, no_value: [0]}
  - {role: battery_serial, address: 37052, type: text, width: 10}
  - {role: temperature_c, address: 37752, type: s16, scale: 0.1, no_value: [0]}
  - {role: rated_kwh, address: 37758, type: u32, scale: 0.001}
  - {role: soc_percent, address: 37760, scale: 0.1}
  - {role: status, address: 37762, codes: {0: offline}}
  - {role: power_w, address: 37765, type: s32, sign: charge_positive}
  - {role: charged_kwh, address: 37780, type: u32, scale: 0.01}
  - {role: discharged_kwh, address: 37782, type: u32, scale: 0.01}
packs:
  count: 6
  stride: 42
  registers:
    - {role: soc_percent, address: 38229, scale: 0.1}
    - {role: voltage_v, address: 38235, scale: 0.1, no_value: [0]}
    - {role: current_a, address: 38236, type: s16, scale: 0.1, sign: charge_positive, trust: guess}
    - {role: temperature_c, address: 38452, stride: 2, type: s16, scale: 0.1, no_value: [0]}
    - {role: serial, address: 38200, type: text, width: 10}
