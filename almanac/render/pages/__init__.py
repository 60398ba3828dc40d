"""A document laid out on pages, once for every format."""
