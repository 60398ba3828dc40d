"""What is particular to each format: escaping, templates, PDF engines, CSV and plain text."""
