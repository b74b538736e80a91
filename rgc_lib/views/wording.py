"""Small pieces of English for captions."""

from collections.abc import Iterable

NEAR = 10  # an error below this counts as small


def count(number: int, noun: str) -> str:
    """
    >>> count(1, "flip"), count(3071, "bit")
    ('1 flip', '3,071 bits')
    """
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def listed(items: Iterable[object]) -> str:
    """
    >>> listed([4]), listed([1, 2, 5])
    ('4', '1, 2 and 5')
    """
    *most, last = map(str, items)
    return f"{', '.join(most)} and {last}" if most else last


def is_near(sent: int, decoded: int | None) -> bool:
    """Whether a result gets a tick or a cross, in every lab."""
    return decoded is not None and abs(decoded - sent) < NEAR


def miss(sent: int, decoded: int | None) -> str:
    """How a decoding came out, in a word or three."""
    if decoded is None:
        return "refused"
    return "exact" if decoded == sent else f"off by {abs(decoded - sent)}"


def spelled(bits: Iterable[int]) -> str:
    return "".join(map(str, bits))
