"""Values and errors as pictures write them."""

import math

from rgc_lib.bits import Bits
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.debugging.decoded import NEAR

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def raised(exponent: int) -> str:
    return str(exponent).translate(_RAISED)


def is_near(sent: int, decoded: int | None) -> bool:
    """Whether a result gets a tick or a cross, in every lab."""
    return decoded is not None and abs(decoded - sent) < NEAR


def miss(sent: int, decoded: int | None) -> str:
    """How a decoding came out, in a word or three."""
    if decoded is None:
        return "refused"
    error = abs(decoded - sent)
    if error >= 10**7:
        return f"off by ≈ 10{raised(round(math.log10(error)))}"
    return f"off by {error}" if error else "exact"


def brief(number: int, digits: int = 7) -> str:
    """A long number's last digits, which are the ones in which neighbours differ.

    >>> brief(1042), brief(27_000_847_467)
    ('1042', '…847467')
    """
    kept = digits - 1
    return str(number) if number < 10**digits else f"…{number % 10**kept:0{kept}}"


def chunk_symbol(code: ConcatenatedCode, chunk: Bits) -> str:
    """The symbol whose inner word this chunk is, or ? if it is none."""
    (symbols,) = (code.inner_words == chunk).all(axis=1).nonzero()
    return str(symbols[0]) if len(symbols) else "?"


def literal(name: object) -> str:
    """A reader's name for something, on one line, and with nothing that a picture would typeset."""
    printable = "".join(letter if letter.isprintable() else " " for letter in str(name))
    return printable.replace("_{", "_\N{ZERO WIDTH SPACE}{")
