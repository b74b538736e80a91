"""An irregular repeat-accumulate code: an LDPC code that encodes in linear time."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, Mask, decode_in_slices
from rgc_lib.codes.binary_block import BinaryBlockCode
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.errors import DecodingError
from rgc_lib.long_word.graph import Graph, joined_checks
from rgc_lib.long_word.noise import expected_noise, llr_of
from rgc_lib.long_word.propagation import rounds, table_of

FEWEST_CHECKS, MOST_BITS_PER_CHECK = 8, 20
MOST_ROUNDS, PATIENCE = 200, 25  # it gives up after that many rounds without progress


@dataclass(frozen=True)
class LDPCCode(BinaryBlockCode, PickledAsArguments):
    """A word is its message, and then a parity bit for each check.

    Check c holds some message bits, and parity bits c − 1 and c. So the parity bits are a running
    XOR. The decoder is belief propagation, which refuses unless it meets every check.

    >>> code = LDPCCode(96, 48)
    >>> word = code.encode([1, 0, 0] * 16)
    >>> word[[3, 40, 77]] ^= 1
    >>> code.decode(word)[:6].tolist()
    [1, 0, 0, 1, 0, 0]
    """

    length: int
    dimension: int

    def __post_init__(self) -> None:
        length = checks.integer("length", self.length, FEWEST_CHECKS + 1, checks.MAX_WORD_BITS)
        most = length - max(FEWEST_CHECKS, -(-length // MOST_BITS_PER_CHECK))
        object.__setattr__(self, "length", length)
        object.__setattr__(self, "dimension", checks.integer("dimension", self.dimension, 1, most))

    def decode_llrs(self, llrs: ArrayLike) -> Bits:
        """The message, from ln(Pr[0] / Pr[1]) for each bit of the word; or DecodingError."""
        ratios = checks.as_array("llrs", llrs)
        if ratios.dtype.kind not in "if":  # bits are unsigned, and would all be read as 0
            raise TypeError(f"llrs must hold signed real numbers, got an array of {ratios.dtype}")
        if ratios.shape != (self.length,):
            raise ValueError(f"llrs must have shape ({self.length},), got shape {ratios.shape}")
        if np.isnan(ratios).any():
            raise ValueError(f"llrs must hold no NaN, got one at [{np.isnan(ratios).argmax()}]")
        fewest, when = self.length, 0
        for number, state in enumerate(islice(rounds(self._table, ratios), MOST_ROUNDS + 1)):
            unmet = int(np.count_nonzero(state.unmet))
            # A bit of which nothing is known would count as a 0, and zeros meet every check.
            if not unmet and (abs(state.beliefs) > 1e-3).all():
                return (state.beliefs[: self.dimension] < 0).astype(np.uint8)
            if unmet < fewest:
                fewest, when = unmet, number
            elif number - when >= PATIENCE:
                break
        left = f"{unmet:,} of {len(state.unmet):,} checks unmet" if unmet else "bits undecided"
        raise DecodingError("base", f"belief propagation gave up with {left}")

    def decode(self, word: ArrayLike) -> Bits:
        """The message, from the word's bits alone; or DecodingError."""
        bits = checks.vector("word", word, self.length)[0]
        return self.decode_llrs((1 - 2.0 * bits) * llr_of(expected_noise(self.rate)))

    def decode_many(self, words: ArrayLike) -> tuple[Bits, Mask]:
        """(messages, ok), with zeros where ok is False."""

        def decode(some: Bits) -> tuple[Bits, Mask]:
            messages = np.zeros((len(some), self.dimension), dtype=np.uint8)
            ok = np.zeros(len(some), dtype=bool)
            for at, word in enumerate(some):
                with suppress(DecodingError):
                    messages[at], ok[at] = self.decode(word), True
            return messages, ok

        return decode_in_slices(decode, self.length, checks.batch("words", words, self.length))

    def row_weights(self) -> Counts:
        """A message bit's checks turn the running XOR on and off, and an odd one leaves it on."""
        end = self.length - self.dimension
        runs = (sum(each[1::2]) + len(each) % 2 * end - sum(each[::2]) for each in self._graph)
        return 1 + np.fromiter(runs, dtype=np.int64)

    def checks_of(self, position: int) -> tuple[int, ...]:
        """The checks that hold this bit of the word."""
        if position < self.dimension:
            return self._graph[position]
        check = position - self.dimension
        return (check,) if position == self.length - 1 else (check, check + 1)

    def _encode(self, messages: Bits) -> Bits:
        words = np.zeros((len(messages), self.length + 1), dtype=np.uint8)
        words[:, : self.dimension] = messages
        for word in words:  # its parity bits are still zeros, and so is the table's filler
            sums = np.bitwise_xor.reduce(word[self._table])
            word[self.dimension : -1] = np.bitwise_xor.accumulate(sums)
        return words[:, :-1]

    @cached_property
    def _graph(self) -> Graph:
        return joined_checks(self.dimension, self.length - self.dimension)

    @cached_property
    def _table(self) -> Counts:
        members: list[list[int]] = [[] for _ in range(self.length - self.dimension)]
        for position in range(self.length):
            for check in self.checks_of(position):
                members[check].append(position)
        return table_of(members, self.length)
