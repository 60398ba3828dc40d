"""The book's figures as values: paths, dots and text, in points from the top left corner."""
