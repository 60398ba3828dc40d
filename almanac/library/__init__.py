"""The catalogues of a run: found by name, loaded once, combined, and cut to a list of stars."""
