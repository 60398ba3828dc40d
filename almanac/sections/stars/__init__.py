"""The places of the stars."""
