# Its capacity in kWh is worked out from the SOC, and its cycles from throughput. The
# capacity in Ah is a setting of the inverter. The sign depends on the definition file.
# On a Sofar with two towers, only the energy counters cover both.
domains: [solarman]
side: dc
voltage: cells
sensors:
  power: [battery_power]
  soc: [battery]
  voltage: [battery_voltage]
  temperature: [battery_temperature]
  soh_reported: [battery_soh]
  rated_ah: [battery_capacity]
avoid: ["*life_cycles"]
