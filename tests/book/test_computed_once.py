"""A run builds each model once, and computes each section once, whatever the formats."""

from collections import Counter
from itertools import groupby

import pytest
from support.helpers import run
from support.oracles.books import DEFAULT

from almanac.astrometry import viewpoint
from almanac.astrometry.model import Model
from almanac.render.formats import csvfiles
from almanac.sections import SECTION_KEYS, load_section
from almanac.sections.stars import startables
from almanac.solar.sky import sky_of_year


@pytest.fixture
def models(monkeypatch):
    """Every model that is built from now on."""
    built, finish = [], Model.__post_init__
    monkeypatch.setattr(Model, "__post_init__", lambda model: (built.append(model), finish(model)))
    return built


def test_an_explained_place_at_a_site_has_one_model_and_one_geocentre(models, monkeypatch):
    calls, direct = [], viewpoint.direct_values
    monkeypatch.setattr(viewpoint, "direct_values", lambda *a: calls.append(a) or direct(*a))
    run("place Sirius Polaris Vega --time 2026-03-01 --site Warsaw --explain")
    assert (len(models), len(calls)) == (1, 1)


def test_a_book_builds_no_model_twice_and_computes_no_section_twice(models, monkeypatch):
    sky_of_year.cache_clear()  # an earlier test may have left this year's, with its model
    calls = Counter()
    for key in SECTION_KEYS:
        section = load_section(key)

        def counted(context, key=key, compute=section.compute):
            calls[key, len(context.stars) if key == "ten-day" else None] += 1
            return compute(context)

        monkeypatch.setitem(vars(section), "compute", counted)
    run("build 2006 --stars Hamal,Sirius,Polaris --format html --format csv")
    # The edition's, that from the CIO, and those without deflection, orbits or short periods.
    assert len(models) == len(set(models)) == 5
    # Besides, the Explanation asks for the ten-day column of its one star.
    assert {key for key, _ in calls} == set(filter(DEFAULT.has, SECTION_KEYS)) and set(
        calls.values()
    ) == {1}


def test_a_list_of_stars_is_streamed_when_only_csv_is_written(monkeypatch):
    section, events = load_section("ten-day"), []
    compute = section.compute

    def watched(context):
        for rows in compute(context):
            events.append("computed")
            yield rows

    monkeypatch.setitem(vars(section), "compute", watched)
    monkeypatch.setattr(startables, "_ROWS_PER_BATCH", 1)
    fields = csvfiles._fields
    monkeypatch.setattr(csvfiles, "_fields", lambda c: events.append("written") or fields(c))
    run("build 2006 --section ten-day --stars Hamal,Sirius,Vega --format csv")
    assert [event for event, _ in groupby(events)] == ["computed", "written"] * 3
