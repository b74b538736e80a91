"""The Reed–Solomon decoders that are written for reading."""

from itertools import product

import galois
import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import textbook
from tests.reference import galois_field
from tests.test_reed_solomon import damaged, galois_decode

DECODERS = [textbook.welch_berlekamp, textbook.peterson, textbook.euclid, textbook.berlekamp_massey]
ERASURE_DECODERS = [textbook.solve_erasures, textbook.interpolate]


def assert_all_agree(code, word, mask):
    """Returns whether there is a codeword within the budget."""
    messages, ok = code.decode_many([word], mask)
    codeword = code.encode(messages[0]).tolist() if ok[0] else None
    assert galois_decode(code, word, mask) == codeword
    errors = np.flatnonzero((word != codeword) & ~mask).tolist() if ok[0] else None
    for decoder in DECODERS + ERASURE_DECODERS:
        work = decoder(code, word, mask)
        if not ok[0] or (errors and decoder in ERASURE_DECODERS):
            assert (work.message, work.codeword, bool(work.failure)) == (None, None, True), decoder
            continue
        assert (work.message.tolist(), work.codeword.tolist()) == (messages[0].tolist(), codeword)
        assert (work.errors, work.failure) == (errors, None), decoder
        assert work.noise.tolist() == (word * ~mask ^ codeword).tolist()
    return ok[0]


@pytest.mark.parametrize("k", [1, 2])
def test_every_pattern_of_errors_and_erasures_on_a_small_code(k):
    code = rgc.ReedSolomon(3, k)
    sent = code.encode([2, 3][:k])
    for pattern in map(np.array, product(range(5), repeat=3)):  # 4 stands for an erasure
        assert_all_agree(code, sent ^ (pattern % 4).astype(np.uint16), pattern == 4)


@pytest.mark.parametrize(
    ("n", "k", "bits"), [(7, 2, 3), (7, 3, 3), (5, 5, 3), (15, 8, 4), (9, 3, 4), (12, 4, 5)]
)
def test_seeded_patterns_inside_and_beyond_the_radius(n, k, bits):
    code, rng, outcomes = rgc.ReedSolomon(n, k, bits), np.random.default_rng(n + k), set()
    for erased in range(n - k + 2):
        radius = max(0, (n - k - erased) // 2)
        for wrong in {rng.integers(radius + 1), radius, radius + 1, min(radius + 2, n - erased)}:
            order = rng.permutation(n)
            _, word, mask = damaged(code, rng, order[:erased], order[erased : erased + wrong])
            outcomes.add(assert_all_agree(code, word, mask))
    assert outcomes == {True, False}


def test_the_working_is_what_the_definitions_say():
    code, field = rgc.ReedSolomon(15, 7), galois_field(4)
    alpha, noise = field(2), field.Zeros(15)
    noise[[2, 9, 11]] = [7, 1, 12]
    word = field(code.encode(range(7))) + noise
    factors = {j: galois.Poly([alpha**j, 1], field=field) for j in (2, 9, 11)}
    locator = factors[2] * factors[9] * factors[11]
    evaluator = sum((locator // factors[j] * (noise[j] * alpha**j) for j in factors), 0 * locator)
    for decoder in DECODERS[1:]:
        work = decoder(code, word)
        assert (work.syndromes == galois.Poly(noise, order="asc")(alpha ** np.arange(1, 9))).all()
        assert (work.locator, work.rounds[-1], work.evaluator) == (locator, locator, evaluator)
        assert (work.locator_values == locator(alpha ** -np.arange(15))).all()
    work = textbook.welch_berlekamp(code, word)
    assert work.locator == galois.Poly.Roots(alpha ** np.array([2, 9, 11]))
    assert work.evaluator == work.locator * galois.Poly([*range(7)], field=field, order="asc")
    printed = [
        -(alpha**j) * evaluator(alpha**-j) / locator.derivative()(alpha**-j) for j in factors
    ]
    assert printed == [noise[j] * alpha**j for j in factors]  # Forney's formula, as in the notes


def test_a_field_that_the_reader_set_to_compile_does_not_stall_the_decoder():
    field = textbook.peterson(rgc.ReedSolomon(3, 1), [1, 1, 1]).message.__class__
    field.compile("auto")
    assert textbook.peterson(rgc.ReedSolomon(3, 1), [1, 2, 1]).errors == [1]
    assert field.ufunc_mode == "python-calculate"


def test_a_binary_code_is_solved_exactly_when_one_codeword_fits():
    code = rgc.preset("classroom").inner
    words = code.encode_many(list(product((0, 1), repeat=4)))
    for mask in map(np.array, product((False, True), repeat=7)):
        work = textbook.solve_erasures(code, words[11], mask)
        fitting = int((words == words[11])[:, ~mask].all(axis=1).sum())
        if fitting == 1:
            assert work.message.tolist() == [1, 0, 1, 1]
        else:
            assert work.failure == f"2^{fitting.bit_length() - 1} codewords fit"


def test_the_multipliers_turn_our_words_into_a_qr_codes():
    code, field = rgc.ReedSolomon(26, 16, 8), galois_field(8)
    assert int(field.irreducible_poly) == 0x11D
    block = (textbook.multipliers(code) * field(code.encode(range(16))))[::-1]
    assert not galois.ReedSolomon(255, 245, field=field, c=0).detect(block)
    full = rgc.ReedSolomon(15, 7)
    assert textbook.multipliers(full).tolist() == full.encode([0, 1, 0, 0, 0, 0, 0]).tolist()


@pytest.mark.parametrize("decoder", DECODERS + ERASURE_DECODERS)
def test_bad_arguments_are_named_and_good_ones_are_not_kept(decoder):
    code, word, mask = rgc.ReedSolomon(7, 2), np.zeros(7, dtype=np.uint16), np.zeros(7, dtype=bool)
    for arguments, kind, message in [
        ((rgc.preset("tiny"), word), TypeError, "code must be"),
        ((code, word[1:]), ValueError, "word must have length 7"),
        ((code, word + 8), ValueError, "word must hold only whole numbers from 0 to 7"),
        ((code, word, [1, 2]), ValueError, "erasures must be a mask"),
    ]:
        with pytest.raises(kind, match=message):
            decoder(*arguments)
    work = decoder(code, word, mask)
    word[0], mask[0] = 1, True
    assert (work.received[0], work.erasures[0]) == (0, False)
