"""Small pieces of English for messages and captions."""

import textwrap
from collections.abc import Iterable

COLUMNS = 72  # what a notebook shows on a tablet


def count(number: int, noun: str) -> str:
    """
    >>> count(1, "flip"), count(3071, "bit")
    ('1 flip', '3,071 bits')
    """
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def listed(items: Iterable[object], most: int = 12) -> str:
    """
    >>> listed([4]), listed([1, 2, 5]), listed(range(9), most=3)
    ('4', '1, 2 and 5', '0, 1 and 7 more')
    """
    words = list(map(str, items))
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1:,} more"]
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else words[0]


def wrapped(*paragraphs: str) -> str:
    """Each paragraph that is not empty, from a new line. A word of bits is never broken.

    A notebook would break a long line of output in the middle of a word or a number.
    """
    filled = (textwrap.fill(text, COLUMNS, break_long_words=False) for text in paragraphs if text)
    return "\n".join(filled)
