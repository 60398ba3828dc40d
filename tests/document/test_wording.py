"""The phrases of each language."""

import re
import tomllib

import pytest
from support.helpers import ROOT

from almanac.document.wording import Wording


def test_both_languages_have_the_same_phrases_and_blanks():
    def blanks(language):
        """From the file itself, since `Wording` would fill any gap with English."""
        path = ROOT / f"templates/wording/{language}.toml"
        return {
            f"{group}.{key}": set(re.findall(r"\$\w+", phrase))
            for group, phrases in tomllib.loads(path.read_text(encoding="utf-8")).items()
            for key, phrase in phrases.items()
        }

    # A date in prose has the month's short name in English, and its full one in Polish.
    assert blanks("pl") == blanks("en") | {"common.prose-date": {"$day", "$month", "$year"}}


def test_the_polish_is_the_yearbooks():
    say = Wording.load("pl")
    text = " ".join(say.phrases.values()).lower()
    used = "biegunowa, współczynnik interpolacyjny, przemiana roczna, brzask, dwukrotne górowanie, "
    used += "dwukrotne dołowanie, parametr s, wielkość największej fazy, refrakcja normalna, "
    used += "pozycje gwiazd w systemie icrs, miejsca pozorne (irs) gwiazd, odległość kątowa, "
    used += "kalendarz astronomiczny, precesja równika, precesja ekliptyki, syriusz, procjon"
    assert [term for term in used.split(", ") if term not in text] == []
    avoided = (
        r"polarn|\bczynnik\w* interp|\bzmiana roczna|\bświt|dwa (górowania|dołowania)|lokalizator|"
        r"systemie pośrednim|refrakcja średnia|kalendarz nieba|odstęp|prawdz\. −|księżycowo-|"
        r"precesja planetarna|sirius|procyon|(systemy|równika|równonoc) daty|styczne"
    )
    assert not re.search(avoided, text)
    assert say.date(2460232.9) == "15 października 2023"


# The book is read back in English. These are the words whose exchange would mislead a Polish
# reader, each with the stem that the Polish phrase must have.
OPPOSITES = {
    r"\b(rise|moonrise|east|eastern)\b": "wsch",
    r"^(set|moonset|west)$|western": "zach",
    r"upper transit|superior": "gór",
    r"lower transit|inferior": "do[lł]",
    r"^above": "nad",
    r"^below": "pod",
    r"morning": "brzask",
    r"evening": "zmierzch",
    r"civil": "cywil",
    r"nautical": "żeglar",
    r"astronomical": "astronom",
    r"right ascension": "rektascen",
    r"declination": "deklinac",
    r"\bcio\b(?! locator)": "cio",
    r"equinox": "równonoc",
    r"first quarter": "pierwsza",
    r"full moon": "pełnia",
    r"^peri": "pery",
    r"barycentric": "barycentr",
    r"velocity": "prędkość",
}


@pytest.mark.parametrize(("english", "polish"), OPPOSITES.items())
def test_no_polish_heading_says_the_opposite(english, polish):
    ours, theirs = (Wording.load(language).phrases for language in ("en", "pl"))
    keys = [
        key for key, text in ours.items() if len(text) < 45 and re.search(english, text.lower())
    ]
    assert keys and [key for key in keys if not re.search(polish, theirs[key].lower())] == []


def test_retired_phrases_are_accepted_and_not_printed_under_their_new_meaning(tmp_path):
    (tmp_path / "wording").mkdir()
    own = '[foot]\nsigma = "one sigma"\n[explanation]\nuncertainty = "It is one sigma."\n'
    (tmp_path / "wording/en.toml").write_text(own)
    assert Wording.load("en", tmp_path).phrases == Wording.load("en").phrases
