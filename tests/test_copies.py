"""The two-copy and four-copy codes."""

import copy
import math
import pickle
from functools import cache
from itertools import product

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.simulation.trials import random_values
from tests.codes import flipped, random_generator, text_of
from tests.reference import decode_unary
from tests.reference_copies import PlainFourCopy, PlainTwoCopy

HAMMING = rgc.preset("classroom").inner
BASES = {
    "Hamming": HAMMING,
    "one bit": rgc.LinearCode([[1]]),
    "uncoded": rgc.LinearCode(np.eye(3)),
    "parity": rgc.LinearCode([[1, 0, 1], [0, 1, 1]]),
    "repetition": rgc.LinearCode([[1] * 6]),
    "extended": rgc.LinearCode(np.column_stack([HAMMING.generator, [1, 1, 1, 0]])),
    "random": rgc.LinearCode(random_generator(np.random.default_rng(3), 5, 14)),
    "concatenated": rgc.preset("tiny").base,
    "short concatenated": rgc.ConcatenatedCode(rgc.ReedSolomon(3, 2), rgc.LinearCode(np.eye(2, 3))),
}
PLAIN = {rgc.TwoCopyGrayCode: PlainTwoCopy, rgc.FourCopyGrayCode: PlainFourCopy}
every_base = pytest.mark.parametrize("base", BASES)
both = pytest.mark.parametrize("kind", PLAIN)


@cache
def twins(kind, base):
    return kind(BASES[base]), PLAIN[kind](BASES[base])


def noisy_words(code, count):
    rng = np.random.default_rng(0)
    ends = [0, 1, code.size - 2, code.size - 1] * 3
    for p in (0.03, 0.12, 0.5):
        words = code.encode_many([*ends, *rng.integers(code.size, size=count)])
        yield from rgc.BinarySymmetricChannel(p).transmit(words, rng).tolist()


def test_the_figures_for_hamming_and_words_that_never_change():
    two, four = rgc.TwoCopyGrayCode(HAMMING), rgc.FourCopyGrayCode(HAMMING)
    assert (two.length, two.size, four.length, four.size) == (23, 227, 34, 300)
    assert [two.block_start(i) for i in range(3)] == [0, 15, 30]
    assert {four.block_start(i + 1) - four.block_start(i) for i in range(15)} == {20}
    assert text_of(two.encode(100)) == "111 0010011 111 0010101 000".replace(" ", "")
    assert text_of(four.encode(47)) == "1100011 0011100 000 0100101 0100101 000".replace(" ", "")


@both
@every_base
def test_it_is_the_definitions_gray_code_and_every_clean_word_decodes(kind, base):
    code, plain = twins(kind, base)
    words = code.encode_many(range(code.size))
    assert words.tolist() == plain.g
    assert len(np.unique(words, axis=0)) == code.size
    assert ((words[1:] != words[:-1]).sum(axis=1) == 1).all()
    estimates, ok = code.decode_many(words)
    assert (estimates.tolist(), ok.all()) == (list(range(code.size)), True)
    assert [code.block_start(i) for i in range(len(plain.w))] == plain.r
    assert [code.intermediate_word(i).tolist() for i in range(len(plain.w))] == plain.w
    assert code.locate(code.size - 1) == (len(plain.h) - 1, len(plain.h[-1]) - 1)


@every_base
def test_the_two_copy_decoder_is_algorithm_2(base):
    code, plain = twins(rgc.TwoCopyGrayCode, base)
    words = list(noisy_words(code, 60))
    if code.length <= 12:
        words = [list(word) for word in product((0, 1), repeat=code.length)]
    expected = [plain.decode(word) for word in words]
    assert {case for case, _ in expected} == {1, 2, 3, None}
    estimates, ok = code.decode_many(words)
    assert estimates.tolist() == [0 if isinstance(j, str) else j for _, j in expected]
    assert ok.tolist() == [not isinstance(j, str) for _, j in expected]
    for word, (case, outcome) in list(zip(words, expected, strict=True))[:: len(words) // 200 + 1]:
        trace = code.trace(word)
        assert (trace.case, trace.failed_step or trace.estimate) == (case, outcome)
        for each in trace.candidates:
            assert each.distance == np.sum(np.array([*plain.g, plain.w[-1]][each.value]) != word)


@every_base
def test_the_four_copy_decoder_is_the_reconstructions(base):
    code, plain = twins(rgc.FourCopyGrayCode, base)
    words = list(noisy_words(code, 25))
    estimates, ok = code.decode_many(words)
    found = [j if fine else None for j, fine in zip(estimates, ok, strict=True)]
    assert found == [plain.decode(word) for word in words]
    assert not estimates[~ok].any()


def test_each_refusal_names_its_step():
    base, channel = rgc.preset("classroom").base, rgc.BinarySymmetricChannel(0.5)
    two, four = rgc.TwoCopyGrayCode(base), rgc.FourCopyGrayCode(base)
    spoilt = two.encode(0)
    spoilt[27:132] = channel.transmit(spoilt[27:132], rng=0)
    for code, word, step, words in [
        (two, flipped(two.encode(0), range(132, 159)), "markers", "no walk has 010"),
        (two, spoilt, "outer", "on copy 1"),
        (four, channel.transmit(four.encode(0), rng=0), "outer", "all four"),
    ]:
        with pytest.raises(rgc.DecodingError, match=words) as refusal:
            code.decode(word)
        assert refusal.value.step == step
    assert two.trace(spoilt).copies == (None, 0)


@both
@pytest.mark.parametrize("base", [rgc.preset("large").base, rgc.LinearCode(np.eye(62, 64))])
def test_values_too_large_for_int64_stay_exact(kind, base):
    code = kind(base)
    start = code.block_start(2**61 + 2**7)
    values = [
        0,
        start - 1,
        start,
        code.size - 2,
        *random_values(code.size - 1, 6, np.random.default_rng(0)),
    ]
    words = code.encode_many(values)
    assert ((words != code.encode_many([j + 1 for j in values])).sum(axis=1) == 1).all()
    assert code.decode_many(words)[0].tolist() == values
    assert code.decode(code.encode(code.size - 1)) == code.size - 1
    copies, markers = (2, 3) if kind is rgc.TwoCopyGrayCode else (4, 2)
    assert code.length == copies * base.length + markers * base.distance
    noise = rgc.BinarySymmetricChannel(0.5).transmit(words, rng=0)
    assert all(type(j) is int and 0 <= j < code.size for j in code.decode_many(noise)[0])
    assert pickle.loads(pickle.dumps(code)) == code


@both
@pytest.mark.parametrize("base", ["Hamming", "extended", "concatenated"])
@pytest.mark.parametrize("p", [0.01, 0.05, 0.1])
def test_the_measured_tail_is_under_theorem_1(kind, base, p):
    channel = rgc.BinarySymmetricChannel(p)
    p_fail = rgc.simulate(BASES[base], channel, 20_000, seed=1).tail_interval(0)[1]
    result = rgc.simulate(kind(BASES[base]), channel, 5000, seed=0)
    alpha = (1 - 2 * p) ** 2 / (4 * p + 2)
    for t in range(100):
        assert result.tail(t) <= 2 * math.exp(-alpha * t) / (1 - math.exp(-alpha)) + 5 * p_fail


def test_the_errata_of_the_two_copy_paper():
    code, plain = twins(rgc.TwoCopyGrayCode, "Hamming")
    weights = HAMMING.generator.sum(axis=1).tolist()

    def printed_r(i):
        return sum(2 * (max(i - 2**z, 0) // 2 ** (z + 1)) * a + 9 for z, a in enumerate(weights))

    def corrected_r(i):
        return 9 * i + sum(2 * ((i + 2**z) // 2 ** (z + 1)) * a for z, a in enumerate(weights))

    assert [printed_r(i) for i in range(3)] == [36, 36, 36]
    assert [corrected_r(i) for i in range(16)] == plain.r
    line_39 = copy.copy(plain)
    line_39.count_last_marker = decode_unary
    wrong = [j for j in range(code.size) if line_39.decode(plain.g[j])[1] != j]
    assert (len(wrong), wrong[0], line_39.decode(plain.g[14])[1]) == (15, 14, 15)
