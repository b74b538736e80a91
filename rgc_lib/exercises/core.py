"""The exercises of chapters 0 to 6 and the primer, in the form that catalogue.py describes."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations, product

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.codes.field import field_of
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.exercises.catalogue import TINY, exercise, flips_judge
from rgc_lib.exercises.checker import Case
from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.presets import preset
from rgc_lib.steps.ordering import flip_index

HUGE = 3**70  # too many steps to walk, and too many digits for a float


# Chapter 0


@exercise
def binary_changes() -> Iterator[Case]:
    code = BinaryCode(12)
    for j in range(code.size - 1):
        yield (j,), (code.encode(j) != code.encode(j + 1)).sum()


@exercise
def true_share() -> Iterator[Case]:
    for p, share in product([0, 0.25, 0.1, 0.4], [0.0, 1.0, 0.5, 0.3]):
        yield (round(share * (1 - p) + (1 - share) * p, 12), p), share


@exercise
def worst_confusion() -> Iterator[Case]:
    for code in (UnaryCode(1), ReflectedGrayCode(2), UnaryCode(4), BinaryCode(3)):
        words = code.encode_many(range(code.size))
        apart = (words[:, None] != words).sum(axis=2)
        for flips in range(4):
            yield (words.tolist(), flips), np.subtract(*np.nonzero(apart <= flips)).max()


# Chapter 1


@exercise
def unreflect() -> Iterator[Case]:
    for code in map(ReflectedGrayCode, range(1, 8)):
        for i in range(code.size):
            yield (code.encode(i).tolist(),), i
    yield (ReflectedGrayCode(120).encode(HUGE).tolist(),), HUGE


@exercise
def after_flip() -> Iterator[Case]:
    code = ReflectedGrayCode(7)
    for i, b in product(range(code.size), range(code.bits)):
        yield (i, b), code.decode(code.encode(i) ^ (np.arange(code.bits) == b))


@exercise
def total_cost() -> Iterator[Case]:
    for costs in ([1], [1, 10], [1, 10, 100], [5, 3, 8, 2, 7, 4]):
        for i in range(2 ** len(costs)):
            yield (i, costs), sum(costs[flip_index(step)] for step in range(1, i + 1))
    costs = list(range(1, 121))
    # Bit z flips at the steps that are multiples of 2^z but not of 2^(z+1).
    yield (HUGE, costs), sum(cost * ((HUGE >> z) - (HUGE >> z + 1)) for z, cost in enumerate(costs))


# The primer


@exercise
def minimum_distance() -> Iterator[Case]:
    matrices = [[[1]], [[1, 1, 1]], [[1, 1, 1, 0], [0, 1, 1, 1]]]
    matrices.append([[1, 1, 1, 0, 0, 0, 0], [0, 0, 0, 1, 1, 1, 0], [1, 1, 1, 1, 1, 1, 1]])
    matrices += [preset(name).inner.generator.tolist() for name in ("tiny", "classroom", "large")]
    for rows in matrices:
        yield (rows,), LinearCode(rows).distance


@exercise
def field_product() -> Iterator[Case]:
    a, b = np.indices((8, 8))
    yield from np.ndenumerate(field_of(3).multiply(a, b))


@exercise
def best_line() -> Iterator[Case]:
    rng = np.random.default_rng(0)
    for wrong in [(), *combinations(range(7), 1), *combinations(range(7), 2)]:
        line = rng.integers(0, 8, 2)
        values = TINY.outer.encode(line)
        values[list(wrong)] ^= rng.integers(1, 8, len(wrong), dtype=np.uint16)
        yield (values.tolist(),), line


# Chapter 2


@exercise
def errors_allowed() -> Iterator[Case]:
    for n in range(1, 16):
        for k in range(1, n + 1):
            for erased in range(n - k + 1):
                yield (n, k, erased), max(e for e in range(n) if 2 * e + erased <= n - k)


@exercise
def codeword_index() -> Iterator[Case]:
    for i in range(64):
        yield (TINY.intermediate_word(i)[TINY.layout.chunks].ravel().tolist(),), i


@exercise
def misleading_flips() -> Iterator[Case]:
    def complain(word: Bits) -> str | None:
        messages, ok = TINY.base.decode_many([word])
        if not ok[0]:
            return "a decoding failure: the decoder refuses that word, so it is not misled"
        return None if messages.any() else "the decoder repairs that word"

    yield (), flips_judge(np.zeros(TINY.base.length, dtype=np.uint8), 8, complain)


# Chapter 3


@exercise
def word_length() -> Iterator[Case]:
    shapes = [(4, 1, 3, 3), (7, 2, 6, 3), (7, 3, 6, 3), (15, 4, 7, 4), (15, 7, 7, 4)]
    for (n, k, length, bits), (marker, repeats) in product(shapes, [(1, 1), (3, 1), (2, 5)]):
        outer, inner = ReedSolomon(n, k), LinearCode(np.eye(bits, length))
        code = RobustGrayCode(outer, inner, marker, repeats, window=1)
        yield (n, k, length, bits, marker, repeats), code.length


@exercise
def read_header() -> Iterator[Case]:
    for spoiled in (None, 0, 1, 2):
        for i in (0, 2, 4, 8, 16, 32):
            word = TINY.intermediate_word(i)
            if spoiled is not None:
                word[TINY.layout.header[:, spoiled]] ^= 1
            yield (word.tolist(),), flip_index(i)


@exercise
def step_size() -> Iterator[Case]:
    for i in range(63):
        yield (i,), TINY.block_start(i + 1) - TINY.block_start(i)


# Chapter 4


@exercise
def count_zeros() -> Iterator[Case]:
    words = [list(word) for length in range(1, 8) for word in product((0, 1), repeat=length)]
    long = 1 - UnaryCode(20_000).encode(12_345)
    for word in [*words, BinarySymmetricChannel(0.2).transmit(long, 0).tolist()]:
        yield (word,), UnaryCode(len(word)).decode(1 - np.array(word))


@exercise
def crossover_section() -> Iterator[Case]:
    for j in [*range(150), *range(1017, 1066), TINY.size - 1]:
        last_flip = (TINY.encode(j) != TINY.encode(max(j - 1, 0))).argmax(keepdims=True)
        yield (j,), TINY.layout.section_of(last_flip)[0] if TINY.locate(j)[1] else 0


@exercise
def find_block() -> Iterator[Case]:
    for j in [*range(200), TINY.size - 1]:
        yield ("tiny", j), TINY.locate(j)[0]
    large = preset("large")
    start = large.block_start(HUGE)
    for j in (start - 1, start, large.size - 1):
        yield ("large", j), large.locate(j)[0]


# Chapter 5


@exercise
def nudge() -> Iterator[Case]:
    def complain(j: int, word: Bits) -> str | None:
        estimate = TINY.trace(word).estimate
        return None if estimate == j + 1 else f"that word decodes to {estimate}"

    for j in [*range(50), 1042, 1064, TINY.size - 2]:
        yield (j,), flips_judge(TINY.encode(j), 1, partial(complain, j))


@exercise
def one_candidate() -> Iterator[Case]:
    for j in range(TINY.block_start(1), TINY.block_start(5)):
        trace = TINY.trace(TINY.encode(j))
        if trace.case != "middle":
            yield (j,), trace.candidates[trace.case == "end"].value


@exercise
def decode_without_header() -> Iterator[Case]:
    rng = np.random.default_rng(0)
    for i in range(63):
        j = TINY.block_start(i) + 28
        word = TINY.encode(j)
        word[TINY.layout.header] = rng.integers(0, 2, (TINY.layout.header_bits, 1))
        yield (word.tolist(),), j


# Chapter 6


@exercise
def likely_flips() -> Iterator[Case]:
    code = preset("classroom")
    for j, flips in [
        (0, []),
        (1_000_040, [100]),
        (5, [30, 177]),
        (code.size - 9, [3, 60, 61, 150]),
    ]:
        word = Scenario(code, j, flips).received
        yield (" ".join(map(str, word)),), np.flatnonzero(word != code.encode(code.decode(word)))


@exercise
def cheapest_refusal() -> Iterator[Case]:
    code = preset("classroom")

    def complain(j: int, word: Bits) -> str | None:
        flipped = word != code.encode(j)
        if flipped.sum() > flipped[code.layout.chunks].sum():
            return "the header and the markers must be left alone"
        trace = code.trace(word)
        if trace.failed_step:
            return None
        wasted = flipped[code.layout.chunks[trace.erasures]].any()
        answer = f"the decoder does not refuse that word: it gives {trace.estimate}"
        return f"{answer}. Some flips were erased" if wasted else answer

    for j in range(code.block_start(9941) + 20, code.block_start(9941) + 80, 6):
        yield (j,), flips_judge(code.encode(j), 6, partial(complain, j))


@exercise
def fewest_flips() -> Iterator[Case]:
    def judge_for(j: int, flips: list[int]) -> object:
        def fails(some: Iterable[int]) -> bool:
            estimate = Scenario(TINY, j, some).trace().estimate
            return estimate is None or abs(estimate - j) >= 10

        def complain(word: Bits) -> str | None:
            chosen = np.flatnonzero(word != TINY.encode(j)).tolist()
            if not set(chosen) <= set(flips):
                return "it should choose among the flips that it was given"
            if not fails(chosen):
                return "those flips do not make the decoder fail"
            return f"{fewest} of the flips are enough" if len(chosen) > fewest else None

        fewest = next(n for n in range(len(flips) + 1) if any(map(fails, combinations(flips, n))))
        return flips_judge(TINY.encode(j), TINY.length, complain)

    # In the last three, dropping flips one at a time can leave too many.
    lists = [[0, 1], [0, 1, 30], [0, 2, 15, 16, 22, 23, 43, 59], [9, 11, 27, 28, 62, 71, 6, 8]]
    for flips in [*lists, [16, 43, 44, 54, 55, 63, 65, 66]]:
        yield (1042, flips), judge_for(1042, flips)
