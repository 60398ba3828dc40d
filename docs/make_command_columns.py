"""Write `command-columns.md`. Run it with `make docs`.

The columns are those that the commands print now. Their meanings are in `command_columns.toml`, and
a column that has none there stops the run, as does a meaning that no column has.
"""

import shlex
import tomllib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import chdir
from fnmatch import fnmatch
from pathlib import Path
from tempfile import TemporaryDirectory

from click.testing import CliRunner

import almanac
from almanac.api import studies
from almanac.cli.main import almanac as command
from almanac.core.notes import withheld
from almanac.studies import errors

_MEANINGS = tomllib.loads(Path(__file__).with_name("command_columns.toml").read_text("utf-8"))
_WHERE_AND_WHEN = "--site Warsaw --date 2025-09-20"
_LINES = {
    "place": "place Vega --site Warsaw --time 2025-09-20 --explain",
    "time": "time 2025-09-20 --site Warsaw",
    "events": f"events Sun {_WHERE_AND_WHEN}",
    "plan": f"plan {_WHERE_AND_WHEN} --stars igik --count 3",
    "reduce": "reduce position night.csv --site Warsaw",
}
_INTRODUCTION = """\
# Columns of the commands

<!-- Written by `make docs`. Change `command_columns.toml`, not this page. -->

These are the columns of `--format csv`, and the keys of `--format json`.
[Those of a book](columns.md) have a page of their own. A name ends in its unit, a flag is `1` or
`0`, and what does not apply is empty; JSON has `true`, `false` and `null`.
A `*` stands for each of the words that its row lists.
"""


def _headings() -> Iterator[tuple[str, list[str]]]:
    Path("night.csv").write_text(almanac.example_field_book(), encoding="utf-8")
    for name, line in _LINES.items():
        printed = CliRunner().invoke(command, [*shlex.split(line), "--format", "csv"]).stdout
        yield name, printed.splitlines()[0].split(",")
    stars = almanac.load_catalog("hip")[:300]
    (folder,) = almanac.compare(stars, stars, stars="all", formats=["csv"]).paths
    alike = defaultdict(list)
    for file in sorted(folder.iterdir(), key=lambda file: file.stem):
        alike[file.read_text("utf-8").splitlines()[0]].append(file.name)
    for columns, names in alike.items():
        yield f"compare: {' and '.join(names)}", columns.split(",")
    for name in sorted(command.commands["study"].commands.keys() - {"errors"}):
        CliRunner().invoke(command, ["study", name, "--format", "csv"], catch_exceptions=False)
        for file in sorted(Path(f"out/study-{name}").iterdir()):
            yield f"study {name}: {file.name}", file.read_text("utf-8").splitlines()[0].split(",")
    # Any stars give the same columns as those of the FK6, which would have to be downloaded.
    catalogs = dict.fromkeys([*studies.FK6_COLUMNS, errors.HIPPARCOS_2007], stars)
    for name, table in sorted(errors.report(catalogs, [2000]).tables.items()):
        yield f"study errors: {name}.csv", list(table())


def page() -> str:
    lines, unused = [], {(group, key) for group in _MEANINGS for key in _MEANINGS[group]}
    with TemporaryDirectory() as folder, chdir(folder), withheld():
        for title, columns in _headings():
            groups, rows = (title.partition(":")[0], "any"), {}
            for column in columns:
                known = [(g, key) for g in groups for key in _MEANINGS[g] if fnmatch(column, key)]
                assert known, f"say in command_columns.toml what {column} of {title} means"
                group, key = known[0]
                unused.discard((group, key))
                rows[key] = f"| `{key}` | {_MEANINGS[group][key]} |"
            lines += [f"\n## {title}\n\n| column | meaning |\n|---|---|", *rows.values()]
    assert not unused, f"no command has the columns {unused}"
    return _INTRODUCTION + "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("command-columns.md").write_text(page(), "utf-8", newline="\n")
