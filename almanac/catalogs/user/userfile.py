"""From a user's table to a `Catalog`. Where the file leaves a doubt, the user is asked."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

import numpy as np

from almanac.catalogs.catalog import Catalog, error_columns, likely_solution
from almanac.catalogs.conventions import FRAMES, Conventions
from almanac.catalogs.names import spellings
from almanac.catalogs.user import headings, provenance, units, usertable
from almanac.catalogs.user.fields import UserColumn, UserTable
from almanac.core import limits
from almanac.core.angles import parse_number, parse_sexagesimal, sexagesimal_parts
from almanac.core.arrays import MAS_PER_DEG, Array, Bools, Floats, texts
from almanac.core.delimited import whole_number
from almanac.core.errors import AlmanacError, some
from almanac.core.notes import note
from almanac.core.textfiles import plain

_FASTEST_MAS_YR, _NEAREST_MAS, _FASTEST_KM_S = 1e5, 1e4, 1e4
"""Ten times any known star's: more than this is a wrong unit."""


def read(data: bytes, path: Path, conventions: Conventions) -> Catalog:
    reader = _Reader(usertable.read(data, str(path)), conventions)
    return reader.catalog(plain(path.name)[: limits.NAME_CHARACTERS])


class _Reader:
    def __init__(self, table: UserTable, stated: Conventions) -> None:
        self.table, self.stated, self.archive = table, stated, provenance.archive(table)
        self.fields: dict[str, UserColumn] = {}
        known = [field for field in table.fields if headings.meaning(field.name)]
        for field in sorted(known, key=lambda field: headings.rank(field.name)):
            first = self.fields.setdefault(headings.meaning(field.name), field)
            if first is not field and first.name.lower() == field.name.lower():
                self._ask(field, "appears twice", "remove one of the two")
        if not {"ra", "dec"} <= set(self.fields):
            raise AlmanacError(
                f"{table.name} has no columns of position; name them ra_deg and dec_deg."
            )
        self.count = len(self.fields["ra"].cells)
        self._check_hipparcos_columns()

    def _check_hipparcos_columns(self) -> None:
        ra, dec = self.fields["ra"], self.fields["dec"]
        if headings.split(ra.name) == ("rarad", "") and not ra.unit:
            # CDS has these in radians, and VizieR serves them in degrees under the same names.
            beyond = (self._parsed(ra) > 2 * np.pi) | (np.abs(self._parsed(dec)) > np.pi / 2)
            if not beyond.any():
                remedy = "rename the two ra_rad and dec_rad, or ra_deg and dec_deg"
                self._ask(ra, "could be in radians or in degrees", remedy)
            ra.unit = dec.unit = "deg"
        if ra.name == "RAhms" and self.archive:
            note(f"{self.table.name}: 'RAhms' is rounded to 0.15″; export RAICRS and DEICRS too.")

    def _ask(self, field: UserColumn, doubt: str, remedy: str) -> NoReturn:
        raise AlmanacError(f"{self.table.name}: the column '{field.name}' {doubt}; {remedy}.")

    def _require(self, good: Bools, field: UserColumn, fault: str) -> None:
        if not good.all():
            row = int(np.argmin(good))
            raise AlmanacError(
                f"{self.table.where(row)}: '{field.cells[row][:40]}' in '{field.name}' {fault}."
            )

    def _parsed(self, field: UserColumn, parse: Callable[[str], float] = parse_number) -> Floats:
        values, good = np.full(self.count, np.nan), np.ones(self.count, bool)
        for row, cell in enumerate(field.cells):
            try:
                values[row] = parse(cell.removeprefix("'")) if cell else np.nan
            except ValueError:
                good[row] = False
        self._require(good, field, "is not a valid value; correct it")
        # With points elsewhere in the table, 1,234 is as likely a thousand as a fraction.
        grouped = np.array(
            [bool(re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", cell)) for cell in field.cells]
        )
        if grouped.any() and any(
            "." in cell for key in ("ra", "dec") for cell in self.fields[key].cells
        ):
            self._require(
                ~grouped,
                field,
                "could be thousands or a decimal comma; write it with a point or none",
            )
        return values

    def _unit(self, field: UserColumn) -> str:
        return field.unit or headings.split(field.name)[1]

    def _scaled(
        self,
        key: str,
        size_of: Callable[[str], float | None],
        assumed: str | None,
        remedy: str,
        most: float,
    ) -> Floats:
        if (field := self.fields.get(key)) is None:
            return np.full(self.count, np.nan)
        unit = self._unit(field) or assumed
        if unit is None or (size := size_of(unit)) is None:
            self._ask(
                field,
                f"has the unit '{unit}', which is unknown here" if unit else "has no unit",
                remedy,
            )
        values: Floats = self._parsed(field).clip(-1e30, 1e30) * size
        self._require(~(np.abs(values) > most), field, "is far too large; check the unit")
        return values

    def _refuse_flag(self, what: str, in_file: Any, given: Any, flag: str) -> NoReturn:
        raise AlmanacError(
            f"{self.table.name} gives its {what} as {in_file}, and {flag} says {given}; drop "
            "the flag or mend the file."
        )

    def _settled(self, what: str, in_file: Any, given: Any, flag: str) -> Any:
        """The file's word, else the user's. They may not disagree."""
        if in_file is not None and given is not None and in_file != given:
            self._refuse_flag(what, in_file, given, flag)
        return given if in_file is None else in_file

    def _right_ascension(self) -> Floats:
        field = self.fields["ra"]
        values, unit = self._parsed(field, parse_sexagesimal), self._unit(field)
        sexagesimal = any(len(sexagesimal_parts(cell)) > 1 for cell in field.cells)
        marks = {
            "hours" if re.search("[hʰ]", c) else "deg"
            for c in field.cells
            if re.search(r"\d\s*[hʰd°]", c)
        }
        size = units.angle_mas(unit) if unit else None
        if unit and size is None:
            self._ask(field, f"has the unit '{unit}', which is unknown here", "use deg or hours")
        if size is None and len(marks) == 1:
            size = units.angle_mas(marks.pop())
        if size and self.stated.ra_unit and size != units.angle_mas(self.stated.ra_unit):
            self._refuse_flag("α", f"in {unit or 'another unit'}", self.stated.ra_unit, "--ra-unit")
        if size is None and not self.stated.ra_unit:
            beyond_24 = bool((values > 24).any())
            if not (beyond_24 or sexagesimal or self.archive):
                self._ask(
                    field,
                    "could be in hours or in degrees",
                    "rename it ra_deg or ra_hours, or give --ra-unit",
                )
            # Sexagesimal right ascension is in hours by universal convention.
            size = units.angle_mas("hours" if sexagesimal and not beyond_24 else "deg")
            self._require(
                ~((values > 24) & sexagesimal),
                field,
                "is over 24 hours; correct it, or give --ra-unit deg",
            )
        degrees = values * ((size or units.angle_mas(self.stated.ra_unit or "") or 0) / MAS_PER_DEG)
        self._require(
            ~((degrees < 0) | (degrees > 360)),
            field,
            "is outside 0h to 24h; correct it or the unit",
        )
        return degrees % 360

    def _declination(self) -> Floats:
        field = self.fields["dec"]
        if (size := units.angle_mas(self._unit(field) or "deg")) is None:
            self._ask(
                field, f"has the unit '{self._unit(field)}', which is unknown here", "use deg"
            )
        degrees = self._parsed(field, parse_sexagesimal) * (size / MAS_PER_DEG)
        self._require(~(np.abs(degrees) > 90), field, "is beyond 90°; correct it")
        return degrees

    def _motions(self, dec_deg: Floats) -> tuple[Floats, Floats]:
        present = [self.fields[key] for key in ("pm_ra", "pm_dec") if key in self.fields]
        if len(present) == 1:
            self._ask(
                present[0], "has no partner", "give both pm_ra_cosdec_mas_yr and pm_dec_mas_yr"
            )
        if not present:
            for field in self.table.fields:
                if headings.resembles_motion(field.name):
                    self._ask(
                        field,
                        "looks like a proper motion under an unknown name",
                        "name the two pm_ra_cosdec_mas_yr and pm_dec_mas_yr, or remove it",
                    )
            note(
                f"{self.table.name} has no columns of proper motion, so its stars are taken as "
                "fixed."
            )
            return np.zeros(self.count), np.zeros(self.count)
        field, kind = present[0], self.stated.pm_ra
        in_time = units.is_time(self._unit(field))
        if provenance.motion_has_cosine(field):
            kind = self._settled("motion in α", "cosdec", kind, "--pm-ra")
        elif kind is None and (in_time or self.archive):
            kind = "plain" if in_time else "cosdec"
        elif kind is None:
            self._ask(
                field,
                "could be μα or μα·cos δ",
                "rename it pm_ra_cosdec_mas_yr or pm_ra_s_yr, "
                "or give --pm-ra cosdec or --pm-ra plain",
            )
        size = units.rate_mas_yr(self._unit(present[1]))
        if size and self.stated.pm_unit and size != units.rate_mas_yr(self.stated.pm_unit):
            own = f"in {self._unit(present[1])}"
            self._refuse_flag("motions", own, self.stated.pm_unit, "--pm-unit")
        assumed, remedy = (
            self.stated.pm_unit or ("mas/yr" if self.archive else None),
            "end its name with _mas_yr, or give --pm-unit",
        )
        east = self._scaled(
            "pm_ra",
            units.rate_mas_yr,
            assumed,
            remedy,
            _FASTEST_MAS_YR if kind == "cosdec" else np.inf,
        )
        east = east * np.cos(np.radians(dec_deg)) if kind == "plain" else east
        self._require(~(np.abs(east) > _FASTEST_MAS_YR), field, "is far too large; check the unit")
        north = self._scaled("pm_dec", units.rate_mas_yr, assumed, remedy, _FASTEST_MAS_YR)
        if unknown := int((np.isnan(east + north) & np.isfinite(dec_deg)).sum()):
            note(
                f"{self.table.name}: {unknown} stars have no proper motion, and are taken as fixed."
            )
        return np.nan_to_num(east), np.nan_to_num(north)

    def _frame(self) -> str:
        ra = self.fields["ra"]
        possible = provenance.frames(self.table, ra)
        in_file = possible.pop() if len(possible) == 1 else None
        if field := self.fields.get("frame"):
            words = [cell.lower() for cell in field.cells]
            self._require(
                np.array([w == words[0] and w in FRAMES for w in words]),
                field,
                "must be icrs or fk5 in every row",
            )
            in_file = words[0]
        frame = self._settled("frame", in_file, self.stated.frame, "--catalog-frame")
        if (field := self.fields.get("equinox")) and frame != "icrs":
            years = self._parsed(field, lambda cell: parse_number(cell.lstrip("JjBb")))
            other = np.isfinite(years) & (years != 2000)
            self._require(~other, field, "is not the equinox J2000; convert the places first")
        if frame is None and possible and not self.archive:
            self._ask(ra, "could be in the ICRS or in the FK5 frame", "give --catalog-frame")
        if frame is None and not self.archive:
            note(
                f"{self.table.name} names no frame and is taken as ICRS; give --catalog-frame fk5 "
                "if it is not."
            )
        return str(frame or "icrs")

    def _epochs(self, placed: Bools) -> Floats:
        ra = self.fields["ra"]
        in_file = provenance.epoch_jyear(self.table, ra)
        computed = provenance.is_computed(self.table, ra)
        described = in_file and "ep" in ra.description.lower()
        if (field := self.fields.get("epoch")) and not (described or computed):
            years = self._parsed(field, lambda cell: parse_number(cell.lstrip("Jj")))
            plausible = (years >= limits.FIRST_YEAR) & (years <= limits.LAST_YEAR)
            self._require(plausible | ~placed, field, "is not a Julian year; write it as 2016.0")
            for year in np.unique(years[placed]).tolist():
                self._settled("epoch", year, self.stated.epoch_jyear, "--catalog-epoch")
            return years
        year = self._settled("epoch", in_file, self.stated.epoch_jyear, "--catalog-epoch")
        if year is None and computed:
            self._ask(ra, "was computed by VizieR for an epoch of its own", "give --catalog-epoch")
        if year is None and self.archive and self.archive.epoch_jyear:
            year = self.archive.epoch_jyear
            note(
                f"{self.table.name} has the columns of {self.archive.name}, so its epoch is taken "
                f"as J{year}; --catalog-epoch sets another."
            )
        if year is None or not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
            self._ask(
                ra,
                "has no epoch",
                "add a column 'epoch' with the Julian year, or give --catalog-epoch",
            )
        return np.full(self.count, year)

    def _numbers(self, key: str) -> Array:
        """From a column of their own, or else from names such as `HIP 11767`."""
        if field := self.fields.get(key):
            cells = [re.sub(r"(?i)^(hip|fk[56])\s*", "", cell) for cell in field.cells]
            numbers = [whole_number(cell) if cell else 0 for cell in cells]
            self._require(
                np.array([number is not None for number in numbers]),
                field,
                "is not a catalogue number; correct it",
            )
            return np.array(numbers)
        return np.array([getattr(spellings.numbered(name), key, 0) for name in self._words("name")])

    def _words(self, key: str) -> Array:
        if (field := self.fields.get(key)) is None:
            return texts([""] * self.count)
        words = texts(plain(cell) for cell in field.cells)
        self._require(
            np.array([len(w) <= limits.NAME_CHARACTERS for w in words]),
            field,
            f"is longer than {limits.NAME_CHARACTERS} characters; shorten it",
        )
        return words

    def _uncertainties(self) -> dict[str, Floats]:
        """Taken only where they are known to include cos δ."""
        if not all(f"error_{key}" in self.fields for key in ("ra", "dec", "pm_ra", "pm_dec")):
            return {}
        if (
            any(units.is_time(self._unit(self.fields[f"error_{key}"])) for key in ("ra", "pm_ra"))
            or self.stated.pm_ra == "plain"
        ):
            return {}
        sizes = {
            "ra": units.angle_mas,
            "dec": units.angle_mas,
            "parallax": units.angle_mas,
            "pm_ra": units.rate_mas_yr,
            "pm_dec": units.rate_mas_yr,
        }
        errors = [
            self._scaled(
                f"error_{key}", size_of, "mas/yr" if "pm" in key else "mas", "use mas", 1e9
            )
            for key, size_of in sizes.items()
        ]
        errors[2] = np.nan_to_num(errors[2])
        correlations = np.zeros((self.count, 15))
        for index, key in enumerate(headings.CORRELATIONS):
            correlations[:, index] = np.nan_to_num(self._scaled(key, lambda unit: 1.0, "", "", 1.0))
        return {"errors": error_columns(errors), "correlations": correlations}

    def catalog(self, title: str) -> Catalog:
        ra_deg, dec_deg, frame = self._right_ascension(), self._declination(), self._frame()
        for key, own, other in (("ra", ra_deg, dec_deg), ("dec", dec_deg, ra_deg)):
            self._require(
                np.isfinite(own) | np.isnan(other),
                self.fields[key],
                "is half a position; fill it in",
            )
        placed = np.isfinite(ra_deg)
        pm_ra, pm_dec = self._motions(dec_deg)
        epochs, hip, fk5, name = (
            self._epochs(placed),
            self._numbers("hip"),
            self._numbers("fk5"),
            self._words("name"),
        )
        for row in np.flatnonzero((name == "") & (hip == 0) & (fk5 == 0)):
            name[row] = f"Star {row + 1}"
        stars = Catalog._from_columns(
            title,
            frame,
            ra_deg=ra_deg,
            dec_deg=dec_deg,
            epoch_jyear=epochs,
            pm_ra_cosdec_mas_yr=pm_ra,
            pm_dec_mas_yr=pm_dec,
            parallax_mas=self._parallax(),
            rv_km_s=self._scaled("rv", units.speed_km_s, "", "use km/s", _FASTEST_KM_S),
            **{
                key: self._scaled(key, lambda unit: 1.0, "", "", 99.999)
                for key in ("vmag", "hpmag")
            },
            hip=hip,
            fk5=fk5,
            name=name,
            spectrum=self._words("spectrum"),
            solution=likely_solution(frame, epochs),
            **self._uncertainties(),
        )
        if not placed.any():
            raise AlmanacError(f"{self.table.name} gives no star a position; fill in its columns.")
        if not placed.all():
            note(
                f"{self.table.name}: {(~placed).sum()} rows without a position skipped: "
                f"{some(stars[~placed].labels)}."
            )
        return replace(
            stars[placed], without_astrometry=frozenset(hip[~placed & (hip > 0)].tolist())
        )

    def _parallax(self) -> Floats:
        field = self.fields.get("parallax")
        unread = [f.name for f in self.table.fields if re.match("(?i)dist|par|plx", f.name)]
        if unread and not field:
            note(
                f"{self.table.name}: '{unread[0]}' is not read, so no parallax is applied; "
                "add a column parallax_mas."
            )
        if field and not self._unit(field) and not self.archive:
            note(
                f"{self.table.name}: '{field.name}' has no unit and is taken as mas; name it "
                "parallax_arcsec if it is not."
            )
        return self._scaled("parallax", units.angle_mas, "mas", "use mas or arcsec", _NEAREST_MAS)
