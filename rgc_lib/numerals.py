"""Integers of any size as decimal text, which str() and int() refuse past 4,300 digits."""

from decimal import Decimal


def from_digits(digits: str) -> int:
    return int(Decimal(digits))


def to_digits(number: int) -> str:
    return str(Decimal(number))


def abridged(number: int, digits: int = 24) -> str:
    """A number for a message: whole if it is short, else its two ends and its length.

    >>> abridged(3072), abridged(10**30 + 7)
    ('3,072', '100000…000007 (31 digits)')
    """
    if abs(number) < 10**digits:
        return f"{number:,}"
    if number.bit_length() > 1_000_000:  # finding its digits would take minutes
        return f"a number of {number.bit_length():,} bits"
    text = to_digits(number)
    return f"{text[:6]}…{text[-6:]} ({len(text.lstrip('-')):,} digits)"
