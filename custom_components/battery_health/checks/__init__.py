"""Guided checks, and the fast polling that they and the end of a charge need."""
