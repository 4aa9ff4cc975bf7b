# Voltage and current are those of the inverter's bus. "Available energy" is what the
# battery holds when full, not what is left. "Maximum energy" changes over time, so the
# rating comes from an attribute of the sensor "Device". Names are not translated.
domains: [solaredge_modbus_multi]
only_with: [state_of_energy]
battery_models: ["*"]
side: dc
voltage: bus
sensors:
  power: [dc_power]
  soc: [state_of_energy]
  full_capacity_kwh: [available_energy]
rated_wh_attribute: batt_rated_energy
signs: {power: charge_positive}
