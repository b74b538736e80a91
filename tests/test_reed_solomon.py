from functools import cache
from itertools import product

import galois
import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.codes.field import field_of
from tests.reference import galois_field


@pytest.mark.parametrize("bits", range(2, 13))
def test_field_agrees_with_galois(bits):
    ours, theirs = field_of(bits), galois_field(bits)
    a, b = np.random.default_rng(bits).integers(0, 2**bits, (2, 200))
    assert ours.multiply(a, b).tolist() == (theirs(a) * theirs(b)).tolist()
    b[b == 0] = 1
    assert ours.divide(a, b).tolist() == (theirs(a) / theirs(b)).tolist()


@pytest.mark.parametrize(
    ("n", "k", "bits"), [(1, 1, 2), (7, 2, 3), (9, 3, 4), (40, 40, 6), (30, 9, 12)]
)
def test_a_word_is_the_polynomial_at_the_powers_of_alpha(n, k, bits):
    field, code = galois_field(bits), rgc.ReedSolomon(n, k, bits)
    message = field.Random(k, seed=1)
    expected = galois.Poly(message, order="asc")(field(2) ** np.arange(n))
    assert code.encode(message).tolist() == expected.tolist()
    assert code.decode(expected).tolist() == message.tolist()


def damaged(code, rng, erased, wrong):
    """A message, its word with that much damage, and the erasure mask."""
    size = 2**code.symbol_bits
    message = rng.integers(0, size, code.dimension)
    word, mask = code.encode(message), np.zeros(code.length, dtype=bool)
    mask[erased] = True
    word[erased] = rng.integers(0, size, len(erased))
    word[wrong] ^= rng.integers(1, size, len(wrong)).astype(word.dtype)
    return message, word, mask


@cache
def galois_code(field, dimension):
    return galois.ReedSolomon(field.order - 1, dimension, field=field, c=1)


def galois_decode(code, word, mask):
    """The codeword that galois finds, or None. A shorter code is the full one, partly erased."""
    field = galois_field(code.symbol_bits)
    full = field.order - 1
    padded = np.pad(word, (0, full - code.length))[::-1]
    erasures = np.pad(mask, (0, full - code.length), constant_values=True)[::-1]
    oracle = galois_code(field, code.dimension)
    found, errors = oracle.decode(field(padded), erasures=erasures, output="codeword", errors=True)
    return None if errors < 0 else found[::-1][: code.length].tolist()


@pytest.mark.parametrize(
    ("n", "k"), [(7, 2), (7, 3), (15, 7), (15, 11), (9, 3), (31, 22), (60, 51)]
)
def test_agrees_with_galois_inside_and_beyond_the_radius(n, k):
    code, rng, budget = rgc.ReedSolomon(n, k), np.random.default_rng(n + k), n - k
    cases = []
    for erased in range(budget + 1):  # the last has exactly n − k erasures
        radius = (budget - erased) // 2
        for wrong in (0, radius, radius + 1, radius + 1, radius + 2):
            order = rng.permutation(n)
            cases.append(damaged(code, rng, order[:erased], order[erased : erased + wrong]))
    cases += [damaged(code, rng, [], ends) for ends in ([0], [n - 1], [0, n - 1])]
    cases += [damaged(code, rng, [1, 2], [end]) for end in (0, n - 1)]
    _, words, masks = map(np.array, zip(*cases, strict=True))

    messages, ok = code.decode_many(words, masks)
    found = [
        w.tolist() if fine else None for w, fine in zip(code.encode_many(messages), ok, strict=True)
    ]
    assert found == [galois_decode(code, *pair) for pair in zip(words, masks, strict=True)]
    assert ok.any()
    assert not ok.all()
    assert not messages[~ok].any()


@pytest.mark.parametrize(
    ("n", "k", "bits"), [(3, 1, 2), (3, 3, 2), (4, 1, 3), (4, 2, 3), (5, 2, 3)]
)
def test_every_word_and_mask_of_a_small_code(n, k, bits):
    code = rgc.ReedSolomon(n, k, bits)
    all_messages = np.array(list(product(range(2**bits), repeat=k)))
    words = np.array(list(product(range(2**bits), repeat=n)))
    differs = words[:, None] != code.encode_many(all_messages)
    for mask in map(np.array, product([False, True], repeat=n)):
        cost = 2 * differs[:, :, ~mask].sum(axis=2) + mask.sum()
        messages, ok = code.decode_many(words, mask)
        assert (ok == (cost.min(axis=1) <= n - k)).all()
        assert (messages[ok] == all_messages[cost.argmin(axis=1)][ok]).all()


@pytest.mark.parametrize(("n", "k"), [(255, 221), (300, 100), (4095, 4075)])
def test_long_codes_spend_their_whole_budget(n, k):
    code, rng = rgc.ReedSolomon(n, k), np.random.default_rng(n)
    inside = 1 + rng.permutation(n - 2)
    wrong = [0, n - 1, *inside[6 : 6 + (n - k - 6) // 2 - 2]]
    message, word, mask = damaged(code, rng, inside[:6], wrong)
    assert code.decode(word, mask).tolist() == message.tolist()
    mask[inside[-1]] = True
    with pytest.raises(rgc.DecodingError, match="7 of") as raised:
        code.decode(word, mask)
    assert raised.value.step == "outer"


@pytest.mark.parametrize(("length", "bits"), [(1, 2), (3, 2), (4, 3), (7, 3), (8, 4), (4095, 12)])
def test_the_default_field_is_the_smallest(length, bits):
    assert rgc.ReedSolomon(length, 1).symbol_bits == bits


@pytest.mark.parametrize(("n", "k", "bits"), [(343, 246, 9), (1000, 900, 12), (600, 3, 10)])
def test_a_code_too_large_for_tables(n, k, bits):
    code, field, rng = rgc.ReedSolomon(n, k, bits), galois_field(bits), np.random.default_rng(0)
    messages = rng.integers(0, 2**bits, (3, k))
    words = code.encode_many(messages)
    for m in (0, 1, n - 1):
        assert words[0, m] == galois.Poly(field(messages[0, ::-1]))(field(2) ** m)
    order, erased = rng.random((3, n)).argsort(axis=1), np.array([[0], [n - k - 20], [n - k - 19]])
    noisy = words ^ rng.integers(1, 2**bits, (3, n)) * (
        order < erased + np.array([[(n - k) // 2], [10], [10]])
    )
    decoded, ok = code.decode_many(noisy, order < erased)
    assert (ok.tolist(), decoded[:2].tolist()) == ([True, True, False], messages[:2].tolist())


@pytest.mark.parametrize(
    ("n", "k", "bits"), [(511, 300, 9), (1000, 800, 10), (2047, 1851, 11), (2664, 2304, 12)]
)
def test_a_long_code_is_evaluated_and_decoded_by_the_transform(n, k, bits):
    code, field, rng = rgc.ReedSolomon(n, k, bits), galois_field(bits), np.random.default_rng(n)
    order = rng.permutation(n)
    message, word, mask = damaged(code, rng, erased=order[40 : n - k], wrong=order[:20])
    places = [0, n - 1, *rng.integers(n, size=3)]
    expected = galois.Poly(field(message), order="asc")(field(2) ** np.array(places))
    assert code.encode(message)[places].tolist() == expected.tolist()
    assert code.decode(word, mask).tolist() == message.tolist()
    assert code.encode_many([]).shape == (0, n)
