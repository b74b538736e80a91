"""What each step takes and gives. Both are checked, so that a fault is met where it is made."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import spelled

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode


class Contract(NamedTuple):
    """The names are those that `checked` knows. Two results come as a pair."""

    takes: tuple[str, ...]  # after the code
    gives: tuple[str, ...]


ENCODER_STEPS = {
    "reflect": Contract(("i",), ("message",)),
    "codeword": Contract(("i",), ("codeword",)),
    "intermediate_word": Contract(("i",), ("word",)),
    "block_start": Contract(("i",), ("start",)),
    "locate": Contract(("value",), ("block", "offset")),
    "encode": Contract(("value",), ("word",)),
}
DECODER_STEPS = {
    "read_markers": Contract(("word",), ("votes",)),
    "find_crossover": Contract(("votes",), ("crossover",)),
    "read_chunks": Contract(("word",), ("symbols", "unread")),
    "erasure_window": Contract(("crossover",), ("erasures",)),
    "read_header": Contract(("word",), ("header",)),
    "subtract_row": Contract(("symbols", "crossover", "z"), ("symbols",)),
    "find_block": Contract(("symbols", "erasures"), ("i",)),
    "search_limits": Contract((), ("early", "late")),
    "count_steps": Contract(("word", "block", "low", "high"), ("candidate",)),
    "decode": Contract(("word",), ("value",)),
}
STEPS = ENCODER_STEPS | DECODER_STEPS


def checked(code: RobustGrayCode, kind: str, given: Any, name: str | None = None) -> Any:
    """A Python int, or a new array; or TypeError or ValueError, which calls it `name`."""
    name, n = name or kind, code.outer.length
    match kind:
        case "i":
            return checks.integer(name, given, 0, code.last_index)
        case "block":
            return checks.integer(name, given, 0, code.last_index - 1)
        case "value":
            return checks.integer(name, given, 0, code.size - 1)
        case "crossover":
            return checks.integer(name, given, 0, n + 1)
        case "z":
            return checks.integer(name, given, 0, code.base.dimension - 1)
        case "low" | "high" | "early" | "late":
            return checks.integer(name, given, 0, code.length)
        case "start" | "offset" | "header" | "candidate":  # if too large, the picture will show it
            return checks.integer(name, given, 0)
        case "symbols":
            return _vector(name, given, n, 2**code.inner.dimension).astype(np.uint16)
        case "erasures" | "unread":
            return _vector(name, given, n).astype(bool)
        case "word":
            return _vector(name, given, code.length).astype(np.uint8)
    lengths = {"message": code.base.dimension, "codeword": code.base.length, "votes": n + 1}
    return _vector(name, given, lengths[kind]).astype(np.uint8)


def _vector(name: str, given: Any, length: int, limit: int = 2) -> Any:
    """A decoding checks some twenty arrays, so one that is plainly right is let through at once."""
    plain = type(given) is np.ndarray and given.shape == (length,) and given.dtype.kind in "bu"
    if plain and given[given.argmax()] < limit:  # argmax is several times as quick as max
        return given
    return checks.vector(name, given, length, limit)[0]


def checked_result(code: RobustGrayCode, step: str, result: Any) -> Any:
    kinds = STEPS[step].gives
    if len(kinds) == 1:
        return checked(code, kinds[0], result, "the result")
    try:
        first, second = result
    except (TypeError, ValueError):
        pair, got = ", ".join(kinds), checks.describe(result)
        raise TypeError(f"the result must be a pair ({pair}), got {got}") from None
    return checked(code, kinds[0], first), checked(code, kinds[1], second)


def shown(value: object) -> str:
    """An argument or a result, short enough for a sentence.

    >>> shown(np.array([1, 0, 1], np.uint8)), shown(np.array([7, 2])), shown((21, 10**30))
    ('101', '[7, 2]', '(21, 100000…000000 (31 digits))')
    """
    if isinstance(value, tuple):
        return f"({', '.join(map(shown, value))})"
    if not isinstance(value, np.ndarray) or value.ndim != 1:
        return checks.describe(value)
    if value.dtype in (np.uint8, bool):
        bits = spelled(value.astype(np.uint8))
        return bits if len(bits) <= 80 else f"{bits[:24]}… ({len(bits):,} bits)"
    entries = ", ".join(map(str, value[:15]))
    return f"[{entries}]" if len(value) <= 15 else f"[{entries}, … ({len(value):,} entries)]"


def shown_input(step: str, arguments: tuple[Any, ...]) -> str:
    """
    >>> shown_input("erasure_window", (4,))
    'crossover = 4'
    """
    pairs = zip(STEPS[step].takes, arguments, strict=False)  # a bad call may have too few
    return ", ".join(f"{name} = {shown(value)}" for name, value in pairs) or "the code alone"
