"""Tables for use at the instrument."""
