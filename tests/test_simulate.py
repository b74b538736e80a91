import math
import multiprocessing
import os
import sys
import threading
import tracemalloc
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from types import ModuleType, SimpleNamespace

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import steps
from rgc_lib.bits import slices
from rgc_lib.gray import batches
from rgc_lib.progress import finish
from rgc_lib.simulation import binomial
from rgc_lib.simulation.runner import PAGES_PER_TASK, simulating
from rgc_lib.simulation.trials import PAGE_BITS, Trials, random_values
from tests.codes import plain_twin

TINY, CLASSROOM = rgc.preset("tiny"), rgc.preset("classroom")
NOISY, CLEAN = rgc.BinarySymmetricChannel(0.1), rgc.BinarySymmetricChannel(0)
PAGE = PAGE_BITS // TINY.length  # trials
FIRST_ONLY = SimpleNamespace(transmit=lambda words, rng: words[:1])


class Recorder:
    def __init__(self):
        self.sent, self.received = [], []

    def transmit(self, words, rng=None):
        received = NOISY.transmit(words, rng)
        self.sent += words.tolist()
        self.received += received.tolist()
        return received


def test_every_count_is_the_reference_s():
    plain, channel = plain_twin(TINY), Recorder()
    result = rgc.simulate(TINY, channel, trials=1500, seed=0)
    value_of = {tuple(word): j for j, word in enumerate(plain.g)}
    runs = [
        (value_of[tuple(g)], plain.decode(x))
        for g, x in zip(channel.sent, channel.received, strict=True)
    ]
    answered = [(j, run["estimate"]) for j, run in runs if run["estimate"] is not None]
    assert (result.trials, result.refusals) == (1500, 1500 - len(answered))
    assert sorted(result.errors.elements()) == sorted(abs(j - found) for j, found in answered)
    assert sorted(result.cases.elements()) == sorted(run["case"] for _, run in runs)
    steps = [plain.wrong_step(j, run) for j, run in runs]
    assert sorted(result.wrong_steps.elements()) == sorted(filter(None, steps))
    strayed = sum(abs(plain.block[j] - plain.block[found]) > 1 for j, found in answered)
    assert result.lost == result.refusals + strayed
    for t in (0, 3, 20, 3072):
        assert result.tail(t) == (1500 - sum(abs(j - found) <= t for j, found in answered)) / 1500
    assert np.histogram([j for j, _ in runs], 4, (0, 3072))[0].min() > 320


def test_both_methods_get_the_same_words():
    channels = Recorder(), Recorder()
    for channel, method in zip(channels, (None, "soft"), strict=True):
        rgc.simulate(TINY, channel, 300, 5, method)
    assert channels[0].received == channels[1].received


@pytest.mark.parametrize(
    ("code", "exact"),
    [
        (rgc.UnaryCode(1000), 0.8**2 / 0.9),
        (rgc.ReflectedGrayCode(10), 0.9**10),
        (rgc.ReflectedGrayCode(70), 0.9**70),
        (CLASSROOM.inner, 0.9**7 + 7 * 0.1 * 0.9**6),
        (CLASSROOM.base, 1 - binomial.tails(15, 1 - 0.9**7 - 0.7 * 0.9**6)[4]),
    ],
)
def test_other_codes_obey_their_exact_laws(code, exact):
    low, high = rgc.simulate(code, NOISY, 20_000, seed=0).tail_interval(0, confidence=0.999)
    assert low < 1 - exact < high


def test_huge_values_are_uniform():
    size = 3 * 2**100
    values = random_values(size, 3000, np.random.default_rng(0))
    assert np.bincount([3 * value // size for value in values]).min() > 900
    assert np.bincount([value % 4 for value in values]).min() > 680


@pytest.mark.parametrize(
    ("hits", "trials"), [(0, 1), (1, 1), (1, 10), (5, 10), (3, 400), (399, 400)]
)
def test_intervals_are_clopper_and_pearson_s(hits, trials):
    def chance(p, counts):
        p = Fraction(p)
        return float(sum(math.comb(trials, k) * p**k * (1 - p) ** (trials - k) for k in counts))

    low, high = binomial.interval(hits, trials, 0.9)
    assert chance(low, range(hits, trials + 1)) == pytest.approx(0.05 if hits else 1)
    assert chance(high, range(hits + 1)) == pytest.approx(0.05 if hits < trials else 1)


def test_intervals_hold_for_billions_of_trials():
    assert binomial.interval(0, 10**10, 0.95)[1] == pytest.approx(
        -math.log(0.025) / 10**10, rel=1e-4
    )
    low, high = binomial.interval(10**9, 10**10, 0.95)
    assert (0.1 - low, high - 0.1) == pytest.approx((1.96 * 0.3e-5,) * 2, rel=1e-3)


def test_no_failure_prints_as_an_upper_bound():
    result = rgc.simulate(TINY, CLEAN, 1000)
    assert repr(result).count("below 0.0037 (none seen)") == 5
    assert rgc.simulate(TINY, CLEAN, 1000, seed=result.seed) == result
    assert rgc.simulate(TINY, CLEAN, 1000).seed != result.seed


def test_memory_does_not_grow_with_the_trials():
    def peak(trials):
        tracemalloc.start()
        result = rgc.simulate(CLASSROOM, rgc.BinarySymmetricChannel(0.2), trials, seed=0)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert len(result.errors) < 4096 + 128 * 23
        return most

    assert peak(300_000) < 1.1 * peak(15_000)


@dataclass
class Interrupting:
    pages: int

    def transmit(self, words, rng=None):
        self.pages -= 1
        if self.pages < 0:
            raise KeyboardInterrupt
        return NOISY.transmit(words, rng)


def test_an_interrupt_keeps_what_was_measured():
    cut_short = rgc.simulate(TINY, Interrupting(pages=3), 10**12, seed=0)
    whole = rgc.simulate(TINY, NOISY, cut_short.trials, seed=0)
    assert (cut_short.interrupted, whole.interrupted) == (True, False)
    assert (cut_short.trials, cut_short.errors) == (3 * PAGE, whole.errors)
    assert "then interrupted" in repr(cut_short)
    with pytest.raises(KeyboardInterrupt):
        rgc.simulate(TINY, Interrupting(pages=0))
    with ThreadPoolExecutor(1) as pool:
        assert (
            rgc.simulate(TINY, Interrupting(pages=20), 10**12, executor=pool).trials
            == 2 * PAGES_PER_TASK * PAGE
        )


def test_seeded_results_do_not_depend_on_how_much_memory_a_slice_may_take(monkeypatch):
    whole = [rgc.simulate(TINY, NOISY, 300, 0, method) for method in (None, "soft")]
    monkeypatch.setattr(batches, "slices", partial(slices, cells=5000))
    sliced = [rgc.simulate(TINY, NOISY, 300, 0, method) for method in (None, "soft")]
    assert sliced == whole
    assert sliced[0].wrong_steps.total() > 10


class Odd(rgc.BinaryCode):
    def decode(self, word):
        return int(word.sum())


@pytest.mark.parametrize(
    ("code", "channel", "trials", "method"),
    [
        (TINY, NOISY, PAGE + 50, None),
        (TINY, NOISY, 40, "soft"),
        (TINY.with_steps(encode=steps.encode, decode=steps.decode), NOISY, 40, None),
        (Odd(70), NOISY, 40, None),
        (TINY.base, rgc.BinaryErasureChannel(0.4), 300, None),
    ],
)
def test_the_length_of_a_step_changes_nothing(code, channel, trials, method):
    reports = []
    brief = finish(simulating(code, channel, trials, 3, method, seconds=0.001), reports.append)
    whole = Trials(code, channel, trials, 3, {"method": method} if method else {}).run(
        range(2 if trials > PAGE else 1)
    )
    assert (brief, repr(brief), brief.lost_words) == (whole, repr(whole), whole.lost_words)
    assert any(0 < report.share < min(1, PAGE / trials) for report in reports)


@pytest.mark.parametrize("workers", [1, 3])
def test_a_process_pool_gives_the_same_result(workers):
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
        for code, trials, method in [(CLASSROOM, 100_001, None), (TINY, 8000, "soft")]:
            arguments = code, NOISY, trials, 7, method
            assert rgc.simulate(*arguments, executor=pool) == rgc.simulate(*arguments)


CELL = """
class Burst:
    def transmit(self, words, rng):
        return words ^ (rng.random((len(words), 1)) < CHANCE)

class Backwards(rgc.BinaryCode):
    def _encode(self, values):
        return super()._encode(values)[:, ::-1]
"""


def test_a_channel_and_a_code_from_a_notebook_reach_a_new_process(monkeypatch):
    cell = {"__name__": "__main__", "rgc": rgc, "CHANCE": 0.1}
    exec(CELL, cell)
    here_alone = ModuleType("here_alone")
    exec(CELL, vars(here_alone) | {"rgc": rgc}, vars(here_alone))
    monkeypatch.setitem(sys.modules, "here_alone", here_alone)
    locked = SimpleNamespace(transmit=NOISY.transmit, lock=threading.Lock())
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        with pytest.raises(TypeError, match=r"cannot be sent to another process: .*lock"):
            rgc.simulate(TINY, locked, 9, executor=pool)
        with pytest.raises(TypeError, match=r"could not rebuild .* No module named 'here_alone'"):
            rgc.simulate(TINY, here_alone.Burst(), 9, executor=pool)
        for code in (TINY, cell["Backwards"](8)):
            arguments = code, cell["Burst"](), 5000, 7
            assert rgc.simulate(*arguments, executor=pool) == rgc.simulate(*arguments)
        with pytest.raises(BrokenExecutor, match="A worker has ended"):
            rgc.simulate(TINY, SimpleNamespace(transmit=lambda *_: os._exit(1)), executor=pool)
    with ThreadPoolExecutor(1) as pool:
        assert rgc.simulate(TINY, locked, 9, 0, executor=pool) == rgc.simulate(TINY, NOISY, 9, 0)


@dataclass
class Fatal:
    """Ends the first process to use it after the fifth page, with no warning."""

    folder: str

    def transmit(self, words, rng=None):
        if rng.bit_generator.seed_seq.entropy[0] > 5:
            try:
                os.mkdir(os.path.join(self.folder, "died"))
            except FileExistsError:
                pass
            else:
                os._exit(1)
        return NOISY.transmit(words, rng)


def test_a_dask_cluster_gives_the_same_result_even_if_a_worker_is_lost(tmp_path):
    from distributed import Client, LocalCluster

    expected = rgc.simulate(CLASSROOM, NOISY, 200_000, seed=7)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with (
        LocalCluster(n_workers=2, local_directory=tmp_path, **options) as cluster,
        Client(cluster) as client,
    ):
        with pytest.raises(TypeError, match=r"Pass its get_executor\(\)"):
            rgc.simulate(CLASSROOM, NOISY, executor=client)
        plans = [Trials(CLASSROOM, NOISY, 10, 7, {}) for _ in range(2)]
        assert len({client.submit(plan.run, range(1)).key for plan in plans}) == 2
        for channel in (NOISY, Fatal(str(tmp_path))):
            assert (
                rgc.simulate(CLASSROOM, channel, 200_000, 7, executor=client.get_executor())
                == expected
            )
    assert (tmp_path / "died").exists()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rgc.simulate(TINY.outer, NOISY), "code must be a code whose words are bits"),
        (lambda: rgc.simulate(TINY, 0.05), "channel must be like"),
        (lambda: rgc.simulate(TINY, FIRST_ONLY, 9), "must have 9 words, got 1"),
        (lambda: rgc.simulate(TINY.inner, FIRST_ONLY, 9), "must have 9 words, got 1"),
        (lambda: rgc.simulate(TINY, NOISY, 0), "trials must be at least 1"),
        (lambda: rgc.simulate(TINY, NOISY, 1e6), "trials must be an integer"),
        (lambda: rgc.simulate(TINY, NOISY, seed=-1), "seed must be at least 0"),
        (lambda: rgc.simulate(TINY, NOISY, method="hard"), "method must be 'paper' or 'soft'"),
        (lambda: rgc.simulate(TINY.inner, NOISY, method="soft"), "method must be None"),
        (lambda: rgc.simulate(TINY, NOISY, executor=4), "executor must be"),
        (lambda: rgc.simulate(TINY, NOISY, 5).tail(-1), "t must be at least 0"),
        (lambda: rgc.simulate(TINY, NOISY, 5).tail_interval(0, 95), "confidence must be"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
