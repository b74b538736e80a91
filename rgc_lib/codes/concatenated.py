"""The base code: Reed–Solomon outside, a binary code inside (chapter 2; Section 2.2)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rgc_lib import checks
from rgc_lib.bits import (
    Bits,
    Counts,
    Mask,
    Symbols,
    bits_to_symbols,
    decode_in_slices,
    in_slices,
    symbols_to_bits,
    weight,
)
from rgc_lib.codes.binary_block import BinaryBlockCode
from rgc_lib.codes.gmd import nearest_candidate
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.codes.reed_solomon import ReedSolomon


@dataclass(frozen=True)
class ConcatenatedCode(BinaryBlockCode, PickledAsArguments):
    """Encodes message bits with `outer`, then each symbol of that word with `inner`.

    Each run of `outer.symbol_bits` message bits, least significant first, is one coefficient.
    """

    outer: ReedSolomon
    inner: LinearCode

    def __post_init__(self) -> None:
        checks.instance("outer", self.outer, ReedSolomon)
        checks.instance("inner", self.inner, LinearCode)
        if self.inner.dimension != self.outer.symbol_bits:
            raise ValueError(
                f"inner must have dimension {self.outer.symbol_bits}, the outer code's "
                f"symbol_bits, got dimension {self.inner.dimension}"
            )
        vars(self).update(
            length=self.outer.length * self.inner.length,
            dimension=self.outer.dimension * self.inner.dimension,  # the paper's K = k·k′
        )

    @property
    def distance(self) -> int:
        """The designed distance. The true distance may be larger."""
        return self.outer.distance * self.inner.distance

    def decode(
        self, word: ArrayLike, erasures: ArrayLike | None = None, *, method: str = "naive"
    ) -> Bits:
        """The message bits, or DecodingError. The mask `erasures` marks bits to ignore.

        "naive" decodes each chunk, and then the outer word. "gmd" also tries erasing the chunks
        that needed most mending, and gives the nearest codeword that it finds (chapter 12).
        """
        words = checks.vector("word", word, self.length)
        messages, ok = self.decode_many(words, erasures, method=method)
        if not ok[0]:
            raise self.outer._refusal(erased=0)
        message: Bits = messages[0]
        return message

    def decode_many(
        self, words: ArrayLike, erasures: ArrayLike | None = None, *, method: str = "naive"
    ) -> tuple[Bits, Mask]:
        """(messages, ok), with zeros where ok is False. Give one mask per word, or one for all."""
        checks.choice("method", method, ["naive", "gmd"])
        checked = checks.batch("words", words, self.length)
        masks = checks.masks(erasures, len(checked), self.length)
        decode = self._decode if method == "naive" else self._decode_gmd
        return decode_in_slices(decode, self.length, checked, masks)

    def _decode(self, words: Bits, erasures: Mask) -> tuple[Bits, Mask]:
        coefficients, ok = self.outer._decode(*self._read(self._cut(words), self._cut(erasures)))
        return self._message_bits(coefficients), ok

    def _decode_gmd(self, words: Bits, erasures: Mask) -> tuple[Bits, Mask]:
        chunks, erased = self._cut(words), self._cut(erasures)
        symbols, unreadable = self._read(chunks, erased)

        def flips(outer_words: Symbols) -> Counts:
            return weight((chunks != self._inner_words[outer_words]) & ~erased)

        # The inner code has a budget too. A chunk is doubted by how much of it was spent.
        doubts = np.minimum(2 * flips(symbols) + weight(erased), self.inner.distance)
        found, ok = nearest_candidate(
            self.outer, symbols, doubts, lambda outer: flips(outer).sum(axis=1), unreadable
        )
        return self._message_bits(found), ok

    def _cut(self, words: NDArray[Any]) -> NDArray[Any]:
        return words.reshape(-1, self.outer.length, self.inner.length)

    def _read(self, chunks: Bits, erased: Mask) -> tuple[Symbols, Mask]:
        """Each chunk's symbol, and whether erased bits have left several that fit equally well."""
        if not erased.any():
            return self._decode_chunks(chunks), np.zeros(chunks.shape[:2], dtype=bool)
        gapped = erased.any(axis=2)
        symbols, tied = np.zeros(gapped.shape, dtype=np.uint16), np.zeros_like(gapped)
        symbols[~gapped] = self._decode_each(chunks[~gapped])
        symbols[gapped], tied[gapped] = decode_in_slices(
            self._best_fit, len(self._inner_words), chunks[gapped], erased[gapped]
        )
        return symbols, tied

    def _best_fit(self, chunks: Bits, erased: Mask) -> tuple[Counts, Mask]:
        """With bits as ±1 and erasures as 0, the nearest word has the largest product."""
        fits = (np.float32(2) * chunks - 1) * ~erased @ self._inner_words.T.astype(np.float32)
        return fits.argmax(axis=1), weight(fits == fits.max(axis=1, keepdims=True)) > 1

    # The two halves of encoding and of decoding. The Gray code works between them.

    def _encode(self, messages: Bits) -> Bits:
        return self._inner_words[self._outer_words(messages)].reshape(-1, self.length)

    def _outer_words(self, messages: Bits) -> Symbols:
        runs = messages.reshape(-1, self.outer.dimension, self.inner.dimension)
        return self.outer._encode(bits_to_symbols(runs))

    def _decode_chunks(self, chunks: Bits) -> Symbols:
        if self.inner.length <= 16 and chunks.size >= 1 << self.inner.length:
            return self._symbol_of_chunk.take(bits_to_symbols(chunks).T).T
        return self._decode_each(chunks.reshape(-1, self.inner.length)).reshape(chunks.shape[:-1])

    def _decode_each(self, chunks: Bits) -> Symbols:
        return bits_to_symbols(in_slices(self.inner._decode, chunks, self.inner.length))

    def _message_bits(self, coefficients: Symbols) -> Bits:
        return symbols_to_bits(coefficients, self.inner.dimension).reshape(-1, self.dimension)

    @cached_property
    def _inner_words(self) -> Bits:
        """Row σ is the inner word of the symbol σ."""
        symbols = np.arange(2**self.inner.dimension)
        return self.inner.encode_many(symbols_to_bits(symbols, self.inner.dimension))

    @cached_property
    def _symbol_of_chunk(self) -> Symbols:
        """The inner decoder as a table, for a short inner code and enough chunks to repay it."""
        length = self.inner.length
        return self._decode_each(symbols_to_bits(np.arange(1 << length), length))
