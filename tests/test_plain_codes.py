"""The reflected and unary codes, and the channel."""

from itertools import product

import numpy as np
import pytest

import rgc_lib as rgc
from tests import reference


@pytest.mark.parametrize("bits", [1, 2, 3, 8, 9])
def test_reflected_code_follows_definition_1(bits):
    code, words = rgc.ReflectedGrayCode(bits), reference.reflected(bits)
    assert (code.length, code.size, code.rate) == (bits, 2**bits, 1)
    assert code.encode_many(range(code.size)).tolist() == words
    assert code.decode_many(words)[0].tolist() == list(range(code.size))


def test_reflected_code_is_exact_past_64_bits():
    code = rgc.ReflectedGrayCode(200)
    assert code.decode(code.encode(3**120)) == 3**120


@pytest.mark.parametrize("length", [1, 2, 9])
def test_unary_code_follows_definition_3(length):
    code, words = rgc.UnaryCode(length), list(product((0, 1), repeat=length))
    expected = [reference.unary(j, length) for j in range(length + 1)]
    assert code.encode_many(range(code.size)).tolist() == expected
    assert code.decode_many(words)[0].tolist() == list(map(reference.decode_unary, words))


def test_channel_flips_a_share_p_of_zeros_and_of_ones():
    sent = np.tile([0, 1], (1000, 400))
    flips = rgc.BinarySymmetricChannel(0.1).transmit(sent, rng=1) != sent
    assert flips[:, 0::2].mean() == pytest.approx(0.1, abs=0.002)  # four standard deviations
    assert flips[:, 1::2].mean() == pytest.approx(0.1, abs=0.002)


def test_with_one_seed_more_noise_only_adds_flips():
    zeros = np.zeros(500, dtype=int)
    none, few, more, every = (
        rgc.BinarySymmetricChannel(p).transmit(zeros, rng=3) for p in (0, 0.1, 0.2, 1)
    )
    assert not none.any()
    assert (few <= more).all()
    assert few.sum() < more.sum()
    assert every.all()


def test_a_generator_moves_on_and_a_seed_repeats():
    channel, zeros, rng = rgc.BinarySymmetricChannel(0.5), [0] * 99, np.random.default_rng(4)
    first, second = channel.transmit(zeros, rng), channel.transmit(zeros, rng)
    assert (first != second).any()
    assert (first == channel.transmit(zeros, 4)).all()


def test_memory_order_does_not_change_the_noise():
    channel, words = rgc.BinarySymmetricChannel(0.5), np.zeros((20, 30), dtype=np.uint8)
    assert (channel.transmit(np.asfortranarray(words), 1) == channel.transmit(words, 1)).all()
