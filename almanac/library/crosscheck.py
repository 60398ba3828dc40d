"""Compare a user's stars with Hipparcos, wherever a row has a number or a name that we know.

A row that is far off for a reason that we can name stops the run, since the other rows share the
fault. One that is far off for no such reason gets a note: a user's names may mean anything.
"""

from collections.abc import Callable, Iterator

import erfa
import numpy as np

from almanac.catalogs.catalog import Catalog, direction_at, rows_of
from almanac.catalogs.names import spellings
from almanac.core.arrays import Array, Bools, Floats, jd_from_jyear
from almanac.core.errors import AlmanacError, some
from almanac.core.notes import note
from almanac.core.vectors import angle_deg, triad

_FAR_DEG = 2 / 60
"""More than a place rounded to the arcminute is out, or a bright star moves in a century."""
_EXPLAINED = 0.1
"""A cause must leave less than this share of the distance, and less than `_LEFT_DEG`."""
_LEFT_DEG = 0.25
_EQUINOXES = np.arange(1750.0, 2100.0, 0.5)
_ORBITAL_MAS_YR = 100.0
"""An unseen companion seldom changes a measured motion by this much."""
_MOST_TRIED = 200


def check(stars: Catalog, name: str, hipparcos: Callable[[], Catalog]) -> None:
    """`hipparcos` is called only if some star can be identified."""
    identified = list(_identified(stars))
    if not identified:
        return
    rows, numbers, labels = map(np.array, zip(*identified, strict=True))
    known = hipparcos()
    found = rows_of(known.hip, numbers)
    theirs, labels = stars[rows[found >= 0]], labels[found >= 0]
    known = known[found[found >= 0]]
    _check_motions(theirs, known, labels, name)
    ours = direction_at(known, theirs.epoch_jyear)
    apart_deg = angle_deg(triad(theirs.ra_deg, theirs.dec_deg)[0], ours)
    far = np.flatnonzero(apart_deg > _FAR_DEG)
    if not len(far):
        return
    listed = [f"{labels[k]} by {_size(apart_deg[k])}" for k in far]
    tried = far[:_MOST_TRIED]
    allowed_deg = np.minimum(_EXPLAINED * apart_deg[tried], _LEFT_DEG)
    for explained, cause in _causes(theirs[tried], ours[:, tried], allowed_deg):
        if explained.mean() >= 0.5:
            shown = some([listed[k] for k in np.flatnonzero(explained)], 3)
            raise AlmanacError(f"{name} misses the known place of {shown}, {cause}.")
    note(f"{name} misses the known place of {some(listed)}; check those rows' names and numbers.")


def _check_motions(theirs: Catalog, known: Catalog, labels: Array, name: str) -> None:
    """Arcseconds for milliarcseconds, or the like, leave the place right only at its epoch."""
    own, true = (c.pm_ra_cosdec_mas_yr + 1j * c.pm_dec_mas_yr for c in (theirs, known))
    wrong = (own != 0) & (np.abs(own - true) > np.maximum(np.abs(true) / 2, _ORBITAL_MAS_YR))
    if wrong.any():
        note(
            f"{name} is far from the known proper motion of {some(labels[wrong].tolist())}; check "
            "the unit, and whether μα includes cos δ."
        )


def _identified(stars: Catalog) -> Iterator[tuple[int, int, str]]:
    """A row, the HIP number that it claims, and how. Its name and its number are both tried."""
    columns = zip(stars.hip.tolist(), stars.fk5.tolist(), stars.name, strict=True)
    for row, (hip, fk5, name) in enumerate(columns):
        claims = {hip: f"HIP {hip}"}
        if fk5:
            claims[spellings.completed(spellings.StarId(fk5=fk5)).hip] = f"FK5 {fk5}"
        if star := spellings.find(name):
            claims[spellings.completed(star).hip] = name
        yield from ((row, number, label) for number, label in claims.items() if number)


def _size(degrees: float) -> str:
    return f"{degrees:.1f}°" if degrees >= 1 else f"{60 * degrees:.0f}′"


def _causes(theirs: Catalog, ours: Floats, allowed_deg: Floats) -> Iterator[tuple[Bools, str]]:
    """Which rows each usual mistake explains, and its name and remedy."""
    ra, dec = theirs.ra_deg, theirs.dec_deg
    for ra_deg, dec_deg, cause in (
        (15 * ra, dec, "as hours were taken for degrees; name the column ra_hours"),
        (ra / 15, dec, "as degrees were taken for hours; name the column ra_deg"),
        (np.degrees(ra), np.degrees(dec), "as it is in radians; name the columns ra_rad, dec_rad"),
        (ra, -dec, "as the declination has the wrong sign; correct it"),
        (_packed(ra) * 15, _packed(dec), "as it is written hh.mmss; part the figures with blanks"),
    ):
        yield angle_deg(triad(ra_deg, dec_deg)[0], ours) < allowed_deg, cause
    # Our places, precessed to each equinox in turn: (3, equinoxes, stars).
    precessed = np.moveaxis(erfa.pmat76(jd_from_jyear(_EQUINOXES), 0.0) @ ours, 1, 0)
    left_deg = angle_deg(precessed, triad(ra, dec)[0][:, None])
    explained = left_deg < allowed_deg
    best = np.lexsort([left_deg.sum(axis=1), -explained.sum(axis=1)])[0]
    yield explained[best], _equinox_cause(float(_EQUINOXES[best]))


def _packed(angle: Floats) -> Floats:
    """As calculators write 38°47′01″: 38.4701."""
    units, rest = np.divmod(np.round(np.abs(angle) * 10_000, 6), 10_000)
    return np.asarray(np.sign(angle) * (units + rest // 100 / 60 + rest % 100 / 3600))


def _equinox_cause(year: float) -> str:
    if abs(year - 1950) <= 3:
        return "as its places are for the equinox B1950; give --catalog-frame fk4, and their epoch"
    if abs(year - 2050) <= 3:
        return (
            "as places for the equinox J2000 were taken for B1950; state the frame as icrs or fk5"
        )
    return f"as its places are for the equinox of about {year:.0f}; give those of J2000"
