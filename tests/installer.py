"""The steps that an installer takes in the config flow."""


async def connect(hass, flow, device):
    """Take a new flow to the battery step, reading a simulated Modbus device."""
    return await hass.config_entries.flow.async_configure(
        flow["flow_id"],
        {"profile": device.profile.name, "host": "127.0.0.1", "port": device.port},
    )
