"""How stars are named on the page, and found from the index or the search box."""

import numpy as np

from almanac.catalogs.catalog import Catalog
from almanac.catalogs.names import spellings
from almanac.document import styles, text
from almanac.sections.captions import BORROWED, joined


def anchors(kind: str, stars: Catalog) -> list[str]:
    """The same for one star in every catalogue of a book."""
    numbers = zip(stars.fk5.tolist(), stars.hip.tolist(), strict=True)
    return [
        f"{kind}:" + (f"fk5-{fk5}" if fk5 else f"hip-{hip}" if hip else f"at-{ra:.7f}{dec:+.7f}")
        for (fk5, hip), ra, dec in zip(numbers, stars.ra_deg, stars.dec_deg, strict=True)
    ]


def keywords(stars: Catalog) -> list[str]:
    found = []
    for name, designation, fk5, hip in zip(
        stars.name, stars.designation, stars.fk5, stars.hip, strict=True
    ):
        greek = spellings.GREEK.get(designation[:1], "").split()[:2]
        forms = [name, designation, *(letter + designation[1:] for letter in greek)]
        forms += [f"FK5 {fk5}|{fk5}" if fk5 else "", f"HIP {hip}|{hip}" if hip else ""]
        found.append("|".join(filter(None, forms)))
    return found


def short(stars: Catalog) -> list[str]:
    """Designations, or names where there is none."""
    return [
        text.designation(d) or name for d, name in zip(stars.designation, stars.name, strict=True)
    ]


def heads(stars: Catalog) -> list[tuple[str, str, str]]:
    """Name; catalogue numbers; magnitude and spectrum."""
    lines = []
    for row, label in enumerate(stars.labels):
        name = stars.name[row] if stars.name[row] != label else ""
        fk5, hip, vmag, hpmag = stars.fk5[row], stars.hip[row], stars.vmag[row], stars.hpmag[row]
        band, magnitude = ("Hp", hpmag) if np.isnan(vmag) else ("V", vmag)
        lines.append(
            (
                joined(text.designation(label), name) + f" {BORROWED}" * bool(stars.borrowed[row]),
                joined(f"FK5 {fk5}" if fk5 else "", f"HIP {hip}" if hip else ""),
                joined(
                    "" if np.isnan(magnitude) else f"{band} {styles.number(magnitude, 2)}",
                    stars.spectrum[row],
                ),
            )
        )
    return lines
