# SolaX's own inverters, whose signed values all end in "charge". Generations 5 and 6
# have a voltage for each battery input. Sensors that begin with "PM" belong to other
# inverters in parallel mode, or to all of them. The integration also reads other makes,
# which the general rules serve. Names are not translated.
domains: [solax_modbus]
only_with: ["*battery_power_charge"]
side: dc
voltage: cells
sensors:
  power: ["*battery_power_charge"]
  current: ["*battery_current_charge"]
  voltage: ["*battery_voltage_charge", "*battery_?_voltage_charge"]
  soc: ["*battery_capacity", "*battery_total_capacity_charge"]
  rated_kwh: ["*battery_system_installed_capacity"]
signs: {power: charge_positive, current: charge_positive}
avoid: ["*pm_battery_*", "*pm_i?_*", "*battery_?_power_charge"]
