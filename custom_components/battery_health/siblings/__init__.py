"""What concerns several batteries at once."""
