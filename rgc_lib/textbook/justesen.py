"""Wozencraft's family of inner codes, and Justesen's code, which uses every one of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import (
    Bits,
    Counts,
    Mask,
    Symbols,
    bits_to_symbols,
    decode_in_slices,
    symbols_to_bits,
    weight,
)
from rgc_lib.codes.binary_block import BinaryBlockCode
from rgc_lib.codes.gmd import nearest_candidate
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.codes.reed_solomon import FEWEST_BITS, ReedSolomon
from rgc_lib.textbook.working import field_with, points_of

MOST_BITS = 10  # each of the 2^bits − 1 inner codes has a decoding table of its own


def wozencraft(bits: int, multiplier: int, extra_bits: int | None = None) -> LinearCode:
    """The code that sends a symbol x of GF(2^bits), and then multiplier·x.

    With `extra_bits`, only that many low bits of the product are sent, for a rate above a half.

    >>> wozencraft(3, 2).generator.tolist()
    [[1, 0, 0, 0, 1, 0], [0, 1, 0, 0, 0, 1], [0, 0, 1, 1, 1, 0]]
    """
    bits = checks.integer("bits", bits, FEWEST_BITS, MOST_BITS)
    checks.our_field("multiplier", multiplier, 2**bits)
    multiplier = checks.integer("multiplier", multiplier, 1, 2**bits - 1)
    extra = bits if extra_bits is None else checks.integer("extra_bits", extra_bits, 1, bits)
    field = field_with(bits)
    products = np.array(field(multiplier) * field(2) ** np.arange(bits))
    return LinearCode(np.hstack([np.eye(bits), symbols_to_bits(products, bits)[:, :extra]]))


@dataclass(frozen=True)
class JustesenCode(BinaryBlockCode, PickledAsArguments):
    """Concatenation in which symbol j gets the Wozencraft code whose multiplier is α^j.

    >>> code = JustesenCode(ReedSolomon(31, 11))
    >>> code.length, code.dimension, code.distance
    (310, 55, 54)
    """

    outer: ReedSolomon
    extra_bits: int | None = None

    def __post_init__(self) -> None:
        checks.instance("outer", self.outer, ReedSolomon)
        bits = checks.integer("outer.symbol_bits", self.outer.symbol_bits, FEWEST_BITS, MOST_BITS)
        width = wozencraft(bits, 1, self.extra_bits).length
        object.__setattr__(self, "extra_bits", width - bits)
        object.__setattr__(self, "length", self.outer.length * width)
        object.__setattr__(self, "dimension", self.outer.dimension * bits)

    @property
    def distance(self) -> int:
        """The designed distance: codewords differ in D chunks, at worst those of the D weakest."""
        return sum(sorted(inner.distance for inner in self._inners)[: self.outer.distance])

    def decode(self, word: ArrayLike) -> Bits:
        """The message, or DecodingError. It is right after fewer than `distance` / 2 flips."""
        messages, ok = self.decode_many(checks.vector("word", word, self.length))
        if not ok[0]:
            raise self.outer.refusal(erased=0)
        message: Bits = messages[0]
        return message

    def decode_many(self, words: ArrayLike) -> tuple[Bits, Mask]:
        """(messages, ok), with zeros where ok is False."""
        cells = self.length + self.outer.length * self.outer.symbol_bits * 4
        return decode_in_slices(self._decode, cells, checks.batch("words", words, self.length))

    def _encode(self, messages: Bits) -> Bits:
        runs = messages.reshape(-1, self.outer.dimension, self.outer.symbol_bits)
        return self._chunks(self.outer.encode_many(bits_to_symbols(runs))).reshape(-1, self.length)

    def _decode(self, words: Bits) -> tuple[Bits, Mask]:
        """GMD, in which a chunk is trusted as far as its own code's distance allows."""
        chunks = words.reshape(-1, self.outer.length, self.length // self.outer.length)
        decoded = [inner.decode_many(chunks[:, j])[0] for j, inner in enumerate(self._inners)]
        symbols = bits_to_symbols(np.stack(decoded, axis=1))

        def flips(outer_words: Symbols) -> Counts:
            return weight(chunks ^ self._chunks(outer_words))

        trust = np.maximum([inner.distance for inner in self._inners] - 2 * flips(symbols), 0)
        found, ok = nearest_candidate(self.outer, symbols, -trust, lambda c: flips(c).sum(axis=1))
        return symbols_to_bits(found, self.outer.symbol_bits).reshape(-1, self.dimension), ok

    def _chunks(self, outer_words: Symbols) -> Bits:
        bits = symbols_to_bits(outer_words, self.outer.symbol_bits)
        return np.stack(
            [inner.encode_many(bits[:, j]) for j, inner in enumerate(self._inners)], axis=1
        )

    @cached_property
    def _inners(self) -> list[LinearCode]:
        points = points_of(self.outer).tolist()
        return [wozencraft(self.outer.symbol_bits, point, self.extra_bits) for point in points]
