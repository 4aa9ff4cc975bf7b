"""Readings from sensors that Home Assistant already has."""
