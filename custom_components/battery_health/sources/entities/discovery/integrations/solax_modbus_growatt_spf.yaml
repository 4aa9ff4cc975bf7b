# Growatt's SPF has the key of SolaX's power, but counts discharge as positive.
domains: [solax_modbus]
only_devices: ["*growatt*"]
only_with: ["*battery_power_charge"]
side: dc
voltage: cells
sensors:
  power: ["*battery_power_charge"]
signs: {power: discharge_positive}
