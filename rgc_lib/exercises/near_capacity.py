"""The exercises of the near-capacity chapter, in the form that catalogue.py describes."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, product
from typing import Any

import numpy as np

from rgc_lib.bits import Bits, spelled
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.exercises.catalogue import exercise
from rgc_lib.exercises.checker import Case
from rgc_lib.guarded_call import attempt
from rgc_lib.long_word.base_code import MEMBERS, codeword
from rgc_lib.long_word.code import LongWordGrayCode


@exercise
def running_weight() -> Iterator[Case]:
    for checks, degree in product((4, 7), (2, 1, 3, 4)):
        for joined in combinations(range(checks), degree):
            parities = np.isin(range(checks), joined).cumsum() % 2
            yield (list(joined), checks), 1 + int(parities.sum())


@exercise
def left_erased() -> Iterator[Case]:
    """What is left is the union of the stopping sets: those that no check meets just once."""
    chain = [[2, 3], [1, 2], [0, 1]]
    hamming = [[0, 1, 3, 4], [0, 2, 3, 5], [1, 2, 3, 6]]
    for graph, length in ((chain, 4), (hamming, 7)):
        sets = [set(each) for size in range(5) for each in combinations(range(length), size)]
        stopping = [each for each in sets if all(len(each & set(bits)) != 1 for bits in graph)]
        for erased in sets:
            left = set().union(*(each for each in stopping if each <= erased))
            yield (graph, sorted(erased)), sorted(left)


def _polar_matrix(length: int) -> Bits:
    """Entry (r, c) is 1 if each binary digit of c is at most that of r."""
    numbers = np.arange(length)
    return np.asarray(numbers[:, None] & numbers == numbers, dtype=np.uint8)


@exercise
def polar_transform() -> Iterator[Case]:
    rng = np.random.default_rng(0)
    short = [list(bits) for length in (1, 2, 4) for bits in product((0, 1), repeat=length)]
    for bits in short + [rng.integers(0, 2, length).tolist() for length in (8, 16, 256)]:
        yield (bits,), bits @ _polar_matrix(len(bits)) % 2


@exercise
def polar_code() -> Iterator[Case]:
    def complaint(length: int, free: list[int], base: Any) -> str | None:
        if missing := [name for name in MEMBERS if not hasattr(base, name)]:
            return f"that has no {missing[0]}"
        if (base.length, base.dimension) != (length, len(free)):
            return f"its length and dimension should be {length} and {len(free)}"
        tried = attempt(_polar_fault, base, _polar_matrix(length)[free])
        return f"using it {tried.failure}" if tried.failure else tried.value

    for length, least_ones in ((2, 1), (4, 1), (8, 2), (32, 3), (128, 4)):
        free = [row for row in range(length) if row.bit_count() >= least_ones]
        yield (length, free), partial(complaint, length, free)


def _polar_fault(base: Any, generator: Bits) -> str | None:
    rng = np.random.default_rng(0)
    for message in rng.integers(0, 2, (8, base.dimension), dtype=np.uint8):
        word = message @ generator % 2
        if (codeword(base, message) != word).any():
            return f"it should encode {spelled(message)} as {spelled(word)}"
        llrs = 4 - 8.0 * word
        # Fewer erasures than the minimum distance, or one weak lie: no right decoder fails.
        erased = rng.permutation(base.length)[: generator.sum(axis=1).min() - 1]
        places = np.arange(base.length)
        doubts = {
            "a clean word": llrs.copy(),
            "a word with a few ratios of 0": np.where(np.isin(places, erased), 0, llrs),
            "a word with one weak, wrong ratio": np.where(places == erased[0], -llrs / 8, llrs),
        }
        for kind, ratios in doubts.items():
            if not np.array_equal(base.decode_llrs(ratios), message):
                return f"its decode_llrs does not find the message in {kind}"
    if base.length < 128:
        return None
    code = LongWordGrayCode(base, gap=8, header_repeats=5)
    values = [code.size * part // 11 for part in range(1, 11)]
    noisy = BinarySymmetricChannel(0.01).transmit(code.encode_many(values), rng)
    lost = int((abs(code.decode_many(noisy)[0] - np.array(values, dtype=object)) > 20).sum())
    return f"a Gray code on it lost {lost} of 10 words at p = 0.01" if lost > 2 else None
