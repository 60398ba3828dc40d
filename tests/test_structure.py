"""The rules of `docs/architecture.md` that import-linter cannot hold."""

import ast
import re
from collections import Counter
from pathlib import Path

import yaml
from support.helpers import ROOT

MOST_MODULES, MOST_LINES = 16, 350
PACKAGE = ROOT / "almanac"


def sources(*folders):
    paths = [path for folder in folders for path in sorted((ROOT / folder).rglob("*.py"))]
    assert paths
    return {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8") for path in paths}


def mentioning(pattern, *folders):
    return [name for name, code in sources(*folders).items() if re.search(pattern, code)]


def test_no_folder_or_module_is_too_large():
    every = sources("almanac", "tests", "benchmarks")
    assert [name for name, code in every.items() if code.count("\n") > MOST_LINES] == []
    folders = Counter((ROOT / name).parent for name in every)
    assert [folder for folder, count in folders.items() if count > MOST_MODULES] == []


def test_the_tests_are_in_the_tree_of_the_package():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    assert [folder for folder in folders if not (PACKAGE / folder).is_dir()] == []


def test_one_name_means_one_class():
    names = Counter(re.findall(r"(?m)^class ([A-Z]\w*)", "".join(sources("almanac").values())))
    assert [name for name, count in names.items() if count > 1] == []


def test_astrometry_opens_no_file_and_names_no_flag():
    assert mentioning(r"pathlib|resources|tomllib|\bopen\(|--[a-z]", "almanac/astrometry") == []


def test_sections_do_no_astronomy():
    assert mentioning(r"erfa|np\.(arc)?(sin|cos|tan)|np\.linalg", "almanac/sections") == []


def test_every_public_function_of_the_astronomy_says_what_it_gives():
    silent = []
    for name, code in sources("almanac/astrometry", "almanac/solar").items():
        top = ast.parse(code).body
        classes = [n for n in top if isinstance(n, ast.ClassDef) and not n.name.startswith("_")]
        silent += [
            f"{name}: {node.name}"
            for node in top + [member for each in classes for member in each.body]
            if isinstance(node, ast.FunctionDef | ast.ClassDef)
            and not node.name.startswith("_")
            and not ast.get_docstring(node)
        ]
    assert silent == []


def test_an_option_of_the_model_is_not_passed_from_hand_to_hand():
    assert mentioning("sirius.orbit", "almanac") == [
        str(Path("almanac/options", name)) for name in ("model.py", "places.py")
    ]


def test_every_file_that_ships_is_kept_by_git():
    """`.gitignore` lets through only the files of `catalogs/` that it names."""
    shipped = re.findall(r'(?m)^"(catalogs/.*?)"', (ROOT / "pyproject.toml").read_text("utf-8"))
    assert set(shipped) == set(re.findall(r"!/(.*)", (ROOT / ".gitignore").read_text("utf-8")))


def test_the_workflow_tries_each_system_with_the_oldest_and_newest_python_that_we_claim():
    claimed = re.findall(r"Python :: (3\.\d+)", (ROOT / "pyproject.toml").read_text("utf-8"))
    jobs = yaml.safe_load((ROOT / ".github/workflows/test.yml").read_text("utf-8"))["jobs"]
    matrix = jobs["elsewhere"]["strategy"]["matrix"]
    assert matrix["python"] == [claimed[0], claimed[-1]] and len(matrix["os"]) == 3
    assert f"Python {claimed[0]} to {claimed[-1]}" in (ROOT / "README.md").read_text("utf-8")
    assert jobs["test"]["steps"][0]["with"]["fetch-depth"] == 0
