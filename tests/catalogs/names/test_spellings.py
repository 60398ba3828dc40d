"""The ways in which a star may be named."""

import re

import pytest
from support.helpers import refused

from almanac.catalogs.names import spellings


@pytest.mark.parametrize(
    "name",
    [
        "Polaris",
        "POLARIS",
        "α UMi",
        "αumi",
        "alp UMi",
        "alpUMi",
        "alf umi",
        "alpha Ursae Minoris",
        "1 UMi",
        "HIP 11767",
        "hip11767",
        "FK5 907",
        "fk5907",
    ],
)
def test_names(name):
    star = spellings.identify(name)
    assert star.hip == 11767 or star.fk5 == 907


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Polars", "did you mean Polaris"),
        ("tau Eri", "ambiguous.*τ2 Eri"),
        ("907", "'HIP 907' or 'FK5 907'"),
    ],
)
def test_doubtful_names(name, words):
    assert re.search(words, refused("place", name, status=2))
