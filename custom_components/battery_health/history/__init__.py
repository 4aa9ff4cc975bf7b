"""Add to a battery's past, correct it, and take entries out of it."""
