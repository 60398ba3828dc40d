"""The errors that users are meant to see: one sentence with the cause and the remedy."""

import difflib
import inspect
from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class AlmanacError(Exception):
    """The work cannot be done. The command line prints the message and exits with status 1."""

    exit_status = 1


class UsageError(AlmanacError, ValueError):
    """The call itself is wrong. The command line exits with status 2."""

    exit_status = 2


def suggestion(word: str, valid: Iterable[str]) -> str:
    """The remedy for a misspelt word: the nearest valid one, or else all of them."""
    choices = list(valid)
    nearest = difflib.get_close_matches(word.lower(), choices, n=1, cutoff=0.6)
    if nearest:
        return f"did you mean '{nearest[0]}'?"
    return f"choose from {', '.join(choices)}."


def choose(word: str, valid: Iterable[str], what: str) -> str:
    """Return `word` in lower case if it is one of `valid`; refuse it otherwise."""
    choices = list(valid)
    if not isinstance(word, str) or word.lower() not in choices:
        raise UsageError(f"Unknown {what} '{word}'; {suggestion(str(word), choices)}")
    return word.lower()


def some(names: Sequence[str], most: int = 8) -> str:
    """A list short enough for a message."""
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def checks_keywords(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make a mistyped keyword's TypeError name the function and the nearest keyword."""
    parameters = inspect.signature(function).parameters.keys()

    @wraps(function)
    def call(*arguments: _Arguments.args, **given: _Arguments.kwargs) -> _Result:
        if unknown := sorted(given.keys() - parameters):
            valid = [name for name in parameters if name not in ("self", "cls")]
            # A keyword is often typed without its unit.
            longer = [name for name in valid if name.startswith(unknown[0])]
            raise TypeError(
                f"{function.__qualname__.removesuffix('.__init__')}() got an unexpected keyword "
                f"argument '{unknown[0]}'; {suggestion(longer[0] if longer else unknown[0], valid)}"
            )
        return function(*arguments, **given)

    return call


def checks_init(cls: type[_Result]) -> type[_Result]:
    """`checks_keywords` for a class."""
    setattr(cls, "__init__", checks_keywords(cls.__init__))  # noqa: B010
    return cls
