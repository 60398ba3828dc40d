"""How to use the nautical almanac, with three worked sights."""

from collections.abc import Callable, Iterator, Sequence

from almanac.core.arrays import S_PER_DEG, floats, texts
from almanac.document import navigators, styles
from almanac.document.model import Block, Heading, Paragraph, Table, formulae, text_table
from almanac.document.rows import INSTANT, TEXT, Quantity, Rows, page_only
from almanac.sections.nautical import common, nautical_days, worked_sights
from almanac.sections.nautical.worked_sights import ABOARD, RECKONED, WorkedSight
from almanac.sections.reference import explanation
from almanac.sections.section import Context, Section

_RESULTS: dict[str, tuple[str, Callable[[float], str]]] = {
    "gha_deg": ("GHA", navigators.angle),
    "dec_deg": ("Declination", navigators.named),
    "observed_deg": ("The observed altitude Ho", navigators.angle),
    "computed_deg": ("The altitude Hc at the reckoned position", navigators.angle),
    "azimuth_deg": ("The azimuth there", navigators.bearing),
    "intercept_arcmin": ("Ho − Hc", navigators.correction),
}


def _compute(context: Context) -> Iterator[Rows]:
    worked = worked_sights.three_sights(context)
    sights, hip = list(worked.values()), context.stars.hip
    times = common.instants(floats([s.day_jd for s in sights]), floats([s.second for s in sights]))
    targets = [s.target if isinstance(s.target, str) else f"HIP {hip[s.target]}" for s in sights]
    yield Rows.of(
        Quantity("example", TEXT, "`star`, `sun` or `moon`", texts(worked)),
        Quantity("target", TEXT, "The body, on its lower limb, or the star", texts(targets)),
        Quantity("ut1", INSTANT, "Of the sight", times),
        Quantity("sextant_deg", "deg", "Its reading", floats([s.sextant_deg for s in sights])),
        *(
            Quantity(
                f"{prefix}{key}",
                key.rpartition("_")[2],
                f"{meaning}, {how}",
                floats([getattr(getattr(sight, part), key) for sight in sights]),
            )
            for prefix, part, how in (
                ("", "result", "from the printed figures"),
                ("rigorous_", "rigorous", "computed directly"),
            )
            for key, (meaning, _) in _RESULTS.items()
        ),
    )
    for key, sight in worked.items():
        labels, figures, fellows = zip(*sight.lines, strict=True)
        exact = [_RESULTS[f][1](getattr(sight.rigorous, f)) if f else "" for f in fellows]
        yield Rows.of(
            *page_only(
                Quantity("sum", TEXT, "What it teaches", key),
                Quantity("given", TEXT, "What it starts from", _caption(context, sight)),
                Quantity("step", TEXT, "The label of a line", texts(labels)),
                Quantity("working", TEXT, "Its figure, from the tables", texts(figures)),
                Quantity("rigorous", TEXT, "The same, computed directly", texts(exact)),
            )
        )


def _caption(context: Context, sight: WorkedSight) -> str:
    say, target = context.say, sight.target
    name = (
        say(f"nautical-example.of-{target}")
        if isinstance(target, str)
        else common.star_names(context)[target]
    )
    time = styles.hms(sight.second / S_PER_DEG, 0)
    return say("nautical-example.caption", body=name, date=say.date(sight.day_jd), time=time)


def _sum(context: Context, rows: Rows) -> Table:
    say = context.say
    headings = [
        say(key)
        for key in ("common.quantity", "nautical-example.tables", "nautical-example.rigorous")
    ]
    lines = list(zip(rows["step"], rows["working"], rows["rigorous"], strict=True))
    title = say(f"nautical-example.{rows.first('sum')}-title")
    return text_table(headings, lines, title=title, caption=rows.first("given"), rows_in_group=0)


def _page(context: Context, batches: Sequence[Rows]) -> list[Block]:
    say, rotation, days = context.say, context.model.rotation, context.voyage_days

    def part(key: str, *paragraphs: str, **blanks: object) -> list[Block]:
        blocks: list[Block] = [Heading(say(f"nautical-explanation.{key}-title"))]
        for name in (key, *paragraphs):
            lines = say(f"nautical-explanation.{name}", **blanks)
            is_formula = name.endswith("formula")
            blocks += formulae(lines) if is_formula else map(Paragraph, lines.split("\n"))
        return blocks

    delta_t = styles.number(float(rotation.delta_t_s(days.mean())), 1)
    source = say(f"delta-t.{rotation.source(days[0], days[-1])}")
    ship = {
        "latitude": navigators.named(RECKONED.latitude_deg),
        "longitude": navigators.named(RECKONED.longitude_deg, "EW"),
        "index": ABOARD.index_error_arcmin,
        "eye": ABOARD.eye_height_m,
    }
    return [
        *part("purpose"),
        *part("time", delta_t=delta_t, source=source),
        *part("place", "place-formula", "signs"),
        *part("altitude"),
        *part("line", "line-formula", "intercept"),
        *part("examples", **ship),
        *(_sum(context, rows) for rows in batches[1:]),
        *part("accuracy"),
        *part("sources", sources=common.sources(context), credits=explanation.credits(context)),
    ]


SECTION = common.for_navigators(
    Section(
        "How to use the nautical almanac, with a sight of a star, the Sun and the Moon.",
        _compute,
        _page,
        stars="navigational",
        bodies=nautical_days.SECTION.bodies,
    )
)
