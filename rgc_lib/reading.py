"""Numbers as people type and paste them. Nothing here is passed to eval."""

import re
import reprlib

from rgc_lib import checks
from rgc_lib.checks import MAX_WORD_BITS
from rgc_lib.numerals import from_digits

MAX_TEXT_BYTES = 1_000_000

_LOOKALIKES = str.maketrans({"−": "-", "’": "'", "\ufeff": None, "\u200b": None})
# Thousands, with one separator throughout. A leading 0 is no group: 0,125 is a fraction.
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([, '])[0-9]{3}(?:\1[0-9]{3})*")
_DECIMAL = re.compile(r"[0-9]+(?:_[0-9]+)*")
_PREFIXED = re.compile(r"0x_?[0-9a-f]+(?:_[0-9a-f]+)*|0b_?[01]+(?:_[01]+)*")
_POWER = re.compile(r"([0-9]+) *(?:\*\*|\^) *([0-9]+)")
_SCIENTIFIC = re.compile(r"([0-9]+)(?:\.([0-9]*))?e([+-]?)([0-9]+)")
_AMBIGUOUS = re.compile(r"[0-9]+[.,][0-9.,]*")


def read_integer(text: str) -> int:
    """The integer that `text` spells, exactly.

    >>> [read_integer(text) for text in ("1,000", "1 000", "0xff", "2^10", "1.5e3")]
    [1000, 1000, 255, 1024, 1500]

    Text that can be read two ways, such as 1.000 or 1,5, raises ValueError.
    """
    checks.instance("text", text, str)
    if len(text[: MAX_TEXT_BYTES + 1].encode(errors="replace")) > MAX_TEXT_BYTES:
        raise ValueError(f"text must be at most 1 MB, got {len(text):,} characters")
    lines = text.translate(_LOOKALIKES).strip().splitlines()
    if not lines:
        raise ValueError("text is empty: type a whole number, such as 1042")
    shown = reprlib.repr(text.strip())
    if len(lines) > 1:
        raise ValueError(f"text {shown} has {len(lines)} lines: give one number on one line")
    tidy = re.sub(r"[^\S\t]", " ", lines[0]).lower()  # a tab parts two cells, not thousands
    try:
        number = _unsigned(tidy[1:] if tidy[0] in "+-" else tidy)
    except ValueError as cause:
        raise ValueError(f"text {shown} {cause}") from None
    return -number if tidy[0] == "-" else number


def _unsigned(text: str) -> int:
    if _DECIMAL.fullmatch(text) or _GROUPED.fullmatch(text):
        return _decimal(re.sub("[^0-9]", "", text))
    if _PREFIXED.fullmatch(text):
        return _bounded(int(text, 0))
    if match := _POWER.fullmatch(text):
        return _power(_decimal(match[1]), _decimal(match[2]))
    if match := _SCIENTIFIC.fullmatch(text):
        return _scientific(*match.groups(default=""))
    if _AMBIGUOUS.fullmatch(text):
        raise ValueError("is ambiguous: its point or comma may start a fraction. Use digits alone")
    raise ValueError("is not a whole number. Write it like 1042, 1,042, 0x412, 2^10 or 1e3")


def _decimal(digits: str) -> int:
    _require_room(3 * len(digits.lstrip("0")))  # a digit holds more than three bits
    return _bounded(from_digits(digits))


def _power(base: int, exponent: int) -> int:
    _require_room((base.bit_length() - 1) * exponent)
    return _bounded(base**exponent)


def _scientific(whole: str, fraction: str, sign: str, exponent: str) -> int:
    digits = (whole + fraction).rstrip("0")
    if not digits:
        return 0
    shift = _decimal(exponent) * (-1 if sign == "-" else 1) + len(whole) - len(digits)
    if shift < 0:
        raise ValueError("is a fraction, not a whole number")
    return _bounded(_decimal(digits) * _power(10, shift))


def _bounded(number: int) -> int:
    _require_room(number.bit_length())
    return number


def _require_room(bits: int) -> None:
    if bits > MAX_WORD_BITS:
        raise ValueError(f"is too large: no code holds a value of over {MAX_WORD_BITS:,} bits")
