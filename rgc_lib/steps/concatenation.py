"""Chapter 2: the base code, Reed–Solomon outside and a binary code inside (Section 2.2)."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rgc_lib.bits import Bits, Symbols, bits_of, bits_to_symbols, symbols_to_bits

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode


def codeword(code: RobustGrayCode, i: int) -> Bits:
    """c_i, the base code's word for the message R(i): n chunks of n′ bits, end to end."""
    symbols = outer_word(code, code.reflect(i))
    chunks = code.inner.encode_many(symbols_to_bits(symbols, code.inner.dimension))
    return chunks.ravel()


def outer_word(code: RobustGrayCode, message: Bits) -> Symbols:
    """σ: each run of k′ message bits is a coefficient, and σ is the polynomial's n values."""
    runs = message.reshape(code.outer.dimension, code.inner.dimension)
    return np.asarray(code.outer.encode(bits_to_symbols(runs)), dtype=np.uint16)


def row(code: RobustGrayCode, z: int) -> Symbols:
    """a_z, as outer symbols: the word of the message whose only 1 is bit z.

    R(i) differs from R(i − 1) in bit z_i alone, and the code is linear. So going from one codeword
    to the next adds just this row: c_i = c_(i−1) ⊕ a_(z_i).
    """
    return outer_word(code, bits_of(1 << z, code.base.dimension))
