"""What is printed for a night's work: events, a plan, a track, and a reduced field book."""
