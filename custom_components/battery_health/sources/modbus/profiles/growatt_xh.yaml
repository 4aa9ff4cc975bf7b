title: Growatt MIN TL-XH and MOD TL3-XH
evidence: Three sources agree on power, SOC and energy. Variants of the last give the BMS's values. The first gives the modules; solax_modbus agrees from the second module on, and gives their serial numbers.
sources: [0xAHA/Growatt_ModbusTCP, evcc-io/evcc, WouterTuinstra/Homeassistant-Growatt-Local-Modbus]
notes:
  - Its voltage and current can be those of the DC bus, and are not read.
  - Only APX batteries show their modules.
  - Reads the first battery. The TL-XH2 has another map, and needs a custom one.
defaults: {port: 502, baudrate: 9600, unit_ids: [1], request_gap_s: 0.85, block_size: 100, poll_s: 10, fastest_poll_s: 2}
table: input
word_order: big
registers:
  - {role: serial, address: 3001, table: holding, type: text, width: 15}
  - {role: discharged_kwh, address: 3127, type: u32, scale: 0.1}
  - {role: charged_kwh, address: 3131, type: u32, scale: 0.1}
  - {role: soc_percent, address: 3171}
  - {role: power_w, address: 3178, type: u32, scale: 0.1, sign: discharge_only}
  - {role: power_w, address: 3180, type: u32, scale: 0.1, sign: charge_only}
  # 3176, often called the battery's temperature, is that of the DC converter.
  - {role: temperature_c, address: 3218, type: s16, scale: 0.1, no_value: [0]}
  - {role: cycles_reported, address: 3221, no_value: [0]}
  - {role: soh_reported_percent, address: 3222, no_value: [0]}
  - {role: cell_max_v, address: 3230, scale: 0.001, no_value: [0]}
  - {role: cell_min_v, address: 3231, scale: 0.001, no_value: [0]}
packs:
  count: 6
  stride: 40
  registers:
    - {role: soc_percent, address: 5081, mask: 0xFF}
    - {role: soh_reported_percent, address: 5082, mask: 0x7F, no_value: [0]}
    - {role: voltage_v, address: 5083, scale: 0.1, no_value: [0]}
    - {role: current_a, address: 5084, type: s16, scale: 0.1, sign: charge_positive, trust: guess}
    - {role: cell_max_v, address: 5088, scale: 0.001, no_value: [0]}
    - {role: cell_min_v, address: 5089, scale: 0.001, no_value: [0]}
    - {role: temperature_c, address: 5090, type: s16, scale: 0.1, no_value: [0]}
    - {role: serial, address: 5400, table: holding, type: text, width: 8}
