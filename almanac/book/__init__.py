"""Editions, and the run that turns one into files."""
