"""Descriptions of the sensors, by subject."""
