"""Hold the readings against the laws that every battery obeys."""
