"""The figures that an energy manager plans with."""
