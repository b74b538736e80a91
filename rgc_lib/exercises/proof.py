"""The checked exercises of the proof, in the form that catalogue.py describes."""

from collections.abc import Iterator
from functools import partial
from itertools import accumulate, count, product

from rgc_lib.bits import Bits
from rgc_lib.designer.bound import comeback
from rgc_lib.exercises.catalogue import TINY, exercise, flips_judge
from rgc_lib.exercises.checker import Case
from rgc_lib.simulation import binomial


@exercise
def mirror_image() -> Iterator[Case]:
    for length in (2, 4, 7):
        for flips, after in product(product((0, 1), repeat=length), range(1, length)):
            heights = [0, *accumulate(1 - 2 * flip for flip in flips)]
            if heights[after] > 0 and 0 in heights[after:]:
                back = heights.index(0, after)
                yield (list(flips), after), [flip ^ (at < back) for at, flip in enumerate(flips)]


@exercise
def make_it_miss() -> Iterator[Case]:
    n = TINY.outer.length

    def complain(section: int, word: Bits) -> str | None:
        estimate = TINY.find_crossover(TINY.read_markers(word))
        apart = abs(estimate - section)
        if min(apart, n + 1 - apart) > TINY.window:
            return None
        return f"ℓ̂ is then {estimate}, and its window covers ℓ = {section}"

    for value in range(TINY.block_start(21), TINY.block_start(23)):
        sent = TINY.encode(value)
        for section, (first, second, _) in enumerate(sent[TINY.layout.markers], start=1):
            if first != second:
                yield (value, section), flips_judge(sent, 2, partial(complain, section))


@exercise
def least_marker() -> Iterator[Case]:
    for p, radius, target in product((0.02, 0.05, 0.2), (1, 2, 4), (0.1, 1e-3, 1e-9)):
        votes = ((length, binomial.lost_vote(length, p)) for length in count(1))
        misses = ((B, comeback(radius, vote) + comeback(radius + 1, vote)) for B, vote in votes)
        yield (p, radius, target), next(B for B, miss in misses if miss <= target)
