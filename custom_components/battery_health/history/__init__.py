"""Add the past to a battery that is being followed."""
