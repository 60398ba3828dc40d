"""The comparison of two catalogues."""
