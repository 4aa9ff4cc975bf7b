# An energy site in Tesla's cloud, and not the cars of the same account.
# Its model lists the gateway too.
domains: [tesla_fleet, teslemetry, tessie]
only_with: [percentage_charged]
battery_models: ["*powerwall*"]
side: ac
voltage: mains
sensors:
  power: [battery_power]
  soc: [percentage_charged]
  charge_energy: [total_battery_charge]
  discharge_energy: [total_battery_discharge]
signs: {power: discharge_positive}
