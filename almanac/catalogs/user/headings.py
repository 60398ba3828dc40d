"""What the column names of VizieR, SIMBAD, the Gaia archive and our own files mean."""

import re

# For each meaning, the names that have it, the most preferred first. They are compared in lower
# case, without punctuation and without a unit at their end.
_NAMES = {
    "ra": "ramdeg ra raicrs rarad raj2000 ra2000 rightascension alpha α rektascensja rahms rah",
    "dec": (
        "demdeg dec de deicrs decicrs derad dej2000 decj2000 de2000 dec2000 declination delta δ "
        "deklinacja dedms decdms ded decd decl"
    ),
    "pm_ra": "pmracosdec pmracosde pmrastar pmra2000 pmra mura mualpha μα pmra1950",
    "pm_dec": "pmde2000 pmdec2000 pmdec pmde mudec mudelta μδ pmde1950 pmdec1950",
    "parallax": "parallax plx plxvalue paralaksa",
    "rv": "rv radialvelocity rvzradvel rvvalue radvel hrv vrad",
    "epoch": "epochjyear refepoch epoch epoka obstime",
    "frame": "frame radesys coosys coordsys układ uklad",
    "equinox": "equinox ekwinokcjum równonoc rownonoc",
    "hip": "hip",
    "fk5": "fk5 fk6",
    "hd": "hd",
    "name": (
        "name mainid star starname designation nazwa gwiazda proper id identifier source sourceid"
    ),
    "vmag": "vmag v fluxv mag magnitude magv",
    "hpmag": "hpmag",
    "spectrum": "spectrum sptype sp spectraltype spectype spect",
    "error_ra": "raerror eraicrs era erarad",
    "error_dec": "decerror edeicrs ede ederad",
    "error_parallax": "parallaxerror eplx plxerr plxerror",
    "error_pm_ra": "pmraerror epmra",
    "error_pm_dec": "pmdecerror epmde",
}
_MEANINGS = {
    name: (key, rank) for key, names in _NAMES.items() for rank, name in enumerate(names.split())
}
# The same coordinates with a frame or an equinox after them, as in `alpha (B1950)`, come last.
_STEMS = {"ra": "ra rah alpha α rightascension", "dec": "de dec ded delta δ declination"}
_MEANINGS = {
    name: (key, len(_MEANINGS))
    for key, stems in _STEMS.items()
    for stem in stems.split()
    for tag in ("icrs", "fk5", "j2000", "2000", "fk4", "b1950", "1950")
    for name in (stem + tag, stem + tag + ("h" if key == "ra" else "d"))
} | _MEANINGS
_UNITS_OF_NAMES = {"ramdeg": "deg", "demdeg": "deg", "rahms": "h:m:s", "rah": "h"}
_AXES = ("ra", "dec", "parallax", "pmra", "pmdec")
CORRELATIONS = [f"{_AXES[j]}{_AXES[i]}corr" for i in range(5) for j in range(i)]
"""The Gaia archive's names, in the order of `Catalog.correlations`."""
_MEANINGS |= {name: (name, 0) for name in CORRELATIONS}

_UNIT_AT_END = re.compile(
    r"\s*[(\[](?P<bracketed>[^)\]]*)[)\]]\s*$"
    r"|(?:[_ ](?P<suffix>degrees|deg|d|st|hours|h|godz|rad|mas|arcsec|as|km[_ /]s|kms"
    r"|(?:mas|arcsec|as|ms|s)[_ /](?:yr|cy|century))"
    r"|(?<=^ra)(?P<a>deg)|(?<=^de)(?P<b>deg)|(?<=^dec)(?P<c>deg))$",
    re.IGNORECASE,
)

_OF_POSITION = ("ra", "dec", "pm_ra", "pm_dec", "parallax", "rv", "epoch", "frame", "equinox")
_POSITION_WORD = re.compile(
    r"(?:ra|decl?|de)(?:[hdmsjb]|rad|deg|min|sec|sign)?|alpha|delta|[αδ]|sign|ep|epoch|eq|equinox"
    r"|frame|plx|parallax|dist|distance|coords?|coordinates",
    re.IGNORECASE,
)


def split(heading: str) -> tuple[str, str]:
    """The bare name, and the unit that the heading gives, if any."""
    heading, unit = heading.strip(), ""
    # astropy writes the columns of a SkyCoord as `c.ra` and `c.dec`.
    heading = re.sub(r"^\w+\.(?=(ra|dec|pm_\w+|radial_velocity|obstime)$)", "", heading)
    spelled = re.sub(r"(?i)(?<=1950|2000)\.0\b", "", heading)
    spelled = re.sub(r"(?i)\((icrs|fk[45]|j?2000|b?1950|dec?|δ)\)", r"\1", spelled)
    if match := _UNIT_AT_END.search(spelled):
        unit = next(group for group in match.groups() if group is not None).replace("_", "/")
        unit = unit.replace(" ", "/") if match["suffix"] else unit
        spelled = spelled[: match.start()]
    bare = re.sub(r"[\W_]", "", re.sub(r"\*\s*$", "star", spelled.lower())).replace(
        "cosδ", "cosdec"
    )
    return bare, unit or _UNITS_OF_NAMES.get(bare, "")


def meaning(heading: str) -> str:
    return _MEANINGS.get(split(heading)[0], ("", 0))[0]


def resembles_motion(heading: str) -> bool:
    return bool(re.match(r"pm|mu(?!lt)|μ|propermotion|ruch", split(heading)[0]))


def resembles_position(heading: str) -> bool:
    """Whether a column may bear on where a star is. Errors, flags and references do not."""
    if re.search(r"(?i)err|corr$|^[a-z]_(?!ra$|dec$)|sig(ma)?(?!n)|prec|qual|flag|bib", heading):
        return False
    if meaning(heading):
        return meaning(heading) in _OF_POSITION
    words = re.findall(r"(?:RA|DE)(?=[a-z])|[A-Z]?[a-zαδμ]+|[A-Z]+(?![a-z])", heading)
    return resembles_motion(heading) or any(map(_POSITION_WORD.fullmatch, words))


def is_old(heading: str) -> bool:
    """Whether it says that the column is for B1950."""
    return bool(re.search("1950|fk4", split(heading)[0]))


def rank(heading: str) -> tuple[bool, bool, bool, int]:
    """Lower is better. Last come B1950, then rounded columns, then VizieR's computed `_RAJ2000`."""
    bare = split(heading)[0]
    rounded = bare in ("rahms", "dedms", "decdms", "rah", "ded", "decd")
    return is_old(heading), rounded, heading.startswith("_"), _MEANINGS[bare][1]


def is_header(cells: list[str]) -> bool:
    return {"ra", "dec"} <= {meaning(cell) for cell in cells}
