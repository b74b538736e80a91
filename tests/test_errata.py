"""The figures of docs/errata.md: what goes wrong on `tiny` when one line stays as printed."""

import copy
import math
from pathlib import Path

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.debugging import errata
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.gallery import finding_first_failure
from rgc_lib.progress import finish
from tests.codes import plain_twin, random_code
from tests.reference import AS_PRINTED, as_printed

TINY = rgc.preset("tiny")
PLAIN = plain_twin(TINY)
PAGE = (Path(__file__).parents[1] / "docs" / "errata.md").read_text(encoding="utf-8")


def first_failure(code, erratum):
    return finish(finding_first_failure(code, erratum))


@pytest.mark.parametrize(
    ("name", "count", "first", "decoded"),
    [
        ("algorithm-4", 1478, 80, 83),
        ("lines-16-17", 822, 32, 37),
        ("line-15", 63, 32, 33),
    ],
)
def test_a_printed_line_fails_on_noiseless_words(name, count, first, decoded):
    code = as_printed(PLAIN, [name])
    estimates = [code.decode(word)["estimate"] for word in code.g]
    wrong = [j for j, estimate in enumerate(estimates) if estimate != j]
    assert (len(wrong), wrong[0], estimates[wrong[0]]) == (count, first, decoded)
    assert f"{count:,} wrong; {first} decodes as {decoded}" in PAGE
    assert errata.as_printed(TINY, [name]).decode_many(code.g)[0].tolist() == estimates
    assert first_failure(TINY, name) == rgc.Scenario(TINY, first, as_printed=[name])


@pytest.mark.parametrize("seed", range(7))
def test_any_set_of_printed_lines_matches_the_reference_under_noise(seed):
    code = random_code(seed, most_message_bits=6) if seed % 2 else TINY
    names = [name for bit, name in enumerate(AS_PRINTED) if seed + 1 >> bit & 1]
    plain, rng = as_printed(plain_twin(code), names), np.random.default_rng(seed)
    values = [0, code.size - 1, *rng.integers(code.size, size=200)]
    words = rgc.BinarySymmetricChannel(0.04).transmit(code.encode_many(values), rng)
    printed = errata.as_printed(code, names)
    for word in words.tolist():
        assert printed.trace(word).estimate == plain.decode(word)["estimate"]


@pytest.mark.parametrize("name", AS_PRINTED)
@pytest.mark.parametrize("seed", range(12))
def test_no_clean_word_fails_before_the_first_failure(name, seed):
    code = random_code(seed, most_message_bits=6)
    printed, words = errata.as_printed(code, [name]), code.encode_many(range(code.size))
    wrong = next((j for j, word in enumerate(words) if printed.decode(word) != j), None)
    found = first_failure(code, name)
    if wrong is not None:
        assert (found.value, found.flips) == (wrong, ())
    else:
        assert found is None or found.flips


@pytest.mark.parametrize("name", AS_PRINTED)
@pytest.mark.parametrize(("marker_length", "window"), [(9, 1), (10, 1), (8, 2)])
def test_the_first_failure_is_found_inside_a_long_marker(name, marker_length, window):
    code = rgc.RobustGrayCode(TINY.outer, TINY.inner, marker_length, 1, window)
    plain, found = as_printed(plain_twin(code), [name]), first_failure(code, name)
    values = range(code.block_start(2))
    wrong = next((j for j in values if plain.decode(plain.g[j])["estimate"] != j), None)
    assert wrong == (None if found is None or found.flips else found.value)


def test_longer_markers_need_no_more_decodings(monkeypatch):
    decode, lengths = rgc.RobustGrayCode.decode, []

    def counting(code, word, **options):
        lengths.append(code.marker_length)
        return decode(code, word, **options)

    monkeypatch.setattr(rgc.RobustGrayCode, "decode", counting)
    for marker_length in (9, 999):
        first_failure(
            rgc.RobustGrayCode(TINY.outer, TINY.inner, marker_length, 3, 1), "algorithm-4"
        )
    assert lengths.count(9) == lengths.count(999) > 0


def test_line_15_needs_wrong_votes_to_fail_on_large():
    found = first_failure(rgc.preset("large"), "line-15")
    assert set(found.flips) <= set(found.code.layout.markers.flat)
    assert found.code.decode(found.received) != DecodedScenario.of(found).trace.estimate


def test_line_15_with_positions_from_one_fails_only_under_noise():
    code = copy.copy(PLAIN)
    code.backward_reach = lambda: 2 * code.window * code.stride + 1
    assert [code.decode(word)["estimate"] for word in code.g] == list(range(3072))
    noisy = rgc.Scenario(TINY, 2081, [54, 56]).received.tolist()
    assert (code.decode(noisy)["estimate"], PLAIN.decode(noisy)["estimate"]) == (2088, 2081)
    assert "2081 with bits 54 and 56 flipped then decodes as 2088" in PAGE


def test_a_window_of_zero_fails_on_noiseless_words():
    code = copy.copy(PLAIN)
    code.window = 0
    assert any(code.decode(code.g[j])["estimate"] != j for j in range(100))


def test_the_constant_of_claim_1_is_too_hopeful():
    p, marker = 0.02, 3
    printed = math.exp(-p * marker * (1 / (2 * p) - 1) ** 2 / 3)
    truth = 3 * p**2 * (1 - p) + p**3
    assert f"the bound is {printed:.5f} and the truth {truth:.4f}" in PAGE
    assert truth > printed


def test_claim_2_must_allow_the_last_marker():
    run = PLAIN.decode(PLAIN.g[1064])
    assert (run["case"], PLAIN.ell[1064], run["estimate"]) == ("end", PLAIN.n + 1, 1064)
