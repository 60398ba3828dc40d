"""Which catalogues may be combined, in what order, and with Gaia."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from almanac.astrometry.combination import members, sighting
from almanac.catalogs.catalog import Catalog
from almanac.catalogs.published import gaia
from almanac.core.errors import AlmanacError, UsageError, some
from almanac.core.notes import note
from almanac.ephemerides.orbit_elements import one_for_each_star

BETWEEN_TITLES = " + "


def refuse_overlap(titles: Sequence[str]) -> None:
    """These are published catalogues. A combination must not count an observation twice."""
    families = [title.partition(" ")[0] for title in titles]
    if "FK6" in families:
        raise UsageError(
            "The FK6 is itself a combination, and cannot be a member of one; put fk5+hip in its "
            "place."
        )
    for family in ("Hipparcos", "FK5"):
        if families.count(family) > 1:
            raise UsageError(f"Two members are both {family}, which would count twice; drop one.")


def joined(catalogs: Sequence[Catalog], titles: Sequence[str]) -> Catalog:
    """The stars of all members but Gaia. The order in which they are named makes no difference."""
    for stars in catalogs:
        _check_errors(stars)
    # Hipparcos gives a star its track if it can, then the FK5, then a file that has motions.
    ordered = sorted(
        catalogs,
        key=lambda c: (not c._published, c.frame != "icrs", np.isnan(c.errors[:, 3]).all()),
    )
    stars = members.joined(ordered, one_for_each_star())
    return replace(stars, title=BETWEEN_TITLES.join(titles))


def _check_errors(stars: Catalog) -> None:
    unknown = np.isnan(stars.errors[:, :2]).any(axis=1)
    if unknown.all():
        raise AlmanacError(
            f"{stars.title} gives no errors of its places, so it cannot be weighed in a "
            "combination; add the columns ra_error and dec_error, in mas, with cos δ included."
        )
    if unknown.any():
        note(f"{stars.title} gives no error for {some(stars[unknown].labels)}: they get no weight.")


def completed(stars: Catalog, with_gaia: bool) -> Catalog:
    """Some or all of the stars of `joined`, as a combination."""
    if not with_gaia:
        return members.completed(stars)
    found = gaia.sources_of(stars, sighting.track_error_mas(stars, gaia.EPOCH_JYEAR))
    stars = replace(stars, files=(*stars.files, gaia.path()))
    return members.completed(stars, [sighting.of_places(stars, gaia.EPOCH_JYEAR, *found)])
