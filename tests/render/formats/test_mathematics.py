"""Formulae: what the one source means, and that every format says the same."""

import re
from math import cos, isclose, sin, tan
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support.helpers import pdf_text, run
from support.pdfs import compile_tex, words_by_page

from almanac.document import text
from almanac.document.wording import LANGUAGES, Wording
from almanac.render.formats import escape


def written(source):
    marked = text.marked(f"{{{{{source}}}}}")
    return [write(marked, None) for write in (escape.latex, escape.typst, escape.hypertext)]


@pytest.mark.parametrize(
    ("source", "latex"),
    [
        ("B_[2] = n (n − 1) / 4", r"B_{2} = \frac{n ( n - 1 )}{4}"),
        ("a = (m/n + tan δ₀) / 15", r"a = \frac{m / n + \tan \delta_{0}}{15}"),
        ("(a) (b) / c − d", r"\frac{( a ) ( b )}{c} - d"),
        ("sin (a / b)", r"\sin ( \frac{a}{b} )"),
        ("δ²_[−1] A′ sin 1″", r"\delta_{- 1}^{2} A^{\prime } \sin 1^{\prime \prime }"),
        ("TAI − 19 s", r"\mathrm{TAI} - 19 \, \mathrm{s}"),
        ("α/24^[h] + e^[h]", r"\alpha / 24^{\mathrm{h}} + e^{h}"),
        ("GHA o pełnej ± poprawka *v*", r"\mbox{GHA o pełnej} \pm \mathrm{poprawka} \, v"),
        ("cos Lat cos Hc", r"\cos \mathrm{Lat} \cos \mathrm{Hc}"),
    ],
)
def test_the_notation(source, latex):
    assert written(source)[0] == rf"$\displaystyle {latex}$"


def value_of(node, known):
    """Evaluate MathML as a reader would: a row is a sum of products, and sin takes one factor."""
    if node.tag == "mfrac":
        return value_of(node[0], known) / value_of(node[1], known)
    if node.tag in ("mi", "mn", "msub"):
        name = "".join(node.itertext())
        return known[name] if name in known else float(name)
    parts = [part for part in node if part.tag != "mspace"]
    total, product, function = 0.0, 1.0, float
    for part in parts:
        if part.text in ("+", "−"):
            total, product = total + product, 1.0 if part.text == "+" else -1.0
        elif part.text in ("sin", "cos", "tan"):
            function = {"sin": sin, "cos": cos, "tan": tan}[part.text]
        else:
            product, function = product * function(value_of(part, known)), float
    return total + product


def test_the_mathml_has_the_value_of_what_was_typed():
    known = {"δ0": 0.4, "α0": 1.1, "Lat": 0.9, "k": 3.0}
    mathml = written("k − (sin δ₀ − tan Lat) / (2 cos α_[0]) + k tan δ₀ / 15")[2]
    expected = 3 - (sin(0.4) - tan(0.9)) / (2 * cos(1.1)) + 3 * tan(0.4) / 15
    row = ElementTree.fromstring(
        "<mrow>" + re.sub("</?(span|math|wbr).*?>", "", mathml) + "</mrow>"
    )
    assert isclose(value_of(row, known), expected)


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_letter_or_sign_of_the_books_formulae_is_lost(language):
    phrases = Wording.load(language).phrases
    lines = [line for k, v in phrases.items() if "formula" in k for line in v.split("\n")]
    inline = [run for v in phrases.values() for kind, run in text.spans(v) if kind == text.MATH]
    assert len(lines) > 12 and len(inline) > 40

    def letters(words):
        """In any order, less what a fraction's bar stands for."""
        return sorted(re.sub(r"[\s()/]", "", words).translate(str.maketrans("²³₀₁₂", "23012")))

    for marked in [*map(text.formula, lines), *(text.marked(f"{{{{{x}}}}}") for x in inline)]:
        shown = re.sub("<.*?>", "", escape.hypertext(marked, None))
        assert letters(shown) == letters(text.unmarked(marked))


def test_a_fraction_is_built_up_in_both_engines(poppler, pdflatex):
    run("build 2006 --section explanation --format pdf --format latex --out a")
    Path("a/almanac-2006.pdf").rename("typst.pdf")
    for pdf in ("typst.pdf", compile_tex(Path("a/almanac-2006.tex").resolve())):
        (words,) = (page for page in words_by_page(pdf) if any("0.671" in w[4] for w in page))
        _, top, _, bottom, _ = next(word for word in words if "0.671" in word[4])
        middle = (top + bottom) / 2
        # n = (S − N − α/24h) / 10: the 24 is above that line's middle, and the 10 below it.
        near = [(w[4], (w[1] + w[3]) / 2 - middle) for w in words if abs(w[1] - top) < 12]
        assert [y < -3 for word, y in near if "24" in word] == [True]
        assert [y > 3 for word, y in near if word == "10"] == [True]


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_a_subscript_is_lowered_and_a_superscript_raised(engine, poppler, pdflatex):
    Path("ours/wording").mkdir(parents=True)
    Path("ours/wording/en.toml").write_text(
        "[explanation]\nscales-formula = '7001 + x_[7002] + y^[7003]'\n", "utf-8"
    )
    run("build 2006 --section explanation --templates ours --pdf-engine", engine)
    words = [word for page in words_by_page("out/almanac-2006.pdf") for word in page]
    level, lowered, raised = (
        next(top + bottom for _, top, _, bottom, word in words if number in word) / 2
        for number in ("7001", "7002", "7003")
    )
    assert lowered - 1 > level > raised + 1


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_whatever_a_user_types_as_a_formula_stays_text(engine, poppler, pdflatex):
    Path("ours/wording").mkdir(parents=True)
    odd = r"""x = #panic() $ \input{y} % & " <b> ) / ( ^[] _[ ² ′ / ;"""
    Path("ours/wording/en.toml").write_text(
        f"[explanation]\nscales-formula = '''{odd}'''\nten-day-formula-1 = ' / '\n", "utf-8"
    )
    run("build 2006 --section explanation --templates ours --format pdf --format html",
        "--pdf-engine", engine)  # fmt: skip
    assert "panic" in pdf_text("out/almanac-2006.pdf")
    assert "<b>" not in Path("out/almanac-2006.html").read_text("utf-8").split("panic")[1][:2000]
