"""Read the commands, files and figures that the manual shows."""

import re

from support.helpers import ROOT

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
_NUMBER = r"(?<![\w.])[+−-]?\d+(?:\.\d+)?"


def text(page):
    return PAGES[page].read_text(encoding="utf-8")


def commands(content):
    """The lines of its shell blocks that call `almanac`, without that word or a comment."""
    blocks = re.findall(r"(?ms)^```sh\n(.*?)^```", content)
    return re.findall(r"(?m)^almanac (.*?)(?: +#.*)?$", "".join(blocks))


def shown_files(content):
    """By name, the files that it introduces with "is `NAME`:"."""
    return dict(re.findall(r"(?ms)is\s`([\w./]+)`:\n\n```\w+\n(.*?)^```", content))


def sections(page):
    """The text under each heading of the second level."""
    return dict(re.findall(r"(?ms)^## (.*?)\n(.*?)(?=^## |\Z)", text(page)))


def table_rows(content):
    """The body of its one table, as the other cells of each row by the first."""
    lines = re.findall(r"(?m)^\|(.*)\|$", content)[2:]
    rows = [[cell.strip() for cell in line.split("|")] for line in lines]
    by_label = {label: cells for label, *cells in rows}
    assert len(by_label) == len(rows)
    return by_label


def figures(cell):
    """The numbers in a text. One that follows a letter, as in J2000.0, is not among them."""
    return [float(number.replace("−", "-")) for number in re.findall(_NUMBER, cell)]


def assert_rounds_to(values, cell):
    """The values are the cell's figures, to half a unit of the last digit of each."""
    printed = re.findall(_NUMBER, cell)
    assert len(printed) == len(values), cell
    for value, number, figure in zip(values, printed, figures(cell), strict=True):
        unit = 10.0 ** -len(number.partition(".")[2])
        assert abs(value - figure) <= unit / 2, f"{value} is shown as {number}, in '{cell}'"
