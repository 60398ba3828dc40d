"""The report of a comparison."""

from pathlib import Path

import numpy as np
import pytest
from support import sky
from support.helpers import pdf_text, refused, run

import almanac
from almanac import Catalog


@pytest.mark.parametrize("count", [1, 2, 5])
def test_too_few_stars_is_a_message(hip, count):
    findings = almanac.compare(hip[:count], hip[:9], formats=["html", "csv"])
    assert f"too few common stars ({count})" in findings.summary and all(
        path.exists() for path in findings.paths
    )


def test_no_common_star_is_an_error():
    here, there = (Catalog.from_arrays(ra_deg=ra, dec_deg=0, epoch_jyear=2000) for ra in (10, 20))
    with pytest.raises(almanac.AlmanacError, match="no common stars"):
        almanac.compare(here, there)
    assert "outside the kernel" in refused("compare --catalog hip hip --epoch 2200")


def test_a_report_in_every_format(invented, poppler, pdflatex, tmp_path):
    from support.pdfs import assert_within_margins, compile_tex

    summary = run(
        (
            "compare --catalog fk5 hip --epoch J2010 --format pdf --format latex --format html "
            "--format csv --data"
        ),
        invented,
    ).stdout
    assert "γ Cep" in summary and "Multiple" in summary
    stem = tmp_path / "out/compare-fk5-hip"
    for pdf in (lambda: stem.with_suffix(".pdf"), lambda: compile_tex(stem.with_suffix(".tex"))):
        text = pdf_text(path := pdf())
        assert all(
            words in text
            for words in (
                "Rotation of the frames",
                "mean of 50 stars",
                "The 949 listed stars",
                "Rejected as",
            )
        )
        assert min(assert_within_margins(path)[2:-1]) > 0.5  # no note has a page to itself
    assert stem.with_suffix(".html").read_text().count("<svg") == 7


def test_a_files_name_cannot_steer_the_reports(tmp_path):
    Path("my stars;$(x).csv").write_text("hip,ra_deg,dec_deg,epoch\n91262,279.2347,38.7837,2000\n")
    run("compare --format csv --catalog", "my stars;$(x).csv", "hip")
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["compare-my_stars_x_-hip"]


def test_a_combination_is_compared_with_its_orbits_and_the_worst_stars_come_first(hip):
    listed = hip[hip.fk5 > 0]
    found = almanac.compare(listed, sky.best().select(hip=listed.hip), epochs=[2027.5])
    worst = found.summary.partition("listed stars differ by over")[2].splitlines()[6]
    assert worst.split()[:4] == ["α¹", "Cen", "538", "71683"]
    expected = -sky.towards_best(listed.hip, sky.jd_of(2027.5))[:2]
    apparent, mean = found.to_table("apparent-all"), found.to_table("differences")
    ours = np.array([apparent["total_dra_mas"], apparent["total_ddec_mas"]])
    assert ours == pytest.approx(expected, abs=1)  # deflection, and the cosine of δ for α Cen
    distance = np.hypot(mean["dra_mas"], mean["ddec_mas"])
    assert np.array(distance) == pytest.approx(np.hypot(*expected), rel=2e-4, abs=0.05)
