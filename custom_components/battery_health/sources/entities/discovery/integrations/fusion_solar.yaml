# As with huawei_solar, a battery's voltage is that of the bus: its key is `busbar_u`.
# Its SOH has no unit, and so cannot be chosen.
domains: [fusion_solar]
voltage: bus
sensors:
  power: [fusion_solar_*_ch_discharge_power]
  soc: [fusion_solar_*_battery_soc]
