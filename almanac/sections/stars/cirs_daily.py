"""Places in the Celestial Intermediate Reference System at 0h UT1, daily."""

from almanac.sections.section import Section
from almanac.sections.stars.cirs import intermediate_rows, intermediate_table

SECTION = Section(
    "The stars of `daily` from the CIO, with all nutation, daily.",
    lambda context: intermediate_rows(context, context.daily_stars, context.days),
    lambda context, batches: [intermediate_table(context, context.daily_stars, batches)],
    stars="list",
    is_empty=lambda context: not len(context.daily_stars),
    why_empty="no star is beyond 81° of declination, so add --daily",
    has_daily_tables=True,
    names_model=True,
    always_from_cio=True,
    index_column="cirs",
)
