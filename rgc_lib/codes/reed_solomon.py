"""The outer code (chapter 2; Definition 8 of the paper)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Mask, Symbols, decode_in_slices, in_slices, weight
from rgc_lib.codes.field import CONWAY_POLYNOMIALS, field_of
from rgc_lib.codes.matrices import FixedMatrix, Transform, lagrange, powers
from rgc_lib.codes.overriding import Overridable
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.codes.syndrome_decoder import SyndromeDecoder
from rgc_lib.errors import DecodingError

FEWEST_BITS, MOST_BITS = min(CONWAY_POLYNOMIALS), max(CONWAY_POLYNOMIALS)


@dataclass(frozen=True, init=False)
class ReedSolomon(Overridable, PickledAsArguments):
    """Sends the polynomial with k = `dimension` coefficients as its values at α^0 … α^(n−1).

    Decoding succeeds exactly when some codeword has 2·errors + erasures ≤ n − k.

    >>> code = ReedSolomon(7, 2)
    >>> code.encode([7, 3]).tolist()
    [4, 1, 0, 2, 6, 5, 3]
    >>> code.decode([4, 1, 0, 0, 0, 2, 3], erasures=[0, 0, 1, 1, 1, 0, 0]).tolist()
    [7, 3]
    """

    length: int
    dimension: int
    symbol_bits: int

    def __init__(self, length: int, dimension: int, symbol_bits: int | None = None) -> None:
        length = checks.integer("length", length, 1, 2**MOST_BITS - 1)
        dimension = checks.integer("dimension", dimension, 1, length)
        if symbol_bits is None:
            symbol_bits = max(FEWEST_BITS, length.bit_length())
        symbol_bits = checks.integer("symbol_bits", symbol_bits, FEWEST_BITS, MOST_BITS)
        checks.integer(f"length, with symbol_bits={symbol_bits},", length, 1, 2**symbol_bits - 1)
        object.__setattr__(self, "length", length)
        object.__setattr__(self, "dimension", dimension)
        object.__setattr__(self, "symbol_bits", symbol_bits)

    @property
    def distance(self) -> int:
        return self.length - self.dimension + 1

    @property
    def rate(self) -> float:
        return self.dimension / self.length

    def encode(self, message: ArrayLike) -> Symbols:
        """The word of one message, whose entry t is the coefficient of X^t."""
        messages = checks.vector("message", message, self.dimension, 2**self.symbol_bits)
        word: Symbols = self.encode_many(messages)[0]
        return word

    def encode_many(self, messages: ArrayLike) -> Symbols:
        checked = checks.batch("messages", messages, self.dimension, 2**self.symbol_bits)
        return in_slices(self.evaluate, checked, self.length)

    def decode(self, word: ArrayLike, erasures: ArrayLike | None = None) -> Symbols:
        """The message, or DecodingError. The mask `erasures` marks symbols to ignore."""
        words = checks.vector("word", word, self.length, 2**self.symbol_bits)
        mask = checks.masks(erasures, 1, self.length)
        messages, ok = self.decode_many(words, mask)
        if not ok[0]:
            raise self.refusal(int(weight(mask)[0]))
        message: Symbols = messages[0]
        return message

    def decode_many(
        self, words: ArrayLike, erasures: ArrayLike | None = None
    ) -> tuple[Symbols, Mask]:
        """(messages, ok), with zeros where ok is False. Give one mask per word, or one for all."""
        checked = checks.batch("words", words, self.length, 2**self.symbol_bits)
        masks = checks.masks(erasures, len(checked), self.length)
        return decode_in_slices(self._decode, self.length, checked, masks)

    # The same steps for the codes built on this one, whose arrays need no checking.
    # They are always ours, so a caller first sees to it that no subclass has its own.

    def evaluate(self, messages: Symbols) -> Symbols:
        return self._evaluation.times(messages)

    def correct(self, words: Symbols, erasures: Mask) -> tuple[Symbols, Mask]:
        """(codewords, ok), with zeros where ok is False."""
        return self._decoder.correct(words, erasures)

    def messages_of(self, codewords: Symbols) -> Symbols:
        return self._interpolation.times(codewords[:, : self.dimension])

    def _decode(self, words: Symbols, erasures: Mask) -> tuple[Symbols, Mask]:
        codewords, ok = self.correct(words, erasures)
        return self.messages_of(codewords), ok

    def refusal(self, erased: int) -> DecodingError:
        detail = f", and {erased} of {self.length} symbols are erased" if erased else ""
        return DecodingError(
            "outer",
            "Reed–Solomon decoding gave up: no codeword has "
            f"2·errors + erasures ≤ {self.distance - 1}{detail}",
        )

    @cached_property
    def _decoder(self) -> SyndromeDecoder:
        return SyndromeDecoder(field_of(self.symbol_bits), self.length, self.dimension)

    @cached_property
    def _evaluation(self) -> FixedMatrix | Transform:
        return powers(field_of(self.symbol_bits), self.dimension, np.arange(self.length))

    @cached_property
    def _interpolation(self) -> FixedMatrix:
        return lagrange(field_of(self.symbol_bits), self.dimension)
