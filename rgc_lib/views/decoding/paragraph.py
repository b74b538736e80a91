"""Sentences that quote a reader's text, which may hold any character, and words of any length."""

import re

from rgc_lib.views.kit.svg import LEFT, LINE, NORMAL, RIGHT, Picture

# In ems, and no less than in DejaVu Sans.
_WIDTHS = {
    **dict.fromkeys(" \u00a0ijlI.,:;'|", 0.34),
    **dict.fromkeys("frt()[]-!", 0.42),
    **dict.fromkeys("ABCDEFGHKLNOPQRSTUVXYZ&#+<=>^~w", 0.84),
    **dict.fromkeys("mMW@%", 1.0),
}
_ASCII, _OTHER = 0.64, 1.4


def literal(text: object) -> str:
    """Text that a picture draws as it is: with no subscript, and nothing that XML forbids."""
    printable = "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))
    return printable.replace("_{", "_\u2060{")  # a joiner, which has no width


def wrapped(sentence: str) -> list[str]:
    """Lines that fit the sheet. A word that is longer than a line is broken."""
    room, lines = (RIGHT - LEFT) / NORMAL, [""]
    for word in re.findall("[^ ]+ ?", sentence.replace(" = ", "\u00a0=\u00a0")):
        if lines[-1] and _width(lines[-1] + word) > room:
            lines.append("")
        for letter in word:
            if letter != " " and len(word) > 40 and _width(lines[-1] + letter) > room:
                lines.append("")
            lines[-1] += letter
    return [line.rstrip() for line in lines]


def write(picture: Picture, y: float, lines: list[str]) -> None:
    for row, words in enumerate(lines):
        picture.text(LEFT, y + LINE * row, words)


def _width(text: str) -> float:
    return sum(_WIDTHS.get(letter, _ASCII if letter.isascii() else _OTHER) for letter in text)
