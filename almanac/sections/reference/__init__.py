"""Constants, explanations and the index."""
