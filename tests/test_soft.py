"""The soft decoder, against the paper's and against trying every word."""

import tracemalloc

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.gray.soft import SoftDecoder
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


def settled_words(monkeypatch, trusted):
    """A list that fills with the stopping rule's verdicts. Unless `trusted`, none is acted on."""
    verdicts, is_settled = [], SoftDecoder.is_settled

    def noting(*arguments):
        settled = is_settled(*arguments)
        verdicts.extend(settled.tolist())
        return settled & trusted

    monkeypatch.setattr(SoftDecoder, "is_settled", noting)
    return verdicts


@pytest.mark.parametrize(
    "code", [TINY, rgc.preset("classroom"), *(random_code(seed, 40, 5) for seed in range(5))]
)
def test_stopping_early_changes_no_answer(code, monkeypatch):
    rng = np.random.default_rng(0)
    blocks = [1, code.last_index - 1, *rng.integers(1, code.last_index, 10)]
    ends = [code.block_start(i) + offset for i in blocks for offset in range(-4, 4)]
    values = [0, code.size - 1, *ends, *ends, *rng.integers(code.size, size=200)]
    noise = rng.random((len(values), code.length)) < rng.uniform(0, 0.16, (len(values), 1))
    words = code.encode_many(values) ^ noise
    quick = code.decode_many(words, method="soft")
    verdicts = settled_words(monkeypatch, trusted=False)
    assert np.array_equal(quick, code.decode_many(words, method="soft"))
    assert set(verdicts) == {True, False}


@pytest.mark.parametrize(("name", "p"), [("tiny", 0.05), ("classroom", 0.05), ("large", 0.02)])
def test_one_try_settles_nearly_every_word_at_working_noise(name, p, monkeypatch):
    code, verdicts = rgc.preset(name), settled_words(monkeypatch, trusted=True)
    values = [code.size * share // 201 for share in range(200)]
    words = rgc.BinarySymmetricChannel(p).transmit(code.encode_many(values), 0)
    code.decode_many(words, method="soft")
    assert sum(verdicts) >= 196


def test_a_settled_word_is_a_nearest_word(monkeypatch):
    verdicts, (_, words) = settled_words(monkeypatch, trusted=True), noisy(TINY, 0.17, 3000)
    found = (TINY.encode_many(TINY.decode_many(words, method="soft")[0]) != words).sum(axis=1)
    every = np.array(plain_twin(TINY).g, dtype=np.float32)
    nearest = (words.sum(axis=1)[:, None] + every.sum(axis=1) - 2 * words @ every.T).min(axis=1)
    assert (found == nearest)[verdicts].all()
    assert sum(verdicts) > 1000
    assert (found != nearest).any()  # so this noise can fool even the full search


def test_an_answer_does_not_depend_on_the_batch():
    code = rgc.preset("classroom")
    _, words = noisy(code, 0.14, 800)  # the full search takes these in more than one slice
    whole = code.decode_many(words, method="soft")[0].tolist()
    assert code.decode_many(words[::-1], method="soft")[0].tolist() == whole[::-1]
    assert [code.decode(word, method="soft") for word in words[:30]] == whole[:30]


def test_the_full_search_of_a_long_word_takes_little_memory():
    code = rgc.RobustGrayCode(rgc.ReedSolomon(15, 7), rgc.preset("classroom").inner, 6000, 1, 1)
    _, words = noisy(code, 0.5, 3)
    tracemalloc.start()
    try:
        assert code.decode_many(words, method="soft")[1].all()
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 50e6
