"""The IERS tables of Earth orientation: the installed ones, or a user's file.

astropy's own readers take a second for what is read here in a fiftieth; the tests hold the
two together.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from almanac.core import calendar, resources
from almanac.core.arrays import MJD_ZERO_JD, Bools, Floats, floats
from almanac.core.errors import AlmanacError
from almanac.core.fixedwidth import Layout, Records
from almanac.core.textfiles import read_bytes
from almanac.earth.timescales import TT_MINUS_TAI_S, tai_minus_utc_s

_FINALS = Layout("IERS finals2000A or EOP 20 C04", width=187, shortest=15, first_point=13)
_C04 = Layout("IERS EOP 20 C04", width=218, shortest=62)
_FASTEST_S_PER_DAY = 0.005
"""No day since 1962 has been this much too long."""


@dataclass(frozen=True, eq=False)
class IersTable:
    jd_utc: Floats
    delta_t_s: Floats
    """TT − UT1, which unlike UT1 − UTC has no leaps and can be interpolated."""
    xp_arcsec: Floats
    yp_arcsec: Floats
    predicted: Bools
    files: tuple[Path, ...]

    @property
    def ut1_minus_utc_s(self) -> Floats:
        """As the files give it, to their last digit."""
        return floats((TT_MINUS_TAI_S + tai_minus_utc_s(self.jd_utc) - self.delta_t_s).round(7))


def installed_path(name: str) -> Path:
    path = resources.package_file("astropy_iers_data", f"data/{name}")
    if path is None:
        raise AlmanacError(f"The IERS table {name} is missing; reinstall astropy-iers-data.")
    return path


@cache
def installed() -> IersTable:
    """The final values from 1962, continued by the rapid ones and a year of predictions."""
    final, rapid = read(installed_path("eopc04.1962-now")), read(installed_path("finals2000A.all"))
    later = rapid.jd_utc > final.jd_utc[-1]
    columns = {
        key: np.concatenate([getattr(final, key), getattr(rapid, key)[later]])
        for key in ("jd_utc", "delta_t_s", "xp_arcsec", "yp_arcsec", "predicted")
    }
    return IersTable(**columns, files=final.files + rapid.files)


def read(path: Path) -> IersTable:
    """A file in the format of `finals2000A` or of `eopc04` (series 20)."""
    data = read_bytes(path)
    if re.search(rb"(?m)^\d{4}( {2}[ \d]\d){3} +\d{5}\.\d\d ", data[:4000].replace(b"\0", b"")):
        header = re.match(rb"(#.*\n)*", data)
        assert header is not None
        records = Records(data[header.end() :], str(path), _C04)
        records.lines += header[0].count(b"\n")
        mjd = records.number(17, 26, 2, "MJD")
        xp, yp = records.number(27, 38, 6, "x"), records.number(39, 50, 6, "y")
        dut1, predicted = records.number(51, 62, 7, "UT1-UTC"), np.zeros(len(mjd), bool)
    else:
        records = Records(data, str(path), _FINALS)
        mjd = records.number(8, 15, 2, "MJD")
        xp = records.number(19, 27, 6, "x", optional=True)
        yp = records.number(38, 46, 6, "y", optional=True)
        dut1 = records.number(59, 68, 7, "UT1-UTC", optional=True)
        predicted = records.text(58, 58) == "P"
    records.require(np.diff(mjd, prepend=0.0) > 0, "the dates are out of order")
    known = np.isfinite(dut1 + xp + yp)
    if not known.any():
        records.fail(1, "no row gives UT1 and the pole")
    jd_utc = mjd[known] + MJD_ZERO_JD
    delta_t = TT_MINUS_TAI_S + tai_minus_utc_s(jd_utc) - dut1[known]
    _refuse_unknown_steps(path, jd_utc, delta_t, dut1[known])
    return IersTable(jd_utc, delta_t, xp[known], yp[known], predicted[known], (path,))


def _refuse_unknown_steps(path: Path, jd_utc: Floats, delta_t_s: Floats, dut1_s: Floats) -> None:
    """ΔT is smooth, so a step in it is a leap second on which the file and our list disagree."""
    steps = np.abs(np.diff(delta_t_s)) > 0.5 + _FASTEST_S_PER_DAY * np.diff(jd_utc)
    if not steps.any():
        return
    row = int(np.argmax(steps))
    date = calendar.iso_dates(jd_utc[row + 1])
    if abs(dut1_s[row + 1] - dut1_s[row]) > 0.5:
        raise AlmanacError(
            f"{path} has a leap second before {date} that the installed list lacks; renew that "
            "with `pip install --upgrade astropy-iers-data`, or cut the file short of that date."
        )
    raise AlmanacError(f"{path} lacks the leap second before {date}; get a newer file.")
