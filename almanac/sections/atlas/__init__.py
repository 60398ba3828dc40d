"""The star charts, and the list of constellations."""
