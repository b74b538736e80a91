"""Sentences that quote a reader's text, which may hold any character, and words of any length."""

import re

from rgc_lib.views.kit.svg import LEFT, LINE, NORMAL, RIGHT, Picture
from rgc_lib.views.kit.wording import text_width


def wrapped(sentence: str) -> list[str]:
    """Lines that fit the sheet. A word that is longer than a line is broken."""
    room, lines = RIGHT - LEFT, [""]
    for word in re.findall("[^ ]+ ?", sentence.replace(" = ", "\u00a0=\u00a0")):
        if lines[-1] and text_width(lines[-1] + word, NORMAL) > room:
            lines.append("")
        for letter in word:
            if letter != " " and len(word) > 40 and text_width(lines[-1] + letter, NORMAL) > room:
                lines.append("")
            lines[-1] += letter
    return [line.rstrip() for line in lines]


def write(picture: Picture, y: float, lines: list[str]) -> None:
    for row, words in enumerate(lines):
        picture.text(LEFT, y + LINE * row, words)
