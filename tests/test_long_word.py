"""The code on one long word and its LDPC base, against their definitions coded plainly."""

import hashlib
import pickle
import random
from itertools import islice, product

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import labs, project, views
from rgc_lib.long_word.crossover import crossover_chances, row_chances
from rgc_lib.long_word.propagation import rounds, table_of
from tests.reference_long_word import PlainLDPC, PlainLongWord, shuffle

SMALL = rgc.LongWordGrayCode(rgc.LDPCCode(23, 5), gap=4, header_repeats=3)
MEDIUM = rgc.LongWordGrayCode(rgc.LDPCCode(200, 100), gap=16, header_repeats=5)
NOISE = rgc.BinarySymmetricChannel(0.02)
each_preset = pytest.mark.parametrize("name", ["ldpc-3500", "ldpc-33000"])


class Nearest:
    """A reader's base: any generator matrix, decoded by trying every message."""

    def __init__(self, generator):
        self.generator = np.array(generator)
        self.dimension, self.length = self.generator.shape
        self.messages = np.array(list(product((0, 1), repeat=self.dimension)))

    def encode(self, message):
        return (message @ self.generator % 2).tolist()

    def decode_llrs(self, llrs):
        return self.messages[np.argmin(self.messages @ self.generator % 2 @ llrs)]


def altered(**members):
    base = Nearest(SMALL.base.encode_many(np.eye(5, dtype=int)))
    vars(base).update(members)
    return rgc.LongWordGrayCode(base, 4, 3)


def test_the_hash_is_splitmix64():
    """Its first five outputs from the seed 0 begin e220, 6e78, 06c4, f88b and 1b39."""
    assert shuffle(5, 0) == [2, 4, 1, 0, 3]


@pytest.mark.parametrize("sizes", [(9, 1), (23, 5), (160, 152), (300, 180), (700, 100), (900, 450)])
def test_ldpc_words_follow_the_definition(sizes):
    code, plain = rgc.LDPCCode(*sizes), PlainLDPC(*sizes)
    rows = np.eye(code.dimension, dtype=int)
    messages = [*rows[::7], *np.random.default_rng(0).integers(0, 2, (5, code.dimension))]
    words = code.encode_many(messages)
    assert words.tolist() == [plain.encode(message.tolist()) for message in messages]
    assert code.row_weights().tolist() == code.encode_many(rows).sum(axis=1).tolist()
    assert np.array_equal(code.decode_many(words)[0], messages)


def test_propagation_on_a_tree_gives_the_exact_chances():
    members, llrs = [[0, 1, 2], [2, 3, 4, 5], [5, 6]], np.array([1, -2, 0, 0.5, 3, -1, 2])
    words = np.array(list(product((0, 1), repeat=7)))
    words = words[[all(word[bits].sum() % 2 == 0 for bits in members) for word in words]]
    weights = np.exp(-words @ llrs)
    exact = np.log(weights @ (1 - words) / (weights @ words))
    last = next(islice(rounds(table_of(members, 7), llrs), 4, None))
    assert last.beliefs == pytest.approx(exact, abs=1e-4)


def test_the_base_fills_erasures_and_refuses_to_guess():
    code = MEDIUM.base
    message = np.arange(100) % 3 == 0
    llrs = np.where(code.encode(message), -np.inf, np.inf)
    llrs[::4] = 0
    assert np.array_equal(code.decode_llrs(llrs), message)
    with pytest.raises(rgc.DecodingError, match="bits undecided"):
        code.decode_llrs(np.zeros(200))
    assert rgc.simulate(code, NOISE, 30, seed=0).tail(0) == 0


def test_the_markers_give_the_chances_that_bayes_does():
    for markers, parity in product(product((0, 1), repeat=4), (0, 1)):
        weights, added = np.zeros((2, 4)), np.zeros(4)
        for leaving, gap in product((0, 1), range(4)):
            old = parity if leaving else 1 - parity
            sent = [1 - old] * gap + [old] * (4 - gap)
            weight = np.prod([0.9 if a == b else 0.1 for a, b in zip(sent, markers, strict=True)])
            weights[leaving, gap] = weight
            added += [weight * (0.5 if g == gap else (g < gap) == leaving) for g in range(4)]
        chances = crossover_chances(np.array(markers, dtype=np.uint8), parity, 0.1)
        assert chances == pytest.approx(weights / weights.sum())
        assert row_chances(chances) == pytest.approx(added / weights.sum())


@pytest.mark.parametrize(
    ("sizes", "gap", "repeats"), [((23, 5), 4, 3), ((10, 1), 1, 1), ((12, 3), 2, 2)]
)
def test_every_value_of_a_small_code(sizes, gap, repeats):
    code = rgc.LongWordGrayCode(rgc.LDPCCode(*sizes), gap, repeats)
    words = code.encode_many(range(code.size))
    assert words.tolist() == PlainLongWord(PlainLDPC(*sizes), gap, repeats).words()
    assert len(np.unique(words, axis=0)) == code.size
    steps, positions = np.nonzero(words[1:] != words[:-1])
    assert steps.tolist() == list(range(code.size - 1))
    assert list(code.flip_positions(0)) == positions.tolist()
    estimates, ok = code.decode_many(words)
    assert (estimates.tolist(), ok.all()) == (list(range(code.size)), True)


def test_a_base_is_refused_exactly_when_a_gap_holds_a_codeword():
    rng, outcomes = np.random.default_rng(0), set()
    bases = [rgc.LDPCCode(12, 4), rgc.LDPCCode(16, 6)]
    bases += [Nearest(rng.integers(0, 2, (3, 9))) for _ in range(12)]
    for base, gap in product(bases, (2, 5, 8)):
        messages = list(product((0, 1), repeat=base.dimension))[1:]
        gaps = np.array(shuffle(base.length, 0)) // gap
        spread = min(len(set(gaps[np.flatnonzero(base.encode(each))])) for each in messages)
        outcomes.add(min(spread, 2))
        if spread < 2:
            with pytest.raises(ValueError, match="holds one" if spread else "two of them share"):
                rgc.LongWordGrayCode(base, gap, 1)
            continue
        code = rgc.LongWordGrayCode(base, gap, 1)
        words = code.encode_many(range(code.size))
        assert words.tolist() == PlainLongWord(base, gap, 1).words()
        assert len(np.unique(words, axis=0)) == code.size
    assert outcomes >= {1, 2}


def test_a_readers_base_does_the_decoding():
    code = altered()
    assert code.size == SMALL.size
    values = list(range(0, code.size, 3))
    assert code.decode_many(SMALL.encode_many(values))[0].tolist() == values
    stubborn = altered(decode_llrs=lambda llrs: [0] * 5)
    assert stubborn.trace(SMALL.intermediate_word(8)).block == 0
    assert stubborn.trace(SMALL.intermediate_word(9)).failed_step == "markers"


def edges(code):
    """The first and last values, and those round joins whose rows are the first and the last."""
    rows = code.base.dimension
    joins = [1, 2**70, 3 ** (rows // 2), 2 ** (rows - 1), 2**rows - 2]
    near = [code.block_start(i) + step for i in joins for step in (-1, 0, 1)]
    return [0, *near, code.size // 3, code.size - 2, code.size - 1]


DIGESTS = {
    "ldpc-3500": "f2f4e13e7a7f1843def89be9a7337f289e5d022a1d56cbb5c92efb295f68a765",
    "ldpc-33000": "823f73469b9dc5a0ae5634304aa353af3ebe261a3835bbfbe6732ec23d8e2031",
}


@each_preset
def test_the_presets_words_never_change(name):
    code = rgc.preset(name)
    values = [0, 1000, code.size // 3, code.size // 7, code.size - 1]
    text = "".join(map(str, code.encode_many(values).ravel()))
    assert hashlib.sha256(text.encode()).hexdigest() == DIGESTS[name]


def test_a_preset_follows_the_definition():
    code = rgc.preset("ldpc-3500")
    base = PlainLDPC(code.base.length, code.base.dimension)
    plain, i = PlainLongWord(base, code.gap, code.header_repeats), 3 ** (base.dimension // 2)
    first, following = np.array(plain.w(i)), np.array(plain.w(i + 1))
    assert code.block_start(i + 1) - code.block_start(i) == (first != following).sum()
    assert code.encode(code.block_start(i) + 99).tolist() == next(islice(plain.block(i), 99, None))


@each_preset
def test_the_edges_of_the_presets_blocks(name):
    code = rgc.preset(name)
    values = edges(code)
    words = code.encode_many(values)
    assert code.decode_many(words)[0].tolist() == values
    for at in range(len(values) - 1):
        if values[at + 1] == values[at] + 1:
            changes = np.flatnonzero(words[at] != words[at + 1])
            assert changes.tolist() == [code.flip_position(values[at])]
    estimates, ok = code.decode_many(NOISE.transmit(words[::3], 0))
    assert ok.all()
    assert max(abs(estimates - np.array(values[::3], dtype=object))) <= 5


def test_the_presets_lengths_and_rates():
    short, long = rgc.preset("ldpc-3500"), rgc.preset("ldpc-33000")
    assert (short.length, long.length) == (3500, 33_000)
    assert (round(short.rate, 3), round(long.rate, 3)) == (0.734, 0.809)


def test_a_whole_block_decodes_under_noise():
    """Its header is written on the way, and for a while names no row."""
    code = rgc.preset("ldpc-3500")
    start, end = code.block_start(2**2559 - 1), code.block_start(2**2559)
    values = np.array(range(start - 40, end + 90, 9), dtype=object)
    estimates, ok = code.decode_many(NOISE.transmit(code.encode_many(values), 0))
    assert ok.all()
    assert max(abs(estimates - values)) <= 5


def test_the_estimate_is_the_nearest_word_of_two_blocks():
    draws = random.Random(0)
    for seed in range(5):
        noisy = NOISE.transmit(MEDIUM.encode(draws.randrange(MEDIUM.size)), seed)
        trace = MEDIUM.trace(noisy)
        values = range(MEDIUM.block_start(trace.block - 1), MEDIUM.block_start(trace.block + 1) + 1)
        distances = (MEDIUM.encode_many(values) != noisy).sum(axis=1)
        assert distances[values.index(trace.estimate)] == distances.min()
        assert not np.shares_memory(trace.received, noisy)


def test_a_second_try_survives_markers_that_mislead():
    code = rgc.preset("ldpc-3500")
    value = code.block_start(3**1000) + 150
    sent = code.encode(value)
    gap = code.trace(sent).crossover_chances.max(axis=0).argmax()
    markers, tries = code.layout.markers, []
    for seed in range(6):
        word = NOISE.transmit(sent, seed)
        word[markers] = sent[markers]
        word[markers[gap : gap + 3]] ^= 1
        trace = code.trace(word)
        assert abs(trace.estimate - value) <= 5
        tries.append(trace.tries)
    assert 2 in tries


@pytest.mark.parametrize("p", [0.045, 0.5])
def test_too_much_noise_gives_a_refusal(p):
    code = rgc.preset("ldpc-3500")
    assert rgc.simulate(code, rgc.BinarySymmetricChannel(p), 10, seed=0).refusals == 10


def test_a_refusal_names_its_step():
    code = rgc.preset("ldpc-3500")
    word = code.encode(code.block_start(3**1000) + 200)
    for header_bits, step in (([3], "base"), ([10, 11], "header")):
        damaged = word.copy()
        damaged[code.layout.header[header_bits]] ^= 1
        with pytest.raises(rgc.DecodingError) as refusal:
            code.decode(damaged)
        trace = code.trace(damaged)
        assert (refusal.value.step, trace.failed_step, trace.estimate) == (step, step, None)
        assert [part.tolist() for part in code.decode_many([damaged])] == [[0], [False]]


def test_it_is_a_value_that_the_experiments_take():
    for thing in (MEDIUM, MEDIUM.base):
        stored = pickle.dumps(thing)
        assert len(stored) < 300
        assert (pickle.loads(stored), hash(pickle.loads(stored))) == (thing, hash(thing))
        assert [len(part) for part in thing.decode_many(thing.encode_many([]))] == [0, 0]
    assert rgc.simulate(MEDIUM, NOISE, 50, seed=0).tail(20) == 0
    assert abs(rgc.RandomizedResponse(MEDIUM, 4).release(1042, rng=0) - 1042) <= 5


class Deaf(rgc.LDPCCode):
    def decode(self, word):
        return [0] * self.dimension


BAD = [
    (lambda: rgc.LDPCCode(8, 1), "length must be from 9 to 250,000"),
    (lambda: rgc.LDPCCode(20, 13), "dimension must be from 1 to 12"),
    (lambda: rgc.LDPCCode(1000, 951), "dimension must be from 1 to 950"),
    (lambda: rgc.LDPCCode(20.0, 5), "length must be an integer"),
    (lambda: SMALL.base.decode_llrs([1.0] * 22), r"llrs must have shape \(23,\)"),
    (lambda: SMALL.base.decode_llrs([np.nan] * 23), "no NaN"),
    (lambda: SMALL.base.decode_llrs(SMALL.base.encode([1] * 5)), "signed real numbers"),
    (lambda: rgc.LongWordGrayCode(SMALL.base, 0, 3), "gap must be from 1 to 23"),
    (lambda: rgc.LongWordGrayCode(SMALL.base, 4, 0), "header_repeats must be at least 1"),
    (lambda: rgc.LongWordGrayCode(SMALL.base, 4, 10**30), "at most 250,000 bits"),
    (lambda: rgc.LongWordGrayCode(rgc.preset("tiny").inner, 2, 1), "has no decode_llrs"),
    (lambda: rgc.LongWordGrayCode(rgc.LDPCCode, 2, 1), "got the class LDPCCode"),
    (lambda: rgc.LongWordGrayCode(Deaf(23, 5), 4, 3), "Deaf has its own decode"),
    (lambda: altered(encode=lambda message: [0]), "result of Nearest.encode must have length 23"),
    (lambda: altered(encode=lambda message: 1 - SMALL.base.encode(message)), "must be linear"),
    (lambda: altered(generator=np.ones((5, 23), dtype=int)), "two of them share one"),
    (lambda: altered(length=100_000, dimension=50_000), "length × dimension at most"),
    (lambda: altered(decode_llrs=lambda llrs: None).decode(SMALL.encode(9)), "Nearest.decode_llrs"),
    (lambda: SMALL.encode(SMALL.size), "value must be from 0 to"),
    (lambda: SMALL.decode([0] * 5), "word must have length 38"),
    (lambda: rgc.simulate(SMALL, NOISE, method="soft"), "a LongWordGrayCode has one decoder"),
    (lambda: project.my_code({}, "ldpc-3500"), "'large', got 'ldpc-3500'"),
]


@pytest.mark.parametrize(("call", "message"), BAD, ids=[message for _, message in BAD])
def test_bad_arguments(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda code: rgc.Scenario(code, 5),
        lambda code: rgc.predict_failure(code, 0.02),
        lambda code: rgc.check_decoder(code.decode, code),
        rgc.check_decoder,
        rgc.TwoCopyGrayCode,
        labs.Workbench,
        lambda code: labs.Decoder(code=code),
        lambda code: labs.Tails(code=code),
        lambda code: labs.Budget(code=code),
        lambda code: labs.Sweep(code=code),
        lambda code: project.my_code({}, code),
        lambda code: project.scoreboard({"mine": code}),
        lambda code: views.draw_block(code, 1),
        lambda code: views.draw_decoding(code.trace(code.encode(5))),
        views.draw_rate,
    ],
)
def test_what_needs_the_papers_code_refuses_it_by_name(call):
    with pytest.raises(TypeError, match=r"LongWord(GrayCode|Trace)"):
        call(SMALL)
