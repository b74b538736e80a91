"""tail_bound against exact probabilities, the decoder's own answers, and simulation."""

import dataclasses
import math
from functools import cache
from itertools import combinations, pairwise, product

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import steps
from rgc_lib.designer.bound import comeback, floor_terms, slope_term
from rgc_lib.designer.chunk_failure import proven_chunk_failure
from rgc_lib.simulation import binomial
from tests.codes import plain_twin, random_code, random_generator

TINY, CLASSROOM = rgc.preset("tiny"), rgc.preset("classroom")
ROUNDING = 1 + 1e-9
# Random markers, headers and inner codes, with the widest window that β < 1/4 allows.
RANDOM = [
    dataclasses.replace(code, window=min(code.window, (code.outer.length - 1) // 4))
    for code in (random_code(seed, 8) for seed in range(14))
    if code.outer.length > 4
]


def small(n, k, marker_length=1, header_repeats=1, window=1):
    outer = rgc.ReedSolomon(n, k)
    inner = rgc.LinearCode(np.eye(outer.symbol_bits))
    return rgc.RobustGrayCode(outer, inner, marker_length, header_repeats, window)


def every_word(length):
    return (np.arange(2**length)[:, None] >> np.arange(length) & 1).astype(np.uint8)


def chances(noise, p):
    flips = noise.sum(axis=1)
    return p**flips * (1 - p) ** (noise.shape[1] - flips)


def apart(a, b, n):
    return np.minimum(abs(a - b), n + 1 - abs(a - b))


def crossover_of(code, value):
    i, offset = code.locate(value)
    changes = np.flatnonzero(code.intermediate_word(i) != code.intermediate_word(i + 1))
    return int(code.layout.section_of(changes)[offset - 1]) if offset else 0


@cache
def estimates_of_all_votes(n):
    """ℓ̂ by its definition: the nearest staircase, rising before falling and early before late."""
    rising = np.arange(n + 1) >= np.arange(n + 2)[:, None]
    distances = (every_word(n + 1)[:, None] != np.vstack([rising, ~rising])).sum(axis=2)
    return distances.argmin(axis=1) % (n + 2)


def exact_miss(code, value, p):
    n, noise = code.outer.length, every_word(code.marker_length)
    of_votes = np.ones(1)
    for marker in code.encode(value)[code.layout.markers]:
        one = chances(noise, p) @ (2 * (marker ^ noise).sum(axis=1) > code.marker_length)
        of_votes = np.concatenate([of_votes * (1 - one), of_votes * one])
    missed = apart(estimates_of_all_votes(n), crossover_of(code, value), n) > code.window
    return of_votes @ missed


def awkward_values(code):
    """Half-written markers and headers, and the ends of the first, the last and other blocks."""
    values, layout = {code.size - 1}, code.layout
    wide_header = 2 ** min(3, code.base.dimension - 1)
    for i in (0, wide_header - 1, wide_header, code.last_index - 1):
        start = code.block_start(i)
        changes = np.flatnonzero(code.intermediate_word(i) != code.intermediate_word(i + 1))
        n, reach = code.outer.length, 2 * code.window
        sections = np.array([1, reach, reach + 1, n // 2, n - reach, n + 1])
        split = np.searchsorted(changes, layout.markers[sections - 1, 0]) + 1
        in_header = int((changes < layout.header_length).sum())
        offsets = {0, 1, in_header // 2, in_header, *split.tolist(), len(changes) - 1}
        values |= {start + offset for offset in offsets if offset < len(changes)}
    return sorted(values)


@pytest.mark.parametrize(("steps", "p"), list(product([1, 2, 3, 6], [0.01, 0.2, 0.4])))
def test_the_reflection_bound_is_the_limit_for_long_walks(steps, p):
    alive, back = {0: 1.0}, 0.0
    for step in range(1, 700 if p > 0.3 else 100):
        moved = {}
        for height, chance in alive.items():
            for change, share in ((1, 1 - p), (-1, p)):
                if step >= steps and height + change <= 0:
                    back += chance * share
                elif height < 50:
                    moved[height + change] = moved.get(height + change, 0) + chance * share
        alive = moved
    assert back <= comeback(steps, p) * ROUNDING
    assert back == pytest.approx(comeback(steps, p), rel=1e-5)


def test_a_half_flipped_marker_breaks_the_whole_markers_formula_but_not_ours():
    code, p = dataclasses.replace(CLASSROOM, window=2), 0.01
    vote = 3 * p**2 * (1 - p) + p**3
    gamma = 2 * math.sqrt(vote * (1 - vote))
    sharp, union = 2 * gamma**3, 2 * gamma**3 / (1 - gamma)  # both are for whole markers
    exact = exact_miss(code, 1_000_047, p)
    assert (round(sharp, 6), round(union, 6), round(exact, 5)) == (0.000082, 0.000085, 0.00029)
    assert round(floor_terms(code, p).crossover, 5) == 0.0006
    assert exact <= floor_terms(code, p).crossover <= 2.1 * exact


@pytest.mark.parametrize("marker_length", [1, 2, 3, 4])
@pytest.mark.parametrize(("n", "window"), [(5, 1), (9, 2)])
def test_claim_2_covers_the_exact_chance_of_a_miss_at_every_cut(n, window, marker_length):
    code = small(n, 1, marker_length, window=window)
    for p in (0.003, 0.1):
        worst = max(exact_miss(code, j, p) for j in range(code.block_start(2)))
        assert worst <= floor_terms(code, p).crossover * ROUNDING


@pytest.mark.parametrize("repeats", [1, 2, 3, 4])
def test_claim_3_covers_the_exact_chance_of_each_header(repeats):
    code, p = small(5, 1, header_repeats=repeats), 0.05
    noise = every_word(code.layout.header_length)
    for z in range(code.base.dimension):
        header = code.intermediate_word(2**z)[: code.layout.header_length]
        padded = np.pad(header ^ noise, ((0, 0), (0, code.length - len(header))))
        wrong = [code.read_header(word) != z for word in padded]
        assert chances(noise, p) @ wrong <= floor_terms(code, p).header


@pytest.mark.parametrize(("n", "k", "window"), [(5, 1, 1), (7, 1, 1), (7, 2, 1), (9, 1, 2)])
def test_claim_4_is_the_exact_chance_at_the_worst_window(n, k, window):
    code, p = small(n, k, window=window), 0.03
    broken = every_word(n)
    of_broken, worst = chances(broken, 1 - (1 - p) ** code.inner.length), 0
    for crossover in range(n + 2):
        messages, ok = code.outer.decode_many(broken, erasures=code.erasure_window(crossover))
        worst = max(worst, of_broken @ (~ok | messages.any(axis=1)))
    assert floor_terms(code, p).outer == pytest.approx(worst)


def test_a_long_inner_code_gets_a_proof_and_no_sample():
    inner, p = rgc.LinearCode(random_generator(np.random.default_rng(1), 3, 20)), 0.1
    weights = inner.encode_many(every_word(3)[1:]).sum(axis=1).tolist()
    each_rival = [binomial.lost_vote(weight, p) for weight in weights]
    noise = rgc.BinarySymmetricChannel(p).transmit(np.zeros((40_000, 20), np.uint8), rng=0)
    wrong = int(inner.decode_many(noise)[0].any(axis=1).sum())
    high = binomial.interval(wrong, len(noise), 0.999)[1]
    assert max(high, *each_rival) <= proven_chunk_failure(inner, p) <= sum(each_rival)


@pytest.mark.parametrize("code", [small(5, 1), small(5, 1, 2, 2)], ids=["odd", "even"])
def test_it_covers_the_exact_tail_of_every_value(code):
    """Every pattern of up to three flips is decoded, and all heavier ones count as failures."""
    sets = [flips for size in range(4) for flips in combinations(range(code.length), size)]
    noise = np.zeros((len(sets), code.length), np.uint8)
    for row, flips in zip(noise, sets, strict=True):
        row[list(flips)] = 1
    for value in range(code.size):
        estimates, ok = code.decode_many(code.encode(value) ^ noise)
        errors = np.where(ok, abs(estimates - value), math.inf).astype(float)
        for p, t in product((0.001, 0.004), (0, 1, 2, 5, code.size)):
            assert 1 - chances(noise, p) @ (errors <= t) <= rgc.tail_bound(code, p, t) < 0.2


def furthest_comeback(flips):
    """For each row, the last step at which its walk is at or below 0."""
    heights = np.cumsum(1 - 2 * flips.astype(int), axis=1)
    return ((heights <= 0) * np.arange(1, flips.shape[1] + 1)).max(axis=1, initial=0)


def until_a_repeat(positions):
    seen = {}
    for position in positions:
        if position in seen:
            break
        seen[position] = True
    return list(seen)


@pytest.mark.parametrize("code", [TINY, *RANDOM], ids=lambda code: f"{code.length} bits")
def test_outside_the_events_that_are_bounded_the_answer_is_near(code):
    """The proof itself, word by word. Each event is read off the noise, as the chapter has it."""
    twin, layout, radius = plain_twin(code), code.layout, code.window
    n, k, rng = code.outer.length, code.outer.dimension, np.random.default_rng(0)
    path = np.diff([*twin.g, twin.w[-1]], axis=0).nonzero()[1].tolist()
    covered = 0
    for value in awkward_values(code):
        ell, sent = twin.ell[value], code.encode(value)
        noise = (rng.random((200, code.length)) < 0.04).astype(np.uint8)
        walks = until_a_repeat(path[value:]), until_a_repeat(path[:value][::-1])
        for walk in walks:  # so that far rivals are put to the test
            noise[:100, walk[:12]] = rng.random((100, len(walk[:12]))) < 0.3
        traces = code.batch_decoder().run(sent ^ noise)

        spoilt = 2 * noise[:, layout.markers].sum(axis=2) >= code.marker_length
        onwards = furthest_comeback(spoilt[:, (ell + np.arange(n)) % (n + 1)]) > radius
        backwards = furthest_comeback(spoilt[:, (ell - 2 - np.arange(n)) % (n + 1)]) >= radius
        missed = apart(traces.crossover.astype(int), ell, n) > radius
        assert not (missed & ~onwards & ~backwards).any()

        header = (2 * noise[:, layout.header].sum(axis=2) >= code.header_repeats).any(axis=1)
        chunks = noise[:, layout.chunks].reshape(-1, code.inner.length)
        broken = code.inner.decode_many(chunks)[0].any(axis=1).reshape(-1, n)
        outer = 2 * (broken & ~traces.window).sum(axis=1) + traces.window.sum(axis=1) > n - k
        good = ~missed & ~(header & (traces.case == "middle")) & ~outer
        reach = np.maximum(*(furthest_comeback(noise[:, walk]) for walk in walks))
        assert (traces.ok & (abs(traces.estimate - value) <= reach))[good].all()
        covered += good.sum()
    assert covered > 1000


@pytest.mark.parametrize("code", [CLASSROOM, *RANDOM], ids=lambda code: f"{code.length} bits")
def test_no_awkward_value_is_measured_above_it(code):
    p = next(p for p in (0.03, 0.01, 0.003, 0.001) if rgc.tail_bound(code, p, 20) < 0.1)
    trials, channel = 1000, rgc.BinarySymmetricChannel(p)
    for value in awkward_values(code):
        words = channel.transmit(np.tile(code.encode(value), (trials, 1)), rng=value)
        estimates, ok = code.decode_many(words)
        for t in (0, 1, 2, 20):
            bad = int((~ok | (abs(estimates - value) > t)).sum())
            so_many = binomial.masses(trials, rgc.tail_bound(code, p, t))[bad:].sum()
            assert so_many > 1e-5


def test_it_says_something_and_falls_with_t():
    bounds = [rgc.tail_bound(CLASSROOM, 0.02, t) for t in (*range(21), 177, 178, 10**400)]
    # An even number of steps gives the same as one fewer, but for the last digit.
    assert all(later <= earlier * ROUNDING for earlier, later in pairwise(bounds))
    assert bounds[20] < 0.006
    assert bounds[-1] == sum(floor_terms(CLASSROOM, 0.02))
    assert slope_term(CLASSROOM, 0.02, 0) == pytest.approx(0.08)
    assert rgc.tail_bound(rgc.preset("large"), 0.02, 20) < 0.007
    assert rgc.tail_bound(CLASSROOM, 0, 0) == 0


def test_it_is_1_where_a_hypothesis_fails():
    assert [rgc.tail_bound(CLASSROOM, p, 20) for p in (0.5, 0.9, 1)] == [1, 1, 1]
    assert rgc.tail_bound(small(8, 1, window=2), 0.001, 20) == 1
    assert rgc.tail_bound(small(9, 1, window=2), 0.001, 20) < 0.01


@pytest.mark.parametrize(("n", "window"), [(4, 1), (5, 1), (8, 2), (9, 2), (15, 3), (15, 4)])
def test_the_searches_share_no_bit_exactly_when_beta_is_below_a_quarter(n, window):
    code = small(n, 1, window=window)
    early, late = code.search_limits()
    assert (early <= late) == (rgc.tail_bound(code, 0.001, 20) < 1)


def test_it_refuses_what_the_proof_is_not_about():
    class Inner(rgc.LinearCode):
        def decode(self, word):
            return word[:3]

    class Outer(rgc.ReedSolomon):
        def decode(self, word, erasures=None):
            return word[:2]

    class Whole(rgc.RobustGrayCode):
        def decode(self, word):
            return 0

    theirs = {
        "find_crossover": TINY.with_steps(find_crossover=steps.find_crossover),
        "inner.decode": dataclasses.replace(TINY, inner=Inner(TINY.inner.generator)),
        "outer.decode": dataclasses.replace(TINY, outer=Outer(7, 2)),
        "decode": Whole(TINY.outer, TINY.inner, 3, 3, 1),
    }
    for (name, code), p in product(theirs.items(), (0.02, 0.5)):
        with pytest.raises(ValueError, match=f"has its own {name}"):
            rgc.tail_bound(code, p, 20)
    for other in (rgc.TwoCopyGrayCode(TINY.inner), rgc.UnaryCode(5), "tiny"):
        with pytest.raises(TypeError, match=f"got a {type(other).__name__}"):
            rgc.tail_bound(other, 0.02, 20)


@pytest.mark.parametrize(
    ("p", "t", "name"), [(-0.1, 1, "p"), (math.nan, 1, "p"), (0.1, -1, "t"), (0.1, 1.5, "t")]
)
def test_a_bad_argument_is_named(p, t, name):
    with pytest.raises((TypeError, ValueError), match=f"^{name} must"):
        rgc.tail_bound(TINY, p, t)
