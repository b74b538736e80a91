"""Randomized response: the privacy claim worked out exactly, and the mechanism held to it."""

import hashlib
import math
import warnings
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rgc_lib as rgc
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.privacy import letters, releases
from tests.checkout import require

PARITY, TINY = rgc.LinearCode([[1, 0, 1], [0, 1, 1]]), rgc.preset("tiny")
MILD = rgc.RandomizedResponse(TINY, 2.5)
pytestmark = pytest.mark.filterwarnings("ignore:this mechanism loses most counts")


class SoftParity:
    """A base for a long word that is short enough to list."""

    length, dimension, encode = 3, 2, PARITY.encode

    def decode_llrs(self, llrs):
        return min([[0, 0], [0, 1], [1, 0], [1, 1]], key=lambda bits: llrs @ [*bits, sum(bits) % 2])


SMALL = [
    rgc.BinaryCode(5),
    rgc.ReflectedGrayCode(5),
    rgc.UnaryCode(9),
    rgc.TwoCopyGrayCode(PARITY),
    rgc.FourCopyGrayCode(rgc.LinearCode(np.eye(2))),
    rgc.RobustGrayCode(rgc.ReedSolomon(4, 1, 3), rgc.LinearCode(np.eye(3)), 1, 1, 1),
    rgc.LongWordGrayCode(SoftParity(), gap=1, header_repeats=1),
]
every_code = pytest.mark.parametrize("code", SMALL, ids=lambda code: type(code).__name__)


def every_word(code):
    return (np.arange(2**code.length)[:, None] >> np.arange(code.length) & 1).astype(np.uint8)


def word_chances(code, p):
    """For each count in turn, the chance of each received word."""
    received = np.arange(2**code.length)
    for word in code.encode_many(range(code.size)):
        flips = np.bitwise_count(received ^ int(word @ (1 << np.arange(code.length))))
        yield (p ** np.arange(code.length + 1) * (1 - p) ** np.arange(code.length, -1, -1))[flips]


def worst_loss(rows):
    rows, worst = iter(rows), 0
    before = next(rows)
    for row in rows:
        possible = before > 0
        assert (possible == (row > 0)).all()
        worst, before = max(worst, abs(np.log(row[possible] / before[possible])).max()), row
    return worst


def answer_chances(mechanism):
    """The same for each answer, with a last column for refusals."""
    code, top = mechanism.code, mechanism.largest
    estimates, ok = code.decode_many(every_word(code))
    answers = np.where(ok, np.minimum(estimates.astype(int), top), top + 1)
    return [np.bincount(answers, row, top + 2) for row in word_chances(code, mechanism.p)]


def test_every_public_code_for_integers_is_tried_here():
    public = [getattr(rgc, name) for name in rgc.__all__]
    kinds = {kind for kind in public if isinstance(kind, type) and issubclass(kind, IntegerCode)}
    assert kinds == set(map(type, SMALL))


@every_code
def test_the_worst_ratio_over_all_outputs_is_exactly_e_to_the_epsilon(code):
    mechanism = rgc.RandomizedResponse(code, 1.5)
    assert worst_loss(word_chances(code, mechanism.p)) == pytest.approx(1.5)
    assert worst_loss(answer_chances(mechanism)) <= 1.5 + 1e-9


def test_plain_binary_fails_the_check_at_a_gray_codes_noise():
    assert worst_loss(word_chances(SMALL[0], 1 / (1 + math.exp(1.5)))) == pytest.approx(5 * 1.5)


@every_code
def test_releases_follow_the_law_that_was_proved_private(code):
    mechanism, times = rgc.RandomizedResponse(code, 1.5, largest=7, fallback=3), 40_000
    if isinstance(code, rgc.LongWordGrayCode):  # which decodes one word at a time
        times = 2000
    chances = answer_chances(mechanism)
    for count in (0, 6):
        estimates, ok = mechanism.release_many([count] * times, rng=count)
        assert set(estimates[~ok]) <= {3}
        seen = np.bincount(np.where(ok, estimates.astype(int), 8), minlength=9)
        expected = times * chances[count]
        assert (abs(seen - expected) <= 4.5 * np.sqrt(expected)).all()


def test_bins_get_independent_noise_even_when_they_are_sent_in_slices():
    mechanism = rgc.RandomizedResponse(rgc.BinaryCode(200_000), 1)
    assert len(set(mechanism.release_many([5] * 6, rng=0)[0])) == 6
    assert mechanism.release(5, rng=1) == mechanism.release(5, rng=1) != mechanism.release(5)


def test_a_dict_of_counts_keeps_its_labels():
    counts = dict(zip([30, "e", 2, None], [900, 17, 3000, 0], strict=True))
    estimates, ok = MILD.release_many(list(counts.values()), rng=1)
    expected = tuple(dict(zip(counts, part, strict=True)) for part in (estimates, ok))
    assert MILD.release_many(counts, rng=1) == expected
    assert MILD.release_many({}) == ({}, {})


def test_a_series_keeps_its_labels_and_still_gives_arrays():
    counts = pd.Series([900, 17, 3000], index=[2, 0, 1])
    estimates, ok = MILD.release_many(counts, rng=1)
    assert (estimates.to_dict(), ok.to_dict()) == MILD.release_many(counts.to_dict(), rng=1)
    assert estimates.index.equals(counts.index)
    plain, plain_ok = MILD.release_many(counts.tolist(), rng=1)
    for use in (np.sum, np.max, np.mean, str, list, lambda a: a[0], lambda a: a[-1]):
        assert repr(use(estimates)) == repr(use(plain))
    assert estimates[ok].reshape(-1, 1).tolist() == plain[plain_ok].reshape(-1, 1).tolist()
    assert (estimates - counts).equals(plain - counts)


@pytest.mark.parametrize(
    ("code", "epsilon", "hopeless"),
    [
        (rgc.preset("classroom"), 1, True),
        (rgc.preset("classroom"), 4, False),
        (rgc.TwoCopyGrayCode(TINY.base), 0.5, True),
        (rgc.BinaryCode(16), 4, True),
        (rgc.BinaryCode(5), 1, True),
        (rgc.ReflectedGrayCode(16), 1, True),
        (rgc.UnaryCode(65_535), 1, False),
        (rgc.UnaryCode(1), 1, False),
        (SMALL[3], 2, False),  # as in chapter 10
    ],
)
def test_a_hopeless_mechanism_warns_once_and_before_any_data(code, epsilon, hopeless):
    with warnings.catch_warnings(record=True, action="always") as caught:
        mechanism = rgc.RandomizedResponse(code, epsilon)
        assert [each.filename for each in caught] == ([__file__] if hopeless else [])
        mechanism.release_many([1] * 9)
    assert len(caught) == hopeless


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_lab_shows_hopeless_mechanisms_without_a_warning():
    from rgc_lib.labs import PrivateHistogram

    unseen = [123, 4567]  # so that no other test has measured it already
    assert PrivateHistogram(counts=unseen).ways()["reflected"].ruined.mean() > 0.5


def test_huge_counts_and_fallbacks_stay_exact():
    code = rgc.preset("large")
    assert rgc.RandomizedResponse(code, 100).release(3**900) == 3**900
    assert rgc.RandomizedResponse(code, 0.1, fallback=2**80 + 1).release(7, rng=0) == 2**80 + 1
    assert [len(part) for part in rgc.RandomizedResponse(code, 1).release_many([])] == [0, 0]


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        *[
            (lambda e=e: rgc.RandomizedResponse(TINY, e), ValueError, "epsilon must be .* above 0")
            for e in (0, -1, math.nan, math.inf, 101, 10**400)
        ],
        (lambda: rgc.RandomizedResponse(TINY, "1"), TypeError, "epsilon must be a number"),
        (lambda: rgc.RandomizedResponse(TINY, True), TypeError, "epsilon must be a number"),
        (lambda: rgc.RandomizedResponse(PARITY, 1), TypeError, "code must be a code for integers"),
        (lambda: rgc.RandomizedResponse(TINY, 1, largest=3072), ValueError, "largest .* to 3,071"),
        (lambda: rgc.RandomizedResponse(TINY, 1, largest=9, fallback=10), ValueError, "fallback"),
        (lambda: rgc.RandomizedResponse(TINY, 1).release(-1), ValueError, "count .* got -1"),
        (lambda: rgc.RandomizedResponse(TINY, 1).release(3072), ValueError, "count .* to 3,071"),
        (lambda: rgc.RandomizedResponse(TINY, 1).release(2.5), TypeError, "count must be an int"),
        (lambda: rgc.RandomizedResponse(TINY, 1).release_many([1, -2]), ValueError, r"counts\[1\]"),
        (lambda: rgc.RandomizedResponse(TINY, 1).release_many({5, 1}), TypeError, "a sequence"),
        (lambda: MILD.release_many({"a": 1, "b": -2}), ValueError, r"counts\['b'\]"),
        (lambda: MILD.release_many(pd.DataFrame([[7, 8]])), TypeError, "one of its columns"),
    ],
)
def test_a_bad_argument_is_named(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


@pytest.mark.parametrize("epsilon", [1, 4])
def test_the_laplace_baseline_has_its_law(epsilon):
    noise = releases.with_laplace_noise(epsilon, 1000, [500], 100_000, seed=0).estimates - 500
    for k in range(-3, 4):
        expected = 100_000 * math.tanh(epsilon / 2) * math.exp(-epsilon * abs(k))
        assert abs(np.sum(noise == k) - expected) <= 4.5 * math.sqrt(expected)


def test_the_letter_counts_are_those_of_their_source():
    source = Path("/usr/share/common-licenses/GPL-3")
    text = source.read_bytes() if source.exists() else b""
    require(hashlib.sha256(text).hexdigest() == letters.SOURCE_SHA256, "Debian's copy of the GPL")
    assert Counter(filter(str.isalpha, text.decode().lower())) == letters.LETTER_COUNTS
