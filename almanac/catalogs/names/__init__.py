"""The names of stars, and lists of them."""
