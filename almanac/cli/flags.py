"""Flags, made from the declared options. Nothing heavy is imported here, to keep --help quick."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

import click
from click.shell_completion import CompletionItem

from almanac.catalogs.conventions import Conventions
from almanac.core.errors import UsageError
from almanac.core.notes import note
from almanac.earth.weather import Weather
from almanac.options.inputs import ConventionOptions
from almanac.options.option import Option, declarations
from almanac.options.outputs import TYPESET_FORMATS
from almanac.options.places import WeatherOptions

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]
INCOMPLETE_WEATHER = "Refraction needs --site, --pressure and --temperature; give all three."


class _Count(click.types.IntParamType):
    """Click's own range would put `[x>=1]` in the help."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        if (number := int(super().convert(value, param, ctx))) < 1:
            self.fail(f"{number} is too few; give 1 or more.", param, ctx)
        return number


def choice(*words: str) -> click.Choice[str]:
    return click.Choice(words, case_sensitive=False)


def completing(
    words: Sequence[str],
) -> Callable[[click.Context, click.Parameter, str], list[CompletionItem]]:
    """Shell completion from these words, or of a file's name if none of them fits."""
    return lambda context, parameter, typed: (
        [CompletionItem(word) for word in words if word.startswith(typed)]
        or [CompletionItem(typed, "file")]
    )


def together(*decorators: Decorator) -> Decorator:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def flags(group: type, *keywords: str, **special: dict[str, Any]) -> Decorator:
    """A flag for each option of the group, or for those named. One that is not given is None.

    `special` adds to what click is told about single options, by their keywords.
    """
    options = declarations(group)
    return together(
        *(
            _GATHERED.get(keyword) or _flag(keyword, options[keyword], special.get(keyword, {}))
            for keyword in keywords or options
            if options[keyword].flag or keyword in _GATHERED
        )
    )


def given(values: dict[str, Any]) -> dict[str, Any]:
    """Only what the user set, so that an edition or the declarations supply the rest."""
    return {key: value for key, value in values.items() if value is not None and value != ()}


def _flag(keyword: str, option: Option, special: dict[str, Any]) -> Decorator:
    settings: dict[str, Any] = {
        "help": option.help.format(default=option.default),
        "metavar": option.metavar,
    }
    kind = option.types[0]
    if kind is bool:
        # A switch is named for the opposite of the default: --daily, --no-orbits.
        switched = not option.default
        settings |= {
            "is_flag": True,
            "callback": lambda context, flag, on: switched if on else None,
        }
    elif kind is int:
        settings["type"] = _Count()
    elif option.hint == Sequence[int]:
        settings["type"] = int
    elif option.holds_numbers:
        settings["type"] = float
    elif option.choices and not option.metavar:
        settings["type"] = choice(*option.choices)
    if kind is tuple:
        settings["nargs"] = 2
    if kind is Sequence:
        settings["multiple"] = True
    elif kind is not bool:
        settings |= {"multiple": True, "callback": _only_one if option.refuses_repeats else _last}
    if option.suggestions:
        settings["shell_complete"] = completing(option.suggestions)
    return click.option(option.flag, keyword, **settings | special)


def _only_one(context: click.Context, flag: click.Parameter, values: tuple[str, ...]) -> Any:
    """Other flags repeat, so a user may expect this one to; click would keep the last."""
    if len(values) > 1:
        raise UsageError(f"{flag.opts[0]} is given {len(values)} times; give it once.")
    return values[0] if values else None


def _last(context: click.Context, flag: click.Parameter, values: tuple[Any, ...]) -> Any:
    """A script may override a flag by giving it again, but a user may have meant both."""
    if len(set(values)) > 1:
        note(f"{flag.opts[0]} is given {len(values)} times; only the last, {values[-1]}, is used.")
    return values[-1] if values else None


def single(*names: str, **settings: Any) -> Decorator:
    """A flag with one value, which no keyword or edition key stands for."""
    return click.option(*names, multiple=True, callback=_last, **settings)


def _conventions(command: Command) -> Command:
    """Several flags, whose values reach the command as one `Conventions`."""

    @wraps(command)
    def gathered(**values: Any) -> Any:
        stated = Conventions(**{key: values.pop(key) for key in declarations(ConventionOptions)})
        return command(conventions=stated, **values)

    return flags(ConventionOptions)(gathered)


def _weather(command: Command) -> Command:
    """Several flags, whose values reach the command as one `Weather`, or as None."""

    @wraps(command)
    def gathered(**values: Any) -> Any:
        stated = given({key: values.pop(key) for key in declarations(WeatherOptions)})
        if stated and not {"pressure_hpa", "temperature_c"} <= set(stated):
            raise UsageError(INCOMPLETE_WEATHER)
        return command(weather=Weather(**stated) if stated else None, **values)

    return flags(WeatherOptions)(gathered)


_GATHERED = {"conventions": _conventions, "weather": _weather}

# These belong to the commands that answer on standard output, and have no keyword or edition key.
time_flag = single(
    "--time",
    metavar="TIME",
    help="The instant: a date and time, with a zone if you wish, or a Julian date [default: now].",
)
site_flag = single(
    "--site",
    metavar="SITE",
    help="Where you are: a name, or LATITUDE,LONGITUDE[,HEIGHT] with east positive.",
)
row_format = click.option(
    "--format",
    "form",
    type=choice("text", "csv", "json"),
    default="text",
    help="How to print the answer [default: text].",
)


def answer_formats(command: Command) -> Command:
    """One --format for what is printed, which becomes `form`, and for files, the `formats`."""

    @wraps(command)
    def sorted_out(asked: tuple[str, ...], **values: Any) -> Any:
        printed = [form for form in dict.fromkeys(asked) if form not in TYPESET_FORMATS]
        if len(printed) > 1:
            raise UsageError(f"Only one of {' and '.join(printed)} can be printed; choose one.")
        files = tuple(form for form in asked if form in TYPESET_FORMATS)
        if values["out"] and not files:
            raise UsageError("--out is for pdf, html and latex; to keep what is printed, use >.")
        return command(form=printed[0] if printed else "text", formats=files, **values)

    return click.option(
        "--format",
        "asked",
        type=choice("text", "csv", "json", *TYPESET_FORMATS),
        multiple=True,
        help="Print the answer as text (the default), csv or json, or write a report to --out; "
        "may be repeated.",
    )(sorted_out)


def needed_site(text: str | None) -> str:
    if text is None:
        raise UsageError("No site is given; add --site, as in --site 52.2225,21.0098 or Warsaw.")
    return text
