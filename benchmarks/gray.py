"""The Gray code's speed and memory, each beside what it is held against."""

import random
import statistics
import time
from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import islice

import rgc_lib as rgc
from benchmarks.peers import Workload
from benchmarks.timing import best_time, duration, in_new_process, row, table
from rgc_lib.debugging.errata import ERRATA
from rgc_lib.debugging.gallery import finding_first_failure
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.progress import finish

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
SOFT = """
values = [code.size * share // 101 for share in range({count})]
words = rgc.BinarySymmetricChannel({p}).transmit(code.encode_many(values), 0)
code.decode_many(words, method="{method}")
"""
SIMULATE = """
import rgc_lib as rgc
rgc.simulate(rgc.preset("classroom"), rgc.BinarySymmetricChannel(0.08), {}, seed=0)
"""


def report() -> Iterator[str]:
    yield table("Work", "Ours", "Against", "Ratio")
    classroom, large = rgc.preset("classroom"), rgc.preset("large")
    ours, theirs = _per_word(classroom, 0.05, 20_000), Workload.of(classroom.outer, 4000).galois()
    against = f"galois's Reed–Solomon step alone, {duration(theirs)}"
    yield row(
        "`decode_many` on `classroom`, a word",
        duration(ours),
        against,
        f"{theirs / ours:.3g} × as fast",
    )

    ours, theirs = _start_up()
    against = f"`import numpy`, {duration(theirs)}"
    yield row(
        "A new process to its first `classroom` decode",
        duration(ours),
        against,
        f"{ours / theirs:.2f} × as long",
    )

    encode, decode = _single_words(large)
    theirs = _bisecting(large)
    against = f"bisecting over compute-r, {duration(theirs)}"
    yield row("`encode` on `large`", duration(encode), against, f"{theirs / encode:,.0f} × as fast")

    seconds, peak = map(float, in_new_process(f"{LONG}print(seconds)\n{PEAK}").split())
    yield row(
        "RS(2047, 1851), 32,888 bits: build, encode and decode once",
        f"{duration(seconds)}, {peak:.0f} MB",
        "",
        "",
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
        )

    for count, p in ((100, 0.02), (8, 0.5)):
        scripts = (LONG + SOFT.format(count=count, p=p, method=m) for m in ("soft", "paper"))
        soft, paper = (float(in_new_process(script + PEAK)) for script in scripts)
        yield row(
            f"The soft decoder on that code, {count} words at p = {p}",
            f"{soft:.0f} MB",
            f"the paper's, {paper:.0f} MB",
            f"{soft / paper:.2f} × as much",
        )

    short, long = _first_failures(200), _first_failures(2000)
    yield row(
        "*First failing word* for all three errata, with markers of 2,000 bits",
        duration(long),
        f"of 200 bits, {duration(short)}",
        f"{long / short:.3g} × as long",
    )

    few, many = (float(in_new_process(SIMULATE.format(n) + PEAK)) for n in (50_000, 5_000_000))
    yield row(
        "`simulate`, 5 million trials of `classroom`",
        f"{many:.0f} MB",
        f"50,000 trials, {few:.0f} MB",
        f"{many / few:.2f} × as much",
    )

    yield from _batches()
    yield from _counters(names["code"])


def _batches() -> Iterator[str]:
    columns = "`decode_many`, a word", 'With `method="soft"`', "Soft ÷ paper"
    yield "\n" + table("Code", "p", *columns, "With a replaced step", "`simulate`, a trial")
    for name, p, count in (
        ("tiny", 0.05, 20_000),
        ("classroom", 0.05, 20_000),
        ("large", 0.02, 1000),
        ("tiny", 0.15, 10_000),
        ("classroom", 0.12, 5000),
        ("large", 0.035, 100),
    ):
        code, channel = rgc.preset(name), rgc.BinarySymmetricChannel(p)
        trial = best_time(partial(rgc.simulate, code, channel, count, 0), 3) / count
        mine = code.with_steps(find_crossover=lambda *given: rgc.steps.find_crossover(*given))
        paper, soft = (_per_word(code, p, count, method) for method in ("paper", "soft"))
        cells = duration(paper), duration(soft), f"{soft / paper:.2g}"
        yield row(f"`{name}`", p, *cells, duration(_per_word(mine, p, 100)), duration(trial))


def _counters(longest: rgc.RobustGrayCode) -> Iterator[str]:
    columns = "`encode`", "`flip_position`", "`flip_positions`, a step", "Steps to an `encode`"
    yield "\n" + table("Code", *columns)
    hamming = rgc.preset("classroom").inner
    codes: dict[str, IntegerCode] = {
        **{f"`{name}`": rgc.preset(name) for name in ("tiny", "classroom", "large")},
        "RS(2047, 1851)": longest,
        "Two-copy, on Hamming [7, 4]": rgc.TwoCopyGrayCode(hamming),
        "Four-copy, on Hamming [7, 4]": rgc.FourCopyGrayCode(hamming),
        "Reflected, 64 bits": rgc.ReflectedGrayCode(64),
        "Unary, 1,000 bits": rgc.UnaryCode(1000),
    }
    for name, code in codes.items():
        start = code.size // 3
        steps = min(10 * code.length, code.size - 1 - start)  # ten blocks or more, if there are
        encode, one = (best_time(partial(f, start), 20) for f in (code.encode, code.flip_position))
        step = best_time(partial(_count, code, start, steps)) / steps
        yield row(name, duration(encode), duration(one), duration(step), f"{encode / step:,.0f}")


def _count(code: IntegerCode, start: int, steps: int) -> None:
    deque(islice(code.flip_positions(start), steps), maxlen=0)


def _first_failures(marker_length: int) -> float:
    classroom = rgc.preset("classroom")
    code = rgc.RobustGrayCode(classroom.outer, classroom.inner, marker_length, 5, window=3)
    return best_time(lambda: [finish(finding_first_failure(code, name)) for name in ERRATA], 3)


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
        code.interpolation.blocks.step_costs.costs.tolist(),
        random.Random(0).randrange(code.size),
    )
    began, low, high = time.perf_counter(), 0, 2 ** len(costs) - 1
    while high - low > 1:
        i = (low + high) // 2
        r = sum((i + (1 << z) >> z + 1) * cost for z, cost in enumerate(costs))
        low, high = (i, high) if r <= value else (low, i)
    assert abs(low - code.locate(value)[0]) <= 1
    return time.perf_counter() - began
