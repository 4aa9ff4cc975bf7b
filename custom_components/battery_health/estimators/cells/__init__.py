"""Modules and cells: which one stands out, how, and what each module holds."""
