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
from rgc_lib.codes.field import field_of
from rgc_lib.codes.gmd import chunk_doubts, nearest_candidate
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.overriding import (
    DECODERS,
    ENCODERS,
    decode_checked,
    is_readers,
    overridden,
    refuse_overrides,
)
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
        object.__setattr__(self, "length", self.outer.length * self.inner.length)
        object.__setattr__(self, "dimension", self.outer.dimension * self.inner.dimension)  # K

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
            raise self.outer.refusal(erased=0)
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
        symbols, unreadable = self._read(self.chunks_of(words), self.chunks_of(erasures))
        coefficients, ok = decode_checked(self.outer, symbols, unreadable)
        return self.message_bits(coefficients), ok

    def _decode_gmd(self, words: Bits, erasures: Mask) -> tuple[Bits, Mask]:
        chunks, erased = self.chunks_of(words), self.chunks_of(erasures)
        symbols, unreadable = self._read(chunks, erased)

        def flips(outer_words: Symbols) -> Counts:
            return weight((chunks != self.inner_words[outer_words]) & ~erased)

        doubts = chunk_doubts(flips(symbols), weight(erased), self.inner.distance)
        found, ok = nearest_candidate(
            self.outer, symbols, doubts, lambda outer: flips(outer).sum(axis=1), unreadable
        )
        return self.message_bits(found), ok

    def chunks_of(self, words: NDArray[Any]) -> NDArray[Any]:
        return words.reshape(-1, self.outer.length, self.inner.length)

    def _read(self, chunks: Bits, erased: Mask) -> tuple[Symbols, Mask]:
        """Each chunk's symbol, and whether it was refused, or erased bits have left a tie."""
        if not erased.any():
            return self.read_chunks(chunks)
        refuse_overrides(self.inner, "chunks with erased bits would be decoded by ours")
        gapped = erased.any(axis=2)
        symbols, tied = np.zeros(gapped.shape, dtype=np.uint16), np.zeros_like(gapped)
        symbols[~gapped] = self._decode_each(chunks[~gapped])[0]
        symbols[gapped], tied[gapped] = decode_in_slices(
            self._best_fit, len(self.inner_words), chunks[gapped], erased[gapped]
        )
        return symbols, tied

    def _best_fit(self, chunks: Bits, erased: Mask) -> tuple[Counts, Mask]:
        """With bits as ±1 and erasures as 0, the nearest word has the largest product."""
        fits = (np.float32(2) * chunks - 1) * ~erased @ self.inner_words.T.astype(np.float32)
        return fits.argmax(axis=1), weight(fits == fits.max(axis=1, keepdims=True)) > 1

    # The two halves of encoding and of decoding. The Gray code works between them.

    def _encode(self, messages: Bits) -> Bits:
        outer_words = self.outer.encode_many(self.coefficients(messages))
        return self.inner_words[outer_words].reshape(-1, self.length)

    def coefficients(self, messages: Bits) -> Symbols:
        return bits_to_symbols(messages.reshape(-1, self.outer.dimension, self.inner.dimension))

    def read_chunks(self, chunks: Bits) -> tuple[Symbols, Mask]:
        """The symbol of each chunk along the last axis, and whether the inner code refused it."""
        shape, length = chunks.shape[:-1], self.inner.length
        if length <= 16 and chunks.size >= 1 << length and not overridden(self.inner, DECODERS):
            return self._symbol_of_chunk.take(bits_to_symbols(chunks).T).T, np.zeros(shape, bool)
        symbols, refused = self._decode_each(chunks.reshape(-1, length))
        return symbols.reshape(shape), refused.reshape(shape)

    def _decode_each(self, chunks: Bits) -> tuple[Symbols, Mask]:
        messages, ok = decode_checked(self.inner, chunks)
        return bits_to_symbols(messages), ~ok

    def message_bits(self, coefficients: Symbols) -> Bits:
        return symbols_to_bits(coefficients, self.inner.dimension).reshape(-1, self.dimension)

    @cached_property
    def inner_words(self) -> Bits:
        """Row σ is the inner word of the symbol σ."""
        symbols = np.arange(2**self.inner.dimension)
        return self.inner.encode_many(symbols_to_bits(symbols, self.inner.dimension))

    @cached_property
    def row_weights(self) -> tuple[int, ...]:
        """‖a_z‖, the weight in bits of each row of the generator matrix."""
        if overridden(self.outer, ENCODERS):
            return tuple(weight(self.encode_many(np.eye(self.dimension, dtype=np.uint8))).tolist())
        outer, field = self.outer, field_of(self.outer.symbol_bits)
        # Row e: the weights of the inner words of α^e, α^(e+1), …, which the rows of one X^t share.
        exponents = np.add.outer(np.arange(field.period), np.arange(outer.symbol_bits))
        weights = weight(self.inner_words).astype(np.int16)[field.power(exponents)]

        def of_powers(t: Counts) -> Counts:
            picked = weights.take(np.outer(np.arange(outer.length), t) % field.period, axis=0)
            return np.asarray(picked.sum(axis=0, dtype=np.int64))

        cells = outer.length * outer.symbol_bits
        return tuple(in_slices(of_powers, np.arange(outer.dimension), cells).ravel().tolist())

    @cached_property
    def _symbol_of_chunk(self) -> Symbols:
        """The inner decoder as a table, for a short inner code and enough chunks to repay it."""
        length = self.inner.length
        return self._decode_each(symbols_to_bits(np.arange(1 << length), length))[0]


def has_readers_parts(code: object) -> bool:
    """Whether it, or a code that it is built from, is of a reader's class."""
    parts = [code, code.outer, code.inner] if isinstance(code, ConcatenatedCode) else [code]
    return any(is_readers(type(part)) for part in parts)
