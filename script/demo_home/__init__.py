"""A real Home Assistant that polls simulated batteries."""
