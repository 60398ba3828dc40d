"""The commands for a night's work."""
