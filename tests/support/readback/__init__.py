"""Read the tables of a book or a report back as a reader sees them, and say what they should hold.

`html`, `latex` and `pdf` each give the grids of one format, and `grids` turns those into columns.
`layouts` says which values belong under each heading, and `forms` how they are written. None of
them uses the code that formats the book.
"""

from support.readback import forms, html, latex, pdf
from support.readback.grids import columns_by_table

FORMATS = ("pdf", "latex", "html")


def read(stem, format_, other_pdf=None):
    """{chapter: {(title, heading): runs}} of the files at `stem`, or of another PDF of them."""
    if format_ == "html":
        return columns_by_table(html.grids(stem.with_suffix(".html")))
    grids = latex.grids(stem.with_suffix(".tex"))
    if format_ != "latex":
        grids = pdf.grids(other_pdf or stem.with_suffix(".pdf"), grids)
    return columns_by_table(grids)


def faults_in(expected, printed):
    """How one chapter's printed columns differ from a layout's {title: columns}."""
    columns = {(title, c.path): c for title, each in expected.items() for c in each}
    found = [f"{key} is printed, but not in the layout" for key in printed if key not in columns]
    found += [f"{key} is not printed" for key in columns if key not in printed]
    for key in columns.keys() & printed.keys():
        found += [f"{key}: {fault}" for fault in forms.misprints(columns[key], printed[key])[:3]]
    return found
