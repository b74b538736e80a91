"""The long-word presets at p = 0.02: what they cost, and how many words they lose.

It takes about fifteen minutes, nearly all of them for the losses.
"""

import random
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import rgc_lib as rgc
from benchmarks.timing import best_time, duration, in_new_process, row, table
from rgc_lib.channels import capacity
from rgc_lib.simulation.binomial import interval

P, FAR, NEAR_AN_END = 0.02, 100, 100
PRESETS = "ldpc-3500", "ldpc-33000"
Sample = Callable[[rgc.LongWordGrayCode, random.Random], int]

FRESH = """import resource, sys, time
import rgc_lib as rgc
began = time.perf_counter()
code = rgc.preset("{name}")
word = code.encode(code.size // 3)
built = time.perf_counter() - began
code.decode(rgc.BinarySymmetricChannel({p}).transmit(word, rng=0))
unit = 1 if sys.platform == "darwin" else 1024
print(built, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit)
"""


def report() -> Iterator[str]:
    yield from costs()
    yield ""
    yield from losses()


def costs() -> Iterator[str]:
    times = "Build", "Encode", "Decode", "Refuse"
    yield table("Preset", "Rate", "Of capacity", *times, "Peak memory")
    for name in PRESETS:
        built, peak = map(float, in_new_process(FRESH.format(name=name, p=P)).split())
        code, draws = _preset(name), random.Random(0)
        words = code.encode_many(_uniform(code, draws) for _ in range(50))
        seconds = [built, best_time(partial(code.encode, code.size // 3))]
        for p in (P, 0.05):
            noisy = rgc.BinarySymmetricChannel(p).transmit(words, rng=0)
            seconds.append(statistics.median(_time_to_trace(code, word) for word in noisy))
        rates = f"{code.rate:.3f}", f"{code.rate / capacity(P):.1%}"
        yield row(f"`{name}`", *rates, *map(duration, seconds), f"{peak / 1e6:.0f} MB")


def losses() -> Iterator[str]:
    samples: dict[str, Sample] = {
        "Uniform": _uniform,
        "Near the ends of blocks": _near_an_end,
        "Every row alike": _with_any_row,
    }
    shortest = rgc.LongWordGrayCode(rgc.LDPCCode(911, 610), gap=48, header_repeats=7)
    runs = [
        (f"`{name}`", _preset(name), n) for name, n in zip(PRESETS, (30_000, 6_000), strict=True)
    ]
    runs.append(("The chapter's, of 1,000 bits", shortest, 30_000))
    channel = rgc.BinarySymmetricChannel(P)
    yield table("Code", "Values", "Trials", "Refused", "Silently lost", "Loss, 95% interval")
    for name, code, trials in runs:
        for seed, (kind, sample) in enumerate(samples.items()):
            draws, noise, refused, silent = random.Random(seed), np.random.default_rng(seed), 0, 0
            for _ in range(trials):
                value = sample(code, draws)
                estimate = code.trace(channel.transmit(code.encode(value), noise)).estimate
                refused += estimate is None
                silent += estimate is not None and abs(estimate - value) > FAR
            low, high = interval(refused + silent, trials, 0.95)
            yield row(name, kind, f"{trials:,}", refused, silent, f"{low:.1e} to {high:.1e}")


def _preset(name: str) -> rgc.LongWordGrayCode:
    code: object = rgc.preset(name)
    assert isinstance(code, rgc.LongWordGrayCode)
    return code


def _time_to_trace(code: rgc.LongWordGrayCode, word: np.ndarray) -> float:
    began = time.perf_counter()
    code.trace(word)
    return time.perf_counter() - began


def _uniform(code: rgc.LongWordGrayCode, draws: random.Random) -> int:
    return draws.randrange(code.size)


def _near_an_end(code: rgc.LongWordGrayCode, draws: random.Random) -> int:
    join = code.block_start(draws.randrange(1, 2**code.base.dimension - 1))
    return join + draws.randint(-NEAR_AN_END, NEAR_AN_END)


def _with_any_row(code: rgc.LongWordGrayCode, draws: random.Random) -> int:
    """Half of all blocks add row 0, so uniform values hardly ever meet the later rows."""
    z = draws.randrange(code.base.dimension)
    following = (draws.getrandbits(code.base.dimension - z) | 1) << z
    return draws.randrange(code.block_start(following - 1), code.block_start(following))
