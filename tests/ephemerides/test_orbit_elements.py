"""The orbits that combinations apply, against the catalogue that they come from."""

import numpy as np
import pytest
from support.oracles.star_data import thiele_innes_arcsec

import almanac
from almanac.astrometry.orbits import relative_arcsec
from almanac.ephemerides.orbit_elements import one_for_each_star

BY_HIP = {orbit.hip: orbit for orbit in one_for_each_star()}
# γ And, β Cap and σ Her, for the reasons in binaries.csv.
LEFT_OUT = {9640, 100345, 81126}
NEWER_ELEMENTS = {32349, 37279, 71683}
COLUMNS = {
    "semimajor_arcsec": (105, 114),
    "inclination_deg": (125, 133),
    "node_deg": (143, 151),
    "eccentricity": (187, 195),
    "periastron_deg": (205, 213),
}


def test_every_fk5_star_with_a_good_orbit_has_it_as_orb6_gives_it(reference, data):
    both = almanac.load_catalog("fk5+hip", data=data)
    in_fk5, listed = {str(number) for number in both.hip[both.fk5 > 0]}, {}
    for line in (reference / "orb6orbits.txt").read_text(errors="replace").splitlines()[7:]:
        if line[58:64].strip() in in_fk5 and line[233] in "123" and line[92] in "dy":
            period, periastron = float(line[81:92]), float(line[162:174])
            if line[92] == "d":
                period, periastron = period / 365.25, 2000 + (periastron - 51545) / 365.25
            elements = {key: float(line[slice(*span)]) for key, span in COLUMNS.items()}
            if 3 <= period <= 300:
                elements |= {"period_yr": period, "periastron_yr": periastron}
                listed.setdefault(int(line[58:64]), elements)
    # Besides, there are Polaris, α Cen B and γ Cep.
    assert set(BY_HIP) == set(listed) - LEFT_OUT | {11767, 71681, 116727}
    for number in set(listed) - LEFT_OUT - NEWER_ELEMENTS:
        ours = {key: getattr(BY_HIP[number], key) for key in listed[number]}
        assert ours == pytest.approx(listed[number], abs=5e-5)  # years are kept to four decimals


def test_kepler_s_equation_is_solved_for_the_most_eccentric_of_them():
    orbit = max(BY_HIP.values(), key=lambda orbit: orbit.eccentricity)
    years = orbit.periastron_yr + orbit.period_yr * np.linspace(-0.5, 0.5, 2001)
    east, north = relative_arcsec(orbit, years)
    theirs = thiele_innes_arcsec(vars(orbit) | {"share": 1}, years, passes=500)
    assert orbit.eccentricity > 0.9 and np.array([east, north]) == pytest.approx(
        np.array(theirs), abs=1e-9
    )
