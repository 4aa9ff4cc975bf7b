"""Keep a battery's journal on disk, and the monitor that is folded from it."""
