"""A simulated battery in a solar household, and a Modbus server for it."""
