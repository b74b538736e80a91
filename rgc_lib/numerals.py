"""Integers of any size to and from text. str() and int() refuse past 4,300 digits."""

import re
import reprlib
from decimal import Decimal

# Thousands have one separator throughout. A leading 0 is no group: 0,125 is a fraction.
_DIGITS = re.compile(r"[0-9]+(?:_[0-9]+)*|[1-9][0-9]{0,2}([, '])[0-9]{3}(?:\1[0-9]{3})*")
_PREFIXED = re.compile(r"0x_?[0-9a-f]+(?:_[0-9a-f]+)*|0b_?[01]+(?:_[01]+)*")
_POWER = re.compile(r"([0-9]+) *(?:\*\*|\^) *([0-9]+)(?: *([+-]) *([0-9]+))?")
_SCIENTIFIC = re.compile(r"([0-9]+)(?:\.([0-9]*))?e([+-]?)([0-9]+)")
_FLOAT = re.compile(r"(?![0-9]{1,3}\.000$)([0-9]+)\.0*")  # 1.000 is a thousand in German


def from_numeral(text: str, most_bits: int) -> int:
    """The integer that one numeral spells, such as -1,000, 0xff, 2^40 - 1, 1e6 or 1042.0."""
    sign = -1 if text.startswith("-") else 1
    numeral = (text[1:] if text.startswith(("+", "-")) else text).lower()
    try:
        number = _evaluated(numeral, sign, most_bits)
    except ValueError as cause:
        raise ValueError(f"{reprlib.repr(text)} {cause}") from None
    if number is None or number.bit_length() > most_bits:
        limit = f"no code holds a value of over {most_bits:,} bits"
        raise ValueError(f"{reprlib.repr(text)} is too large: {limit}")
    return number


def _evaluated(numeral: str, sign: int, most_bits: int) -> int | None:
    """None stands for a power so far past `most_bits` that it is not worth computing."""
    if _DIGITS.fullmatch(numeral):
        return sign * _from_digits(re.sub("[^0-9]", "", numeral))
    if _PREFIXED.fullmatch(numeral):
        return sign * int(numeral, 0)
    if match := _FLOAT.fullmatch(numeral):
        return sign * _from_digits(match[1])
    if match := _POWER.fullmatch(numeral):
        factor, base, exponent = sign, _from_digits(match[1]), _from_digits(match[2])
        offset = _from_digits(match[4] or "0") * (-1 if match[3] == "-" else 1)
    elif match := _SCIENTIFIC.fullmatch(numeral):
        digits = (match[1] + (match[2] or "")).rstrip("0")
        if not digits:
            return 0
        factor, base, offset = sign * _from_digits(digits), 10, 0
        exponent = _from_digits(match[4]) * (-1 if match[3] == "-" else 1)
        exponent += len(match[1]) - len(digits)
        if exponent < 0:
            raise ValueError("is a fraction, not a whole number")
    elif re.fullmatch("[0-9]+[.,][0-9.,]*", numeral):
        raise ValueError("is ambiguous: its point or comma may start a fraction. Use digits alone")
    else:
        raise ValueError("is not a whole number. Write it like 1042, 1,042, 0x412, 2^10 or 1e3")
    if (base.bit_length() - 1) * exponent > most_bits:
        return None
    return factor * int(base**exponent) + offset


def _from_digits(digits: str) -> int:
    if len(digits) <= 640:  # the fewest that Python can be set to allow
        return int(digits)
    half = len(digits) // 2
    return _from_digits(digits[:-half]) * int(10**half) + _from_digits(digits[-half:])


def to_digits(number: int) -> str:
    return str(Decimal(number))


def abridged(number: int) -> str:
    """A number for a message: whole if it is short, else its two ends and its length.

    >>> abridged(3072), abridged(10**30 + 7)
    ('3,072', '100000…000007 (31 digits)')
    """
    if abs(number) < 10**24:
        return f"{number:,}"
    if number.bit_length() > 1_000_000:  # finding its digits would take minutes
        return f"a number of {number.bit_length():,} bits"
    text = to_digits(number)
    return f"{text[:6]}…{text[-6:]} ({len(text.lstrip('-')):,} digits)"
