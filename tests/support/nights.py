"""The sky of a site by Skyfield, and the field books that an instrument would give under it."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache
from pathlib import Path

import erfa
import numpy as np
from skyfield.api import load, wgs84

import almanac
from support.helpers import skyfield
from support.manual.places import peer

POLE_ARCSEC = (0.25, 0.4)
PLAIN = "--catalog hip --no-orbits --pole {} {}".format(*POLE_ARCSEC)
"""The flags that give the stars and the pole which Skyfield is given here."""
KEYWORDS = {"catalog": "hip", "orbits": False, "pole_arcsec": POLE_ARCSEC}
NORTH, SOUTH = (52.2241, 21.0125, 110), (-42.8765, 147.3333, 40)
RECOVERED_ARCSEC = 0.02
"""Of a night without noise. Skyfield's UT1 is within 1 ms of ours, which is 0.015″."""


@cache
def _scale():
    scale = load.timescale(builtin=True)
    scale.polar_motion_table = ([0, 1e7], *([angle] * 2 for angle in POLE_ARCSEC))
    return scale


def at(*moments):
    """Skyfield's time, from datetimes or ISO 8601. With no offset they are in UTC."""
    moments = [datetime.fromisoformat(m) if isinstance(m, str) else m for m in moments]
    return _scale().from_datetimes([m if m.tzinfo else m.replace(tzinfo=UTC) for m in moments])


@cache
def _hipparcos():
    return almanac.load_catalog("hip")


@cache
def target(name):
    """`sun`, `moon`, `mars`, or `HIP 11767`."""
    if not name.startswith("HIP "):
        return skyfield()[1][name.lower()]
    star = _hipparcos().select(hip=[int(name[4:])])
    motion = (star.pm_ra_cosdec_mas_yr, star.pm_dec_mas_yr, star.parallax_mas, star.rv_km_s)
    return peer(*np.nan_to_num(np.ravel([star.ra_deg, star.dec_deg, *motion])), 1991.25)


def observer(site):
    return skyfield()[1]["earth"] + wgs84.latlon(*site)


def seen(name, site, time):
    """Azimuth and zenith distance in degrees without refraction, and the distance in km."""
    place = observer(site).at(time).observe(target(name)).apparent(deflectors=(10,))
    altitude, azimuth, distance = place.altaz()
    return azimuth.degrees, 90 - altitude.degrees, distance.km


def refracted(zenith_deg, pressure_hpa, temperature_c):
    """The zenith distance that is observed, by ERFA's A tan z + B tan³ z."""
    (a, b), observed = erfa.refco(pressure_hpa, temperature_c, 0, 0.55), zenith_deg
    for _ in range(6):
        tangent = np.tan(np.radians(observed))
        observed = zenith_deg - np.degrees(a * tangent + b * tangent**3)
    return observed


def stars_around(site, moment, azimuths_deg, zenith_deg=40):
    """The bright star that stands nearest to each of these azimuths at that zenith distance."""
    bright = _hipparcos()[_hipparcos().hpmag < 4.5]
    hour_angle = np.radians(15 * at(moment).gast + site[1] - bright.ra_deg)
    azimuth, altitude = erfa.hd2ae(hour_angle, np.radians(bright.dec_deg), np.radians(site[0]))
    wanted = np.radians(azimuths_deg)[:, None], np.radians(90 - zenith_deg)
    return [f"HIP {n}" for n in bright.hip[erfa.seps(*wanted, azimuth, altitude).argmin(axis=1)]]


@dataclass
class Instrument:
    """A theodolite that writes down what it reads. Its errors are in arcseconds."""

    site: tuple
    start: str
    collimation: float = 0.0
    axis: float = 0.0
    index: float = 0.0
    flexure: float = 0.0
    weather: tuple = ()

    def __post_init__(self):
        self.rows, self.now = [], datetime.fromisoformat(self.start)

    def star(self, name, face, group=1, zero_deg=0.0, limb=""):
        self.now += timedelta(seconds=47.25)
        (azimuth,), (zenith,), (distance_km,) = seen(name, self.site, at(self.now))
        radius = np.arcsin(696_000 / distance_km)
        sideways = np.degrees(np.arcsin(np.sin(radius) / np.sin(np.radians(zenith))))
        azimuth += sideways * (("right" in limb) - ("left" in limb))
        zenith += np.degrees(radius) * (("lower" in limb) - ("upper" in limb))
        zenith = refracted(zenith, *self.weather) if self.weather else zenith
        self._read(name, face, group, zero_deg, azimuth, zenith, self.now.isoformat(), limb)

    def mark(self, name, azimuth_deg, zenith_deg, face, group=1, zero_deg=0.0):
        self._read(name, face, group, zero_deg, azimuth_deg, zenith_deg, "", "")

    def _read(self, name, face, group, zero_deg, azimuth, zenith, time, limb):
        sign, z = (1, -1)[face - 1], np.radians(zenith)
        error = sign * (self.collimation / np.sin(z) + self.axis / np.tan(z)) / 3600
        zenith += self.flexure / 3600
        row = {"set": group, "face": face, "target": name, "time": time, "limb": limb}
        row["horizontal_deg"] = (azimuth - zero_deg + 180 * (face - 1) + error) % 360
        row["zenith_deg"] = (zenith if face == 1 else 360 - zenith) + self.index / 3600
        if self.weather:
            row["pressure_hpa"], row["temperature_c"] = self.weather
        self.rows.append(row)

    def sets(self, stars, marks, zeros_deg, faces=(1, 2)):
        """For each zero of the circle, the marks and the stars in each face."""
        for group, zero_deg in enumerate(zeros_deg, 1):
            for face in faces:
                for name, direction in marks.items():
                    self.mark(name, *direction, face, group, zero_deg)
                for name in stars:
                    self.star(name, face, group, zero_deg)
        return self.rows

    def round_of(self, stars, faces=(1, 2)):
        for name in stars:
            for face in faces:
                self.star(name, face)
        return self.rows


def noisy(rows, seed, arcsec=1.0):
    random, keys = np.random.default_rng(seed), ("horizontal_deg", "zenith_deg")
    return [
        row | {key: (row[key] + random.normal(0, arcsec) / 3600) % 360 for key in keys}
        for row in rows
    ]


def changed(rows, line, **cells):
    """With other cells in that line of the file, whose first line is the headings."""
    return [row | cells if number == line else row for number, row in enumerate(rows, 2)]


def written(rows, without=(), name="book.csv"):
    keys = [key for key in rows[0] if key not in without]
    lines = [keys, *([str(row[key]) for key in keys] for row in rows)]
    Path(name).write_text("".join(",".join(line) + "\n" for line in lines), encoding="utf-8")
    return name


def reduced(kind, rows, site, **options):
    """The value and the standard error of each result, by its quantity and its target."""
    reduce = getattr(almanac, f"reduce_{kind}")
    answer = reduce(written(rows), site and almanac.Site(*site), **KEYWORDS | options)
    return {
        (row["quantity"], "" if row["line"] else row["target"]): (row["value"], row["sigma"])
        for row in answer.rows
    }
