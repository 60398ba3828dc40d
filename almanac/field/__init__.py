"""A night's work at a theodolite: observing programmes, field books and their adjustment."""
