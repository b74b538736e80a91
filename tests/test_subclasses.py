"""A reader's subclass is honoured by all that is built on it, or else refused by name."""

import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import views
from rgc_lib.simulation.trials import is_slow
from tests.clock import Clock

TINY = rgc.preset("tiny")
PARTS = TINY.outer, TINY.inner, 3, 3, 1
QUIET, NOISE = rgc.BinarySymmetricChannel(0), rgc.BinarySymmetricChannel(0.05)
WORD = TINY.encode(1042)


class ZeroByOne(rgc.RobustGrayCode):
    def decode(self, word):
        return 0


class ZeroByMany(rgc.RobustGrayCode):
    def decode_many(self, words):
        return [0] * len(words), [True] * len(words)


class Doubting(rgc.LinearCode):
    """Refuses a chunk that is more than `radius` flips from every codeword."""

    def __init__(self, radius):
        super().__init__(TINY.inner.generator)
        self.radius = radius

    def decode(self, word):
        message = super().decode(word)
        if (self.encode(message) != word).sum() > self.radius:
            raise rgc.DecodingError("outer", "too far")
        return message


class Blind(rgc.LinearCode):
    def decode_many(self, words):
        return np.zeros((len(words), self.dimension)), np.ones(len(words))


def with_inner(inner):
    return rgc.RobustGrayCode(TINY.outer, inner, 3, 3, 1)


@pytest.mark.parametrize("kind", [ZeroByOne, ZeroByMany])
def test_a_decoder_that_always_says_0_is_not_taken_for_ours(kind):
    code = kind(*PARTS)
    assert (code.decode(WORD), code.trace(WORD).estimate) == (0, 0)
    assert list(code.decode_many([WORD, WORD])[0]) == [0, 0]
    result = rgc.simulate(code, QUIET, 200, seed=0)
    assert (result.tail(100) > 0.9, result.lost > 180) == (True, True)
    assert not rgc.check_decoder(code.decode, code, trials=0)
    assert pickle.loads(pickle.dumps(code)).decode(WORD) == 0
    for call in (lambda: rgc.predict_failure(code, 0.1), rgc.Scenario(code, 1).to_json):
        with pytest.raises(ValueError, match="has its own decode"):
            call()
    with pytest.raises(ValueError, match="Use one or the other"):
        code.with_steps(decode=lambda code, word: 1)


@pytest.mark.parametrize(
    "code",
    [
        rgc.UnaryCode(40),
        rgc.ReflectedGrayCode(8),
        rgc.TwoCopyGrayCode(TINY.inner),
        rgc.FourCopyGrayCode(TINY.inner),
    ],
)
def test_the_other_codes_for_integers_honour_a_subclass_too(code):
    kind = type("Zero", (type(code),), {"decode": lambda self, word: 0, "__module__": __name__})
    mine = kind(*(getattr(code, name) for name in code.__match_args__))
    assert rgc.simulate(mine, QUIET, 100, seed=0).tail(0) > 0.9


@pytest.mark.parametrize(
    "inherited",
    [
        lambda self, word: rgc.RobustGrayCode.decode(self, word),
        lambda self, word: self.trace(word).estimate,
        lambda self, word: self.decode_many([word])[0][0],
    ],
)
def test_an_override_may_build_on_any_inherited_method(inherited):
    class OneMore(rgc.RobustGrayCode):
        def decode(self, word):
            return inherited(self, word) + 1

    code = OneMore(*PARTS)
    assert (code.decode(WORD), code.decode_many([WORD])[0][0]) == (1043, 1043)
    assert code.trace(WORD).estimate == 1043


def test_a_batch_override_may_loop_over_decode():
    class OneMore(rgc.RobustGrayCode):
        def decode_many(self, words):
            return np.array([self.decode(word) + 1 for word in words]), np.ones(len(words), bool)

    code = OneMore(*PARTS)
    assert (code.decode(WORD), code.decode_many([WORD])[0][0]) == (1043, 1043)


def test_a_subclass_may_override_a_step_or_the_trace():
    class Late(rgc.RobustGrayCode):
        def find_crossover(self, votes):
            return min(super().find_crossover(votes) + 1, 8)

    class Counted(rgc.RobustGrayCode):
        def trace(self, word, *, method="paper"):
            traced.append(word)
            return super().trace(word, method=method)

    traced = []
    assert Late(*PARTS).trace(WORD).crossover == 5
    assert rgc.simulate(Late(*PARTS), QUIET, 50, 0).cases != rgc.simulate(TINY, QUIET, 50, 0).cases
    assert (Counted(*PARTS).decode(WORD), len(traced)) == (1042, 1)


def test_a_subclass_s_encoder_is_the_one_simulated():
    class Backwards(rgc.RobustGrayCode):
        def encode(self, value):
            return super().encode(value)[::-1]

    code = Backwards(*PARTS)
    assert np.array_equal(code.encode_many([1042]), [WORD[::-1]])
    assert rgc.simulate(code, QUIET, 50, seed=0).lost > 25


def test_a_bad_result_of_a_subclass_is_named():
    class NoPair(rgc.LinearCode):
        def decode_many(self, words):
            return np.zeros((len(words), 3))

    class Text(rgc.UnaryCode):
        def decode(self, word):
            return "five"

    with pytest.raises(TypeError, match=r"NoPair.decode_many must return \(results, ok\)"):
        with_inner(NoPair(TINY.inner.generator)).decode(WORD)
    with pytest.raises(TypeError, match=r"result of Text\.decode must be an integer"):
        rgc.simulate(Text(5), QUIET)


class Broken(rgc.LinearCode):
    def decode(self, word):
        return word[9]


class Endless(rgc.RobustGrayCode):
    def subtract_row(self, symbols, crossover, z):
        while z >= 0:
            z += 1


class Wordy(rgc.RobustGrayCode):
    def decode(self, word):
        return "five"


@pytest.mark.parametrize(
    ("code", "step", "words"),
    [
        (with_inner(Broken(TINY.inner.generator)), "read_chunks", "`return word[9]`"),
        (Endless(*PARTS), "subtract_row", "may never end"),
        (Wordy(*PARTS), "decode", "must be an integer"),
    ],
)
def test_a_subclass_s_fault_is_traced_and_drawn(code, step, words, monkeypatch):
    Clock(monkeypatch)
    error = code.trace(WORD).error
    assert (error.step, words in str(error)) == (step, True)
    assert words in views.draw_decoding(rgc.Scenario(code, 1042)).description


def test_an_inner_code_s_own_decoder_reads_the_chunks():
    code = with_inner(Blind(TINY.inner.generator))
    assert code != TINY
    assert not code.trace(WORD).symbols.any()
    assert code.decode_many(np.tile(WORD, (100, 1)))[0].max() < TINY.block_start(1)
    assert not code.base.decode(TINY.base.encode([1] * 6)).any()
    assert rgc.simulate(rgc.TwoCopyGrayCode(code.inner), QUIET, 100, seed=0).tail(0) > 0.5
    assert TINY.decode(WORD) == 1042
    erased = np.arange(42) == 0
    refusing = [
        lambda: rgc.predict_failure(code, 0.1),
        rgc.Scenario(code, 1).to_json,
        lambda: code.base.decode(np.zeros(42), erased),
    ]
    for call in refusing:
        with pytest.raises(ValueError, match="Blind has its own decode_many, but"):
            call()


def test_a_chunk_that_the_inner_code_refuses_is_erased():
    code = with_inner(Doubting(radius=0))
    word = rgc.Scenario(TINY, 1042, [12, 13, 21, 22]).received  # two flips in chunks 1 and 2
    trace = code.trace(word)
    assert np.flatnonzero(trace.erasures & ~trace.window).tolist() == [0, 1]
    assert trace.estimate == 1042 != TINY.trace(word).estimate
    words = NOISE.transmit(TINY.encode_many(range(0, 3000, 50)), 0)
    estimates, ok = code.decode_many(words)
    assert [code.trace(word).estimate for word in words] == np.where(ok, estimates, None).tolist()


def test_a_subclass_with_its_own_constructor_is_pickled_whole():
    code = pickle.loads(pickle.dumps(with_inner(Doubting(radius=1))))
    assert (type(code.inner), code.inner.radius, code.decode(WORD)) == (Doubting, 1, 1042)


def test_a_new_process_runs_a_class_that_it_cannot_import():
    class Zero(rgc.RobustGrayCode):
        def decode(self, word):
            return 0

    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        there = rgc.simulate(Zero(*PARTS), QUIET, 50, seed=0, executor=pool)
    assert there == rgc.simulate(ZeroByOne(*PARTS), QUIET, 50, seed=0)


def test_an_outer_code_of_the_reader_s_makes_another_gray_code():
    class Reversed(rgc.ReedSolomon):
        def encode(self, message):
            return super().encode(message[::-1])

        def decode(self, word, erasures=None):
            return super().decode(word, erasures)[::-1].tolist()

    code = rgc.RobustGrayCode(Reversed(7, 2), *PARTS[1:])
    words = code.encode_many(range(300))
    assert not np.array_equal(words, TINY.encode_many(range(300)))
    assert ((words[1:] != words[:-1]).sum(axis=1) == 1).all()
    assert code.decode_many(words[::7])[0].tolist() == list(range(0, 300, 7))
    with pytest.raises(ValueError, match="Reversed has its own encode and decode, but GMD"):
        code.base.decode(np.zeros(42), method="gmd")


@pytest.mark.parametrize(
    "build",
    [
        lambda inner: inner,
        lambda inner: rgc.ConcatenatedCode(TINY.outer, inner),
        lambda inner: rgc.RobustGrayCode(TINY.outer, inner, 3, 3, 1),
        rgc.TwoCopyGrayCode,
        lambda inner: rgc.FourCopyGrayCode(rgc.ConcatenatedCode(TINY.outer, inner)),
    ],
)
def test_whatever_is_built_on_a_reader_s_decoder_is_paced_as_slow(build):
    assert is_slow(build(Doubting(1)))
    assert not is_slow(build(TINY.inner))
