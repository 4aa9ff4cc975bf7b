title: Sungrow SH
evidence: Sources agree on addresses and scales, and disagree on the sign of the older registers.
sources: [mkaiser/Sungrow-SHx-Inverter-Modbus-Home-Assistant, bohdan-s/SunGather, evcc-io/evcc]
notes:
  - >-
    Its SOC spans only the owner's window, and is converted with the limits that the inverter
    holds. If those are refused, capacity from the SOC is that of the window.
  - The inverter's own LAN port is steadier than WiNet-S, and has more registers.
defaults: {port: 502, baudrate: 9600, unit_ids: [1], request_gap_s: 0.03, block_size: 100, poll_s: 10, fastest_poll_s: 2}
table: input
word_order: little
registers:
  - {role: serial, address: 4989, type: text, width: 10}
  - {role: power_w, address: 5213, type: s32, sign: discharge_positive}
  - {role: current_a, address: 5630, type: s16, scale: 0.1, sign: discharge_positive, trust: guess}
  - {role: rated_kwh, address: 5638, scale: 0.01}
  - {role: status, address: 13000, mask: 0x06, codes: {0x02: charging, 0x04: discharging}}
  - {role: voltage_v, address: 13019, scale: 0.1, no_value: [0]}
  - {role: current_a, address: 13020, type: s16, scale: 0.1, sign: discharge_positive, trust: if_negative}
  - {role: power_w, address: 13021, type: s16, sign: discharge_positive, trust: if_negative}
  - {role: soc_percent, address: 13022, scale: 0.1}
  - {role: soh_reported_percent, address: 13023, scale: 0.1, no_value: [0]}
  - {role: temperature_c, address: 13024, type: s16, scale: 0.1}
  - {role: discharged_kwh, address: 13026, type: u32, scale: 0.1}
  - {role: rated_kwh, address: 13038, scale: 0.1}
  - {role: charged_kwh, address: 13040, type: u32, scale: 0.1}
  - {role: soc_ceiling_percent, address: 13057, table: holding, scale: 0.1}
  - {role: soc_floor_percent, address: 13058, table: holding, scale: 0.1}
