"""Guruswami and Smith's codes."""

import hashlib
import pickle
from itertools import combinations, product

import galois
import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import oblivious
from rgc_lib.oblivious.adversary import ALLOWED, LENGTH, PATTERNS, PLAIN, attack, attack_plain
from rgc_lib.oblivious.codes import FULL, draw_coins
from rgc_lib.oblivious.construction import CONTROL_BLOCK, GOLAY, TAG_PRIME
from rgc_lib.oblivious.weakened import WITHOUT
from tests.reference import bits_of, galois_field

CODE, AVERAGE = oblivious.ObliviousErrorCode(), oblivious.AverageErrorCode()


def tag_table(d):
    """Theorem 4 over GF(8), for every message and every r."""
    field = galois_field(3)
    x, r = field(np.arange(8**d)[:, None] >> 3 * np.arange(d) & 7), field.elements
    return x, np.array(r ** (d + 2) + x @ r ** np.arange(1, d + 1)[:, None])


def worst_passes(table, offsets):
    x, r = np.arange(len(table)), np.arange(8)
    needed = (table[x ^ dx][:, r ^ dr] ^ table for dx, dr in offsets)
    return max(np.bincount((each + 8 * x[:, None]).ravel()).max() for each in needed)


@pytest.mark.parametrize("d", [1, 3])
def test_the_amd_code_is_theorem_4_and_no_offset_beats_its_soundness(d):
    amd, (messages, table) = oblivious.AMDCode(3, d), tag_table(d)
    assert [[amd.tag(x, r) for r in range(8)] for x in messages] == table.tolist()
    assert worst_passes(table, list(product(range(8**d), range(8)))[1:]) == 8 * amd.soundness


def test_an_even_degree_lets_an_offset_through_every_time():
    two, four = tag_table(2)[1], tag_table(4)[1]
    assert worst_passes(two, [(0, 1)]) == 8
    assert worst_passes(two, product(range(1, 64), range(8))) == 2  # but not one that changes x
    assert worst_passes(four, [(0o1010, 1)]) == 8


@pytest.mark.parametrize(("length", "radius"), [(18, 3), (23, 4), (30, 7), (70, 0)])
def test_the_list_is_every_codeword_within_the_radius(length, radius):
    code = oblivious.StochasticCode(oblivious.AMDCode(3, 1), length, radius, seed=length)
    triples = list(product(range(8), repeat=3))
    words = np.array([[b for s in t for b in bits_of(s, 3)] for t in triples]) @ code.generator % 2
    rng, sizes = np.random.default_rng(0), set()
    for word in words[:150] ^ (rng.random((150, length)) < (radius + 0.5) / length):
        near = [triples[at] for at in np.flatnonzero((words != word).sum(axis=1) <= radius)]
        assert sorted(map(tuple, code.candidates(word).tolist())) == near
        good = [x for x, r, tag in near if code.amd.tag([x], r) == tag]
        sizes.add(len(near))
        if len(good) == 1:
            assert code.decode(word).tolist() == good
        else:
            with pytest.raises(rgc.DecodingError, match="tag"):
                code.decode(word)
    assert {0, 1} <= sizes
    assert pickle.loads(pickle.dumps(code)) == code


def test_the_parts_have_the_stated_distances():
    assert (GOLAY.length, GOLAY.dimension, GOLAY.distance) == (24, 12, 8)
    assert galois.is_prime(TAG_PRIME)
    # A codeword of weight 10 or less has at most 5 ones in one of two information sets.
    least = 72
    for start in (0, 35):
        matrix = np.array(galois_field(1)(np.roll(CONTROL_BLOCK.generator, -start, 1)).row_reduce())
        assert (matrix[:, :35] == np.eye(35)).all()
        rows = matrix[:, 35:] @ (1 << np.arange(37, dtype=np.int64))
        for ones in range(1, 6):
            sums = np.bitwise_xor.reduce(
                rows[np.array(list(combinations(range(35), ones)))], axis=1
            )
            least = min(least, ones + np.bitwise_count(sums).min())
    assert least == 10


@pytest.mark.parametrize("name", PATTERNS)
def test_it_survives_each_pattern_of_five_per_cent(name):
    assert (CODE.length, CODE.rate >= 0.43, PLAIN.rate) == (69_120, True, CODE.rate)
    pattern, rng = PATTERNS[name](), np.random.default_rng(len(name))
    assert pattern.sum() <= ALLOWED == 0.05 * LENGTH
    assert pattern.sum() >= 3450 or name in ("None", "Forgeries")
    for message in (np.zeros(CODE.dimension), rng.integers(0, 2, CODE.dimension)):
        assert (CODE.decode(CODE.encode(message, rng) ^ pattern) == message).all()


def test_the_plain_code_loses_to_five_flips_a_chunk():
    losing = [name for name, make in PATTERNS.items() if attack_plain(make())[0] != "recovered"]
    assert losing == ["5 a chunk"]


@pytest.mark.parametrize(
    ("without", "name", "step"),
    [
        ("the tag", "None", "control"),
        ("the permutation", "5 a chunk", "outer"),
        ("hidden places", "Burst", "control"),
        ("the mask", "Forgeries", "control"),
    ],
)
def test_each_ingredient_is_needed(without, name, step):
    for seed in range(3):
        assert attack(WITHOUT[without], PATTERNS[name](), seed).outcome == step
    assert attack(FULL, PATTERNS[name](), 0).outcome == "recovered"
    if name != "None":
        assert attack(WITHOUT[without], PATTERNS["None"](), 0).outcome == "recovered"


@pytest.mark.parametrize("p", [0.08, 0.1, 0.14, 0.2])
def test_more_noise_is_refused_and_never_misread(p):
    rng = np.random.default_rng(0)
    for pattern in (rng.random(LENGTH) < p, np.arange(LENGTH) < p * LENGTH):
        with pytest.raises(rgc.DecodingError):
            CODE.decode(CODE.encode(rng.integers(0, 2, CODE.dimension), rng) ^ pattern)


def test_the_tag_catches_a_payload_that_decodes_to_another_codeword():
    """Someone who knows the coins adds a whole codeword of the payload's code."""
    seeds, _ = draw_coins(np.random.default_rng(5))
    offset, hidden = np.zeros((960, 72), dtype=np.uint8), np.zeros(FULL.payload.length, np.uint8)
    hidden[FULL.permutation(seeds)] = FULL.payload.encode(np.arange(FULL.payload.dimension) == 7)
    offset[np.delete(np.arange(960), FULL.places(seeds))] = hidden.reshape(-1, 72)
    with pytest.raises(rgc.DecodingError) as refusal:
        CODE.decode(CODE.encode(np.ones(CODE.dimension), rng=5) ^ offset.ravel())
    assert refusal.value.step == "tag"


def test_the_average_error_code_spares_most_messages_and_not_all():
    rng, position = np.random.default_rng(0), np.arange(AVERAGE.length)
    front = (position % 72 < 10) & (position < 72 * 60)
    for pattern in (front, position % 20 == 1, position >= AVERAGE.length - 604):
        for message in rng.integers(0, 2, (5, AVERAGE.dimension)):
            assert (AVERAGE.decode(AVERAGE.encode(message) ^ pattern) == message).all()
    zeros = AVERAGE.encode(np.zeros(AVERAGE.dimension))
    assert not AVERAGE.decode(zeros).any()
    with pytest.raises(rgc.DecodingError):
        AVERAGE.decode(zeros ^ front)


def test_the_words_never_change():
    """Stored words must stay readable. These depend on no random generator of NumPy's."""
    bits = np.unpackbits(np.frombuffer(hashlib.shake_128(b"course").digest(4000), np.uint8))
    words = FULL.encode(bits[:30_000], bits[-336:], np.arange(72)), AVERAGE.encode(bits[:2616])
    assert [hashlib.sha256(word.tobytes()).hexdigest()[:16] for word in words] == [
        "870d0f63a358b30d",
        "0783cd2fed713a9f",
    ]
    assert (CODE.decode(words[0]) == bits[:30_000]).all()


def test_coins_are_fresh_unless_seeded():
    message = np.zeros(CODE.dimension)
    assert (CODE.encode(message, rng=1) == CODE.encode(message, rng=1)).all()
    assert (CODE.encode(message) != CODE.encode(message)).mean() > 0.45


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: oblivious.AMDCode(3, 2), "degree must be odd"),
        (lambda: oblivious.AMDCode(3, 7), "degree must be from 1 to 6"),
        (lambda: oblivious.AMDCode(3, 1).tag([1], 8), "r must be from 0 to 7"),
        (
            lambda: oblivious.StochasticCode(CONTROL_BLOCK.amd, 69, 9),
            "length must be from 70 to 99",
        ),
        (lambda: oblivious.StochasticCode(CONTROL_BLOCK.amd, 72, 12), "radius must need at most"),
        (lambda: oblivious.StochasticCode(oblivious.AMDCode(12, 5), 200, 1), "at most 64 bits"),
        (lambda: CONTROL_BLOCK.encode([1, 2, 128]), "message must hold only .* 0 to 127"),
        (lambda: CODE.encode([0] * 30_048), "message must have length 30000"),
        (lambda: CODE.encode([0] * 30_000, rng="x"), "rng must be a seed"),
        (lambda: AVERAGE.decode([0] * 72), "word must have length 12096"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_a_control_block_is_listed_wherever_its_nine_flips_fall():
    """Every way of sharing them among the two information sets and the last two bits."""
    rng, parts = np.random.default_rng(0), np.split(np.arange(72), [35, 70])
    shares = [(a, 9 - a - c, c) for c in range(3) for a in range(10 - c)] * 4
    messages = rng.integers(0, 128, (len(shares), 3), dtype=np.uint16)
    words = CONTROL_BLOCK.encode_with_coins(messages, rng.integers(128, size=len(shares)))
    for message, word, share in zip(messages.tolist(), words, shares, strict=True):
        for part, flips in zip(parts, share, strict=True):
            word[rng.choice(part, flips, replace=False)] ^= 1
        assert message in CONTROL_BLOCK.candidates(word)[:, :3].tolist()
