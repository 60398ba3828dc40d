"""The book's reference pages: of the Earth, and of the sky."""

from support.oracles.pages import earth, sky

__all__ = ["earth", "sky"]
