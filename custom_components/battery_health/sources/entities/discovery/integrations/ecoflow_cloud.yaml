# The Stream series. "Power Battery" is the sum of all linked units, and every other
# sensor here is one unit's own. Names are not translated.
domains: [ecoflow_cloud]
battery_models: [stream*]
voltage: cells
sensors:
  power: [power_battery]
  charge_power: [in_power]
  discharge_power: [out_power]
  soc: [power_battery_soc, battery_level]
  voltage: [battery_volts]
  soh_reported: [state_of_health]
  rated_ah: [design_capacity]
  full_capacity_ah: [full_capacity]
  cycles_reported: [cycles]
signs: {power: charge_positive}
suspect: [power_battery]
