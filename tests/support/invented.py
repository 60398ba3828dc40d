"""An FK5, a Hipparcos 1997 and an FK6 that differ from the installed catalogue in known ways.

They hold the stars of the IGiK list, at the places of Hipparcos 2007 as ERFA carries them to
J2000.0. Everything else about them is invented, so the result of a comparison is known beforehand.
"""

import erfa
import numpy as np

from support import records
from support.stars import MAS

FK5_ROTATION_MAS = (-30.0, 20.0, 50.0)
"""Of the FK5 from Hipparcos, the same at every epoch."""
FK5_OUTLIER, FK5_OUTLIER_NORTH_MAS = 893, 3000.0
"""γ Cep, a tabulated star, is moved too far to be fitted."""
HIP_WITHOUT_ASTROMETRY = 7
FK6_LACKS = {907: "α UMi", 257: "α CMa", 699: "α Lyr"}
"""By FK5 number; all three are tabulated."""
LTP_DRIFT_MAS_YR, LTP_DRIFT_EPOCH = (-0.5, 1.0), 1980.0
"""The LTP mode leaves Hipparcos eastwards and northwards at these rates, from this epoch."""
FK6_ERRORS = {
    "FK5": (30.0, 2.0),
    "HIP": (0.6, 1.0),
    "SI": (0.5, 0.3),
    "STP": (0.7, 0.9),
    "LTP": (20.0, 0.5),
}
"""In part I, of either coordinate: of the position at J1991.25 in mas, and the motion in mas/yr."""


def listed(hip):
    return hip[hip.fk5 > 0]


def write_catalogues(folder, hip):
    stars = listed(hip)
    (folder / "catalog").write_text("".join(map(records.fk5_record, _fk5(stars))))
    (folder / "hip_main.dat").write_text("".join(map(records.hip1997_record, _hip1997(stars))))
    in_fk6 = stars[~np.isin(stars.fk5, list(FK6_LACKS))]
    records.write_fk6(folder, _fk6(1, in_fk6[::2]), _fk6(3, in_fk6[1::2]))


def _rv_km_s(stars):
    return np.nan_to_num(stars.rv_km_s)


def _at_j2000(stars):
    """α and δ in degrees, and μα cos δ and μδ in mas/yr."""
    ra, dec = np.radians(stars.ra_deg), np.radians(stars.dec_deg)
    motion = stars.pm_ra_cosdec_mas_yr * MAS / np.cos(dec), stars.pm_dec_mas_yr * MAS
    # Only parallax × radial velocity matters, so a parallax of 1″ can keep all speeds low.
    rv_km_s = _rv_km_s(stars) * stars.parallax_mas.clip(min=0) / 1000
    ra, dec, pm_ra, pm_dec, _, _ = erfa.starpm(
        ra, dec, *motion, 1.0, rv_km_s, *erfa.epj2jd(1991.25), *erfa.epj2jd(2000.0)
    )
    return np.degrees(ra), np.degrees(dec), pm_ra * np.cos(dec) / MAS, pm_dec / MAS


def _fk5(stars):
    ra, dec, pm_ra, pm_dec = _at_j2000(stars)
    vectors = erfa.s2c(np.radians(ra), np.radians(dec))
    ra, dec = np.degrees(erfa.c2s(vectors + np.cross(FK5_ROTATION_MAS, vectors) * MAS))
    dec[stars.fk5 == FK5_OUTLIER] += FK5_OUTLIER_NORTH_MAS / 3.6e6
    for k, number in enumerate(stars.fk5):
        yield records.fk5_fields(number) | records.place_fields(ra[k] % 360, dec[k], 3) | {
            "pmRA": pm_ra[k] / 150 / np.cos(np.radians(dec[k])), "pmDE": pm_dec[k] / 10,
            "plx": stars.parallax_mas[k] / 1000, "RV": None,
        }  # fmt: skip


def _hip1997(stars):
    yield records.without_astrometry(records.hip1997_fields(HIP_WITHOUT_ASTROMETRY))
    for k, number in enumerate(stars.hip):
        yield records.hip1997_fields(number) | {
            "RAdeg": stars.ra_deg[k], "DEdeg": stars.dec_deg[k], "Plx": stars.parallax_mas[k],
            "pmRA": stars.pm_ra_cosdec_mas_yr[k], "pmDE": stars.pm_dec_mas_yr[k],
        }  # fmt: skip


def _fk6(part, stars):
    east, north = LTP_DRIFT_MAS_YR
    common = records.fk6_fields(part, 1) | {"DpmRA*LTP": east, "DpmDE:LTP": north}
    if part == 1:
        years = 2000 - LTP_DRIFT_EPOCH
        common |= {"DRA*LTP": east * years, "DDE:LTP": north * years}
        for mode, (position, motion) in FK6_ERRORS.items():
            labels = f"TRA{mode} TDE{mode} e_RA*{mode} e_DE:{mode} e_pmRA*{mode} e_pmDE:{mode}"
            if mode == "SI":
                labels = "TRA TDE e_RA* e_DEs e_pmRA* e_pmDE"
            values = (1991.25, 1991.25, position, position, motion, motion)
            common.update(zip(labels.split(), values, strict=True))
    else:
        common |= {"TRA": LTP_DRIFT_EPOCH, "TDE": LTP_DRIFT_EPOCH}
    ra, dec, pm_ra, pm_dec = _at_j2000(stars)
    for k, number in enumerate(stars.fk5):
        yield common | records.place_fields(ra[k], dec[k], 6) | {
            "FK6": number, "HIP": stars.hip[k], "pmRA*": pm_ra[k], "pmDE": pm_dec[k],
            "plx": stars.parallax_mas[k], "RV": _rv_km_s(stars)[k],
        }  # fmt: skip


def fk6_error_mas(mode, epoch):
    """The total error of position of any star of part I."""
    position, motion = FK6_ERRORS[mode]
    return np.sqrt(2) * np.hypot(position, motion * (epoch - 1991.25))


def ltp_overtakes_hipparcos():
    """The later of the two epochs at which their errors are equal."""
    (ltp, ltp_motion), (hip, hip_motion) = FK6_ERRORS["LTP"], FK6_ERRORS["HIP"]
    return 1991.25 + np.sqrt((ltp**2 - hip**2) / (hip_motion**2 - ltp_motion**2))
