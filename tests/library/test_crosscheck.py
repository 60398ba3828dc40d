"""A user's rows beside the known places of their stars. astropy makes the wrong equinoxes."""

import numpy as np
import pytest
from astropy.coordinates import FK4, FK5, SkyCoord
from support.user_files import load

import almanac

NAMES, NUMBERS = ["Vega", "* alf CMa", "Biegunowa"], [91262, 32349, 11767]
SKY = SkyCoord([279.2347, 101.2872, 37.9546], [38.7837, -16.7161, 89.2641], unit="deg")
RA, DEC = SKY.ra.deg, SKY.dec.deg


def table(ra, dec, key="name", labels=NAMES):
    rows = [f"{label},{a:.6f},{d:.6f},2000" for label, a, d in zip(labels, ra, dec, strict=False)]
    return "\n".join([f"{key},ra_deg,dec_deg,epoch", *rows])


def in_frame(frame):
    moved = SKY.transform_to(frame)
    return moved.ra.deg, moved.dec.deg


@pytest.mark.parametrize(
    ("key", "labels"), [("name", NAMES), ("hip", NUMBERS), ("fk5", [699, 257])]
)
@pytest.mark.parametrize(
    ("place", "words"),
    [
        ((RA / 15, DEC), "hours were taken for degrees"),
        ((np.radians(RA), np.radians(DEC)), "radians"),
        ((RA, np.abs(DEC)), "wrong sign"),
        (([18.3656, 6.4509], [38.4701, -16.4258]), "hh.mmss"),
        (in_frame(FK4()), "equinox B1950; give --catalog-frame fk4"),
        (in_frame(FK5(equinox="J2026")), "equinox of about 2026"),
        (in_frame(FK5(equinox="J1900")), "equinox of about 1900"),
    ],
)
def test_a_usual_mistake_is_named(place, words, key, labels):
    with pytest.raises(almanac.AlmanacError, match=words):
        load(table(*place, key, labels))


def test_mistakes_in_what_is_stated():
    with pytest.raises(almanac.AlmanacError, match="degrees were taken for hours"):
        load("name,ra,dec,epoch\nAlpheratz,2.0969,29.0904,2000", ra_unit="hours")
    with pytest.raises(almanac.AlmanacError, match="J2000 were taken for B1950"):
        load(table(RA, DEC), frame="fk4")


def test_one_row_of_an_old_equinox_among_good_ones_is_found():
    with pytest.raises(almanac.AlmanacError, match="of Vega by 20′, as"):
        load(table([278.81108, *RA[1:]], [38.736, *DEC[1:]]))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (table([10], [-60]), "Vega by 123.2°; check"),
        (f"name,hip,ra_deg,dec_deg,epoch\nVega,32349,{RA[1]},{DEC[1]},2000", "of Vega by 157.9°;"),
    ],
)
def test_a_row_that_is_far_off_for_no_known_reason_gets_a_note(content, words, caplog):
    load(content)
    assert words in caplog.text


def test_right_places_get_none_at_any_epoch_or_rounding(caplog):
    load(table(np.round(RA * 60) / 60, np.round(DEC * 60) / 60))
    load("name,ra_deg,dec_deg,epoch,frame\nBarnard's Star,269.4744,4.4058,1900,icrs")
    assert "misses" not in caplog.text


@pytest.mark.parametrize(("motion", "noted"), [("-1.093,-2.0", True), ("-1093,-2000", False)])
def test_a_motion_in_the_wrong_unit_gets_a_note(motion, noted, caplog):
    headings = "name,ra_deg,dec_deg,epoch,pm_ra_cosdec_mas_yr,pm_dec_mas_yr"
    load(f"{headings}\nArcturus,213.9153,19.1824,2000,{motion}")
    assert ("known proper motion of Arcturus" in caplog.text) == noted
