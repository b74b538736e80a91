"""GMD, erased bits, the Wozencraft and Justesen codes, and the curves of chapter 12."""

import pickle
from collections import Counter
from itertools import combinations, product

import galois
import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import textbook
from tests.reference import bits_of, galois_field

HAMMING = rgc.preset("classroom").inner
SIMPLEX = rgc.LinearCode([[1, 0, 0, 1, 1, 0, 1], [0, 1, 0, 1, 0, 1, 1], [0, 0, 1, 0, 1, 1, 1]])
CODES = {
    "tiny": rgc.preset("tiny").base,
    "simplex": rgc.ConcatenatedCode(rgc.ReedSolomon(7, 3), SIMPLEX),
    "long chunks": rgc.ConcatenatedCode(
        rgc.ReedSolomon(6, 2), rgc.LinearCode(np.tile(SIMPLEX.generator, 3)[:, :20])
    ),
    "uncoded": rgc.ConcatenatedCode(rgc.ReedSolomon(7, 2), rgc.LinearCode(np.eye(3))),
}
every_code = pytest.mark.parametrize("code", CODES.values(), ids=list(CODES))


def every_message(code):
    return np.array(list(product((0, 1), repeat=code.dimension)))


def aimed_noise(code, flips, count, rng):
    """Patterns of exactly that many flips, crowded into a few chunks as an adversary would."""
    width = code.length // code.outer.length
    crowding = rng.integers(0, 2, (count, code.outer.length)).repeat(width, axis=1)
    keys = rng.random((count, code.length)) + crowding * rng.random((count, 1))
    return (keys.argsort(axis=1).argsort(axis=1) < flips).astype(np.uint8)


def test_two_flips_in_each_of_three_chunks_defeat_the_naive_decoder_and_never_gmd():
    code = rgc.ConcatenatedCode(rgc.ReedSolomon(15, 11), HAMMING)
    message = np.random.default_rng(0).integers(0, 2, 44)
    pairs = [np.isin(np.arange(7), pair) for pair in combinations(range(7), 2)]
    noise = np.pad(np.reshape(list(product(pairs, repeat=3)), (-1, 21)), ((0, 0), (0, 84)))

    def corrected(method):
        messages, ok = code.decode_many(code.encode(message) ^ noise, method=method)
        return int((ok & (messages == message).all(axis=1)).sum())

    assert (len(noise), corrected("gmd"), corrected("naive")) == (9261, 9261, 0)


@every_code
def test_each_decoder_keeps_its_guarantee(code):
    rng = np.random.default_rng(0)
    messages = rng.integers(0, 2, (2000, code.dimension))
    for method, share, erased in [("naive", 4, 0), ("gmd", 2, 0), ("gmd", 2, code.distance // 2)]:
        flips = (code.distance - 1 - erased) // share
        erasures = aimed_noise(code, erased, 2000, rng)
        rubbish = erasures & rng.integers(0, 2, erasures.shape)
        words = code.encode_many(messages) ^ aimed_noise(code, flips, 2000, rng) ^ rubbish
        decoded, ok = code.decode_many(words, erasures, method=method)
        assert ok.all()
        assert (decoded == messages).all()


@every_code
def test_gmd_gives_the_nearest_candidate_of_any_threshold(code):
    """The lecture notes' deterministic decoder, with exhaustive search for the outer code."""
    messages, d, budget = every_message(code), code.inner.distance, code.outer.distance - 1
    codewords = code.encode_many(messages).reshape(len(messages), code.outer.length, -1)
    rng, beyond = np.random.default_rng(1), 0
    words = aimed_noise(code, code.distance * 3 // 4 + 1, 150, rng) ^ code.encode(messages[5])
    for word, found, fine in zip(words, *code.decode_many(words, method="gmd"), strict=True):
        chunks = word.reshape(code.outer.length, -1)
        mended = code.inner.encode_many(code.inner.decode_many(chunks)[0])
        w, candidates = np.minimum((chunks != mended).sum(axis=1), d / 2), []
        for erased in (w >= threshold for threshold in [d, *sorted(set(w), reverse=True)]):
            errors = ((codewords != mended).any(axis=2) & ~erased).sum(axis=1)
            candidates += np.flatnonzero(2 * errors + erased.sum() <= budget).tolist()
        assert fine == bool(candidates)
        if fine:
            best = min(candidates, key=lambda at: (codewords[at] != chunks).sum())
            assert (
                found.tolist()
                == messages[best].tolist()
                == code.decode(word, method="gmd").tolist()
            )
            beyond += 2 * (codewords[best] != chunks).sum() >= code.distance
        else:
            assert not found.any()
            with pytest.raises(rgc.DecodingError):
                code.decode(word, method="gmd")
    assert beyond or d == 1
    assert [len(part) for part in code.decode_many([], method="gmd")] == [0, 0]


@every_code
def test_on_the_erasure_channel_a_chunk_is_lost_exactly_when_two_inner_words_fit(code):
    sent = code.encode_many(np.random.default_rng(0).integers(0, 2, (3000, code.dimension)))
    channel = rgc.BinaryErasureChannel(1 - 1.1 * code.inner.rate * 0.8)
    bits, erasures = channel.transmit(sent, rng=0)
    assert erasures.mean() == pytest.approx(channel.p, abs=0.01)
    assert (bits == sent * ~erasures).all()
    nonzero = code.inner.encode_many(every_message(code.inner)[1:])
    chunks = erasures.reshape(3000, code.outer.length, 1, -1)
    lost = (nonzero <= chunks).all(axis=3).any(axis=2).sum(axis=1)
    messages, ok = code.decode_many(bits, erasures)
    assert ok.tolist() == (lost < code.outer.distance).tolist()
    assert 0 < ok.mean() < 1
    assert (code.encode_many(messages)[ok] == sent[ok]).all()
    by_gmd = code.decode_many(bits, erasures, method="gmd")  # which must not guess at lost chunks
    assert [part.tolist() for part in by_gmd] == [messages.tolist(), ok.tolist()]
    result = rgc.simulate(code, channel, 20_000, seed=0)
    assert result.tail(0) == result.refusals / 20_000 == pytest.approx(1 - ok.mean(), abs=0.03)


def test_a_code_that_cannot_read_erased_bits_says_so():
    with pytest.raises(TypeError, match=r"must be a ConcatenatedCode.* got a RobustGrayCode"):
        rgc.simulate(rgc.preset("tiny"), rgc.BinaryErasureChannel(0.1))
    with pytest.raises(ValueError, match="p must be from 0 to 1"):
        rgc.BinaryErasureChannel(2)


@pytest.mark.parametrize(("bits", "counts"), [(4, {2: 7, 3: 8}), (5, {2: 9, 3: 22})])
def test_the_distances_of_the_wozencraft_codes(bits, counts):
    field = galois_field(bits)
    codes = [textbook.wozencraft(bits, a) for a in range(1, 2**bits)]
    assert Counter(code.distance for code in codes) == counts
    for a, code in enumerate(codes, 1):
        word = bits_of(11, bits) + bits_of(int(field(a) * field(11)), bits)
        assert code.encode(word[:bits]).tolist() == word
        assert textbook.wozencraft(bits, a, 2).encode(word[:bits]).tolist() == word[: bits + 2]


@pytest.mark.parametrize(("n", "k", "extra"), [(15, 2, None), (15, 3, 3), (31, 2, 5), (7, 3, 1)])
def test_justesens_code_is_f_and_x_times_f_and_decodes_to_half_its_distance(n, k, extra):
    code = textbook.JustesenCode(rgc.ReedSolomon(n, k), extra)
    bits, rng = code.outer.symbol_bits, np.random.default_rng(0)
    field, messages = galois_field(bits), rng.integers(0, 2, (3000, code.dimension))
    f = galois.Poly(messages[0].reshape(k, bits) @ 2 ** np.arange(bits), field=field, order="asc")
    pairs = [
        bits_of(int(f(x)), bits) + bits_of(int(x * f(x)), bits) for x in field(2) ** np.arange(n)
    ]
    assert code.encode(messages[0]).tolist() == [
        b for p in pairs for b in p[: bits + code.extra_bits]
    ]
    assert code.encode_many(every_message(code)[1:]).sum(axis=1).min() >= code.distance
    words = code.encode_many(messages) ^ aimed_noise(code, (code.distance - 1) // 2, 3000, rng)
    decoded, ok = code.decode_many(words)
    assert ok.all()
    assert (decoded == messages).all()
    assert code.decode(words[0]).tolist() == messages[0].tolist()
    assert rgc.simulate(code, rgc.BinarySymmetricChannel(0.5), 300, seed=0).tail(0) > 0.9
    assert [len(part) for part in code.decode_many(code.encode_many([]))] == [0, 0]
    assert pickle.loads(pickle.dumps(code)) == code


def test_the_curves():
    def curve(bound, *rates):
        return [round(textbook.best_distance(bound, rate), 6) for rate in rates]

    assert curve("zyablov", 0.1, 0.2, 0.5, 0.8) == [0.128774, 0.073110, 0.015396, 0.001483]
    assert curve("justesen", 0.1, 0.2, 0) == [0.088022, 0.066017, 0.110028]
    assert curve("gilbert-varshamov", 0, 0.5, 1) == [0.5, 0.110028, 0]
    assert curve("singleton", 0.25) + curve("zyablov", 0, 1e-30, 1) == [0.75, 0.5, 0.499975, 0]
    for rate, apart in [(0.3004, True), (0.3006, False)]:
        gap = textbook.best_distance("zyablov", rate) - textbook.best_distance("justesen", rate)
        assert (gap > 1e-10) == apart


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: textbook.wozencraft(4, 0), "multiplier must be from 1 to 15"),
        (lambda: textbook.wozencraft(4, 1, 5), "extra_bits must be from 1 to 4"),
        (
            lambda: textbook.JustesenCode(rgc.ReedSolomon(2047, 9)),
            "symbol_bits must be from 2 to 10",
        ),
        (lambda: textbook.JustesenCode(HAMMING), "outer must be a ReedSolomon"),
        (lambda: textbook.best_distance("plotkin", 0.5), "bound must be 'singleton' or"),
        (lambda: textbook.best_distance("zyablov", 2), "rate must be from 0 to 1"),
        (lambda: CODES["tiny"].decode([0] * 42, [0] * 7), r"erasures must be a mask.*\(42,\)"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
