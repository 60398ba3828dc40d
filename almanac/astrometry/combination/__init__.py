"""Combining catalogues: where a star is that does not move in a straight line, and how surely.

`members` turns catalogues into sightings of their stars. `companions` says what unseen companions
would do to those, and `fit` weighs each companion by them. `wobble` then gives the place, and
`circle` its error. `docs/sky.md` has the method in words, and how well it does.
"""
