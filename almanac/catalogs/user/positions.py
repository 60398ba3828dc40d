"""The positions, motions and errors in a user's table, in the units of a `Catalog`."""

import re

import numpy as np

from almanac.catalogs.catalog import PAIRS, error_columns
from almanac.catalogs.user import headings, provenance, units
from almanac.catalogs.user.cells import CellReader
from almanac.core.angles import parse_angle
from almanac.core.arrays import MAS_PER_DEG, Floats
from almanac.core.notes import note

_FASTEST_MAS_YR, _NEAREST_MAS, _FASTEST_KM_S = 1e5, 1e4, 1e4
"""Ten times any known star's: more than this is a wrong unit."""
_LARGEST_ERROR_MAS = 1e9


def check_hipparcos_columns(reader: CellReader) -> None:
    """Settle the unit of RArad and DErad, and warn of the rounded RAhms."""
    ra, dec = reader.fields["ra"], reader.fields["dec"]
    if headings.split(ra.name) == ("rarad", "") and not ra.unit:
        # CDS has these in radians, and VizieR serves them in degrees under the same names.
        beyond = (reader.parsed(ra) > 2 * np.pi) | (np.abs(reader.parsed(dec)) > np.pi / 2)
        if not beyond.any():
            remedy = "rename the two ra_rad and dec_rad, or ra_deg and dec_deg"
            reader.ask(ra, "could be in radians or in degrees", remedy)
        ra.unit = dec.unit = "deg"
    if ra.name == "RAhms" and reader.archive:
        note(f"{reader.table.name}: 'RAhms' is rounded to 0.15″; export RAICRS and DEICRS too.")


def right_ascension_deg(reader: CellReader) -> Floats:
    """From hours or degrees: by the unit, the marks in the cells, the user's word or the range."""
    field = reader.fields["ra"]
    values, unit = reader.parsed(field, lambda cell: parse_angle(cell).value), reader.unit(field)
    sexagesimal = any(parse_angle(c.removeprefix("'")).numbers > 1 for c in field.cells if c)
    marks = {
        "hours" if re.search("[hʰ]", c) else "deg"
        for c in field.cells
        if re.search(r"\d\s*[hʰd°]", c)
    }
    size = units.angle_mas(unit) if unit else None
    if unit and size is None:
        reader.ask(field, f"has the unit '{unit}', which is unknown here", "use deg or hours")
    if size is None and len(marks) == 1:
        size = units.angle_mas(marks.pop())
    if size and reader.stated.ra_unit and size != units.angle_mas(reader.stated.ra_unit):
        reader.refuse_flag("α", f"in {unit or 'another unit'}", reader.stated.ra_unit, "--ra-unit")
    if size is None and not reader.stated.ra_unit:
        beyond_24 = bool((values > 24).any())
        if not (beyond_24 or sexagesimal or reader.archive):
            reader.ask(
                field,
                "could be in hours or in degrees",
                "rename it ra_deg or ra_hours, or give --ra-unit",
            )
        # Sexagesimal right ascension is in hours by universal convention.
        size = units.angle_mas("hours" if sexagesimal and not beyond_24 else "deg")
        reader.require(
            ~((values > 24) & sexagesimal),
            field,
            "is over 24 hours; correct it, or give --ra-unit deg",
        )
    size = size or units.angle_mas(reader.stated.ra_unit or "") or 0
    degrees = values * (size / MAS_PER_DEG)
    reader.require(
        ~((degrees < 0) | (degrees > 360)),
        field,
        "is outside 0h to 24h; correct it or the unit",
    )
    return degrees % 360


def declination_deg(reader: CellReader) -> Floats:
    field = reader.fields["dec"]
    if (size := units.angle_mas(reader.unit(field) or "deg")) is None:
        reader.ask(field, f"has the unit '{reader.unit(field)}', which is unknown here", "use deg")
    degrees = reader.parsed(field, lambda cell: parse_angle(cell).value) * (size / MAS_PER_DEG)
    reader.require(~(np.abs(degrees) > 90), field, "is beyond 90°; correct it")
    return degrees


def motions_mas_yr(reader: CellReader, dec_deg: Floats) -> tuple[Floats, Floats]:
    """μα cos δ and μδ; zero where the table gives none."""
    present = [reader.fields[key] for key in ("pm_ra", "pm_dec") if key in reader.fields]
    if len(present) == 1:
        reader.ask(present[0], "has no partner", "give both pm_ra_cosdec_mas_yr and pm_dec_mas_yr")
    if not present:
        for field in reader.table.fields:
            if headings.resembles_motion(field.name):
                reader.ask(
                    field,
                    "looks like a proper motion under an unknown name",
                    "name the two pm_ra_cosdec_mas_yr and pm_dec_mas_yr, or remove it",
                )
        note(
            f"{reader.table.name} has no columns of proper motion, so its stars are taken as fixed."
        )
        return np.zeros(reader.count), np.zeros(reader.count)
    field, kind = present[0], reader.stated.pm_ra
    in_time = units.is_time(reader.unit(field))
    if provenance.motion_has_cosine(field):
        kind = reader.settled("motion in α", "cosdec", kind, "--pm-ra")
    elif kind is None and (in_time or reader.archive):
        kind = "plain" if in_time else "cosdec"
    elif kind is None:
        reader.ask(
            field,
            "could be μα or μα·cos δ",
            "rename it pm_ra_cosdec_mas_yr or pm_ra_s_yr, or give --pm-ra cosdec or --pm-ra plain",
        )
    size = units.rate_mas_yr(reader.unit(present[1]))
    if size and reader.stated.pm_unit and size != units.rate_mas_yr(reader.stated.pm_unit):
        own = f"in {reader.unit(present[1])}"
        reader.refuse_flag("motions", own, reader.stated.pm_unit, "--pm-unit")
    assumed = reader.stated.pm_unit or ("mas/yr" if reader.archive else None)
    remedy = "end its name with _mas_yr, or give --pm-unit"
    east = reader.scaled(
        "pm_ra",
        units.rate_mas_yr,
        assumed,
        remedy,
        _FASTEST_MAS_YR if kind == "cosdec" else np.inf,
    )
    east = east * np.cos(np.radians(dec_deg)) if kind == "plain" else east
    reader.require(~(np.abs(east) > _FASTEST_MAS_YR), field, "is far too large; check the unit")
    north = reader.scaled("pm_dec", units.rate_mas_yr, assumed, remedy, _FASTEST_MAS_YR)
    if unknown := int((np.isnan(east + north) & np.isfinite(dec_deg)).sum()):
        note(f"{reader.table.name}: {unknown} stars have no proper motion, and are taken as fixed.")
    return np.nan_to_num(east), np.nan_to_num(north)


def parallax_mas(reader: CellReader) -> Floats:
    field = reader.fields.get("parallax")
    unread = [f.name for f in reader.table.fields if re.match("(?i)dist|par|plx", f.name)]
    if unread and not field:
        note(
            f"{reader.table.name}: '{unread[0]}' is not read, so no parallax is applied; "
            "add a column parallax_mas."
        )
    if field and not reader.unit(field) and not reader.archive:
        note(
            f"{reader.table.name}: '{field.name}' has no unit and is taken as mas; name it "
            "parallax_arcsec if it is not."
        )
    return reader.scaled("parallax", units.angle_mas, "mas", "use mas or arcsec", _NEAREST_MAS)


def radial_velocity_km_s(reader: CellReader) -> Floats:
    return reader.scaled("rv", units.speed_km_s, "", "use km/s", _FASTEST_KM_S)


def uncertainties(reader: CellReader) -> dict[str, Floats]:
    """Taken only where they are known to include cos δ. Those of the motions may be missing."""
    if not all(f"error_{key}" in reader.fields for key in ("ra", "dec")):
        return {}
    of_ra = [reader.fields[key] for key in ("error_ra", "error_pm_ra") if key in reader.fields]
    if any(units.is_time(reader.unit(field)) for field in of_ra) or reader.stated.pm_ra == "plain":
        return {}
    sizes = {
        "ra": units.angle_mas,
        "dec": units.angle_mas,
        "parallax": units.angle_mas,
        "pm_ra": units.rate_mas_yr,
        "pm_dec": units.rate_mas_yr,
    }
    errors = [
        reader.scaled(
            f"error_{key}",
            size_of,
            "mas/yr" if "pm" in key else "mas",
            "use mas",
            _LARGEST_ERROR_MAS,
        )
        for key, size_of in sizes.items()
    ]
    errors[2] = np.nan_to_num(errors[2])  # that of the parallax may be missing
    correlations = np.zeros((reader.count, len(PAIRS[0])))
    for index, key in enumerate(headings.CORRELATIONS):
        correlations[:, index] = np.nan_to_num(reader.unitless(key, most=1.0))
    return {"errors": error_columns(errors), "correlations": correlations}
