"""The twelve stages: the codes that each is tried on, and its inputs, smallest first."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import product
from random import Random
from typing import Any

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.presets import preset
from rgc_lib.steps.decoder import case_of

Arguments = tuple[Any, ...]
Inputs = Iterator[Arguments]


@cache
def trial_codes() -> dict[str, RobustGrayCode]:
    """Every parameter differs from tiny's before the last code, which adds only large numbers."""
    tiny, hamming = preset("tiny"), preset("classroom").inner
    wider, shortened = ReedSolomon(15, 5), ReedSolomon(12, 4)
    return {
        "tiny": tiny,
        "a code with even markers": RobustGrayCode(tiny.outer, tiny.inner, 4, 2, 1),
        "a code with a wider window": RobustGrayCode(wider, hamming, 2, 3, 2),
        "a shortened code": RobustGrayCode(shortened, _cyclic("10111", 4), 1, 1, 3),
        "a code with values past 2^64": RobustGrayCode(
            ReedSolomon(21, 14), _cyclic("11001", 5), 3, 3, 2
        ),
    }


def _cyclic(polynomial: str, rows: int) -> LinearCode:
    """The shifts of one row. Its words do not begin with their messages, as tiny's do."""
    first = [int(bit) for bit in polynomial] + [0] * (rows - 1)
    return LinearCode([np.roll(first, shift) for shift in range(rows)])


def _some_below(limit: int, first: int, more: int) -> list[int]:
    """The first few numbers, the last two, and a seeded choice of the rest."""
    random = Random(0)
    chosen = [random.randrange(limit) for _ in range(more)]
    return sorted({*range(min(first, limit)), *chosen, limit - 2, limit - 1})


def _indices(code: RobustGrayCode) -> Inputs:
    powers = [2**z for z in range(code.base.dimension)]
    for i in sorted({*_some_below(code.last_index + 1, 24, 12), *powers[:9], *powers[-3:]}):
        yield (i,)


def _values_around(code: RobustGrayCode, blocks: list[int], stride: int) -> list[int]:
    """Both ends of each of these blocks, and every `stride`-th value between."""
    values: set[int] = set()
    for block in blocks:
        start, end = code.block_start(block), code.block_start(block + 1)
        values |= {*range(start, end, stride), start + 1, end - 1}
    return sorted(values)


def _values(code: RobustGrayCode) -> Inputs:
    blocks = _some_below(code.last_index, 3, 2)
    for value in _values_around(code, blocks, stride=code.length // 3):
        yield (value,)


def _votes(code: RobustGrayCode) -> Inputs:
    count = code.outer.length + 1
    for step, first in product(range(1, count + 1), (0, 1)):
        yield (np.array([first] * step + [1 - first] * (count - step), dtype=np.uint8),)
    for number in _some_below(2**count, 256 if code == preset("tiny") else 0, 40):
        yield (np.array([number >> b & 1 for b in range(count)], dtype=np.uint8),)


def _crossovers(code: RobustGrayCode) -> Inputs:
    """Those of the middle case come first, since their windows do not wrap."""
    crossovers = range(code.outer.length + 2)
    for crossover in sorted(crossovers, key=lambda each: case_of(code, each) != "middle"):
        yield (crossover,)


def _outer_word(code: RobustGrayCode, i: int) -> Any:
    symbols, _ = code.read_chunks(code.intermediate_word(i))
    return symbols


def _shifts(code: RobustGrayCode) -> Inputs:
    middle = range(code.window + 1, code.outer.length - code.window)
    for crossover, z in product(middle[:4], _some_below(code.base.dimension, 4, 1)):
        yield _outer_word(code, 21), crossover, z
    yield _outer_word(code, code.last_index), middle[-1], code.base.dimension - 1


def _damaged_symbols(code: RobustGrayCode) -> Inputs:
    """Clean, then with as much damage as can be corrected, and then with one error more."""
    n, spare = code.outer.length, code.outer.distance - 1
    indices, rng = _some_below(code.last_index + 1, 5, 4), np.random.default_rng(0)
    for erased, wrong in [(0, 0), (spare, 0), (3, (spare - 3) // 2), (3, (spare - 1) // 2)]:
        for i in indices:
            symbols, places = _outer_word(code, i), rng.permutation(n)
            for place in places[: erased + wrong]:
                symbols[place] ^= int(rng.integers(1, 2**code.inner.dimension))
            yield symbols, np.isin(np.arange(n), places[:erased])


def _noisy(word: Bits, p: float, seed: int) -> Bits:
    return BinarySymmetricChannel(p).transmit(word, rng=seed)


def _searches(code: RobustGrayCode) -> Inputs:
    early, late = code.search_limits()
    ranges = [(0, code.length), (0, early), (late, code.length), (early // 2, late + 2)]
    values = _values_around(code, [21, code.last_index - 1], stride=code.length // 3)
    for p, (low, high) in product((0, 0.25), ranges):
        for seed, value in enumerate(values):
            yield _noisy(code.encode(value), p, seed), code.locate(value)[0], low, high


def _misleading(code: RobustGrayCode) -> Iterator[Bits]:
    """Words whose ℓ̂ is at the edge of a case, and whose true crossover is at the window's edge."""
    layout, radius, n = code.layout, code.window, code.outer.length
    old, new = code.intermediate_word(21), code.intermediate_word(22)
    for crossover in (radius, radius + 1, n - radius - 1, n - radius):
        first, last = max(crossover - radius, 1), crossover + radius
        for cut in (layout.markers[first - 1, 0] + 1, layout.chunks[last - 1, -1] + 1):
            word = np.append(new[:cut], old[cut:])
            word[layout.markers] = (np.arange(n + 1) >= crossover)[:, None]
            yield word.copy()
        word[layout.header] = 1  # which names no row, unless K is a power of 2
        yield word


def _contests(code: RobustGrayCode) -> Iterator[Bits]:
    """Words that have gone some steps on from a w_i and some steps back, with both parities of i.

    The two candidates are then equally near, or nearly, so only the true distance decides.
    """
    for i, (on, back) in product((21, 22), [(1, 1), (1, 2), (2, 1)]):
        before, word, after = (code.intermediate_word(each) for each in (i - 1, i, i + 1))
        steps = [*np.flatnonzero(word != after)[:on], *np.flatnonzero(word != before)[-back:]]
        word[steps] ^= 1
        yield word


def _words(code: RobustGrayCode) -> Inputs:
    """Clean words, the ends of the code, the edges of the cases, close contests, and noise."""
    is_tiny, last = code == preset("tiny"), code.last_index
    values = _values_around(code, [0, 21], stride=4 if is_tiny else code.length // 4)
    values += _values_around(code, [last - 1], stride=code.length // 3)
    words = list(code.encode_many(values))
    yield from ((word,) for word in words)
    yield (code.intermediate_word(last),)
    half = code.length // 2  # the last block backwards looks like one that follows it
    beyond = np.append(code.intermediate_word(last - 1)[:half], code.intermediate_word(last)[half:])
    beyond[code.layout.header] = 0
    yield (beyond,)
    yield from ((word,) for word in _misleading(code))
    yield from ((word,) for word in _contests(code))
    if is_tiny:  # docs/errata.md: line 15 fails here even if positions are numbered from 1
        word = code.encode(2081)
        word[[54, 56]] ^= 1
        yield (word,)
    for seed, word in enumerate(words[::2]):
        yield (_noisy(word, 6 / code.length, seed),)


STAGES: dict[str, Callable[[RobustGrayCode], Inputs]] = {
    "reflect": _indices,
    "codeword": _indices,
    "intermediate_word": _indices,
    "block_start": _indices,
    "locate": _values,
    "encode": _values,
    "find_crossover": _votes,
    "erasure_window": _crossovers,
    "subtract_row": _shifts,
    "find_block": _damaged_symbols,
    "count_steps": _searches,
    "decode": _words,
}


@cache
def inputs_for(stage: str, code: RobustGrayCode) -> tuple[Arguments, ...]:
    """Made once for each trial code. A step is given copies, so nobody can change them."""
    return tuple(STAGES[stage](code))
