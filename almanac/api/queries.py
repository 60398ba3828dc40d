"""The answers of `almanac place`, as streams of rows."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from almanac.api.orientation import report_earth_orientation
from almanac.api.reducer import Reducer
from almanac.api.results import Places
from almanac.api.targets import Target, in_parts, title_of
from almanac.astrometry import apparent
from almanac.astrometry.epochs import position_errors_mas
from almanac.astrometry.explain import explain
from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog, space_vectors
from almanac.core import limits
from almanac.core.arrays import YEAR_D, Array, Floats, floats, jyear_from_jd
from almanac.core.errors import UsageError, some
from almanac.core.notes import note
from almanac.core.staging import check_writable
from almanac.earth import clock, plausible
from almanac.earth.clock import Reading, TimeRange
from almanac.earth.sites import Site
from almanac.earth.timescales import FIRST_UTC_JD, Instants
from almanac.earth.weather import Weather
from almanac.library import uncertainty
from almanac.options.model import open_model
from almanac.solar import bodies, meridian

_ROWS_PER_BATCH = 50_000
_FAR_FROM_BEST_MAS = 100.0


def reducer_for(targets: Sequence[Target], options: Mapping[str, Any]) -> Reducer:
    """With the one model of a run. Bodies follow the pipeline of the stars beside them."""
    frames = [target.frame for target in targets if isinstance(target, Catalog)]
    return Reducer(open_model(options, frames[0] if frames else "icrs"))


@dataclass(frozen=True, eq=False)
class Query:
    targets: list[Target]
    scale: str
    site: Site | None
    weather: Weather | None
    explained: bool
    reducer: Reducer

    @property
    def model(self) -> Model:
        return self.reducer.model

    @property
    def _count(self) -> int:
        return sum(len(t) if isinstance(t, Catalog) else 1 for t in self.targets)

    def _check(self, first_jd: float, last_jd: float, instants: int) -> None:
        count = instants * self._count
        if count > limits.PLACES:
            raise UsageError(
                f"That is {count:,} places, over the limit of {limits.PLACES:,}; "
                "take a longer step, a shorter range or fewer stars."
            )
        needed = ["earth", "sun", *(target for target in self.targets if isinstance(target, str))]
        self.model.kernel.require(
            first_jd - bodies.LONGEST_LIGHT_TIME_DAYS, last_jd, "The time", needed
        )
        if self.scale == "utc" and first_jd < FIRST_UTC_JD:
            note("There was no UTC before 1960, so the time is taken as UT1.")
        plausible.check_rotation(self.model.rotation, first_jd)
        self._note_far_from_best(first_jd, last_jd)

    def _note_far_from_best(self, first_jd: float, last_jd: float) -> None:
        epochs = jyear_from_jd(
            np.linspace(first_jd, last_jd, 1 + math.ceil((last_jd - first_jd) / YEAR_D))
        )
        far_mas: dict[str, float] = {}
        for stars in self.targets:
            if isinstance(stars, Catalog) and stars._published:
                distance_mas = uncertainty.from_best_mas(stars, epochs, self.model).max(axis=1)
                far = distance_mas > _FAR_FROM_BEST_MAS
                far_mas |= zip(stars[far].labels, distance_mas[far].tolist(), strict=True)
        if far_mas:
            worst = sorted(far_mas, key=far_mas.__getitem__, reverse=True)
            listed = some([f"{name} by {far_mas[name] / 1000:.2f}″" for name in worst])
            orbits = "" if self.model.orbits else ", without --no-orbits"
            note(f"This misses the best known place of {listed}; use --catalog best{orbits}.")

    def over(self, series: TimeRange) -> Iterator[dict[str, Array]]:
        start, end = series.ends()
        self._check(start.jd_tt[0], end.jd_tt[0], series.count)
        return (
            self._rows(part, instants)
            for target in self.targets
            for part in in_parts(target, max(1, _ROWS_PER_BATCH // series.count))
            for instants in series.batches(_ROWS_PER_BATCH)
        )

    def at_transits(self, first: Reading, last: Reading) -> Iterator[dict[str, Array]]:
        """Every upper transit between two midnights, at the site or else at Greenwich."""
        start, end = clock.days_tt(first, last, self.scale, self.model.rotation)
        self._check(start, end, int(end - start) + 1)
        report_earth_orientation(self.model.rotation, floats([start, end]), self.site is not None)
        parts = (part for target in self.targets for part in in_parts(target, 1))
        return (self._rows(part, self._transits(part, start, end)) for part in parts)

    def plotted(
        self, batches: Iterable[dict[str, Array]], file: Path
    ) -> Iterator[dict[str, Array]]:
        """The same batches. When the last has been taken, their picture is written."""
        from almanac.render.picture import picture_kind, write_picture
        from almanac.studies.night import tracks

        assert self.site is not None
        picture_kind(file)
        check_writable(file.parent)
        tracks.check_count(self._count)
        gathered = tracks.Tracks(self.site, self.scale, self.model.rotation)

        def passing() -> Iterator[dict[str, Array]]:
            for batch in batches:
                gathered.add(batch)
                yield batch
            write_picture(gathered.figure(), file)

        return passing()

    def _transits(self, target: Target, start: float, end: float) -> Instants:
        at_greenwich_deg = partial(meridian.greenwich_hour_angle_deg, target, self.model)
        longitude_deg = self.site.longitude_deg if self.site else 0.0
        jd_tt = meridian.upper_transits_jd_tt(at_greenwich_deg, longitude_deg, start, end)
        if not len(jd_tt):
            note(f"{title_of(target)} does not transit on the date given.")
        return Instants.from_jd_tt(jd_tt)

    def _rows(self, target: Target, instants: Instants) -> dict[str, Array]:
        if self.site:
            found: Places = self.reducer.observed(target, instants, self.site, self.weather)
        else:
            found = self.reducer.geocentric(target, instants)
        places = found._columns()
        count = len(target) if isinstance(target, Catalog) else 1
        shown = clock.iso_of(instants, self.scale, self.model.rotation)
        rows = (
            {key: places.pop(key) for key in ("fk5", "hip", "name")}
            | {self.scale: np.tile(shown, count)}
            | places
        )
        if self.explained and len(instants):
            rows |= {
                key: values.ravel() for key, values in self._steps(target, instants.jd_tt).items()
            }
        rows["error95_mas"] = found.error95_mas.ravel()
        return rows | found._derived_columns()

    def _steps(self, target: Target, jd_tt: Floats) -> dict[str, Floats]:
        """The same columns for stars and bodies; a step that does not apply is NaN."""
        model, view = self.model, self.reducer.geocentre(jd_tt)
        if isinstance(target, str):
            stages = (
                (name, direction[:, None]) for name, direction in bodies.steps(target, view, model)
            )
            ra, dec, steps = explain(stages, jd_tt, model)
            sigma = np.full((2, *ra.shape), np.nan)
        else:
            stars = apparent.Stars.prepare(target, model)
            start = [("catalogue", space_vectors(target)[0][..., None]), ("frame", stars.position)]
            ra, dec, steps = explain(
                chain(start, apparent.steps(stars, view.shared(), model.deflection)), jd_tt, model
            )
            each = target[np.arange(len(target)).repeat(len(jd_tt))]
            sigma = floats(position_errors_mas(each, np.tile(jyear_from_jd(jd_tt), len(target))))
        found = {step.name: step for step in steps}
        columns = {"start_ra_deg": ra, "start_dec_deg": dec}
        for name in STEPS:
            for part in ("dra_cosdec_mas", "ddec_mas", "size_mas"):
                values = getattr(found[name], part) if name in found else np.full(ra.shape, np.nan)
                columns[f"{name.replace(' ', '_')}_{part}"] = values
        columns |= {"sigma_ra_cosdec_mas": sigma[0], "sigma_dec_mas": sigma[1]}
        # The released columns keep their places, so those of the combination come after them.
        return dict(sorted(columns.items(), key=lambda column: "combination" in column[0]))


STEPS = (
    "frame",
    "proper motion",
    "combination",
    "orbit",
    "parallax",
    "light time",
    "deflection",
    "aberration",
    "precession",
    "nutation",
    "origin",
)
