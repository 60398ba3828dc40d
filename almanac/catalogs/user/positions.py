"""The positions, motions and errors in a user's table, in the units of a `Catalog`."""

import re

import numpy as np

from almanac.catalogs.catalog import PAIRS, error_columns
from almanac.catalogs.user import headings, provenance, units
from almanac.catalogs.user.cells import CellReader
from almanac.core.angles import Angle
from almanac.core.arrays import MAS_PER_DEG, Floats
from almanac.core.notes import note

_FASTEST_MAS_YR, _NEAREST_MAS, _FASTEST_KM_S = 1e5, 1e4, 1e4
"""Ten times any known star's: more than this is a wrong unit."""
_BARNARDS_STAR_MAS_YR = 10_500
_LARGEST_ERROR_MAS = 1e9


def check_archive(reader: CellReader) -> None:
    """Say what an archive's columns imply, settle the unit of RArad, and warn of RAhms."""
    ra, dec = reader.fields["ra"], reader.fields["dec"]
    if archive := reader.archive:
        note(
            f"{reader.table.name} has the columns of {archive.name}. Unless it says otherwise, it "
            f"is in the ICRS, with α in {archive.ra_unit} and motions in mas/yr with cos δ."
        )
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
    field = reader.fields["ra"]
    values, forms = reader.angles(field)
    degrees = values * (_ra_unit_mas(reader, values, forms) / MAS_PER_DEG)
    reader.require(
        ~((degrees < 0) | (degrees > 360)),
        field,
        "is outside 0h to 24h; correct it or the unit",
    )
    return degrees % 360


def _ra_unit_mas(reader: CellReader, values: Floats, forms: set[Angle]) -> float:
    """By the column's unit, the marks in its cells or the user's word; else by form and range."""
    field, stated = reader.fields["ra"], reader.stated.ra_unit
    unit, marks = reader.unit(field), sorted({form.unit for form in forms} - {""})
    if unit and units.angle_mas(unit) is None:
        reader.ask(field, f"has the unit '{unit}', which is unknown here", "use deg or hours")
    in_file = [unit, *marks] if unit else marks
    if any(units.differ(in_file[0], mark) for mark in marks):
        reader.ask(field, f"is marked as in {' and in '.join(in_file)}", "write it all in one")
    if in_file and stated and units.differ(in_file[0], stated):
        reader.refuse_flag("α", f"in {in_file[0]}", stated, "--ra-unit")
    unmarked = {form.numbers > 1 for form in forms if not form.unit}
    sexagesimal, beyond_24 = True in unmarked, bool((values > 24).any())
    if stated:
        unit = stated
    elif unit:
        # Sexagesimal right ascension is in hours by convention, whatever the heading says.
        if sexagesimal and not beyond_24 and units.differ(unit, "hours"):
            reader.ask(field, "looks like hours", "rename it ra_hours, or give --ra-unit deg")
    elif False in unmarked and len(forms) > 1:
        reader.ask(field, "is written in two ways", "write it all alike, or give --ra-unit")
    elif marks:
        unit = marks[0]
    elif sexagesimal:
        reader.require(~(values > 24), field, "is over 24 hours; correct it, or give --ra-unit deg")
        unit = "hours"
    elif beyond_24 or reader.archive:
        unit = reader.archive.ra_unit if reader.archive else "deg"
    if not unit:
        reader.ask(
            field,
            "could be in hours or in degrees",
            "rename it ra_deg or ra_hours, or give --ra-unit",
        )
    return units.angle_mas(unit) or 0.0


def declination_deg(reader: CellReader) -> Floats:
    field = reader.fields["dec"]
    if (size := units.angle_mas(reader.unit(field) or "deg")) is None:
        reader.ask(field, f"has the unit '{reader.unit(field)}', which is unknown here", "use deg")
    values, forms = reader.angles(field, "NS")
    if any(form.unit == "hours" for form in forms):
        reader.ask(field, "is marked as in hours", "check the order of the columns")
    degrees = values * (size / MAS_PER_DEG)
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
    stated = reader.stated.pm_unit
    # A heading such as pmra_mas leaves out the year, which the flag then supplies.
    rate_mas_yr = _rate_or_angle if stated else units.rate_mas_yr
    size = rate_mas_yr(reader.unit(present[1]))
    if size and stated and size != units.rate_mas_yr(stated):
        reader.refuse_flag("motions", f"in {reader.unit(present[1])}", stated, "--pm-unit")
    assumed = stated or ("mas/yr" if reader.archive else None)
    remedy = "end its name with _mas_yr, or give --pm-unit"
    east = reader.scaled(
        "pm_ra",
        rate_mas_yr,
        assumed,
        remedy,
        _FASTEST_MAS_YR if kind == "cosdec" else np.inf,
    )
    east = east * np.cos(np.radians(dec_deg)) if kind == "plain" else east
    reader.require(~(np.abs(east) > _FASTEST_MAS_YR), field, "is far too large; check the unit")
    north = reader.scaled("pm_dec", rate_mas_yr, assumed, remedy, _FASTEST_MAS_YR)
    if too_fast := np.flatnonzero(np.hypot(east, north) > _BARNARDS_STAR_MAS_YR).tolist():
        note(
            f"{reader.table.where(too_fast[0])}: no known star moves so fast; check the unit, and "
            "leave an unknown motion empty."
        )
    if unknown := int((np.isnan(east + north) & np.isfinite(dec_deg)).sum()):
        note(f"{reader.table.name}: {unknown} stars have no proper motion, and are taken as fixed.")
    return np.nan_to_num(east), np.nan_to_num(north)


def _rate_or_angle(unit: str) -> float | None:
    return units.rate_mas_yr(unit) or units.angle_mas(unit)


def parallax_mas(reader: CellReader) -> Floats:
    field = reader.fields.get("parallax")
    unread = [f for f in reader.table.fields if re.match("(?i)dist|par|plx", f.name)]
    if unread and not field:
        reader.cells(unread[0])  # it is accounted for here
        note(
            f"{reader.table.name}: '{unread[0].name}' is not read, so no parallax is applied; "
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
    for key, values in zip(sizes, errors, strict=True):
        if field := reader.fields.get(f"error_{key}"):
            reader.require(~(values < 0), field, "is negative, which no error is; correct it")
    errors[2] = np.nan_to_num(errors[2])  # that of the parallax may be missing
    correlations = np.zeros((reader.count, len(PAIRS[0])))
    for index, key in enumerate(headings.CORRELATIONS):
        correlations[:, index] = np.nan_to_num(reader.unitless(key, most=1.0))
    return {"errors": error_columns(errors), "correlations": correlations}
