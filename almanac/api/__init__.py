"""The public functions. The command line calls these and nothing below them that they cover."""
