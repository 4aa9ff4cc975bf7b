"""Read a battery over Modbus. Only `source` knows of Home Assistant."""
