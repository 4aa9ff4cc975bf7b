"""Decide who may see a battery, and who may act on it."""
