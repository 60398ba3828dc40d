"""Slips of the hand: one token of a text dropped, doubled or moved."""

import re


def slips(text):
    """Every text that is one such slip away. A token is a number, a word, or any other sign."""
    tokens, found = re.findall(r"\d+|[^\W\d]+|.", text), set()
    for index, token in enumerate(tokens):
        rest = tokens[:index] + tokens[index + 1 :]
        found.add("".join(rest))
        for put in (token, token * 2, f"{token} {token}"):
            found.add("".join([*rest[:index], put, *rest[index:]]))
        found.update("".join([*rest[:at], token, *rest[at:]]) for at in range(len(tokens)))
    return sorted(found - {text})


def numbers_lost_or_doubled(text):
    """The slips that must show, as each changes a number: no number may be passed over."""
    for number in re.finditer(r"\d*[1-9]\d*", text):
        for put in ("", f"{number[0]} {number[0]}"):
            yield text[: number.start()] + put + text[number.end() :]
