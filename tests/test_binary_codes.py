"""LinearCode and ConcatenatedCode against exhaustive search."""

from itertools import combinations, product

import numpy as np
import pytest

import rgc_lib as rgc
from tests import reference
from tests.codes import flipped, plain_twin, random_generator

TINY = rgc.preset("tiny")

# Up to 16 parity bits use a syndrome table, and more use a codebook, here of up to three limbs.
SHAPES = [(1, 1), (1, 4), (3, 3), (3, 6), (4, 8), (6, 11), (3, 19), (3, 20), (5, 64), (4, 130)]


@pytest.mark.parametrize(("dimension", "length"), SHAPES)
def test_linear_code_finds_the_lightest_then_smallest_error(dimension, length):
    rng = np.random.default_rng(length)
    rows = random_generator(rng, dimension, length).tolist()
    code, messages = rgc.LinearCode(rows), list(product((0, 1), repeat=dimension))
    codewords = [reference.combine(message, rows) for message in messages]
    assert code.encode_many(messages).tolist() == codewords
    assert code.distance == min(map(sum, codewords[1:]))
    words = rng.integers(0, 2, (150, length))
    decoded, ok = code.decode_many(words)
    assert ok.all()
    assert decoded.tolist() == [reference.nearest_message(word, rows) for word in words.tolist()]


def test_a_long_hamming_code_corrects_any_one_flip():
    columns = [reference.bits_of(c, 10) for c in range(1, 1024) if c & (c - 1)]
    code = rgc.LinearCode(np.hstack([np.eye(1013, dtype=int), columns]))
    message = np.random.default_rng(0).integers(0, 2, 1013)
    assert code.distance == 3
    assert (code.decode_many(code.encode(message) ^ np.eye(1023, dtype=int))[0] == message).all()


def test_concatenation_encodes_each_outer_symbol():
    base, plain = TINY.base, plain_twin(TINY)
    assert (base.length, base.dimension, base.distance) == (42, 6, 18)
    for message, sigma in zip(reference.reflected(6), plain.sigma, strict=True):
        chunks = [reference.combine(reference.bits_of(s, 3), plain.inner) for s in sigma]
        assert base.encode(message).reshape(7, 6).tolist() == chunks


def test_concatenation_survives_two_ruined_chunks_and_a_flip_in_each_other():
    base, message = TINY.base, [1, 0, 1, 1, 1, 0]
    for ruined in combinations(range(7), 2):
        flips = [6 * m + b for m in range(7) for b in range(3 if m in ruined else 1)]
        assert base.decode(flipped(base.encode(message), flips)).tolist() == message


def test_concatenation_refuses_three_ruined_chunks():
    word = flipped(np.zeros(42, dtype=int), [0, 3, 6, 9, 12, 15])
    messages, ok = TINY.base.decode_many([word, np.zeros(42)])
    assert ok.tolist() == [False, True]
    assert not messages.any()
    with pytest.raises(rgc.DecodingError, match="Reed–Solomon"):
        TINY.base.decode(word)
