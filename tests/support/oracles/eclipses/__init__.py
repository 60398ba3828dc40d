"""Eclipses, transits and occultations, from Skyfield's places and from Espenak's canon."""

from support.oracles.eclipses import general, local

__all__ = ["general", "local"]
