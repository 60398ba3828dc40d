"""A user's small catalogue, and the ways in which files are saved."""

from pathlib import Path

import almanac
from almanac import Conventions
from support.helpers import apart_mas

CLEAN = """name,ra_deg,dec_deg,epoch,pm_ra_cosdec_mas_yr,pm_dec_mas_yr,parallax_mas
Żółta,83.0015,-0.299094,2000,1.5,-0.56,3.56
Bliska,219.9,-60.833333,2000,-3679.25,473.67,754.81
"""


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "cp1250": lambda text: text.encode("cp1250"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "padded": lambda text: text.replace("\n", "  \n ").encode(),
}


def load(content, name="stars.csv", **stated):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return almanac.load_catalog(name, conventions=Conventions(**stated))


def assert_same(a, b, mas=1e-6):
    here, there = (almanac.apparent_places(stars, 2461041.5) for stars in (a, b))
    assert apart_mas(here.ra_deg, here.dec_deg, there.ra_deg, there.dec_deg).max() < mas
