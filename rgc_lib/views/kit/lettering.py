"""How wide words are in DejaVu Sans, which is at least as wide as its fallbacks, and how they wrap.

In any text of a picture, w_{21} sets a subscript. All else is literal.
"""

import re
from functools import lru_cache
from html import escape

from rgc_lib.views.kit.wording import literal

NORMAL, LARGE = 13.0, 16.0
SUBSCRIPT = 0.85  # of the size, which leaves 11 px
LINE = 18  # between lines of a paragraph

_SUBSCRIPT = re.compile(r"_\{([^}]*)\}")
_RAISED_OR_LOWERED = re.compile(r"_\{([^}]*)\}|(?<=ℓ)\u0302")
_BY_WIDTH = {  # in ems, rounded up
    0.0: "\u0302\u0303\u200b",
    0.28: "'ijlîĵʲ′",
    0.32: " \u00a0,.·‘’IJ",
    0.36: "/:;\\|f",
    0.42: "-()[]t!r⁰¹²³⁴⁵⁶⁷⁸⁹ℓ",
    0.54: '"*_`–“”?szẑ⁻',
    0.6: "LcΓεFkvxy•",
    0.62: "PTYaeoδθ",
    0.64: "$0123456789ESbdghnpqu{}Σβρσ",
    0.7: "Kα▪ABCRVXZ",
    0.8: "UHN&DG▲▶◀OQ",
    0.84: "w#+<=>^~±×←↑→↓−≈≠≤≥⊕✓✗",
    0.88: "M⊥○●",
    1.0: "%□m¼½@W—…",
}
_WIDTHS = {letter: width for width, letters in _BY_WIDTH.items() for letter in letters}
_UNLISTED, _BOLD = 1.05, 1.16


@lru_cache(4096)
def text_width(words: str, size: float = NORMAL, *, bold: bool = False) -> float:
    ems = 0.0
    for at, piece in enumerate(_SUBSCRIPT.split(words)):
        width = sum(_WIDTHS.get(letter, _UNLISTED) for letter in piece)
        ems += SUBSCRIPT * width if at % 2 else width
    return ems * size * (_BOLD if bold else 1)


def wrapped(sentence: str, width: float, size: float = NORMAL, *, bold: bool = False) -> list[str]:
    """Lines of at most that width. A word that is longer than a line is broken.

    >>> wrapped("The crossover is ℓ = 4", 120)
    ['The crossover is', 'ℓ\\xa0=\\xa04']
    """
    sentence = sentence.replace(" = ", "\u00a0=\u00a0")
    if text_width(sentence, size, bold=bold) <= width:
        return [sentence.strip(" ")]
    lines, used = [""], 0.0
    for word in re.findall("[^ ]+ ?", sentence):
        too_long = text_width(word.rstrip(), size, bold=bold) > width
        for piece in re.findall(r"_\{[^}]*\}|.", word) if too_long else [word]:
            if lines[-1] and used + text_width(piece.rstrip(), size, bold=bold) > width:
                lines, used = [*lines, ""], 0.0
            lines[-1] += piece
            used += text_width(piece, size, bold=bold)
    return [line.rstrip() for line in lines]


def name_and_note(name: str, note: str, width: float) -> list[tuple[str, bool]]:
    """The lines of both, each with whether it is bold, as the name's are."""
    parts = [(words, bold) for words, bold in ((name, True), (note, False)) if words]
    return [(line, bold) for words, bold in parts for line in wrapped(words, width, bold=bold)]


def fitting(width: float, *wordings: str) -> str:
    """The first of the wordings that is no wider than that, or else the last."""
    return next((each for each in wordings if text_width(each) <= width), wordings[-1])


def fitted(name: object, width: float, size: float = NORMAL, *, bold: bool = False) -> str:
    """A reader's name for something, cut short if it is wider than that.

    >>> fitted("May", 60), fitted("September", 60)
    ('May', 'Septe…')
    """
    words = literal(name)
    if text_width(words, size, bold=bold) <= width:
        return words
    words = words[: int(width)]
    while words and text_width(f"{words}…", size, bold=bold) > width:
        words = words[:-1]
    return f"{words}…"


def spoken(words: str) -> str:
    return _SUBSCRIPT.sub(r"_\1", words)


@lru_cache(4096)
def typeset(words: str, size: float) -> str:
    """Escape the text, lower its subscripts, and lift the hat of ℓ̂, which fonts set too low."""
    plain, *pieces = _RAISED_OR_LOWERED.split(escape(words, quote=False))
    for subscript, after in zip(pieces[::2], pieces[1::2], strict=True):
        if subscript is None:
            drop = -0.22 * size
            plain += f'<tspan dx="{-0.42 * size:.1f}" dy="{drop:.1f}">ˆ</tspan>'
        else:
            drop, smaller = 0.25 * size, SUBSCRIPT * size
            plain += f'<tspan dy="{drop:.1f}" font-size="{smaller:.2f}">{subscript}</tspan>'
        plain += f'<tspan dy="{-drop:.1f}">{after}</tspan>' if after else ""
    return plain
