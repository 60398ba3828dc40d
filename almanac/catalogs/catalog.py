"""The catalogue: an immutable set of columns that knows its frame, epochs and source."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from almanac.catalogs.conventions import FRAMES
from almanac.catalogs.sightings import Sighting
from almanac.core.arrays import AU_KM, DAY_S, MAS, YEAR_D, Array, Bools, Floats, Ints, floats
from almanac.core.errors import AlmanacError, UsageError, checks_keywords, choose, some
from almanac.core.textfiles import plain
from almanac.core.vectors import triad, unit

HIPPARCOS_EPOCH = 1991.25
KM_S_PER_AU_YR = AU_KM / (DAY_S * YEAR_D)
PAIRS = np.tril_indices(6, -1)
"""The order of `correlations`: (1,0), (2,0), (2,1), (3,0) ..., as in the Hipparcos Catalogue."""

# What a column holds where a catalogue says nothing.
_BLANKS: dict[str, Any] = {
    **dict.fromkeys(("hip", "fk5", "_hd"), 0),
    **dict.fromkeys(("name", "designation", "spectrum", "multiple", "variable", "solution"), ""),
    **dict.fromkeys(("pm_ra_cosdec_mas_yr", "pm_dec_mas_yr"), 0.0),
    **dict.fromkeys(("parallax_mas", "rv_km_s", "pm_radial_mas_yr", "vmag", "hpmag"), np.nan),
    "errors": np.full(6, np.nan),
    "correlations": np.zeros(15),
    "central_epochs": np.full(2, np.nan),
    "borrowed": False,
}


@dataclass(frozen=True, eq=False, repr=False)
class Catalog:
    """Stars with their astrometry. Get one from `load_catalog` or `Catalog.from_arrays`."""

    title: str
    """Its name, as a book prints it."""
    frame: str
    """`icrs` or `fk5` (equinox J2000.0)."""
    ra_deg: Floats
    """Right ascension at the epoch. Like every column, it has a row for each star."""
    dec_deg: Floats
    """Declination at the epoch."""
    epoch_jyear: Floats
    """The Julian epoch of each position."""
    pm_ra_cosdec_mas_yr: Floats
    """Proper motion to the east."""
    pm_dec_mas_yr: Floats
    """Proper motion to the north."""
    parallax_mas: Floats
    """Zero, negative or NaN means infinitely far."""
    rv_km_s: Floats
    """Radial velocity, positive if the star recedes; NaN if it is not known."""
    pm_radial_mas_yr: Floats
    """Set by a change of epoch. Where NaN, it follows from radial velocity and parallax."""
    errors: Floats
    """1σ of α cos δ, δ, parallax, the two proper motions and the radial one; mas, mas/yr."""
    correlations: Floats
    """Between those six, for each of their 15 pairs."""
    central_epochs: Floats
    """The epochs at which the errors of α and δ hold; NaN for the epoch of the position."""
    hip: Ints
    """The number in Hipparcos; 0 for none."""
    fk5: Ints
    """The number in the FK5; 0 for none."""
    name: Array
    """The proper name, such as Vega; empty for none."""
    designation: Array
    """Such as α Lyr; empty for none."""
    vmag: Floats
    """The magnitude V; NaN if it is not known."""
    hpmag: Floats
    """Hipparcos's own magnitude, Hp; NaN if it is not known."""
    spectrum: Array
    """The spectral type; empty if it is not known."""
    multiple: Array
    """The catalogue's own flag; empty for a single star."""
    variable: Array
    """The catalogue's own flag; empty for a constant star."""
    solution: Array
    """What the row follows: `long-term` mean motion, the `hipparcos` mission's, or unknown."""
    borrowed: Bools
    """Rows from Hipparcos alone, as the catalogue, or the rest of a combination, lacks the star."""
    files: tuple[Path, ...] = ()
    """Those that it was read from."""
    without_astrometry: frozenset[int] = field(default_factory=frozenset)
    """HIP numbers whose records give no position."""
    _published: bool = False
    """It is the FK5, the FK6 or Hipparcos, and neither a user's table nor a combination."""
    _sightings: tuple[Sighting, ...] = ()
    """What makes it a combination. The columns above then give only each star's straight track,
    whose own place and motion are the first two sightings."""
    _hd: Ints = field(default_factory=lambda: np.zeros(0, int))
    """Numbers in the Henry Draper Catalogue, by which a star may be asked for; 0 for none."""

    def __post_init__(self) -> None:
        if len(self._hd) != len(self):
            object.__setattr__(self, "_hd", np.zeros(len(self), int))
        for column in self._columns().values():
            column.flags.writeable = False

    @classmethod
    def _from_columns(cls, title: str, frame: str, **columns: Any) -> Catalog:
        count = len(columns["ra_deg"])
        extras = {
            key: columns.pop(key) for key in ("files", "without_astrometry") if key in columns
        }
        arrays: dict[str, Any] = {}
        for key, values in {**_BLANKS, **columns}.items():
            blank = _BLANKS.get(key, 0.0)
            dtype = object if isinstance(blank, str) else np.asarray(blank).dtype
            arrays[key] = np.broadcast_to(np.asarray(values, dtype), (count, *np.shape(blank)))
        return cls(title=title, frame=frame, **arrays, **extras)

    @classmethod
    @checks_keywords
    def from_arrays(
        cls,
        *,
        ra_deg: Any,
        dec_deg: Any,
        epoch_jyear: Any,
        frame: str = "icrs",
        pm_ra_cosdec_mas_yr: Any = 0.0,
        pm_dec_mas_yr: Any = 0.0,
        parallax_mas: Any = np.nan,
        rv_km_s: Any = np.nan,
        name: Any = "",
        hip: Any = 0,
        fk5: Any = 0,
        title: str = "the user's stars",
    ) -> Catalog:
        """A catalogue from numbers or arrays in the units that their names give.

        - `ra_deg`: right ascension.
        - `dec_deg`: declination.
        - `epoch_jyear`: the Julian epoch of the positions, such as 2016.0.
        - `frame`: `icrs`, or `fk5` for the equinox J2000.0.
        - `pm_ra_cosdec_mas_yr`: proper motion to the east.
        - `pm_dec_mas_yr`: proper motion to the north.
        - `parallax_mas`: NaN, zero or less for a star that is infinitely far.
        - `rv_km_s`: radial velocity, or NaN.
        - `name`: what each star is called.
        - `hip`: numbers in Hipparcos, or 0.
        - `fk5`: numbers in the FK5, or 0.
        - `title`: the name of the catalogue.
        """
        frame = choose(frame, FRAMES, "frame")
        required = {
            "ra_deg": ra_deg,
            "dec_deg": dec_deg,
            "epoch_jyear": epoch_jyear,
            "pm_ra_cosdec_mas_yr": pm_ra_cosdec_mas_yr,
            "pm_dec_mas_yr": pm_dec_mas_yr,
        }
        numbers = {**required, "parallax_mas": parallax_mas, "rv_km_s": rv_km_s}
        given = {**numbers, "hip": hip, "fk5": fk5, "name": name}
        if with_units := [key for key, value in given.items() if hasattr(value, "unit")]:
            raise UsageError(f"Give {some(with_units)} as plain numbers, as by `.to_value(unit)`.")
        try:
            arrays = np.broadcast_arrays(*(np.atleast_1d(value) for value in given.values()))
            columns = {key: np.array(array) for key, array in zip(given, arrays, strict=True)}
            columns |= {key: floats(columns[key]) for key in numbers}
        except (TypeError, ValueError):
            raise UsageError("The columns must be numbers or arrays of one length.") from None
        if arrays[0].ndim != 1:
            raise UsageError("The columns must have one dimension; flatten them.")
        if bad := [key for key in required if not np.isfinite(columns[key]).all()]:
            raise UsageError(f"{some(bad)} must be finite for every star; leave out the others.")
        if (np.abs(columns["dec_deg"]) > 90).any():
            raise UsageError("dec_deg must lie between -90 and 90; check the order and the units.")
        columns["ra_deg"] = columns["ra_deg"] % 360
        columns["name"] = np.array([plain(str(text)) for text in columns["name"]], dtype=object)
        solution = likely_solution(frame, columns["epoch_jyear"])
        return cls._from_columns(title, frame, solution=solution, **columns)

    def _columns(self) -> dict[str, Array]:
        values = {entry.name: getattr(self, entry.name) for entry in fields(self)}
        return {key: value for key, value in values.items() if isinstance(value, np.ndarray)}

    def __len__(self) -> int:
        return len(self.ra_deg)

    def __repr__(self) -> str:
        return f"<Catalog {self.title}: {len(self)} stars, {self.frame.upper()}>"

    def __getitem__(self, rows: Any) -> Catalog:
        """The stars picked by an index, a slice, a list of indices or a mask."""
        picked: Any = [rows] if isinstance(rows, int | np.integer) else rows
        columns: dict[str, Any] = {key: column[picked] for key, column in self._columns().items()}
        sightings = tuple(sighting[picked] for sighting in self._sightings)
        return replace(self, _sightings=sightings, **columns)

    @checks_keywords
    def select(self, *, hip: Iterable[int] = (), fk5: Iterable[int] = ()) -> Catalog:
        """The stars with these numbers, in the order given.

        - `hip`: numbers in Hipparcos.
        - `fk5`: numbers in the FK5.
        """
        rows = []
        for prefix, column, given in (("HIP", self.hip, hip), ("FK5", self.fk5, fk5)):
            numbers = np.array([given] if isinstance(given, int) else list(given), dtype=np.int64)
            rows.append(rows_of(column, numbers))
            if (rows[-1] < 0).any():
                absent = numbers[rows[-1] < 0].tolist()
                names = [f"{prefix} {number}" for number in absent]
                raise self._absence(names, absent if prefix == "HIP" else [])
        return self[np.concatenate(rows)]

    def _absence(self, names: list[str], hip: list[int]) -> AlmanacError:
        if unsolved := [f"HIP {number}" for number in hip if number in self.without_astrometry]:
            return AlmanacError(
                f"{some(unsolved)} has no place, as its record in {self.title} has no astrometric "
                "solution; leave it out or try another catalogue."
            )
        return AlmanacError(
            f"{some(names)}: not in {self.title}; leave it out or try another catalogue."
        )

    def _joined(self, other: Catalog) -> Catalog:
        theirs = other._columns()
        columns: dict[str, Any] = {
            key: np.concatenate([column, theirs[key]]) for key, column in self._columns().items()
        }
        return replace(self, files=self.files + other.files, **columns)

    @property
    def labels(self) -> list[str]:
        """What each star is called in a message or on a page."""
        columns = (self.designation, self.name, self.hip.tolist(), self.fk5.tolist())
        return [
            designation or name or (f"HIP {hip}" if hip else f"FK5 {fk5}" if fk5 else "unnamed")
            for designation, name, hip, fk5 in zip(*columns, strict=True)
        ]


def likely_solution(frame: str, epoch_jyear: Floats) -> Array:
    """What the rows of a user's catalogue refer to, as far as frame and epoch tell."""
    in_icrs = np.where(epoch_jyear == HIPPARCOS_EPOCH, "hipparcos", "")
    return np.where(frame == "fk5", "long-term", in_icrs).astype(object)


def rows_of(column: Ints, numbers: Ints) -> Ints:
    """The first row of `column` that holds each number; −1 if there is none, and for 0."""
    if not len(column):
        return np.full(len(numbers), -1)
    order = np.argsort(column, kind="stable")
    rows = order[np.searchsorted(column[order], numbers).clip(max=len(column) - 1)]
    return np.where((column[rows] == numbers) & (numbers > 0), rows, -1)


def filled_in(stars: Catalog, rows: Ints, source: Mapping[str, Array]) -> Catalog:
    """The same stars, with what describes them filled in where it is blank.

    `source` has those columns, with one value for each of these rows.
    """
    filled: dict[str, Any] = {}
    for key in ("hip", "fk5", "name", "designation", "spectrum", "vmag", "rv_km_s", "_hd"):
        if key not in source:
            continue
        column = getattr(stars, key).copy()
        own = column[rows]
        blank = np.isnan(own) if own.dtype.kind == "f" else ~own.astype(bool)
        column[rows[blank]] = source[key][blank]
        filled[key] = column
    return replace(stars, **filled)


def v_or_hp(stars: Catalog) -> Floats:
    """V where it is known, and otherwise Hipparcos's own magnitude, Hp."""
    return np.where(np.isnan(stars.vmag), stars.hpmag, stars.vmag)


def as_bright_as(stars: Catalog, v_magnitude: float) -> Bools:
    """Where only Hp is known, a star is in if it may be so bright: Hp exceeds V by up to 0.17."""
    return np.where(np.isnan(stars.vmag), stars.hpmag - 0.17, stars.vmag) <= v_magnitude


def distance_parallax_mas(stars: Catalog) -> Floats:
    """The parallax as the reduction uses it: zero for a star taken as infinitely far."""
    return np.where(stars.parallax_mas > 0, stars.parallax_mas, 0.0)


def space_vectors(stars: Catalog) -> tuple[Floats, Floats]:
    """Each star's direction, and its motion in a year, in units of its distance."""
    towards, east, north = triad(stars.ra_deg, stars.dec_deg)
    from_rv = np.nan_to_num(stars.rv_km_s) * distance_parallax_mas(stars) / KM_S_PER_AU_YR
    radial = np.where(np.isnan(stars.pm_radial_mas_yr), from_rv, stars.pm_radial_mas_yr)
    motion = east * stars.pm_ra_cosdec_mas_yr + north * stars.pm_dec_mas_yr + towards * radial
    return towards, motion * MAS


def direction_at(stars: Catalog, epoch_jyear: Any) -> Floats:
    """Unit vectors along the straight tracks at a Julian epoch, or at one for each star."""
    position, motion = space_vectors(stars)
    return unit(position + motion * (epoch_jyear - stars.epoch_jyear))


def error_columns(columns: Iterable[Floats]) -> Floats:
    """The five errors that catalogues give, with none for the radial motion."""
    five = list(columns)
    return np.column_stack([*five, np.zeros(len(five[0]))])


def identifiers(stars: Catalog) -> Mapping[str, Array]:
    """The columns that name a star in a CSV file. An absent number is an empty field."""
    return {
        "fk5": np.ma.masked_equal(stars.fk5, 0),
        "hip": np.ma.masked_equal(stars.hip, 0),
        "name": np.array(stars.labels, dtype=object),
    }
