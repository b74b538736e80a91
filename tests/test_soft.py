"""The soft decoder, against the paper's and against trying every word."""

import numpy as np
import pytest

import rgc_lib as rgc
from tests.codes import plain_twin, random_code
from tests.labs import WORKBENCH_CODES

TINY = rgc.preset("tiny")


def noisy(code, p, count):
    rng = np.random.default_rng(1)
    values = rng.integers(code.size, size=count)
    return values, rgc.BinarySymmetricChannel(p).transmit(code.encode_many(values), rng)


@pytest.mark.parametrize(
    "code", [TINY, WORKBENCH_CODES["the smallest"], *(random_code(s, 6) for s in range(16))]
)
def test_it_decodes_every_noiseless_word(code):
    estimates, ok = code.decode_many(plain_twin(code).g, method="soft")
    assert (estimates.tolist(), ok.all()) == (list(range(code.size)), True)


@pytest.mark.parametrize("name", ["classroom", "large"])
def test_it_decodes_noiseless_words_of_the_larger_presets(name):
    code = rgc.preset(name)
    edge = code.block_start(2**20)
    values = [0, code.size - 1, *range(edge - 20, edge + 30), *range(edge, edge + 1000, 37)]
    assert code.decode_many(code.encode_many(values), method="soft")[0].tolist() == values


@pytest.mark.parametrize(("name", "p"), [("tiny", 0.1), ("classroom", 0.08)])
def test_it_cuts_the_failures_at_least_tenfold(name, p):
    code, channel = rgc.preset(name), rgc.BinarySymmetricChannel(p)
    paper, soft = (rgc.simulate(code, channel, 30_000, 0, method) for method in ("paper", "soft"))
    assert 10 * soft.tail_interval(20)[1] < paper.tail_interval(20)[0]


def test_it_nearly_always_finds_a_nearest_word():
    _, words = noisy(TINY, 0.1, 10_000)
    every = np.array(plain_twin(TINY).g, dtype=np.float32)
    nearest = (words.sum(axis=1)[:, None] + every.sum(axis=1) - 2 * words @ every.T).min(axis=1)
    found = (TINY.encode_many(TINY.decode_many(words, method="soft")[0]) != words).sum(axis=1)
    assert (found != nearest).sum() <= 10


def test_its_trace_is_the_winning_try():
    code, cases = rgc.preset("classroom"), set()
    _, words = noisy(code, 0.08, 150)
    for word, estimate in zip(words, code.decode_many(words, method="soft")[0], strict=True):
        trace = code.trace(word, method="soft")
        assert trace.estimate == estimate == code.decode(word, method="soft")
        assert trace.distance == (code.encode(estimate) != word).sum()
        assert (
            code.outer.encode(code.outer.decode(trace.shifted, trace.erasures)) == trace.outer_word
        ).all()
        assert trace.crossover == 0 or trace.erasures[trace.crossover - 1]
        assert (
            trace.case == ("start", "middle", "end")[(trace.crossover > 1) + (trace.crossover > 13)]
        )
        cases.add(trace.case)
    assert len(cases) == 3


def test_it_answers_pure_noise_where_the_paper_s_decoder_refuses():
    code = rgc.preset("classroom")
    _, words = noisy(code, 0.5, 200)
    assert code.decode_many(words, method="soft")[1].all()
    assert code.decode_many(words)[1].mean() < 0.3
    assert [len(part) for part in code.decode_many([], method="soft")] == [0, 0]
