"""Local eclipses and occultations, from the discs as Skyfield sees them at each site."""

import numpy as np
from skyfield import nutationlib
from skyfield.magnitudelib import planetary_magnitude

from support.oracles import peer, star_data
from support.oracles.books import DEFAULT, TOTALITY, iso_dates
from support.oracles.eclipses import canon, geometry
from support.oracles.eclipses.general import CONTACT_TOLERANCE
from support.oracles.eclipses.geometry import angle_deg, from_site, radius_deg
from support.oracles.harness import SECOND, angle, clock, exactly, instant, number, oracle, text
from support.oracles.series import Series

_MOON_KM = 1737.4


def _discs(site, t):
    sun, moon = from_site(site, "sun", t), from_site(site, "moon", t)
    # The Moon's light takes 1.3 s, in which the site's distance from it is not the true one.
    km = (peer.body("moon") - geometry.observer(site)).at(t)
    radii = [radius_deg(size, km) for size in (geometry.MOON_KM, geometry.VALLEYS_KM)]
    return (
        sun.separation_from(moon).degrees,
        radius_deg(geometry.SUN_KM, sun),
        *radii,
        angle_deg(sun, moon),
    )


def solar(site, jd_tt):
    t = geometry.grid(jd_tt, hours=4)
    apart, sun, moon, valleys, _ = _discs(site, t)
    if (apart > sun + moon).all():
        return None
    # Squares are smooth through a central eclipse, where the distance has a corner.
    gaps = {
        ("C1", "C4"): apart**2 - (sun + moon) ** 2,
        ("C2", "C3"): apart**2 - (sun - valleys) ** 2,
    }
    names, jds = geometry.stages(t, apart, gaps)
    apart, sun, moon, valleys, towards = _discs(site, peer.timescale().tt_jd(jds))
    inner, outer = np.isin(names, ["C2", "C3"]), np.isin(names, ["C1", "C4"])
    return {
        "contact": names,
        "jd_tt": jds,
        "position_angle_deg": towards + 180 * (inner & (moon > sun)),
        "magnitude": (sun + moon - apart) / (2 * sun + moon - valleys),
        "obscuration": geometry.covered(apart, sun, (moon + valleys) / 2) * ~outer,
    }


@oracle(
    "local-eclipses",
    "site date body contact ut1 altitude_deg magnitude obscuration position_angle_deg "
    "below_horizon site_latitude_deg site_longitude_deg",
    books=(DEFAULT, TOTALITY),
)
def local_circumstances(table, book, section):
    rows = []
    for site in (book.site, *book.cities):
        for eclipse in canon.of_year(book.year):
            found = (
                solar(site, eclipse.jd_tt)
                if eclipse.body == "sun"
                else geometry.lunar(eclipse.jd_tt)
            )
            if found is None:
                continue
            seen = from_site(site, eclipse.body, peer.timescale().tt_jd(found["jd_tt"]))
            altitude = seen.altaz()[0].degrees
            radius = 16 / 60 if eclipse.body == "sun" else radius_deg(1738, seen)
            below = altitude + radius + 34 / 60 < 0
            if not below.all():
                own = {"site": site.name, "date": eclipse.greatest_tt[:10], "body": eclipse.body}
                own |= {"latitude": site.latitude, "longitude": site.longitude}
                rows.append(found | own | {"altitude": altitude, "below": below})

    def column(key):
        return np.concatenate([np.broadcast_to(row[key], row["jd_tt"].shape) for row in rows])

    return {
        **{key: text(column(key)) for key in ("site", "date", "body", "contact")},
        "ut1": instant(geometry.ut1(column("jd_tt")), CONTACT_TOLERANCE),
        # Each is a tenth of its last printed digit, or less.
        "altitude_deg": number(column("altitude"), 0.001),
        "magnitude": number(column("magnitude"), 1e-4),
        "obscuration": number(column("obscuration"), 1e-4),
        "position_angle_deg": angle(column("position_angle_deg"), 0.1),
        "below_horizon": exactly(column("below")),
        "site_latitude_deg": number(column("latitude"), 1e-12),
        "site_longitude_deg": number(column("longitude"), 1e-12),
    }


def _targets(t):
    """The planets, and the listed stars to V = 4, with their directions through the year."""
    hip = np.array(list(star_data.listed()))
    visual, hp = star_data.field("vmag", hip), star_data.field("hp_magnitude", hip)
    hip = hip[np.where(np.isnan(visual), hp <= 4.17, visual <= 4)]
    places = peer.body("earth").at(t[0]).observe(star_data.star(hip)).xyz.au
    for number_, place in zip(hip.tolist(), places.T, strict=True):
        yield number_, star_data.listed()[number_]["designation"], None, place[:, None]
    for name in peer.PLANETS:
        yield (
            np.nan,
            name.title(),
            peer.body(name),
            (peer.body(name) - peer.body("earth")).at(t).xyz.au,
        )


def _occultations(book):
    t = peer.timescale().tt_jd(np.arange(book.first_jd, book.end_jd, 1 / 8))
    moon = (peer.body("moon") - peer.body("earth")).at(t).xyz.au
    moon /= np.linalg.norm(moon, axis=0)
    for hip, name, target, path in _targets(t):
        cosine = (moon * path).sum(axis=0) / np.linalg.norm(path, axis=0)
        nearest = (cosine[1:-1] > cosine[:-2]) & (cosine[1:-1] > cosine[2:])
        # Parallax, the Moon's radius and its way in half a step add up to less than this.
        for jd in t.tt[1:-1][nearest & (cosine[1:-1] > np.cos(np.radians(1.7)))]:
            target, near = target or star_data.star(hip), geometry.grid(jd, hours=5)
            near._nutation_angles_radians = nutationlib.iau2000b_radians(near)  # for speed
            own = from_site(book.site, "moon", near)
            radius = radius_deg(
                _MOON_KM, (peer.body("moon") - geometry.observer(book.site)).at(near)
            )
            apart = own.separation_from(from_site(book.site, target, near)).degrees
            for contact, leaving in zip(
                *Series(near.tt, apart**2 - radius**2).zeros(), strict=True
            ):
                yield contact, hip, name, "R" if leaving else "D", target


@oracle(
    "occultations",
    "hip name event utc altitude_deg date time magnitude position_angle_deg limb moon_phase "
    "sun_altitude_deg site_latitude_deg site_longitude_deg site_height_m",
)
def occultations(table, book, section):
    rows, site = [], book.site
    for jd, hip, name, event, target in sorted(_occultations(book), key=lambda row: row[0]):
        t = peer.timescale().tt_jd(jd)
        seen, moon, sun = (from_site(site, each, t) for each in (target, "moon", "sun"))
        if (altitude := seen.altaz()[0].degrees) > 0:
            magnitude = (
                planetary_magnitude(seen) if np.isnan(hip) else star_data.visual_magnitude(hip)
            )
            towards = angle_deg(moon, seen)
            lit = "bright" if np.cos(np.radians(towards - angle_deg(moon, sun))) > 0 else "dark"
            figures = [jd, hip, altitude, magnitude, towards, sun.altaz()[0].degrees]
            rows.append([name, event, lit, *figures, moon.fraction_illuminated(peer.body("sun"))])
    name, event, lit, jd, hip, altitude, magnitude, towards, sun, phase = map(
        np.array, zip(*rows, strict=True)
    )
    days, seconds = peer.on_clocks(jd, site)
    return {
        "hip": exactly(hip),
        "name": text(name),
        "event": text(event),
        "limb": text(lit),
        # The Moon's interpolated place is good to a few mas, which is 0.01 s, or more in a graze.
        "utc": instant(days + (seconds - 3600) * SECOND, 0.1 * SECOND),
        "date": text(iso_dates(days)),
        "time": clock(seconds, 0.6),
        # These are a tenth of the last printed digit, or less.
        "altitude_deg": number(altitude, 0.001),
        "sun_altitude_deg": number(sun, 0.001),
        "magnitude": number(magnitude, 0.01),
        "position_angle_deg": angle(towards, 0.01),
        "moon_phase": number(phase, 0.001),
        "site_latitude_deg": number(np.full(len(jd), site.latitude), 1e-12),
        "site_longitude_deg": number(np.full(len(jd), site.longitude), 1e-12),
        "site_height_m": exactly(np.full(len(jd), site.height_m)),
    }
