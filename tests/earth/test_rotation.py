"""ΔT and polar motion: from the IERS, a model, or the user."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
from astropy.utils import iers as astropy_iers
from support.helpers import ALMANAC, place, refused, run

from almanac.earth import iers
from almanac.earth.rotation import EarthRotation


def test_the_iers_tables_are_read_as_astropy_reads_them():
    for name, reader in (
        ("eopc04.1962-now", astropy_iers.IERS_B),
        ("finals2000A.all", astropy_iers.IERS_A),
    ):
        path = iers.installed_path(name)
        ours, theirs = iers.read(path), reader.read(path)
        suffix = "_A" if name.startswith("finals") else ""
        assert list(ours.jd_utc - 2400000.5) == list(theirs["MJD"].value)
        assert ours.yp_arcsec == pytest.approx(np.asarray(theirs[f"PM_y{suffix}"].value))
        rows = ours.jd_utc > 2457755  # since the last leap second
        assert ours.delta_t_s[rows] == pytest.approx(
            69.184 - np.asarray(theirs[f"UT1_UTC{suffix}"].value)[rows]
        )


def test_delta_t_is_continuous_and_near_skyfields():
    from support.helpers import skyfield

    jd = np.arange(2415020.5, 2470000.5)
    delta_t = EarthRotation().delta_t_s(jd)
    assert np.abs(np.diff(delta_t)).max() < 0.06  # the historical polynomials meet to 0.05 s
    assert (
        np.abs(delta_t - skyfield()[0].tt_jd(jd).delta_t)[jd < 2461000].max() < 1.3
    )  # two reductions of the old observations


def test_earth_orientation_from_a_users_file_or_flags():
    lines = iers.installed_path("finals2000A.all").read_text().split("\n")
    Path("finals").write_text(
        "\r\n".join(line.rstrip() for line in lines if line.startswith("19 3"))
    )
    line = "Vega --site Warsaw --time 2019-03-04"
    ours, theirs = place(line), place(f"{line} --iers finals")
    assert 0 < abs(ours["azimuth_deg"] - theirs["azimuth_deg"])[0] * 3.6e6 < 2
    assert "covers only 2019-03-01 to 2019-03-31" in refused(
        "place Vega --site Warsaw --time 2020-01-01 --iers finals"
    )
    later = (
        place(f"{line} --dut1 0.5 --pole 0 0")["hour_angle_deg"]
        - place(f"{line} --dut1 0 --pole 0 0")["hour_angle_deg"]
    )
    assert later[0] * 240 == pytest.approx(0.5 * 1.0027379, abs=1e-4)


def test_beyond_the_tables_there_is_one_note_and_the_clock_does_not_matter():
    year = int(2000 + (iers.installed().jd_utc[-1] - 2451545) / 365.25) + 8
    result = run(f"place Vega Sirius --site Warsaw --time {year}-06-01")
    assert (
        result.stderr.count("Note:") == 1
        and "extrapolated" in result.stderr
        and "15″" in result.stderr
    )
    assert not run("place Vega --site Warsaw --time 2006-06-01").stderr
    script = (
        "import time, datetime, socket; now = time.time(); time.time = lambda: now + 5 * 3.2e7\n"
        "datetime.datetime = type('D', (datetime.datetime,), {'now': None, 'today': None}); "
        "socket.socket.connect = None\nfrom almanac.cli.main import run; run()"
    )
    later = subprocess.run(
        [ALMANAC[0], "-c", script, *f"place Vega Sirius --site Warsaw --time {year}-06-01".split()],
        capture_output=True,
        text=True,
        check=True,
    )
    assert (later.stdout, later.stderr) == (result.stdout, result.stderr)


@pytest.mark.parametrize(
    ("month", "step_s", "words"),
    [("19 3", 1, "leap second before 2019-03-16 that"), ("17 1", -1, "lacks the leap second")],
)
def test_a_users_file_that_disagrees_on_a_leap_second_is_refused(month, step_s, words):
    lines = iers.installed_path("finals2000A.all").read_text().split("\n")
    lines = [line for line in lines if line.startswith((month, "161231" if step_s < 0 else month))]
    first = 15 if step_s > 0 else 1
    lines[first:] = [f"{s[:58]}{float(s[58:68]) + step_s:10.7f}{s[68:]}" for s in lines[first:]]
    Path("finals").write_text("\n".join(lines) + "\n")
    assert words in refused(f"time 20{month[:2]}-0{month[-1]}-10 --iers finals")


def test_the_pole_may_be_given_as_an_array():
    assert EarthRotation(pole_arcsec=np.array([0.1, 0.3])) == EarthRotation(pole_arcsec=(0.1, 0.3))
