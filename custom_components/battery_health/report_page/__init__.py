"""One printable page about a battery, for an installer or a warranty claim."""
