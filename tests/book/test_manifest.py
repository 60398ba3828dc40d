"""The same inputs give the same bytes, and the manifest records them."""

import hashlib
import json
import os

import pytest
from support.helpers import DE421
from support.processes import files, start

import almanac


def test_the_same_inputs_give_the_same_bytes_and_the_manifest_says_so(book):
    formats = "--format pdf --format latex --format html --format csv"
    process = start(
        f"build 2006 2053 2007 {formats} --jobs 2",
        env=os.environ | {"TZ": "Asia/Tokyo", "PYTHONHASHSEED": "1"},
    )
    output, errors = process.communicate()
    assert (
        process.returncode == 1
        and "2053" in errors
        and "Traceback" not in errors
        and "almanac-2007.pdf" in output
    )
    ours, first = files("out"), files(book)
    assert [name for name, content in first.items() if ours[name] != content] == []
    manifest = json.loads(first.pop("almanac-2006.json"))
    assert {e["file"]: e["sha256"] for e in manifest["outputs"]} == {
        k: hashlib.sha256(v).hexdigest() for k, v in first.items()
    }
    assert {
        "file": "de421.bsp",
        "sha256": hashlib.sha256(DE421.read_bytes()).hexdigest(),
    } in manifest["inputs"]
    assert manifest["delta_t"] == {
        "mid_year_s": pytest.approx(64.99, abs=0.01),
        "source": "measured",
    }
    assert (
        manifest["manifest_version"] == 1 and manifest["versions"]["almanac"] == almanac.__version__
    )
    assert (
        b"CreationDate" not in first["almanac-2006.pdf"]
        and b"CreateDate" not in first["almanac-2006.pdf"]
    )
