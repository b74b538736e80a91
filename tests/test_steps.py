"""The steps on one word, held against the batch code and against the definitions coded plainly."""

import random

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import steps
from rgc_lib.gray.contracts import STEPS
from tests.codes import plain_twin, random_code
from tests.reference import reflected

TINY = rgc.preset("tiny")
SMALL = [TINY, *(random_code(seed, most_message_bits=7) for seed in range(10))]
WIDE = [
    rgc.preset("classroom"),
    rgc.preset("large"),
    *(random_code(seed, most_message_bits=200, most_symbol_bits=6) for seed in range(100, 110)),
]
ARRAYS = [
    "received",
    "votes",
    "staircase",
    "symbols",
    "window",
    "erasures",
    "shifted",
    "outer_word",
]
SCALARS = ["crossover", "case", "header", "block", "estimate", "failed_step", "distance"]


def by_steps_alone(code):
    """No batch spelling stands in for a step that is replaced, even by itself."""
    return code.with_steps(**{name: getattr(steps, name) for name in STEPS})


def assert_same(one, batch):
    for name in SCALARS:
        assert getattr(one, name) == getattr(batch, name), name
        assert type(getattr(one, name)) is type(getattr(batch, name)), name
    for name in ARRAYS:
        mine, theirs = getattr(one, name), getattr(batch, name)
        assert np.array_equal(mine, theirs), name
        assert np.asarray(mine).dtype == np.asarray(theirs).dtype, name
    for mine, theirs in zip(one.candidates, batch.candidates, strict=True):
        for name in ("value", "distance", "block", "values"):
            assert getattr(mine, name) == getattr(theirs, name), name
        assert mine.cuts.tolist() == theirs.cuts.tolist()
        assert mine.distances.tolist() == theirs.distances.tolist()


def noisy_words(code, count):
    """From clean to hopeless, and as often near the end of a block as in its middle."""
    draw, rng = random.Random(0), np.random.default_rng(0)
    values = [0, code.size - 1, *(draw.randrange(code.size) for _ in range(count // 2))]
    starts = [code.block_start(draw.randrange(1, code.last_index)) for _ in range(count // 2)]
    values += [start + draw.randrange(-8, 8) for start in starts]
    words = np.vstack([code.encode_many(values), [code.intermediate_word(code.last_index)] * 4])
    p = rng.choice([0, 0.01, 0.03, 0.1, 0.2, 0.5], (len(words), 1))
    return words ^ (rng.random(words.shape) < p)


def test_every_word_of_tiny_is_traced_as_the_batch_decoder_has_it():
    words = TINY.encode_many(range(TINY.size))
    batch = TINY.batch_decoder().run(words)
    for value, word in enumerate(words):
        assert_same(TINY.trace(word), batch[value])


@pytest.mark.parametrize("code", SMALL + WIDE, ids=range(len(SMALL + WIDE)))
def test_noisy_words_are_traced_as_the_batch_decoder_has_them(code):
    words = noisy_words(code, 1000 if code is TINY else 60)
    batch = code.batch_decoder().run(words)
    traces = [code.trace(word) for word in words]
    for row, trace in enumerate(traces):
        assert_same(trace, batch[row])
    if code is TINY:
        assert {trace.failed_step for trace in traces} == {None, "header", "outer"}
        assert {trace.case for trace in traces} == {"start", "middle", "end"}


@pytest.mark.parametrize("code", SMALL, ids=range(len(SMALL)))
def test_the_encoder_s_steps_follow_the_definitions(code):
    plain, indices = plain_twin(code), range(code.last_index + 1)
    assert [steps.reflect(code, i).tolist() for i in indices] == reflected(code.base.dimension)
    assert [steps.intermediate_word(code, i).tolist() for i in indices] == plain.w
    assert [steps.block_start(code, i) for i in indices] == plain.r
    chunks = code.layout.chunks.ravel()
    assert np.array_equal([steps.codeword(code, i) for i in indices], np.array(plain.w)[:, chunks])
    for j in range(0, code.size, 1 if code is TINY else 23):
        assert steps.locate(code, j) == (plain.block[j], j - plain.r[plain.block[j]])
        assert steps.encode(code, j).tolist() == plain.g[j]


@pytest.mark.parametrize("code", [TINY, WIDE[0], *WIDE[2:6]], ids=range(6))
def test_the_steps_need_none_of_the_batch_code(code, monkeypatch):
    words, values = noisy_words(code, 12), [0, code.size // 3, code.size - 1]
    batch, sent = code.batch_decoder().run(words), code.encode_many(values)
    for name in ("encode", "locate", "block_start", "words"):
        monkeypatch.delattr(type(code.interpolation), name)
    mine = by_steps_alone(code)
    assert np.array_equal(mine.encode_many(values), sent)
    for row, word in enumerate(words):
        assert mine.trace(word).estimate == batch[row].estimate


def test_compute_r_is_exact_on_large():
    code, draw = rgc.preset("large"), random.Random(1)
    for i in [0, 1, code.last_index, *(draw.randrange(code.last_index) for _ in range(20))]:
        assert steps.block_start(code, i) == code.interpolation.block_start(i)


def test_count_steps_gives_the_nearest_value_between_any_two_positions():
    rng, words = np.random.default_rng(0), TINY.encode_many(range(TINY.size))
    for _ in range(200):
        block, word = int(rng.integers(62)), rng.integers(0, 2, 75)
        low, high = sorted(rng.integers(0, 76, 2))
        low = low * int(rng.integers(2))
        values = range(TINY.block_start(block), TINY.block_start(block + 1) + 1)
        first, last = words[values[0]], words[values[-1]]
        within = [
            j
            for j in values
            if (words[j, :low] == last[:low]).all() and (words[j, high:] == first[high:]).all()
        ]
        nearest = min(within, key=lambda j: (words[j] != word).sum())
        assert TINY.count_steps(word, block, low, high) == nearest


def test_the_layout_names_each_position_once_and_cannot_be_spoilt():
    layout = TINY.layout
    layout.markers[:] = 0
    parts = [layout.header.ravel(), layout.markers.ravel(), layout.chunks.ravel()]
    assert sorted(np.concatenate(parts)) == list(range(75))
    assert (layout.header[1].tolist(), layout.markers[0, 0], layout.chunks[0, 0]) == (
        [3, 4, 5],
        9,
        12,
    )
