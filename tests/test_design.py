"""The designer's inner codes, its prediction against simulation, and what it finds."""

import re
import subprocess
import sys
from itertools import product

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.designer.chunk_failure import best_possible, chunk_failure, union_bound
from rgc_lib.designer.families import members
from tests.codes import random_code, random_generator


@pytest.mark.parametrize(
    ("family", "length", "dimension", "distance"),
    [
        ("uncoded", 9, 9, 1),
        ("Hamming", 15, 11, 3),
        ("shortened Hamming", 12, 8, 3),
        ("extended Hamming", 8, 4, 4),
        ("BCH", 15, 7, 5),
        ("BCH", 31, 11, 11),
        ("BCH", 63, 10, 27),
        ("BCH", 127, 8, 63),
        ("Golay", 23, 12, 7),
        ("extended Golay", 24, 12, 8),
        ("Reed–Muller", 32, 6, 16),
        ("simplex", 15, 4, 8),
        ("repeated simplex", 45, 4, 24),
    ],
)
def test_the_families_have_their_known_parameters(family, length, dimension, distance):
    member = next(m for m in members(dimension) if (m.family, m.length) == (family, length))
    assert member.build().distance == distance


@pytest.mark.parametrize("seed", range(6))
def test_the_chunk_failure_is_exact_with_few_parity_bits(seed):
    inner = rgc.LinearCode(random_generator(np.random.default_rng(seed), 4, 6 + seed))
    patterns = np.array(list(product((0, 1), repeat=inner.length)))
    wrong = patterns[inner.decode_many(patterns)[0].any(axis=1)].sum(axis=1)
    for p in (1e-9, 0.02, 0.35):
        exact = np.sum(p**wrong * (1 - p) ** (inner.length - wrong))
        assert chunk_failure(inner, p) == pytest.approx(exact, rel=1e-9, abs=0)
        assert (
            best_possible(inner.length, 4, p)
            <= exact * (1 + 1e-9)
            <= union_bound(inner, p) * (1 + 1e-8)
        )


@pytest.mark.parametrize("p", [0.1, 0.2, 0.3])
def test_the_chunk_failure_is_a_close_bound_with_many(p):
    inner = next(m for m in members(6) if (m.family, m.length) == ("Reed–Muller", 32)).build()
    low, high = rgc.simulate(inner, rgc.BinarySymmetricChannel(p), 100_000, seed=3).tail_interval(0)
    assert low < chunk_failure(inner, p) < 1.5 * high


def measured(code, p, trials):
    result = rgc.simulate(code, rgc.BinarySymmetricChannel(p), trials, seed=0)
    return result.interval(result.lost, confidence=0.999)


@pytest.mark.parametrize("seed", range(20))
def test_the_prediction_is_never_too_low(seed):
    code = random_code(seed, most_message_bits=30, most_symbol_bits=5)
    for p in (0.003, 0.02, 0.1, 0.6):
        assert measured(code, p, 20_000)[0] <= rgc.predict_failure(code, p) <= 1
    assert rgc.predict_failure(code, 0) == 0


def test_the_prediction_counts_a_header_caught_half_written():
    """Here nothing else can go wrong: the budget and the header are far stronger than needed."""
    inner = next(m for m in members(5) if m.length == 16 and m.family == "Reed–Muller").build()
    code = rgc.RobustGrayCode(rgc.ReedSolomon(31, 4), inner, 1, 41, 1)
    low, _ = measured(code, 0.06, 300_000)
    assert 1e-5 < low < rgc.predict_failure(code, 0.06)


@pytest.mark.parametrize(
    ("p", "failure", "goal", "trials"),
    [
        (0.02, 0.001, {"max_length": 1000}, 60_000),
        (0.05, 0.001, {"bits": 32}, 300_000),
        (0.12, 0.01, {"bits": 16}, 30_000),
        (0.35, 0.02, {"bits": 8}, 10_000),
    ],
)
def test_a_design_does_as_predicted_and_is_not_far_too_cautious(p, failure, goal, trials):
    code = rgc.design(p, failure, **goal)
    low, high = measured(code, p, trials)
    assert low <= rgc.predict_failure(code, p) <= min(failure, 4 * high)


@pytest.mark.parametrize(
    ("p", "max_length", "rate"),
    [(0.01, 3500, 0.63), (0.01, 33_000, 0.68), (0.02, 3500, 0.55), (0.02, 33_000, 0.61)],
)
def test_the_rates_to_beat(p, max_length, rate):
    code = rgc.design(p, 0.001, max_length=max_length)
    assert code.length <= max_length
    assert code.rate >= rate
    assert rgc.predict_failure(code, p) <= 0.001


@pytest.mark.parametrize("seed", range(20))
def test_any_request_is_met(seed):
    rng = np.random.default_rng(seed)
    p, failure = rng.choice([0, 1e-6, 0.003, 0.03, 0.08]), 10.0 ** -rng.uniform(0.3, 12)
    goal = (
        {"bits": int(2 ** rng.uniform(0, 11))}
        if seed % 2
        else {"max_length": int(2 ** rng.uniform(10, 14))}
    )
    code = rgc.design(p, failure, **goal)
    assert rgc.predict_failure(code, p) <= failure
    assert code.size >= 2 ** goal.get("bits", 0)
    assert code.length <= goal.get("max_length", 250_000)


def test_no_small_hamming_code_beats_the_designer():
    inner, found = rgc.preset("classroom").inner, rgc.design(0.02, 0.001, bits=20)
    for n, k, marker, repeats, window in product(
        range(6, 16), (3, 4, 5), (1, 3), (3, 5, 7), (1, 2)
    ):
        if 2 * window + 1 <= n - k:
            code = rgc.RobustGrayCode(rgc.ReedSolomon(n, k, 4), inner, marker, repeats, window)
            good = code.size >= 2**20 and rgc.predict_failure(code, 0.02) <= 0.001
            assert not good or code.length >= found.length


@pytest.mark.parametrize(("p", "failure"), [(0.02, 1e-3), (0.05, 1e-3), (0.1, 0.01), (0.03, 1e-6)])
def test_the_shortest_length_can_be_asked_for(p, failure):
    shortest = rgc.design(p, failure, bits=1).length
    for length in (shortest, shortest + 3):
        assert rgc.design(p, failure, max_length=length).length <= length


def test_an_impossible_request_says_what_is_possible():
    with pytest.raises(ValueError, match=r"no code of 2\^64 values within 200 bits") as caught:
        rgc.design(0.02, 0.001, bits=64, max_length=200)
    length, bits = map(
        int, re.search(r"has (\d+) bits.*2\^(\d+) values are", str(caught.value)).groups()
    )
    assert rgc.design(0.02, 0.001, bits=64, max_length=length).length == length
    assert rgc.design(0.02, 0.001, bits=bits, max_length=200).size >= 2**bits


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((0.02, 0.001), {}, "give bits"),
        ((0.5, 0.001), {"bits": 8}, "p must be at most 0.35"),
        ((0.02, 0), {"bits": 8}, "failure must be at least"),
        ((0.02, 0.001), {"bits": 0}, "bits must be at least 1"),
        ((0.02, 0.001), {"bits": 10**400}, "values are possible"),
        ((0.02, 0.001), {"max_length": 10**6}, "max_length must be from 1 to 250,000"),
        ((0.02, 0.001), {"bits": 10**6, "max_length": 9}, "shortest of any size has 67 bits"),
        ((0.02, 0.001), {"max_length": 1}, "The shortest found has"),
    ],
)
def test_a_bad_request_is_named(arguments, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        rgc.design(*arguments, **options)


def test_designing_needs_no_galois():
    script = (
        "import sys, rgc_lib; rgc_lib.design(0.1, 0.01, bits=8); print('galois' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
