"""The phrases of each language."""

import re

from almanac.document.wording import Wording


def test_both_languages_have_the_same_phrases_and_blanks():
    english, polish = (Wording.load(language).phrases for language in ("en", "pl"))
    blanks = [
        {key: set(re.findall(r"\$\w+", phrase)) for key, phrase in words.items()}
        for words in (english, polish)
    ]
    assert blanks[0] == blanks[1]
