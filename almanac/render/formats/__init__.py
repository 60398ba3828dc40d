"""What is particular to each format: escaping, templates, PDF engines, CSV and plain text."""

FORMATS = ("pdf", "latex", "html", "csv")
PDF_ENGINES = ("typst", "latex")
