"""Codes for the tests to share."""

from functools import cache

import numpy as np

import rgc_lib as rgc
from tests.reference import PlainGrayCode


def text_of(word):
    return "".join(map(str, word))


def bits_in(text):
    return [int(bit) for bit in text]


def flipped(word, positions):
    word = np.array(word)
    word[list(positions)] ^= 1
    return word


def random_generator(rng, dimension, length):
    """A full-rank matrix that is seldom systematic: mixed rows, shuffled columns."""
    parity = rng.integers(0, 2, (dimension, length - dimension))
    mix = np.tril(rng.integers(0, 2, (dimension, dimension)), -1) + np.eye(dimension, dtype=int)
    return (mix @ np.hstack([np.eye(dimension, dtype=int), parity]) % 2)[:, rng.permutation(length)]


def random_code(seed, most_message_bits, most_symbol_bits=4):
    rng = np.random.default_rng(seed)
    bits = int(rng.integers(3, most_symbol_bits + 1))
    n = int(rng.integers(4, 2**bits))
    k = int(rng.integers(1, min(n - 3, most_message_bits // bits) + 1))
    widest = (n - k - 1) // 2
    return rgc.RobustGrayCode(
        rgc.ReedSolomon(n, k, bits),
        rgc.LinearCode(random_generator(rng, bits, bits + int(rng.integers(0, 5)))),
        marker_length=int(rng.integers(1, 5)),
        header_repeats=int(rng.integers(1, 5)),
        window=widest if seed % 2 else int(rng.integers(1, widest + 1)),
    )


@cache
def plain_twin(code):
    return PlainGrayCode(
        code.outer.length,
        code.outer.dimension,
        code.inner.generator.tolist(),
        code.marker_length,
        code.header_repeats,
        code.window,
    )
