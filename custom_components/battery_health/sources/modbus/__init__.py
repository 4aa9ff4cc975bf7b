"""Read a battery over Modbus. Only `source` and `guard` know of Home Assistant."""
