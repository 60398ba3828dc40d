"""Make a PDF with pdflatex, and find its words."""

import re
import subprocess

import numpy as np
import pypdfium2

from support.helpers import pdf_text


def compile_tex(tex):
    for _ in range(2):
        subprocess.run(
            ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", tex.name],
            cwd=tex.parent,
            capture_output=True,
            check=True,
        )
    log = tex.with_suffix(".log").read_text(encoding="latin-1")
    assert not re.findall(r"Overfull.*|Missing character.*|.*Warning.*", log)
    return tex.with_suffix(".pdf")


def words_by_page(pdf, only=0):
    """(left, top, right, bottom, text) of every word, or of those on one page."""
    pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<'
    pages = pdf_text(pdf, "-bbox", "-f", str(only), "-l", str(only)).split("<page ")[1:]
    return [
        [(*map(float, box), word) for *box, word in re.findall(pattern, page)] for page in pages
    ]


def margins_pt(number, bound=True):
    """Left and right. In a book the wider is at the spine, which is left of an odd page."""
    return ((60, 40) if number % 2 else (40, 60)) if bound else (50, 50)


def ink_by_page(pdf):
    """Each page as whether there is ink in each square point: of text, rules and figures alike."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [np.squeeze(page.render(grayscale=True).to_numpy() < 230) for page in document]


def assert_within_margins(pdf, width=595.28, bound=True):
    """Returns how far down its text area each page is filled, from 0 to 1."""
    filled = []
    for number, (words, ink) in enumerate(
        zip(words_by_page(pdf), ink_by_page(pdf), strict=True), 1
    ):
        first, last = margins_pt(number, bound)
        # Typst hangs punctuation and hyphens a little way into the margin.
        assert all(a > first - 3 and b < width - last + 4 for a, _, b, _, _ in words), number
        assert abs(ink.shape[1] - width) < 1
        assert not ink[:, : first - 3].any() and not ink[:, 4 - last :].any(), number
        # Above is only the running head, and below only the page's number. Descenders take 3 pt.
        assert not ink[:34].any() and not ink[-52:-42].any() and not ink[-22:].any(), number
        rows = np.flatnonzero(ink[64:-52].any(axis=1))
        filled.append(rows.max(initial=0) / (len(ink) - 120))
    return filled
