"""Users' own catalogue files, in whatever form they come."""
