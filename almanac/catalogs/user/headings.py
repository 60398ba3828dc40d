"""What the column names of VizieR, SIMBAD, the Gaia archive and our own files mean."""

import re

# For each meaning, the names that have it, the most preferred first. They are compared in lower
# case, without punctuation and without a unit at their end.
_NAMES = {
    "ra": "ramdeg ra raicrs rarad raj2000 ra2000 rightascension alpha α rektascensja rahms",
    "dec": (
        "demdeg dec de deicrs decicrs derad dej2000 decj2000 de2000 dec2000 declination delta δ "
        "deklinacja dedms decdms"
    ),
    "pm_ra": "pmracosdec pmracosde pmrastar pmra2000 pmra mura mualpha μα",
    "pm_dec": "pmde2000 pmdec2000 pmdec pmde mudec mudelta μδ",
    "parallax": "parallax plx plxvalue paralaksa",
    "rv": "rv radialvelocity rvzradvel rvvalue radvel hrv vrad",
    "epoch": "epochjyear refepoch epoch epoka",
    "frame": "frame",
    "equinox": "equinox ekwinokcjum",
    "hip": "hip",
    "fk5": "fk5 fk6",
    "hd": "hd",
    "name": "name mainid star starname designation nazwa gwiazda id identifier source sourceid",
    "vmag": "vmag v fluxv mag magnitude",
    "hpmag": "hpmag",
    "spectrum": "spectrum sptype sp spectraltype",
    "error_ra": "raerror eraicrs era erarad",
    "error_dec": "decerror edeicrs ede ederad",
    "error_parallax": "parallaxerror eplx plxerr plxerror",
    "error_pm_ra": "pmraerror epmra",
    "error_pm_dec": "pmdecerror epmde",
}
_MEANINGS = {
    name: (key, rank) for key, names in _NAMES.items() for rank, name in enumerate(names.split())
}
_AXES = ("ra", "dec", "parallax", "pmra", "pmdec")
CORRELATIONS = [f"{_AXES[j]}{_AXES[i]}corr" for i in range(5) for j in range(i)]
"""The Gaia archive's names, in the order of `Catalog.correlations`."""
_MEANINGS |= {name: (name, 0) for name in CORRELATIONS}

_UNIT_AT_END = re.compile(
    r"\s*[(\[](?P<bracketed>[^)\]]*)[)\]]\s*$"
    r"|(?:[_ ](?P<suffix>degrees|deg|d|hours|h|rad|mas|arcsec|as|km[_ /]s|kms"
    r"|(?:mas|arcsec|as|ms|s)[_ /](?:yr|cy|century))"
    r"|(?<=^ra)(?P<a>deg)|(?<=^de)(?P<b>deg)|(?<=^dec)(?P<c>deg))$",
    re.IGNORECASE,
)


def split(heading: str) -> tuple[str, str]:
    """The bare name, and the unit that the heading gives, if any."""
    heading, unit = heading.strip(), ""
    spelled = re.sub(r"\((icrs|j2000(\.0)?|dec?|δ)\)", r"\1", heading, flags=re.IGNORECASE)
    if match := _UNIT_AT_END.search(spelled):
        unit = next(group for group in match.groups() if group is not None).replace("_", "/")
        unit = unit.replace(" ", "/") if match["suffix"] else unit
        spelled = spelled[: match.start()]
    bare = re.sub(r"[\W_]", "", re.sub(r"\*\s*$", "star", spelled.lower())).replace(
        "cosδ", "cosdec"
    )
    return bare, unit or {"ramdeg": "deg", "demdeg": "deg", "rahms": "h:m:s"}.get(bare, "")


def meaning(heading: str) -> str:
    return _MEANINGS.get(split(heading)[0], ("", 0))[0]


def resembles_motion(heading: str) -> bool:
    return bool(re.match(r"pm|mu(?!lt)|μ|propermotion|ruch", split(heading)[0]))


def rank(heading: str) -> tuple[bool, bool, int]:
    """Lower is better: VizieR's computed columns, such as _RAJ2000, are late, rounded ones last."""
    bare = split(heading)[0]
    return bare in ("rahms", "dedms", "decdms"), heading.startswith("_"), _MEANINGS[bare][1]


def is_header(cells: list[str]) -> bool:
    return {"ra", "dec"} <= {meaning(cell) for cell in cells}
