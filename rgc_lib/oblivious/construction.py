"""Algorithms 1 and 2: a shuffled, masked payload, among hidden blocks that say how to undo it.

The permutation and the sampler are the sorting order of a random polynomial's values. They stand in
for the paper's provable ones, and all that is known of them is what has been measured.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rgc_lib.bits import (
    Bits,
    Counts,
    Mask,
    Symbols,
    bits_of,
    bits_to_symbols,
    bits_to_values,
    number_of,
    symbols_to_bits,
    values_to_bits,
)
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.errors import DecodingError
from rgc_lib.oblivious.amd import AMDCode
from rgc_lib.oblivious.stochastic import StochasticCode

BLOCK, SYMBOL = 72, 7  # bits
CONTROL = ReedSolomon(72, 24, SYMBOL)  # of each of the two polynomials that hold the seeds
CONTROL_BLOCK = StochasticCode(AMDCode(SYMBOL, 3), BLOCK, radius=9, seed=0)  # its distance is 10
SEED_BITS = 2 * CONTROL.dimension * SYMBOL
PERMUTATION, MASK, SAMPLER = slice(0, 160), slice(160, 256), slice(256, 336)
TAG_BITS, TAG_PRIME = 48, 2**48 - 59

_GOLAY_23 = values_to_bits([0b110001110101 << shift for shift in range(12)], 23)
GOLAY = LinearCode(np.column_stack([_GOLAY_23, np.ones(12)]))  # with a parity bit: [24, 12, 8]


class Reading(NamedTuple):
    """The blocks that passed for control blocks, and the control words that they make."""

    blocks: Counts
    signed: Symbols  # for each: a position, two values, r and the tag
    words: Symbols  # three rows: the values of the two polynomials, and the r
    erasures: Mask


@dataclass(frozen=True)
class Construction:
    payload: ConcatenatedCode
    control_block: StochasticCode = CONTROL_BLOCK

    @property
    def blocks(self) -> int:
        return self.payload.length // BLOCK + CONTROL.length

    @property
    def dimension(self) -> int:
        return self.payload.dimension - TAG_BITS

    def encode(self, message: Bits, seeds: Bits, coins: np.ndarray) -> Bits:
        """Algorithm 1. `coins` holds the r of each control block."""
        hidden = np.empty(self.payload.length, dtype=np.uint8)
        hidden[self.permutation(seeds)] = self.payload.encode(np.append(message, tag_of(message)))
        pairs = np.vstack([np.arange(CONTROL.length, dtype=np.uint16), control_values(seeds)]).T
        word, places = np.empty((self.blocks, BLOCK), dtype=np.uint8), self.places(seeds)
        word[places] = self.control_block.encode_with_coins(pairs, coins)
        others = np.delete(np.arange(self.blocks), places)
        word[others] = (hidden ^ self.mask(seeds)).reshape(-1, BLOCK)
        return word.ravel()

    def decode(self, word: Bits, reading: Reading) -> tuple[Bits, Bits]:
        """Algorithm 2, from what `read` found: the message and the seeds."""
        seeds = solved(reading.words[:2], reading.erasures)
        unmasked = (self.payload_blocks(word, seeds) ^ self.mask(seeds))[self.permutation(seeds)]
        message, tag = np.split(self.payload.decode(unmasked, method="gmd"), [self.dimension])
        if (tag != tag_of(message)).any():
            raise DecodingError("tag", "decoding gave up: the payload's message fails its tag")
        return message, seeds

    def read(self, word: Bits) -> Reading:
        """Try every block as a control block. Repeats count once, and rivals erase each other."""
        blocks, signed = self.control_block.decode_rows(word.reshape(-1, BLOCK))
        real = signed[:, 0] < CONTROL.length
        _, firsts = np.unique(signed[real, :3], axis=0, return_index=True)
        distinct, words = signed[real][firsts], np.zeros((3, CONTROL.length), dtype=np.uint16)
        words[:, distinct[:, 0]] = distinct[:, 1:4].T
        claims = np.bincount(distinct[:, 0], minlength=CONTROL.length)
        return Reading(blocks[real], signed[real], words, claims != 1)

    def payload_blocks(self, word: Bits, seeds: Bits) -> Bits:
        return np.delete(word.reshape(-1, BLOCK), self.places(seeds), axis=0).ravel()

    def permutation(self, seeds: Bits) -> Counts:
        """Where each bit of the payload goes."""
        values = _polynomial(seeds[PERMUTATION], 20, 1_048_583, self.payload.length)
        return _sorting_order(values)

    def mask(self, seeds: Bits) -> Bits:
        """Any six of its 16-bit pieces are independent, so each block is all but uniform."""
        pieces = _polynomial(seeds[MASK], 16, 65_537, self.payload.length // 16)
        return symbols_to_bits(pieces, 16).ravel()

    def places(self, seeds: Bits) -> Counts:
        """The sampler: where each control block goes."""
        values = _polynomial(seeds[SAMPLER], 16, 65_537, self.blocks)
        return _sorting_order(values)[: CONTROL.length]


def tag_of(message: Bits) -> Bits:
    """Past its design noise the payload may decode wrongly, and this remainder gives that away."""
    return bits_of(number_of(message) % TAG_PRIME, TAG_BITS)


def control_values(seeds: Bits) -> Symbols:
    return CONTROL.encode_many(bits_to_symbols(seeds.reshape(2, -1, SYMBOL)))


def solved(control_words: Symbols, erasures: Mask) -> Bits:
    """The bits of the coefficients behind some control words."""
    coefficients, ok = CONTROL.decode_many(control_words, erasures)
    if not ok.all():
        lost = f"{erasures.sum()} of {CONTROL.length} are missing or disputed"
        raise DecodingError("control", f"decoding gave up at the control blocks: {lost}")
    return symbols_to_bits(coefficients, SYMBOL).ravel()


def _sorting_order(values: Counts) -> Counts:
    """A stable argsort. With its place appended no value is tied, and a plain sort is quicker."""
    bits = len(values).bit_length()
    return np.asarray(np.sort(values << bits | np.arange(len(values))) & (1 << bits) - 1)


def _polynomial(seed: Bits, width: int, prime: int, count: int) -> Counts:
    """Its values at 0 … count − 1. The seed spells the coefficients, highest power first."""
    points, values = np.arange(count, dtype=np.int64), np.zeros(count, dtype=np.int64)
    for coefficient in bits_to_values(seed.reshape(-1, width)):
        values = (values * points + coefficient) % prime
    return values
