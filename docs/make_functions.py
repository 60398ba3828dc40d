"""Write `functions.md` from the public functions and classes. Run it with `make docs`.

An argument is described by its option's help, or by a line "- `name`: …" of the docstring. One that
has neither stops the run.
"""

import ast
import dataclasses
import inspect
import itertools
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import almanac
from almanac.options.option import Option

_INTRODUCTION = """\
# Functions and classes

<!-- Written by `make docs` from the docstrings and options. Change those, not this page. -->

Everything in `almanac.__all__`. [The Python interface](python.md) has examples. A name ends in its
unit. Where a flag is named, the argument does what that does on the command line.
"""
_ARGUMENT = re.compile(r"(?m)^- `(\w+)`: (.*(?:\n  .*)*)\n?")
_BY_HAND = ("Conventions", "Site", "Weather")
"""The classes that a program makes itself. The others are returned to it."""


def _line(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|")


def _row(*cells: str) -> str:
    return "| " + " | ".join(map(_line, cells)) + " |"


def _head(*headings: str) -> str:
    return f"\n{_row(*headings)}\n|{'---|' * len(headings)}"


def _type(hint: Any) -> str:
    """As it is written in the source, without the modules."""
    written = hint if isinstance(hint, str) else inspect.formatannotation(hint)
    return re.sub(r"ForwardRef\('(.*)'\)", r"\1", re.sub(r"\b(?:[a-z_]+\.)+", "", written))


def _default(value: Any) -> str:
    if value is inspect.Parameter.empty or value is dataclasses.MISSING:
        return "required"
    return f"`{value!r}`"


def _help(option: Option, default: Any) -> str:
    words = option.help.format(default=option.default)
    if default is not None:  # it has a column of its own
        words = re.sub(r" ?\[default: .*?\]", "", words)
    if option.flag.startswith("--no-"):
        words = f"With `False`, {words[0].lower()}{words[1:]}"
    if option.choices and not option.metavar:
        words += " One of " + ", ".join(f"`{word}`" for word in option.choices) + "."
    return words.replace("may be repeated", "may be a list")


def _arguments(function: Callable[..., Any]) -> Iterator[str]:
    described = dict(_ARGUMENT.findall(inspect.getdoc(function) or ""))
    options = getattr(function, "_options", {})
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    if parameters:
        yield _head("argument", "type", "default", "flag", "meaning")
    for parameter in parameters:
        name, option = parameter.name, options.get(parameter.name)
        meaning = _help(option, parameter.default) if option else described[name]
        flag = f"`{option.flag}`" if option and option.flag else ""
        kind, default = f"`{_type(parameter.annotation)}`", _default(parameter.default)
        yield _row(f"`{name}`", kind, default, flag, meaning[0].upper() + meaning[1:])


def _function(heading: str, function: Callable[..., Any]) -> Iterator[str]:
    returned = _type(inspect.signature(function).return_annotation)
    yield f"\n{heading}\n\n{_ARGUMENT.sub('', inspect.getdoc(function) or '').strip()}"
    if returned not in ("None", "Any"):
        yield f"\nReturns `{returned}`."
    yield from _arguments(function)


def _field_texts(kind: type) -> dict[str, str]:
    """The string that follows each field in the source."""
    (definition,) = ast.parse(inspect.getsource(kind)).body
    return {
        field.target.id: inspect.cleandoc(after.value.value)
        for field, after in itertools.pairwise(definition.body)
        if isinstance(field, ast.AnnAssign) and isinstance(after, ast.Expr)
    }


def _class(kind: type) -> Iterator[str]:
    name, base = kind.__name__, kind.__base__.__name__
    yield f"\n## {name}\n\n{inspect.getdoc(kind)}"
    if base in almanac.__all__:
        yield f"\nIt has all that [`{base}`](#{base.lower()}) has."
    members = {key: getattr(kind, key) for key in vars(kind) if not key.startswith("_")}
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    own = [f for f in fields if f.name in inspect.get_annotations(kind) and f.name[0] != "_"]
    texts = _field_texts(kind)
    if name in _BY_HAND:
        yield _head("argument", "type", "default", "meaning")
        for f in own:
            yield _row(f"`{f.name}`", f"`{_type(f.type)}`", _default(f.default), texts[f.name])
    elif own:
        yield _head("attribute", "meaning")
        yield from (_row(f"`{field.name}`", texts[field.name]) for field in own)
        for key, member in members.items():
            if isinstance(member, property):
                yield _row(f"`{key}`", member.__doc__)
    for key, member in members.items():
        if inspect.isroutine(member):
            yield from _function(f"### {name}.{key}", member)


def page() -> str:
    public = [getattr(almanac, name) for name in almanac.__all__]
    lines = [
        *(x for f in public if not inspect.isclass(f) for x in _function(f"## {f.__name__}", f)),
        *(line for kind in public if inspect.isclass(kind) for line in _class(kind)),
    ]
    return _INTRODUCTION + "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("functions.md").write_text(page(), encoding="utf-8", newline="\n")
