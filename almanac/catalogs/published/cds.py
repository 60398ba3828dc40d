"""Recognise a CDS catalogue file by its content, and read it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from almanac.catalogs.catalog import Catalog
from almanac.catalogs.published import fk5, fk6, hip1997, hip2007
from almanac.core.errors import AlmanacError
from almanac.core.fixedwidth import Layout, Records
from almanac.core.notes import note


@dataclass(frozen=True)
class Format:
    layout: Layout
    signature: str
    """A regular expression for the start of a record."""
    read: Callable[..., Catalog]


_HEAD_BYTES, _HEAD_LINES = 16_000, 24
"""How far into a file its first record is looked for."""
_FK6_NUMBERS = r"\|[ \d]{5} \| [ \d]{6} \| "
FORMATS = {
    "fk5": Format(
        fk5.LAYOUT,
        r" *\d+ [ \d]\d [ \d]\d [ \d]{2}\.\d{3} [ \d+-]{3}\.\d{3} [+-].{20}.{42}[ \d]\d\.\d\d",
        fk5.read,
    ),
    "hip1997": Format(hip1997.LAYOUT, r"H\| {6}[ \d]{6}\|", hip1997.read),
    "hip2007": Format(hip2007.LAYOUT, r" *\d+ +\d+ \d \d +\d\.\d{10} ", hip2007.read),
    "fk6-1": Format(fk6.PART_1, _FK6_NUMBERS + r".{19}\| [ \d]\d ", fk6.read_part_1),
    "fk6-3": Format(fk6.PART_3, _FK6_NUMBERS + r"(BX|FX|RS) \|", fk6.read_part_3),
}


def recognise(data: bytes) -> str | None:
    """The format whose records appear among the first lines, in any common encoding."""
    head = re.sub(rb"[\0\x80-\xff]", b"", data[:_HEAD_BYTES]).decode("ascii")
    lines = head.splitlines()[:_HEAD_LINES]
    for key, candidate in FORMATS.items():
        if any(re.match(candidate.signature, line) for line in lines):
            return key
    return None


def refuse_non_data(data: bytes, name: str, expected: str) -> None:
    """Name the two things that most often stand where a catalogue should."""
    start = data[:400].lstrip(b"\xef\xbb\xbf \t\r\n").lower()
    if start.startswith((b"<!doctype html", b"<html", b"<head", b"<body", b"<h1")):
        found = "this is a web page"
    elif not start and not data.strip(b"\xef\xbb\xbf \t\r\n"):
        found = "the file is empty"
    else:
        return
    raise AlmanacError(f"{name}, line 1: {found}; expected {expected}, so get a fresh copy.")


def read(data: bytes, name: str, key: str, mode: str | None = None) -> Catalog:
    """Read unpacked bytes that should be in the format `key`."""
    chosen = FORMATS[key]
    refuse_non_data(data, name, f"{chosen.layout.title} records")
    records = Records(data, name, chosen.layout)
    stars = chosen.read(records, mode) if mode else chosen.read(records)
    if len(stars) == len(records):
        lines = records.lines
    else:
        note(f"{name}: {len(records) - len(stars)} records without astrometry skipped.")
        lines = records.lines[~np.isin(records.integer(9, 14, "HIP"), [*stars.without_astrometry])]
    on_sky = (stars.ra_deg >= 0) & (stars.ra_deg <= 360) & (np.abs(stars.dec_deg) <= 90)
    if not on_sky.all():
        records.fail(int(lines[np.argmin(on_sky)]), "the position is not on the sky")
    numbers = stars.fk5 if key == "fk5" else stars.hip
    first = np.zeros(len(stars), bool)
    first[np.unique(numbers, return_index=True)[1]] = True
    if not (good := first & (numbers > 0)).all():
        records.fail(int(lines[np.argmin(good)]), "the star's number is repeated or not positive")
    return replace(stars, _published=True)
