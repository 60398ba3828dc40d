"""The numbers of a comparison of two catalogues. Differences are A − B, in mas and mas/yr."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from almanac.astrometry.apparent import places_deg
from almanac.astrometry.mean import straightened
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.catalogs.crossmatch import Matches
from almanac.core.arrays import Bools, Floats, Ints, floats, jd_from_jyear
from almanac.core.vectors import offsets_mas
from almanac.studies.comparison import rotation
from almanac.studies.comparison.rotation import Rotation, TooFewStars

FIT_LIMIT_MAS = 1000.0
STATISTICS_LIMIT_MAS = 500.0
"""Larger differences are those of double stars, for which the catalogues list different points."""
KINDS = ("total", "system", "catalog", "unrotated")
HEMISPHERES = ("all", "north", "south")


@dataclass(frozen=True, eq=False)
class Listed:
    """The star list, as rows of the common stars."""

    rows: Ints
    tabulated: Ints
    absent: list[str]
    """Tabulated stars that one catalogue or both lack."""


@dataclass(frozen=True, eq=False)
class Differences:
    """The common stars at one epoch, each catalogue in its own frame."""

    epoch: float
    ra_deg: Floats
    dec_deg: Floats
    position: Floats
    motion: Floats
    apparent: dict[str, Floats]
    """By kind. Like the two above, each is east and north, shaped (2, stars)."""
    apparent_deg: Floats
    """The places of date at which those differences hold."""

    @cached_property
    def distance(self) -> Floats:
        return floats(np.hypot(*self.position))

    @property
    def fitted(self) -> Bools:
        return self.distance < FIT_LIMIT_MAS

    def counted(self, hemisphere: str = "all") -> Bools:
        close = self.distance < STATISTICS_LIMIT_MAS
        if hemisphere == "all":
            return close
        northern = self.dec_deg >= 0
        return close & (northern if hemisphere == "north" else ~northern)

    def _fit(
        self, method: str, places_deg: Floats, fields: list[Floats]
    ) -> list[Rotation] | TooFewStars:
        rows = self.fitted
        try:
            return rotation.fit(
                method, places_deg[0, rows], places_deg[1, rows], np.array(fields)[..., rows]
            )
        except TooFewStars as reason:
            return reason

    @cached_property
    def frame_fits(self) -> dict[str, list[Rotation] | TooFewStars]:
        """The rotation ε and the spin ω, by method."""
        return {
            method: self._fit(
                method, floats([self.ra_deg, self.dec_deg]), [self.position, self.motion]
            )
            for method in rotation.METHODS
        }

    @cached_property
    def apparent_fits(self) -> dict[str, dict[str, Rotation]]:
        """By method and kind; a method that cannot be used is left out."""
        fits = {
            method: self._fit(method, self.apparent_deg, list(self.apparent.values()))
            for method in ("plain", "declination")
        }
        return {
            m: dict(zip(KINDS, fit, strict=True))
            for m, fit in fits.items()
            if isinstance(fit, list)
        }


@dataclass(frozen=True, eq=False)
class Pairing:
    whole_a: Catalog
    whole_b: Catalog
    matches: Matches
    model_a: Model
    model_b: Model
    epochs: tuple[float, ...]
    listed: Listed

    @property
    def has_combination(self) -> bool:
        return bool(self.whole_a._sightings or self.whole_b._sightings)

    @cached_property
    def sides(self) -> tuple[Catalog, Catalog]:
        """The common stars. Each side takes from the other the names and velocities it lacks."""
        a, b = self.whole_a[self.matches.rows_a], self.whole_b[self.matches.rows_b]
        return _completed(a, b), _completed(b, a)

    @cached_property
    def differences(self) -> list[Differences]:
        (a, b), (of_date, apparent) = self.sides, self._apparent()
        result = []
        for index, epoch in enumerate(self.epochs):
            here, there = (
                straightened(side, model, epoch, (epoch - 0.5, epoch + 0.5))
                for side, model in ((a, self.model_a), (b, self.model_b))
            )
            result.append(
                Differences(
                    epoch,
                    there.ra_deg,
                    there.dec_deg,
                    floats(offsets_mas(here.ra_deg, here.dec_deg, there.ra_deg, there.dec_deg)),
                    floats(
                        [
                            here.pm_ra_cosdec_mas_yr - there.pm_ra_cosdec_mas_yr,
                            here.pm_dec_mas_yr - there.pm_dec_mas_yr,
                        ]
                    ),
                    {kind: apparent[kind][..., index] for kind in KINDS},
                    of_date[..., index],
                )
            )
        return result

    def _apparent(self) -> tuple[Floats, dict[str, Floats]]:
        (a, b), jd_tt = self.sides, jd_from_jyear(floats(self.epochs))
        own_a, own_b = places_deg(a, jd_tt, self.model_a), places_deg(b, jd_tt, self.model_b)
        a_as_b = places_deg(a, jd_tt, self.model_b)
        frame = self.model_b.system.frame
        raw_a, raw_b = (
            places_deg(replace(side, frame=frame), jd_tt, self.model_b) for side in (a, b)
        )
        pairs = ((own_a, own_b), (own_a, a_as_b), (a_as_b, own_b), (raw_a, raw_b))
        return floats(own_b), {
            kind: floats(offsets_mas(*first, *second))
            for kind, (first, second) in zip(KINDS, pairs, strict=True)
        }

    @cached_property
    def unmatched(self) -> tuple[Catalog, Catalog]:
        a, b = (
            whole[np.setdiff1d(np.arange(len(whole)), rows)]
            for whole, rows in (
                (self.whole_a, self.matches.rows_a),
                (self.whole_b, self.matches.rows_b),
            )
        )
        return a, b


def _completed(stars: Catalog, other: Catalog) -> Catalog:
    # A combination's sightings are measured from its tracks, which must then stay as they are.
    lacks_velocity = np.isnan(stars.rv_km_s) & (not stars._sightings)
    return replace(
        stars,
        rv_km_s=np.where(lacks_velocity, other.rv_km_s, stars.rv_km_s),
        hip=np.where(stars.hip > 0, stars.hip, other.hip),
        fk5=np.where(stars.fk5 > 0, stars.fk5, other.fk5),
        name=np.where(stars.name != "", stars.name, other.name),
    )
