"""The exercises of chapter 13, in the form that catalogue.py describes."""

from collections.abc import Iterator
from functools import partial
from itertools import product

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.exercises.catalogue import exercise, flips_judge
from rgc_lib.exercises.checker import Case
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.oblivious.amd import AMDCode
from rgc_lib.presets import preset


@exercise
def blocks_spared() -> Iterator[Case]:
    for blocks, radius, flips in product((1, 4, 960), (0, 9), (0, 9, 10, 3456)):
        ruined = max(some for some in range(blocks + 1) if some * (radius + 1) <= flips)
        yield (blocks, radius, flips), blocks - ruined


@exercise
def shortest_burst() -> Iterator[Case]:
    def complain(code: RobustGrayCode, j: int, word: Bits) -> str | None:
        if (np.diff(np.flatnonzero(word != code.encode(j))) > 1).any():
            return "the positions should lie side by side"
        estimate = code.trace(word).estimate
        if estimate is None or abs(estimate - j) > 20:
            return None
        return f"that word is decoded to within {abs(estimate - j)}"

    for name, block, offset in [("tiny", 21, 25), ("classroom", 9942, 60), ("large", 3**70, 600)]:
        code = preset(name)
        j, most = code.block_start(block) + offset, code.header_repeats // 2 + 1
        yield (name, j), flips_judge(code.encode(j), most, partial(complain, code, j))


@exercise
def best_forgery() -> Iterator[Case]:
    amd, coins = AMDCode(bits=3, degree=3), np.arange(8, dtype=np.uint16)

    def complaint(message: list[int], offset: object) -> str | None:
        if not isinstance(offset, list) or [each in range(8) for each in offset] != [True] * 5:
            return "it should give a list of five symbols from 0 to 7"
        if not any(offset[:3]):
            return "the offset must change the message"
        signed = amd.signed(np.tile(np.array(message, dtype=np.uint16), (8, 1)), coins)
        passes = amd.passes(signed ^ np.array(offset, dtype=np.uint16)).sum()
        if passes == 4:
            return None
        return f"that passes for {count(passes, 'value')} of r, and 4 is possible"

    for message in ([0, 0, 0], [5, 0, 0], [1, 2, 3], [7, 7, 7]):
        yield (message,), partial(complaint, message)
