"""Small pieces of English for messages and captions."""

from collections.abc import Iterable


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
