"""Read the tables of a finished book back, as a reader sees them, and say what they should hold.

`html`, `latex` and `pdf` each give the grids of one format, and `grids` turns those into columns.
`layouts` says which values belong under each heading, and `forms` how they are written. None of
them uses the code that formats the book.
"""
