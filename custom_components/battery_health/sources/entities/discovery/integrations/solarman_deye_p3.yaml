# A three-phase Deye. Its power is that of the first battery input, and its current the
# sum of both. Its SOH is worked out from throughput, not reported by the BMS.
domains: [solarman]
only_devices: ["*sg0*p3*"]
side: dc
voltage: cells
sensors:
  power: [battery_power]
  current: [battery_current]
  soc: [battery]
  voltage: [battery_voltage]
  temperature: [battery_temperature]
  rated_ah: [battery_capacity]
suspect: [battery_power]
avoid: [battery_soh, "*life_cycles"]
