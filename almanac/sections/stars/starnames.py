"""How stars are named on the page, and found from the index or the search box."""

from almanac.catalogs.catalog import Catalog
from almanac.catalogs.names import spellings
from almanac.core.arrays import Bools, texts
from almanac.document import styles, text
from almanac.document.rows import FLAG, NUMBER, TEXT, Look, Quantity
from almanac.document.wording import Wording
from almanac.sections.captions import BORROWED, joined, local_name


def anchors(kind: str, stars: Catalog) -> list[str]:
    """The same for one star in every catalogue of a book."""
    numbers = zip(stars.fk5.tolist(), stars.hip.tolist(), strict=True)
    return [
        f"{kind}:" + (f"fk5-{fk5}" if fk5 else f"hip-{hip}" if hip else f"at-{ra:.7f}{dec:+.7f}")
        for (fk5, hip), ra, dec in zip(numbers, stars.ra_deg, stars.dec_deg, strict=True)
    ]


def keywords(say: Wording, stars: Catalog) -> list[str]:
    found = []
    for name, local, designation, fk5, hip in zip(
        stars.name, proper(say, stars), stars.designation, stars.fk5, stars.hip, strict=True
    ):
        greek = spellings.GREEK.get(designation[:1], "").split()[:2]
        forms = [
            *dict.fromkeys([name, local]),
            designation,
            *(letter + designation[1:] for letter in greek),
        ]
        forms += [f"FK5 {fk5}|{fk5}" if fk5 else "", f"HIP {hip}|{hip}" if hip else ""]
        found.append("|".join(filter(None, forms)))
    return found


def short(stars: Catalog) -> list[str]:
    """Designations, or names where there is none."""
    return [
        text.designation(d) or name for d, name in zip(stars.designation, stars.name, strict=True)
    ]


def proper(say: Wording, stars: Catalog) -> list[str]:
    """The stars' names in the book's language; empty for a star that has none."""
    return [local_name(say, "star-names", name) for name in stars.name]


def titles(say: Wording, stars: Catalog) -> list[str]:
    """What stands over a star's own columns: its designation and its name."""
    found, names = [], proper(say, stars)
    for row, label in enumerate(stars.labels):
        title = joined("" if label == stars.name[row] else text.designation(label), names[row])
        found.append(f"{title} {BORROWED}" if stars.borrowed[row] else title)
    return found


def identifiers(stars: Catalog, rows_each: bool = False) -> list[Quantity]:
    """The columns that name a star. With `rows_each` they suit a table of (stars, dates)."""
    fk5, hip, names = stars.fk5, stars.hip, texts(stars.labels)
    if rows_each:
        fk5, hip, names = fk5[:, None], hip[:, None], names[:, None]
    return [
        Quantity("fk5", NUMBER, "In the FK5", fk5, Look("FK5", styles.catalog_numbers)),
        Quantity("hip", NUMBER, "In Hipparcos", hip, Look("HIP", styles.catalog_numbers)),
        Quantity("name", TEXT, "Its designation, or else its name or number", names),
    ]


def from_hipparcos(borrowed: Bools) -> Quantity:
    meaning = "From Hipparcos alone, as the FK6 or the rest of a combination lacks the star"
    return Quantity("from_hipparcos", FLAG, meaning, borrowed)
