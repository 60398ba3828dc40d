"""What a user may state about a catalogue file that does not say it itself."""

from dataclasses import dataclass

from almanac.core.errors import checks_init, choose

FRAMES = ("icrs", "fk5")
STATED_FRAMES = (*FRAMES, "fk4")
"""A file in the FK4, of the equinox B1950, is converted to the FK5 as it is read."""
RA_UNITS = ("deg", "hours")
PM_RA_KINDS = ("cosdec", "plain")
PM_UNITS = ("mas/yr", "arcsec/yr")


@checks_init
@dataclass(frozen=True)
class Conventions:
    """What a catalogue file of your own does not state about itself."""

    frame: str | None = None
    """`icrs`, `fk5`, or `fk4`, which is converted from B1950."""
    epoch_jyear: float | None = None
    """The Julian epoch of its positions."""
    ra_unit: str | None = None
    """The unit of its right ascensions: `deg` or `hours`."""
    pm_ra: str | None = None
    """`cosdec` if the motion in right ascension includes cos δ, `plain` if it does not."""
    pm_unit: str | None = None
    """The unit of its proper motions: `mas/yr` or `arcsec/yr`."""

    def __post_init__(self) -> None:
        for key, valid in (
            ("frame", STATED_FRAMES),
            ("ra_unit", RA_UNITS),
            ("pm_ra", PM_RA_KINDS),
            ("pm_unit", PM_UNITS),
        ):
            if (word := getattr(self, key)) is not None:
                object.__setattr__(self, key, choose(word, valid, key))
