"""List decoding gives a few messages, and a random tag picks the right one (Theorem 5)."""

from __future__ import annotations  # so that numpy.random loads on first use

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, Mask, Symbols, bits_to_symbols, symbols_to_bits
from rgc_lib.channels import generator_from
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.errors import DecodingError
from rgc_lib.oblivious.amd import AMDCode
from rgc_lib.oblivious.listing import ListDecoder

MOST_CHECK_BITS, MOST_TRIES = 64, 500_000


@dataclass(frozen=True)
class StochasticCode(PickledAsArguments):
    """Writes a tagged message in a random linear code of `length` bits, chosen by `seed`.

    >>> code = StochasticCode(AMDCode(bits=5, degree=1), length=36, radius=5)
    >>> code.decode(code.encode([19], rng=0) ^ (np.arange(36) < 5)).tolist()
    [19]
    """

    amd: AMDCode
    length: int
    radius: int
    seed: int = 0

    def __post_init__(self) -> None:
        checks.instance("amd", self.amd, AMDCode)
        k = self._signed_bits
        if k > MOST_CHECK_BITS:
            raise ValueError(f"amd must make at most {MOST_CHECK_BITS} bits in all, got {k:,}")
        limits = {"length": (2 * k, k + MOST_CHECK_BITS), "radius": (0, k), "seed": (0, 2**64)}
        for name, (low, high) in limits.items():
            object.__setattr__(self, name, checks.integer(name, getattr(self, name), low, high))
        if (
            tries := sum(math.comb(k, flips) for flips in range(self.radius // 2 + 1))
        ) > MOST_TRIES:
            raise ValueError(f"radius must need at most {MOST_TRIES:,} tries, got {tries:,}")

    @property
    def generator(self) -> Bits:
        """Of the linear code, whose message is the bits of (x, r, tag)."""
        return self._lists.generator.copy()

    def encode(self, message: ArrayLike, rng: int | np.random.Generator | None = None) -> Bits:
        """One of the words for `amd.degree` symbols. `rng` draws the r of the tag."""
        size = 1 << self.amd.bits
        messages = checks.vector("message", message, self.amd.degree, size)
        word: Bits = self.encode_with_coins(messages, generator_from(rng).integers(size, size=1))[0]
        return word

    def candidates(self, word: ArrayLike) -> Symbols:
        """A row (x, r, tag) for each codeword within the radius, whether or not its tag passes."""
        return self._candidates(checks.vector("word", word, self.length))[1]

    def decode(self, word: ArrayLike) -> Symbols:
        """The one candidate's message whose tag passes, or DecodingError."""
        _, signed = self.decode_rows(checks.vector("word", word, self.length))
        if not len(signed):
            raise DecodingError(
                "tag", "decoding gave up: no candidate's tag passed, or several did"
            )
        message: Symbols = signed[0, :-2]
        return message

    def encode_with_coins(self, messages: Symbols, coins: np.ndarray) -> Bits:
        bits = symbols_to_bits(self.amd.signed(messages, coins), self.amd.bits)
        return self._lists.encode(bits.reshape(len(messages), -1))

    def _candidates(self, words: Bits) -> tuple[Counts, Symbols]:
        rows, bits = self._lists.near(words)
        return rows, bits_to_symbols(bits.reshape(-1, self.amd.degree + 2, self.amd.bits))

    def decode_rows(self, words: Bits) -> tuple[Counts, Symbols]:
        """The rows that decode, and the (x, r, tag) of each."""
        rows, signed = self._candidates(words)
        good = self.accepts(signed)
        alone = good & (np.bincount(rows[good], minlength=len(words))[rows] == 1)
        return rows[alone], signed[alone]

    def accepts(self, signed: Symbols) -> Mask:
        return self.amd.passes(signed)

    @property
    def _signed_bits(self) -> int:
        return (self.amd.degree + 2) * self.amd.bits

    @cached_property
    def _lists(self) -> ListDecoder:
        return ListDecoder(self.length, self._signed_bits, self.radius, self.seed)
