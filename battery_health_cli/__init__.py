"""The battery-health command."""
