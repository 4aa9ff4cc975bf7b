"""The Battery Health integration."""
