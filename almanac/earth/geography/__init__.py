"""What maps show of the Earth: its coasts and borders, and its magnetic field."""
