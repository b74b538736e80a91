"""The exercises of chapters 11 and 12, in the form that catalogue.py describes."""

from collections.abc import Iterator
from itertools import combinations, product

import numpy as np

from rgc_lib.bits import Bits, symbols_to_bits, weight
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.field import field_of
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.matrices import log_slopes
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.codes.thresholds import EXAMPLE
from rgc_lib.exercises.catalogue import TINY, exercise, flips_judge
from rgc_lib.exercises.checker import Case
from rgc_lib.presets import preset

# Chapter 11


@exercise
def one_error() -> Iterator[Case]:
    field = field_of(3)
    for j, value in product(range(7), range(1, 8)):
        syndromes = field.multiply(field.power(np.array([j, 2 * j])), np.array(value))
        yield tuple(syndromes.tolist()), [j, value]


@exercise
def qr_check_bytes() -> Iterator[Case]:
    code, field, rng = ReedSolomon(26, 16, 8), field_of(8), np.random.default_rng(0)
    scale = field.power(-log_slopes(field, 26))
    for data in [[0] * 16, [0] * 15 + [1], *rng.integers(0, 256, (5, 16)).tolist()]:
        word = field.divide(np.array([*data, *[0] * 10][::-1], dtype=np.uint16), scale)
        filled = code.encode(code.decode(word, np.arange(26) < 10))
        yield (data,), field.multiply(filled, scale)[9::-1]


@exercise
def beyond_the_radius() -> Iterator[Case]:
    code, rng = ReedSolomon(15, 9), np.random.default_rng(0)
    masks = np.array([np.isin(np.arange(15), four) for four in combinations(range(15), 4)])
    for wrong in (0, 3, 4, 4, 4, 4, 5):
        word = code.encode(rng.integers(0, 16, 9))
        word[rng.choice(15, wrong, replace=False)] ^= rng.integers(1, 16, wrong, dtype=np.uint16)
        messages, ok = code.decode_many(np.tile(word, (len(masks), 1)), masks)
        near = ok & (weight(code.encode_many(messages) != word) <= 4)
        yield (word.tolist(),), np.unique(messages[near], axis=0)


# Chapter 12


@exercise
def naive_guarantee() -> Iterator[Case]:
    for d, outer in product(range(1, 9), range(1, 12)):
        flips, chunks = (next(x for x in range(12) if 2 * x >= each) for each in (d, outer))
        yield (d, outer), flips * chunks - 1


@exercise
def chunk_loss() -> Iterator[Case]:
    codes = [LinearCode([[1]]), LinearCode([[1, 1]]), TINY.inner, preset("classroom").inner]
    for inner, p in product(codes, (0.5, 0.3)):
        masks = symbols_to_bits(np.arange(2**inner.length), inner.length)
        if inner.dimension == 1:
            lost = masks.all(axis=1)
        else:
            alone = ConcatenatedCode(ReedSolomon(1, 1, inner.dimension), inner)
            lost = ~alone.decode_many(np.zeros_like(masks), masks)[1]
        erased = weight(masks[lost])
        yield (inner.generator.tolist(), p), float(p**erased @ (1 - p) ** (inner.length - erased))


@exercise
def mislead_gmd() -> Iterator[Case]:
    def complain(word: Bits) -> str | None:
        messages, ok = EXAMPLE.decode_many([word], method="gmd")
        if not ok[0]:
            return "GMD refuses that word, so it is not misled"
        return None if messages.any() else "GMD repairs that word"

    yield (), flips_judge(np.zeros(EXAMPLE.length, dtype=np.uint8), 10, complain)
