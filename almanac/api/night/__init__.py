"""The public functions for a night's work: events, a plan, and the reduction of a field book."""
