"""Times and sites with blanks in them, which the shell has split for want of quotes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from almanac.api.targets import is_known_target, rejoined
from almanac.core import notes
from almanac.core.errors import UsageError
from almanac.earth import timegrammar
from almanac.earth.sitetext import parse_site

_MOST_WORDS = 8


def _reads(parse: Callable[[str], object], text: str) -> bool:
    try:
        with notes.withheld():
            parse(text)
    except UsageError:
        return False
    return True


def is_time(text: str) -> bool:
    """Whether it is meant for one, rightly typed or not."""
    return not is_known_target(text) and (text[0].isdigit() or _reads(timegrammar.read, text))


@contextmanager
def blaming_quotes(words: Sequence[str], values: Mapping[str, str | None]) -> Iterator[None]:
    """If the block refuses the call, and some arguments complete a flag's value, say that instead.

    `values` are by the name of their flag.
    """
    try:
        yield
    except UsageError:
        strays = [word for word in rejoined(list(words)) if not is_known_target(word)][:_MOST_WORDS]
        for flag, value in values.items():
            parse = parse_site if flag == "site" else timegrammar.read
            for count in range(len(strays) if value else 0, 0, -1):
                if _reads(parse, whole := " ".join([value or "", *strays[:count]])):
                    raise UsageError(
                        f"'{strays[0]}' seems to belong to --{flag}; put it in quotes, as "
                        f'--{flag} "{whole}".'
                    ) from None
        raise
