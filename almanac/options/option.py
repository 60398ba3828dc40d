"""What an option is, and how defaults, validation and keywords follow from its declaration.

A group of options is a `TypedDict`. Each key is the option's keyword in Python and in an edition
file, and its annotation holds the type and the `Option`. So type checkers read the same
declaration as the program does.
"""

import inspect
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Any, ParamSpec, TypeVar, cast, get_args, get_origin

from almanac.core.errors import checks_keywords, choose

_Group = TypeVar("_Group")
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Option:
    flag: str
    """Empty for a keyword that no single flag stands for."""
    help: str = ""
    """`{default}` in it stands for the default."""
    default: Any = None
    choices: Sequence[str] = ()
    """All the valid words, if there is such a list."""
    metavar: str | None = None
    """What stands for the value in --help, in place of the choices."""
    noun: str = ""
    """What a message calls the value, if not by its keyword."""
    suggestions: Sequence[str] = ()
    """Words for shell completion to offer, where a file's name would do too."""
    in_edition: bool = False
    """An edition file has this key, and the flag or the keyword overrides it."""
    may_be_file: bool = False
    """In an edition, such a file is named relative to the edition."""
    refuses_repeats: bool = False
    """Users might expect the flag to add up when it is repeated, which it cannot."""
    hint: Any = str
    """The type, which `declarations` fills in from the annotation."""

    @property
    def types(self) -> list[Any]:
        """The kinds of value that it takes, such as `str` or `Sequence`. A flag gives the first."""
        members = get_args(self.hint) if isinstance(self.hint, UnionType) else (self.hint,)
        return [get_origin(member) or member for member in members]

    @property
    def holds_numbers(self) -> bool:
        """Whether the value is a real number, or several, and never text."""
        return _mentions(self.hint, float) and not _mentions(self.hint, str)


def _mentions(hint: Any, wanted: type) -> bool:
    return hint is wanted or any(_mentions(part, wanted) for part in get_args(hint))


@cache
def declarations(group: type) -> dict[str, Option]:
    """The options of a group by keyword, in the order of their declaration."""
    options = {}
    for keyword, annotation in group.__annotations__.items():
        hint, option = get_args(annotation)
        options[keyword] = replace(option, hint=hint, noun=option.noun or keyword)
    return options


def settled(group: type[_Group], given: Mapping[str, Any]) -> _Group:
    """Every option of the group: the given value, checked, or the default where none is given."""
    values = {}
    for keyword, option in declarations(cast(type, group)).items():
        value = given.get(keyword)
        values[keyword] = option.default if value is None else _checked(option, value)
    return cast(_Group, values)


def _checked(option: Option, value: Any) -> Any:
    def chosen(word: Any) -> str | None:
        left_open = not word and _mentions(option.hint, NoneType)
        return None if left_open else choose(word, option.choices, option.noun)

    if not option.choices:
        return value
    if option.types[0] in (Sequence, tuple):
        return tuple(map(chosen, [value] if isinstance(value, str) else value))
    return chosen(value)


def keywords(
    group: type, without_default: Collection[str] = ()
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Make the `**options` of a function stand for this group, in `help()` and when it is called.

    The keywords in `without_default` show None, since their default comes from elsewhere.
    """
    options = declarations(group)

    def decorate(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        signature = inspect.signature(function)
        parameters = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
        for keyword, option in options.items():
            default = None if keyword in without_default else option.default
            kind = inspect.Parameter.KEYWORD_ONLY
            parameters.append(
                inspect.Parameter(keyword, kind, default=default, annotation=option.hint)
            )
        # The manual's reference of the functions is made from these.
        vars(function).update(
            __signature__=signature.replace(parameters=parameters), _options=options
        )
        return checks_keywords(function)

    return decorate
