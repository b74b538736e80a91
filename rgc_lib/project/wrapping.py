"""A notebook breaks a long line of output in the middle of a word, so ours come wrapped."""

import textwrap

COLUMNS = 80  # what a small window shows


def wrapped(*paragraphs: str) -> str:
    """Each paragraph that is not empty, from a new line. A word of bits is never broken."""
    filled = (textwrap.fill(text, COLUMNS, break_long_words=False) for text in paragraphs if text)
    return "\n".join(filled)
