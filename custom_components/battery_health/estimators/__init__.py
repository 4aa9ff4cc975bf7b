"""The methods, as plugins that run on events."""
