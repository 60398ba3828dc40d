"""Eclipses, transits and occultations."""
