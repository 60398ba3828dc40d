"""Comparisons of catalogues and studies of the method, as reports."""
