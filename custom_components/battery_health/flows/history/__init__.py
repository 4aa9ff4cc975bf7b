"""List the entries of a battery's history, and add, correct or remove them."""
