"""Options that several commands share. Nothing heavy is imported here, to keep --help quick."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click
from click.shell_completion import CompletionItem

from almanac.core.errors import UsageError

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]

CATALOG_HELP = "hip (2007, installed), hip1997, fk5, fk6, fk6-stp, fk6-ltp, or a file."


def choice(*words: str) -> click.Choice[str]:
    return click.Choice(words, case_sensitive=False)


def completing(
    *words: str,
) -> Callable[[click.Context, click.Parameter, str], list[CompletionItem]]:
    """Shell completion from these words, or of a file's name if none of them fits."""
    return lambda context, parameter, typed: (
        [CompletionItem(word) for word in words if word.startswith(typed)]
        or [CompletionItem(typed, "file")]
    )


catalogs = completing("hip", "hip1997", "fk5", "fk6", "fk6-stp", "fk6-ltp")


def together(*decorators: Decorator) -> Decorator:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def _gather_conventions(command: Command) -> Command:
    @wraps(command)
    def gathered(**options: Any) -> Any:
        from almanac import Conventions

        keys = ("frame", "epoch_jyear", "ra_unit", "pm_ra", "pm_unit")
        stated = Conventions(**{key: options.pop(key) for key in keys})
        return command(conventions=stated, **options)

    return gathered


def given(options: dict[str, Any]) -> dict[str, Any]:
    """Only what the user set, so that the Python interface supplies the defaults."""
    return {key: value for key, value in options.items() if value is not None and value != ()}


def _switch_off(flag: str, name: str, text: str) -> Decorator:
    return click.option(
        flag, name, is_flag=True, help=text, callback=lambda c, p, off: False if off else None
    )


def _only_one(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> Any:
    """Other options repeat, so a user may expect this one to; click would keep the last."""
    if len(values) > 1:
        raise UsageError(f"{option.opts[0]} is given {len(values)} times; give it once.")
    return values[0] if values else None


catalog = click.option(
    "--catalog",
    metavar="NAME|FILE",
    multiple=True,
    callback=_only_one,
    shell_complete=catalogs,
    help=CATALOG_HELP,
)
stars = click.option(
    "--stars",
    metavar="LIST",
    multiple=True,
    callback=_only_one,
    help="igik (the default), fk5, all, a file, or names such as 'Vega,HIP 32349,alp Ari'.",
)
data = click.option(
    "--data", metavar="DIR", help="A folder of catalogues and kernels [also $ALMANAC_DATA]."
)
offline = click.option("--offline", is_flag=True, help="Never download a catalogue.")

sources = together(
    data,
    offline,
    click.option(
        "--catalog-frame", "frame", type=choice("icrs", "fk5"), help="The frame of your file."
    ),
    click.option(
        "--catalog-epoch",
        "epoch_jyear",
        type=float,
        metavar="YEAR",
        help="The Julian epoch of its positions.",
    ),
    click.option(
        "--ra-unit", type=choice("deg", "hours"), help="The unit of its right ascensions."
    ),
    click.option(
        "--pm-ra", type=choice("cosdec", "plain"), help="Whether its motion in α includes cos δ."
    ),
    click.option(
        "--pm-unit", type=choice("mas/yr", "arcsec/yr"), help="The unit of its proper motions."
    ),
    _gather_conventions,
)

pipeline = click.option(
    "--pipeline", type=choice("cep", "cip"), help="[default: cep for FK5, else cip]"
)
precession = click.option(
    "--precession", type=choice("iau2006", "iau2000"), help="Of cip [default: iau2006]."
)
ephemeris = click.option(
    "--ephemeris", metavar="KERNEL", help="de421 (the default), de440, or a .bsp file."
)
delta_t = click.option(
    "--delta-t",
    "delta_t_s",
    type=float,
    metavar="SECONDS",
    help="TT − UT1, in place of the IERS value.",
)

model = together(
    pipeline,
    click.option(
        "--origin", type=choice("equinox", "cio"), help="Of right ascension [default: equinox]."
    ),
    precession,
    _switch_off("--no-deflection", "deflection", "Leave out light deflection by the Sun."),
    _switch_off("--no-orbits", "orbits", "Leave out the orbits of Sirius, Polaris and Procyon."),
    click.option(
        "--sirius-orbit", metavar="NAME", help="bond2017 (the default), bos1960 or volet1931."
    ),
    ephemeris,
    delta_t,
)

earth_orientation = together(
    click.option(
        "--dut1",
        "ut1_minus_utc_s",
        type=float,
        metavar="SECONDS",
        help="UT1 − UTC, in place of the IERS value.",
    ),
    click.option(
        "--iers", "iers_file", metavar="FILE", help="An IERS finals2000A or EOP 20 C04 file."
    ),
)


def output(default: str) -> Decorator:
    return together(
        click.option(
            "--format",
            "formats",
            type=choice("pdf", "latex", "html", "csv"),
            multiple=True,
            help=f"May be repeated [default: {default}].",
        ),
        click.option("--out", metavar="DIR", help="The folder to write to [default: out]."),
        click.option("--pdf-engine", type=choice("typst", "latex"), help="[default: typst]"),
        click.option("--paper", type=choice("a4", "letter"), help="[default: a4]"),
        click.option(
            "--templates",
            metavar="DIR",
            help="A folder whose templates replace those of the same name.",
        ),
    )


time = together(
    click.option(
        "--time",
        metavar="TIME",
        help="ISO 8601, with a zone offset if you wish, or a Julian date [default: now].",
    ),
    click.option(
        "--scale",
        type=choice("utc", "ut1", "tt"),
        default="utc",
        help="Of the time [default: utc].",
    ),
)
row_format = click.option(
    "--format", "form", type=choice("text", "csv", "json"), default="text", help="[default: text]"
)
