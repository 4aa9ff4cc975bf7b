# The sensors without a number are those of the first battery input. A second input is
# a battery of its own, with its own SOC. Names are not translated.
domains: [goodwe]
side: dc
voltage: cells
sensors:
  power: [goodwe_pbattery1_*, battery_power]
  current: [goodwe_ibattery1_*, battery_current]
  voltage: [goodwe_vbattery1_*, battery_voltage]
signs: {power: discharge_positive, current: discharge_positive}
avoid: [battery2_*, battery_2_*]
