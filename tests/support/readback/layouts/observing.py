"""The tables of the pole stars and of refraction."""

from support.readback.forms import (
    Column,
    dates,
    degrees,
    degrees_and_minutes,
    fixed,
    hours,
    hours_and_minutes,
    signed,
)
from support.readback.layouts.register import layout, split


@layout("hour-angles")
def hour_angles(table, page):
    columns = [Column("Date", table["date"], dates())]
    for name in ("Sun", "Polaris"):
        columns += [
            Column(f"{name} | GHA | ° ′ ″", table[f"{name.lower()}_gha_deg"], on_circle),
            Column(f"{name} | δ | ° ′ ″", table[f"{name.lower()}_dec_deg"], degrees(1)),
        ]
    return {"": columns}


def on_circle(angle, setting):
    return degrees(1)(angle, setting).lstrip("+ ")


def heading(group, angle):
    """The books that are read have their sites off the whole degrees."""
    whole, minutes = divmod(round(60 * abs(angle)), 60)
    sign = "−" * int(angle < 0)
    return f"Site | {sign}{whole}°{minutes:02}′" if minutes else f"{group} | {sign}{whole}°"


@layout("polaris-azimuth polaris-zenith octantis-azimuth octantis-zenith")
def finding_a_pole_star(table, page):
    key, form = {
        "azimuth": ("azimuth_arcmin", fixed(0)),
        "zenith": ("zenith_distance_less_colatitude_arcmin", signed(0)),
    }[page.section.partition("-")[2]]
    each = split(table, "latitude_deg")
    columns = [
        Column("Sidereal time | West | h m", each[0][1]["lst_west_deg"], hours_and_minutes),
        Column("Sidereal time | East | h m", each[0][1]["lst_east_deg"], hours_and_minutes),
        *(Column(f"{heading('Latitude', at)} | ′", rows[key], form) for at, rows in each),
    ]
    return {"": columns}


@layout("polaris-latitude octantis-latitude")
def latitude_by_a_pole_star(table, page):
    parts = dict(split(table, "quantity"))
    first, second = parts["v1_arcsec"], split(parts["v2_arcsec"], "altitude_deg")
    return {
        "Right ascension and the factor k": [
            Column("Date", parts["k"]["date"], dates()),
            Column("α | h m s", parts["ra_deg"]["value"], hours(1)),
            Column("k", parts["k"]["value"], fixed(5)),
        ],
        "The first correction, V1": [
            Column("t | h m", first["hour_angle_deg"], hours_and_minutes),
            Column("V1 | ″", first["value"], signed(1)),
        ],
        "The second correction, V2": [
            Column("t | h m", second[0][1]["hour_angle_deg"], hours_and_minutes),
            *(
                Column(f"{heading('Altitude h', h)} | ″", rows["value"], fixed(1))
                for h, rows in second
            ),
        ],
    }


@layout("refraction")
def refraction(table, page):
    parts = dict(split(table, "quantity"))
    mean, warmth, pressure = (
        parts[key] for key in ("refraction_arcsec", "temperature_factor", "pressure_factor")
    )
    return {
        "Factors for the weather": [
            Column("Temperature | °C", warmth["argument"], signed(0)),
            Column("Temperature | F", warmth["value"], fixed(4)),
            Column("Pressure | hPa", pressure["argument"], fixed(0)),
            Column("Pressure | G", pressure["value"], fixed(4)),
        ],
        "Mean refraction": [
            Column("z", mean["argument"], degrees_and_minutes),
            Column("R | ″", mean["value"], fixed(1)),
            Column("Δm | mag", parts["extinction_mag"]["value"], fixed(2)),
        ],
    }
