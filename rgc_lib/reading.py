"""Numbers and words as people type and paste them. Nothing here is passed to eval."""

import re
import reprlib

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.checks import MAX_WORD_BITS
from rgc_lib.numerals import from_digits

MAX_TEXT_BYTES = 1_000_000

_LOOKALIKES = str.maketrans({"−": "-", "’": "'", "\ufeff": None})
# Thousands, with one separator throughout. A leading 0 is no group: 0,125 is a fraction.
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([, '])[0-9]{3}(?:\1[0-9]{3})*")
_DECIMAL = re.compile(r"[0-9]+(?:_[0-9]+)*")
_PREFIXED = re.compile(r"0x_?[0-9a-f]+(?:_[0-9a-f]+)*|0b_?[01]+(?:_[01]+)*")
_POWER = re.compile(r"([0-9]+) *(?:\*\*|\^) *([0-9]+)")
_SCIENTIFIC = re.compile(r"([0-9]+)(?:\.([0-9]*))?e([+-]?)([0-9]+)")
_AMBIGUOUS = re.compile(r"[0-9]+[.,][0-9.,]*")

_FENCED = re.compile(r"```(?:[a-z]*\s)?(.*)```|`(.*)`", re.DOTALL)  # as code, in a chat or an issue

# What Python, NumPy and galois print around a list's entries.
_PROMPT = re.compile(r"\s*(?:Out ?\[[0-9]+\]:|[A-Za-z_]\w* *=)")
_TYPE = re.compile(r"\b(?:np\.|numpy\.)?(?:array|GF|u?int[0-9]+|float[0-9]+)(?=\()")
_KEYWORD = re.compile(r"\b(?:dtype|order)=[\w.^]+|\bshape=\([0-9, ]*\)")
_ENTRY = re.compile(r"""[^\s,;|(){}\[\]'"“”‘]+""")
_ONE_BIT = re.compile(r"([01])(?:\.0*)?(?:e[+-]0+)?|(?:np\.)?(?:(true)|false)_?", re.IGNORECASE)


def read_integer(text: str) -> int:
    """The integer that `text` spells, exactly.

    >>> [read_integer(text) for text in ("1,000", "1 000", "0xff", "2^10", "1.5e3")]
    [1000, 1000, 255, 1024, 1500]

    Text that can be read two ways, such as 1.000 or 1,5, raises ValueError.
    """
    lines = _tidy(text).splitlines()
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


def read_bits(text: str, length: int | None = None) -> Bits:
    """The word that `text` spells, first bit first. With `length`, it must have that many bits.

    >>> [read_bits(text).tolist() for text in ("01 1|0", "array([0, 1, 1, 0], dtype=uint8)")]
    [[0, 1, 1, 0], [0, 1, 1, 0]]
    """
    entries = _entries(text)
    if re.fullmatch(r"(?:[01],0+[;\s]+)+[01],0+", _tidy(text)):
        raise ValueError("text is ambiguous: 1,0 may be one number or two bits. Use digits alone")
    # In [10, 1] the 10 is a number, where in 10,1 or ['10', '1'] or [01 10] it is two bits.
    listing = len(entries) > 1 and re.search(r"[(\[{]", text) and not re.search("['\"|]", text)
    of_numbers = listing and not any(re.match("0[01]", entry) for entry in entries)
    of_numbers = of_numbers or any("." in entry for entry in entries)
    digits = "".join(_bits_of(entry, at, bool(of_numbers)) for at, entry in enumerate(entries))
    if not digits:
        raise ValueError("text holds no bits: paste a word, such as 0110 or [0, 1, 1, 0]")
    if length is not None and len(digits) != checks.integer("length", length, 1):
        raise ValueError(f"text must hold {length:,} bits, got {len(digits):,}")
    return np.frombuffer(digits.encode(), dtype=np.uint8) - np.uint8(ord("0"))


def read_integers(text: str) -> list[int]:
    """A list of integers in any of the forms that read_bits takes. Commas only part them.

    >>> read_integers("GF([6, 3], order=2^3)"), read_integers("1,016 19")
    ([6, 3], [1, 16, 19])
    """
    return [read_integer(entry) for entry in _entries(text)]


def read_rows(text: str) -> list[Bits]:
    """A matrix of bits: as a list of lists, a row to a line, or rows parted by spaces.

    >>> [row.tolist() for row in read_rows("110 011") + read_rows("[[1 1 0] [0 1 1]]")]
    [[1, 1, 0], [0, 1, 1], [1, 1, 0], [0, 1, 1]]
    """
    entries, lines = _entries(text), [line for line in _tidy(text).splitlines() if line.strip()]
    lists = re.findall(r"\[[^\[\]]*\]", text)
    rows = lists if len(lists) > 1 else lines if len(lines) > 1 and not lists else entries
    return [read_bits(row) for row in rows]


def unwrapped(text: str) -> str:
    """Pasted text without the space, the byte-order mark or the code fence round it."""
    checks.instance("text", text, str)
    if len(text[: MAX_TEXT_BYTES + 1].encode(errors="replace")) > MAX_TEXT_BYTES:
        raise ValueError(f"text must be at most 1 MB, got {len(text):,} characters")
    bare = text.replace("\u200b", "").lstrip("\ufeff").strip()
    fenced = _FENCED.fullmatch(bare)
    return fenced[1] or fenced[2] or "" if fenced else bare


def _tidy(text: str) -> str:
    return unwrapped(text).translate(_LOOKALIKES).strip()


def _entries(text: str) -> list[str]:
    """The pieces of a list, without what parts them or wraps them."""
    text = _tidy(text)
    if "..." in text or "…" in text:
        raise ValueError(
            "text has '...' in place of some entries, as when NumPy prints a long array. "
            "Print all of it with print(*word)"
        )
    if any(text.count(opening) != text.count(closing) for opening, closing in ("[]", "()", "{}")):
        raise ValueError("text has a bracket without its partner, so part of it may be missing")
    if re.search(r"(?:^|[,;\[(])[^\S\n]*[,;]", text):
        raise ValueError("text has a comma or semicolon with no entry before it")
    if prompt := _PROMPT.match(text):
        text = text[prompt.end() :]
    return _ENTRY.findall(_TYPE.sub("", _KEYWORD.sub("", text)))


def _bits_of(entry: str, at: int, of_numbers: bool) -> str:
    digits = entry.replace("_", "")
    if not digits.strip("01") and not (of_numbers and len(digits) > 1):
        return digits
    if match := _ONE_BIT.fullmatch(entry):
        return match[1] or ("1" if match[2] else "0")
    where = f"piece {at + 1:,}, {reprlib.repr(entry)},"
    if entry.lower().startswith(("0b", "0x")):
        raise ValueError(f"text's {where} is an integer, which may hide zeros. Give the bits alone")
    if not digits.strip("01"):
        raise ValueError(f"text is a list of numbers, and its {where} is neither 0 nor 1")
    raise ValueError(f"text must hold only 0 and 1, but its {where} has {digits.lstrip('01')[0]!r}")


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
