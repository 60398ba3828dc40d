"""Notes on how well the Earth's orientation is known."""

from almanac.core.arrays import Floats
from almanac.core.notes import note
from almanac.earth.rotation import EarthRotation

_COSTS = {
    "predicted": "are IERS predictions here: UT1 may be 0.03 s out, which is 0.5″ in hour angle",
    "extrapolated": (
        "are missing here, so UT1 is extrapolated and the pole is taken as zero (0.5″); each "
        "second of error in UT1 is 15″ in hour angle"
    ),
    "historical": "are missing before 1962, so ΔT is from a historical model and the pole is taken "
    "as zero (0.5″)",
}


def report_earth_orientation(
    rotation: EarthRotation, jd_tt: Floats, pole_matters: bool = True
) -> None:
    """Say when UT1 or the pole is predicted or missing, and what that costs."""
    if not len(jd_tt):
        return
    span = (float(jd_tt.min()), float(jd_tt.max()))
    if cost := _COSTS.get(kind := rotation.source(*span)):
        newer = "update astropy-iers-data, or give --iers or --dut1"
        remedy = "give --delta-t to set ΔT" if kind == "historical" else newer
        note(f"Earth orientation values {cost}; {remedy}.")
    elif (
        pole_matters
        and rotation.pole_arcsec is None
        and (source := rotation.table_source(*span)) != "measured"
    ):
        cost = (
            "an IERS prediction, good to 0.03″"
            if source == "predicted"
            else "missing and taken as zero, which costs up to 0.5″"
        )
        note(f"Polar motion here is {cost}; give --pole to set it.")
