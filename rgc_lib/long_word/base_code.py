"""What a long-word code asks of its base, and the linear algebra that it does on it."""

from collections.abc import Callable, Iterable
from functools import reduce
from operator import xor
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, bits_of, number_of
from rgc_lib.codes.overriding import ENCODERS, overridden, refuse_overrides
from rgc_lib.long_word.ldpc import LDPCCode
from rgc_lib.long_word.propagation import Ratios
from rgc_lib.long_word.shuffle import shuffled

MEMBERS = "length", "dimension", "encode", "decode_llrs"
MOST_CELLS = 1 << 30  # of the generator matrix of a base that is not ours


class BaseCode(Protocol):
    """Any binary linear code that decodes from log-likelihood ratios."""

    @property
    def length(self) -> int: ...

    @property
    def dimension(self) -> int: ...

    def encode(self, message: Bits, /) -> ArrayLike: ...

    def decode_llrs(self, llrs: Ratios, /) -> ArrayLike:
        """The message, from ln(Pr[0] / Pr[1]) for each bit; or DecodingError."""


class Matrices(NamedTuple):
    row_weights: Counts  # of the generator matrix
    column: Callable[[int], int]  # of a parity-check matrix, with a bit for each check


def check_base(base: BaseCode) -> None:
    if isinstance(base, type):
        raise TypeError(f"base must be a code, got the class {base.__name__}. Make one from it")
    if missing := [name for name in MEMBERS if not hasattr(base, name)]:
        raise TypeError(
            "base must have length, dimension, encode and decode_llrs, as an LDPCCode has; "
            f"{checks.describe(base)} has no {missing[0]}"
        )
    length = checks.integer("base.length", base.length, 2, checks.MAX_WORD_BITS)
    checks.integer("base.dimension", base.dimension, 1, length - 1)
    for name in MEMBERS[2:]:
        checks.function(f"base.{name}", getattr(base, name))
    if isinstance(base, LDPCCode) and not overridden(base, ("decode_llrs",)):
        refuse_overrides(base, "a LongWordGrayCode calls decode_llrs. Override that")


def codeword(base: BaseCode, message: Bits) -> Bits:
    name = f"the result of {type(base).__name__}.encode"
    word: Bits = checks.vector(name, base.encode(message.copy()), base.length)[0]
    return word.copy()  # a reader's encode may use one array again and again


def row(base: BaseCode, z: int) -> Bits:
    """a_z, the word of the message whose only 1 is bit z."""
    return codeword(base, bits_of(1 << z, base.dimension))


def matrices_of(base: BaseCode) -> Matrices:
    """Ours are read off its graph. Any other code's are worked out from its words."""
    if isinstance(base, LDPCCode) and not overridden(base, ENCODERS):
        return Matrices(base.row_weights(), lambda at: sum(1 << c for c in base.checks_of(at)))
    if int(base.length) * int(base.dimension) > MOST_CELLS:
        raise ValueError(
            f"a base of your own must have length × dimension at most {MOST_CELLS:,}, "
            f"got {base.length:,} × {base.dimension:,}"
        )
    rows = [number_of(row(base, z)) for z in range(base.dimension)]
    _require_linear(base, rows)
    if (pivots := echelon(rows)) is None:
        raise ValueError("base must give each message its own word, but two of them share one")
    # A position without a pivot gets a check of its own. The columns under a codeword's ones
    # add up to 0, and that fixes the column of its pivot from those of earlier positions.
    columns: list[int] = []
    new_check = 1
    for position in range(base.length):
        if position in pivots:
            earlier = np.flatnonzero(bits_of(pivots[position], position + 1))[:-1]
            columns.append(reduce(xor, map(columns.__getitem__, earlier.tolist()), 0))
        else:
            columns.append(new_check)
            new_check <<= 1
    weights = np.array([each.bit_count() for each in rows], dtype=np.int64)
    return Matrices(weights, columns.__getitem__)


def echelon(vectors: Iterable[int]) -> dict[int, int] | None:
    """Gaussian elimination mod 2: a basis by each vector's highest 1, or None if they depend.

    A vector is one integer here, since a long code's matrix is too large for mod2.row_reduce.

    >>> echelon([0b011, 0b010]), echelon([0b011, 0b110, 0b101])
    ({1: 3, 0: 1}, None)
    """
    pivots: dict[int, int] = {}
    for vector in vectors:
        while (top := vector.bit_length() - 1) in pivots:
            vector ^= pivots[top]
        if not vector:
            return None
        pivots[top] = vector
    return pivots


def _require_linear(base: BaseCode, rows: list[int]) -> None:
    """A spot check, on messages with no ones, with all, and with shares in between."""
    for eighths in range(9):
        message = shuffled(base.dimension, eighths) < base.dimension * eighths // 8
        expected = reduce(xor, (rows[z] for z in np.flatnonzero(message)), 0)
        if number_of(codeword(base, message.astype(np.uint8))) != expected:
            raise ValueError(
                f"base must be linear, but its word for a message with {message.sum():,} ones is "
                "not the XOR of its words for each 1 alone"
            )
