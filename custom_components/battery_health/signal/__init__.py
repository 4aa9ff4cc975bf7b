"""The work done for each reading: cleaning, counting and finding events."""
