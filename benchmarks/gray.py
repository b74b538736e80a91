"""The Gray code's speed and memory, each beside what it is held against."""

import random
import statistics
import time
from collections.abc import Iterator
from functools import partial

import rgc_lib as rgc
from benchmarks.peers import Workload
from benchmarks.timing import best_time, duration, in_new_process, row, table

FIRST_DECODE = """
import rgc_lib as rgc
word = rgc.preset("classroom").encode(10**6)
word[[60, 61]] ^= 1
assert rgc.preset("classroom").decode(word) == 10**6
"""
PEAK = """
status = open("/proc/self/status").read()  # Linux only
print(int(status.split("VmHWM:")[1].split()[0]) / 1024)
"""
LONG = """
import time, rgc_lib as rgc
began = time.perf_counter()
hamming = [[0b10011 << s >> b & 1 for b in range(15)] for s in range(11)]
code = rgc.RobustGrayCode(rgc.ReedSolomon(2047, 1851), rgc.LinearCode(hamming), 1, 9, 4)
code.decode(rgc.BinarySymmetricChannel(0.02).transmit(code.encode(code.size // 3), 0))
seconds = time.perf_counter() - began
"""
SIMULATE = """
import rgc_lib as rgc
rgc.simulate(rgc.preset("classroom"), rgc.BinarySymmetricChannel(0.08), {}, seed=0)
"""


def report() -> Iterator[str]:
    yield table("Work", "Ours", "Against", "Ratio", "Aim")
    classroom, large = rgc.preset("classroom"), rgc.preset("large")
    ours, theirs = _per_word(classroom, 0.05, 20_000), Workload.of(classroom.outer, 4000).galois()
    against = f"galois's Reed–Solomon step alone, {duration(theirs)}"
    yield row(
        "`decode_many` on `classroom`, a word",
        duration(ours),
        against,
        f"{theirs / ours:.3g} × as fast",
        "10",
    )

    ours, theirs = _start_up()
    against = f"`import numpy`, {duration(theirs)}"
    yield row(
        "A new process to its first `classroom` decode",
        duration(ours),
        against,
        f"{ours / theirs:.2f} × as long",
        "under 2",
    )

    encode, decode = _single_words(large)
    theirs = _bisecting(large)
    against = f"bisecting over compute-r, {duration(theirs)}"
    yield row(
        "`encode` on `large`", duration(encode), against, f"{theirs / encode:,.0f} × as fast", "200"
    )

    seconds, peak = map(float, in_new_process(f"{LONG}print(seconds)\n{PEAK}").split())
    yield row(
        "RS(2047, 1851), 32,888 bits: build, encode and decode once",
        f"{duration(seconds)}, {peak:.0f} MB",
        "",
        "",
        "2 s, 250 MB",
    )
    names: dict[str, rgc.RobustGrayCode] = {}
    exec(LONG, names)
    slow = _single_words(names["code"])
    for name, long, short in zip(
        ("`encode`", "`decode`", "Both"),
        (*slow, sum(slow)),
        (encode, decode, encode + decode),
        strict=True,
    ):
        yield row(
            f"{name} on that code",
            duration(long),
            f"on `large`, {duration(short)}",
            f"{long / short:.3g} × as long",
            "at most 30" * (name == "Both"),
        )

    few, many = (float(in_new_process(SIMULATE.format(n) + PEAK)) for n in (50_000, 5_000_000))
    yield row(
        "`simulate`, 5 million trials of `classroom`",
        f"{many:.0f} MB",
        f"50,000 trials, {few:.0f} MB",
        f"{many / few:.2f} × as much",
        "no growth",
    )

    columns = "`decode_many`, a word", 'With `method="soft"`', "With a replaced step"
    yield "\n" + table("Code", "p", *columns, "`simulate`, a trial")
    for name, p, count in (
        ("tiny", 0.05, 20_000),
        ("classroom", 0.05, 20_000),
        ("large", 0.02, 1000),
    ):
        code, channel = rgc.preset(name), rgc.BinarySymmetricChannel(p)
        trial = best_time(partial(rgc.simulate, code, channel, count, 0), 3) / count
        mine = code.with_steps(find_crossover=lambda *given: rgc.steps.find_crossover(*given))
        soft, replaced = _per_word(code, p, count // 20, "soft"), _per_word(mine, p, 100)
        times = _per_word(code, p, count), soft, replaced, trial
        yield row(f"`{name}`", p, *map(duration, times))


def _per_word(code: rgc.RobustGrayCode, p: float, count: int, method: str = "paper") -> float:
    rng = random.Random(0)
    sent = code.encode_many([rng.randrange(code.size) for _ in range(count)])
    words = rgc.BinarySymmetricChannel(p).transmit(sent, 0)
    return best_time(lambda: code.decode_many(words, method=method), 3) / count


def _start_up() -> tuple[float, float]:
    """Medians of whole processes, run by turns."""
    scripts = FIRST_DECODE, "import numpy"
    times = [[best_time(partial(in_new_process, each), 1) for each in scripts] for _ in range(15)]
    return statistics.median(t for t, _ in times), statistics.median(t for _, t in times)


def _single_words(code: rgc.RobustGrayCode) -> tuple[float, float]:
    """Each decoding gets a new word, since the library remembers the last few words of W."""
    draw = random.Random(0)
    values = [draw.randrange(code.size) for _ in range(40)]
    words = iter(rgc.BinarySymmetricChannel(0.02).transmit(code.encode_many(values), 0))
    encode = best_time(lambda: code.encode(values[0]), 30)
    return encode, best_time(lambda: code.decode(next(words)), 30)


def _bisecting(code: rgc.RobustGrayCode) -> float:
    """The paper's way to find a value's block, with each row's weight already known."""
    costs, value = (
        code.interpolation.step_costs.costs.tolist(),
        random.Random(0).randrange(code.size),
    )
    began, low, high = time.perf_counter(), 0, 2 ** len(costs) - 1
    while high - low > 1:
        i = (low + high) // 2
        r = sum((i + (1 << z) >> z + 1) * cost for z, cost in enumerate(costs))
        low, high = (i, high) if r <= value else (low, i)
    assert abs(low - code.locate(value)[0]) <= 1
    return time.perf_counter() - began
