"""The steps that an installer takes in the config flow."""


async def choose_modbus(hass, flow):
    """Take a new flow to the form that asks where the device is."""
    return await hass.config_entries.flow.async_configure(
        flow["flow_id"], {"next_step_id": "modbus"}
    )


async def connect(hass, flow, device):
    """Take a new flow to the battery step, reading a simulated Modbus device."""
    await choose_modbus(hass, flow)
    return await hass.config_entries.flow.async_configure(
        flow["flow_id"],
        {"profile": device.profile.name, "host": "127.0.0.1", "port": device.port},
    )
