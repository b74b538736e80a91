"""The robust Gray code against the paper's definitions, coded plainly."""

import random
import tracemalloc

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.debugging.diagnosis import diagnose
from tests.codes import flipped, plain_twin, random_code, random_generator

TINY = rgc.preset("tiny")
SMALL_CODES = [TINY, *(random_code(seed, most_message_bits=8) for seed in range(24))]
small_codes = pytest.mark.parametrize("code", SMALL_CODES, ids=range(len(SMALL_CODES)))


def diagnosed(code, values, words):
    traces = code.batch_decoder().run(np.asarray(words))
    return traces, diagnose(code, code.interpolation.encode(np.array(values, dtype=object)), traces)


@small_codes
def test_every_word_follows_definition_7_and_decodes_to_itself(code):
    words = code.encode_many(range(code.size))
    assert words.tolist() == plain_twin(code).g
    assert len(np.unique(words, axis=0)) == code.size
    assert ((words[1:] != words[:-1]).sum(axis=1) == 1).all()
    estimates, ok = code.decode_many(words)
    assert ok.all()
    assert estimates.tolist() == list(range(code.size))


@small_codes
def test_blocks_follow_definitions_5_and_6(code):
    plain = plain_twin(code)
    indices = range(2**code.base.dimension)
    assert [code.intermediate_word(i).tolist() for i in indices] == plain.w
    assert [code.block_start(i) for i in indices] == plain.r
    located = [code.locate(j) for j in range(code.size)]
    assert located == [(i, j - plain.r[i]) for j, i in enumerate(plain.block)]


@small_codes
def test_no_noiseless_word_is_blamed_on_a_step(code):
    values = list(range(code.size))
    _, diagnoses = diagnosed(code, values, code.encode_many(values))
    for event in ("missed_window", "wrong_header", "wrong_block", "wrong_symbols"):
        assert not diagnoses.columns[event].any()
    assert diagnoses.columns["crossover"].tolist() == plain_twin(code).ell


@small_codes
def test_noisy_words_decode_and_are_blamed_as_the_paper_says(code):
    plain, rng = plain_twin(code), np.random.default_rng(5)
    count = 1500 if code is TINY else 90
    ends = [*range(15), *range(code.size - 15, code.size)]
    values = ends + rng.integers(0, code.size, count).tolist()
    p = rng.choice([0.01, 0.04, 0.1, 0.2, 0.5], (len(values), 1))
    words = code.encode_many(values) ^ (rng.random((len(values), code.length)) < p)
    traces, diagnoses = diagnosed(code, values, words)
    for row, j in enumerate(values):
        expected, trace = plain.decode(words[row].tolist()), traces[row]
        for name in ("crossover", "case", "header", "block", "estimate", "failed_step"):
            assert getattr(trace, name) == expected[name], (j, name)
        assert (np.flatnonzero(trace.erasures) + 1).tolist() == expected["erased"]
        assert diagnoses[row].wrong_step == plain.wrong_step(j, expected)


def test_the_last_word_of_w_decodes_to_the_last_value_in_every_case():
    last = TINY.intermediate_word(63)
    assert TINY.trace(last).block == 63
    assert TINY.decode(last) == 3071
    # Make the first four markers claim a crossover; the header's row 0 is added to match.
    in_middle = flipped(last, TINY.layout.markers[:4].ravel())
    in_middle[TINY.layout.chunks[:2]] ^= TINY.base.encode([1, 0, 0, 0, 0, 0]).reshape(7, 6)[:2]
    trace = TINY.trace(in_middle)
    assert (trace.case, trace.block, trace.candidates, trace.estimate) == ("middle", 63, (), 3071)


def test_candidates_report_their_true_distance():
    rng = np.random.default_rng(2)
    for j in rng.integers(0, 3000, 200):
        word = rgc.BinarySymmetricChannel(0.04).transmit(TINY.encode(j), rng)
        for candidate in TINY.trace(word).candidates:
            assert candidate.distance == (TINY.encode(candidate.value) != word).sum()


WIDE_CODES = [
    rgc.preset("classroom"),
    rgc.preset("large"),
    *(random_code(seed, most_message_bits=400, most_symbol_bits=7) for seed in range(100, 124)),
]


@pytest.mark.parametrize("code", WIDE_CODES, ids=range(len(WIDE_CODES)))
def test_long_codes_are_gray_and_exact(code):
    draw, last = random.Random(1), 2**code.base.dimension - 1
    blocks = [1, 2, last - 1, (last + 1) // 2, *(draw.randrange(1, last) for _ in range(4))]
    for i in blocks:
        apart = code.intermediate_word(i) != code.intermediate_word(i + 1)
        assert code.block_start(i + 1) - code.block_start(i) == apart.sum()
        assert (code.encode(code.block_start(i)) == code.intermediate_word(i)).all()
    values = [code.block_start(i) + step for i in blocks for step in range(-4, 4)]
    values += [0, code.size - 2, *(draw.randrange(code.size - 1) for _ in range(40))]
    words, next_words = code.encode_many(values), code.encode_many([j + 1 for j in values])
    assert ((words != next_words).sum(axis=1) == 1).all()
    estimates, ok = code.decode_many(np.vstack([words, next_words]))
    assert ok.all()
    assert estimates.tolist() == values + [j + 1 for j in values]
    assert {type(estimate) for estimate in estimates} == {int}


def test_a_mix_of_huge_and_small_values_is_not_rounded():
    code, values = rgc.preset("large"), [2**63 + 1, 1, 2**53 + 1]
    assert code.decode_many(code.encode_many(values))[0].tolist() == values


def test_values_too_long_for_str_still_work_and_print():
    inner = rgc.LinearCode(random_generator(np.random.default_rng(0), 11, 12))
    code = rgc.RobustGrayCode(rgc.ReedSolomon(1400, 1380), inner, 1, 1, 1)
    value = code.size // 3
    assert value > 10**4300
    trace = code.trace(code.encode(value))
    assert trace.estimate == value
    assert "digits" in repr(trace)
    assert "digits" in repr(trace.candidates)
    with pytest.raises(ValueError, match=r"value must be from 0 to .* digits"):
        code.encode(code.size)


def test_a_long_batch_needs_no_more_working_memory():
    def peak(count):
        words = np.zeros((count, TINY.length), dtype=np.uint8)
        tracemalloc.start()
        TINY.decode_many(words)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    assert peak(60_000) < 1.2 * peak(15_000)


@pytest.mark.parametrize(
    ("k", "marker_length"), [(2, 3), (8, 1), (9, 1), (9, 7), (10, 1), (3, 700)]
)
def test_a_large_batch_agrees_with_single_words_on_both_sides_of_64_bits(k, marker_length):
    """Batches take other paths: int64 while values fit, tables, and totals along the batch."""
    inner = rgc.LinearCode(random_generator(np.random.default_rng(k), 6, 9))
    code = rgc.RobustGrayCode(rgc.ReedSolomon(50, k), inner, marker_length, 2, 2)
    values = [0, code.size - 1, *(code.size * at // 401 for at in range(400))]
    sent = code.encode_many(values)
    assert code.decode_many(sent)[0].tolist() == values
    noisy = rgc.BinarySymmetricChannel(0.09).transmit(sent, 0)
    estimates, ok = code.decode_many(noisy)
    for at in range(0, len(values), 15):
        block, offset = code.locate(values[at])
        assert (sent[at] != code.intermediate_word(block)).sum() == offset
        assert code.block_start(block) + offset == values[at]
        assert code.trace(noisy[at]).estimate == (estimates[at] if ok[at] else None)
    assert {type(estimate) for estimate in estimates} == {int}
