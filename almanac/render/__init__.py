"""Documents to pages, and pages to PDF, LaTeX, HTML and CSV."""
