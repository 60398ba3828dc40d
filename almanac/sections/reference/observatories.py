"""The Polish observatories of the printed yearbook, and their coordinates."""

from collections.abc import Iterator, Sequence

from almanac.core import resources
from almanac.core.arrays import ARCSEC_PER_DEG, S_PER_DEG, Floats, floats, texts
from almanac.document.model import Block, Column, simple_table
from almanac.document.rows import TEXT, Look, Quantity, Rows
from almanac.earth import gazetteer
from almanac.sections.section import Context, Section


def _as_given(values_deg: Floats, seconds_per_deg: float) -> list[str]:
    """Positive angles in sexagesimal, with the decimals of a second that each has."""
    cells = []
    for value in (values_deg * seconds_per_deg).round(3).tolist():
        minutes, seconds = divmod(value, 60)
        last = f"{seconds:06.3f}".rstrip("0").rstrip(".")
        cells.append(f"+{minutes // 60:.0f} {minutes % 60:02.0f} {last}")
    return cells


def _compute(context: Context) -> Iterator[Rows]:
    say, listed = context.say, resources.shipped_toml("ephemerides/sites.toml")["sites"]
    entries = {name: entry for name, entry in listed.items() if "owner" in entry}
    sites = [gazetteer.named(name) for name in entries]

    def words(key: str, meaning: str, values: Sequence[str]) -> Quantity:
        return Quantity(
            key, TEXT, meaning, texts(values), Look(say(f"observatories.{key}"), left=True)
        )

    yield Rows.of(
        words("name", "By which `--site` knows it", list(entries)),
        words(
            "owner",
            "The institution, by its Polish initials",
            [e["owner"] for e in entries.values()],
        ),
        words(
            "point",
            "To which the coordinates refer, if that is known",
            [say(f"observatories.{e['point']}") if "point" in e else "" for e in entries.values()],
        ),
        Quantity(
            "latitude_deg", "deg", "Positive to the north", floats([s.latitude_deg for s in sites])
        ),
        Quantity(
            "longitude_deg", "deg", "Positive to the east", floats([s.longitude_deg for s in sites])
        ),
    )


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, (rows,) = context.say, batches
    columns = [
        *rows.columns(),
        Column("φ (° ′ ″)", _as_given(rows["latitude_deg"], ARCSEC_PER_DEG), left=True),
        Column("λ (h m s)", _as_given(rows["longitude_deg"], S_PER_DEG), left=True),
    ]
    return [simple_table(columns, notes=[say("observatories.note"), say("observatories.owners")])]


SECTION = Section(
    "The Polish observatories that Rocznik Astronomiczny IGiK lists.",
    _compute,
    _page,
)
