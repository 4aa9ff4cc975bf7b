from tests.sources.modbus.fixtures import pace, site  # noqa: F401
