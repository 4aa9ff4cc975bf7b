"""From findings to conclusions: SOH, forecast and warnings."""
