"""Limits well above real use. Past them the program refuses at once."""

from almanac.core.errors import AlmanacError, UsageError

UNPACKED_BYTES = 256 * 2**20
"""Of one input file. The largest real one, hip_main.dat, has 53 MB."""
LINE_CHARACTERS = 20_000
TABLE_ROWS = 1_000_000
NAME_CHARACTERS = 60
"""Of a star's name, a spectrum or a site's name."""
TITLE_CHARACTERS = 200
PAGE_CHARACTERS = 200_000
"""In one Markdown file of an edition's own pages."""
TYPESET_STARS = 5_000
"""In a PDF, LaTeX or HTML book. CSV has no such limit."""
TYPESET_DAILY_STARS = 300
"""Daily tables take two pages a star."""
YEARS = 1_000
FIRST_YEAR, LAST_YEAR = 1000, 9998
PLACES = 10_000_000
"""In one call of `almanac place`."""
EVENT_DAYS = 50_000
"""Days times stars and bodies, in one call of `almanac events`."""
PLOTTED_TARGETS = 12
PLANNED_STARS, PLANNED_MAGNITUDE = 200, 7
POINTINGS = 2_000
"""In one field book."""
TEX_SECONDS = 300
JOBS = 64
EPOCHS = 12
"""In one comparison."""


def require_years(first: float, last: float, shown: str) -> None:
    """`shown` is how the message names them."""
    if not FIRST_YEAR <= first <= last <= LAST_YEAR:
        raise UsageError(f"{shown} is outside {FIRST_YEAR}-{LAST_YEAR}; give the year in full.")


def require_rows(count: int, name: str) -> None:
    if count > TABLE_ROWS:
        raise AlmanacError(f"{name} has more than the limit of {TABLE_ROWS:,} rows; cut it down.")
