"""Noise with an aim: values that put the crossover somewhere, and flips that break one part.

The aim is taken with our steps, so that a reader's are tried on the same words.
"""

from collections.abc import Iterable
from math import comb

import numpy as np

from rgc_lib.bits import Bits, Counts
from rgc_lib.debugging.ownership import library_code
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.steps.interpolation import walk

_LEVEL_STEPS = (0.001, 0.005, 0.01, 0.02, 0.05)


def noise_levels(code: RobustGrayCode) -> list[float]:
    """Ten even steps of p, from 0 to about where broken chunks alone overspend the budget."""
    length, mended = code.inner.length, (code.inner.distance - 1) // 2
    spare = code.outer.distance - 1 - (2 * code.window + 1)

    def overspends(p: float) -> bool:
        whole = sum(comb(length, t) * p**t * (1 - p) ** (length - t) for t in range(mended + 1))
        return 2 * (1 - whole) * code.outer.length > spare + 1

    step = next((step for step in _LEVEL_STEPS if overspends(9 * step)), _LEVEL_STEPS[-1])
    return [round(step * row, 3) for row in range(10)]


def sections_of_block(code: RobustGrayCode, block: int) -> Counts:
    """The true ℓ of each value of a block, by offset."""
    _, changes = walk(library_code(code), block)
    return np.concatenate([[0], code.layout.section_of(changes[:-1])])


def value_in_section(code: RobustGrayCode, block: int, section: int) -> int:
    """The last value of a block whose crossover is in `section`, or failing that before it."""
    offsets = np.flatnonzero(sections_of_block(code, block) <= section)
    return code.interpolation.block_start(block) + int(offsets[-1])


def value_in_case(code: RobustGrayCode, block: int, case: str, flips: Bits) -> int | None:
    """A typical value of a block whose word is in `case` after the flips, if one is found."""
    code = library_code(code)
    sections, n = sections_of_block(code, block), code.outer.length
    typical = np.searchsorted(sections, {"start": 1, "middle": (n + 1) // 2, "end": n}[case])
    offsets = np.argsort(abs(np.arange(len(sections)) - typical - code.marker_length), stable=True)
    values = code.block_start(block) + offsets[: max(8, 40_000 // code.length)].astype(object)
    found = values[code.batch_decoder().run(code.encode_many(values) ^ flips).case == case]
    return int(found[0]) if len(found) else None


def outvote(groups: Counts) -> list[int]:
    """Enough flips to turn the majority of each group, such as a marker or a header bit."""
    return [int(position) for position in groups[..., : groups.shape[-1] // 2 + 1].flat]


def push_crossover(code: RobustGrayCode, section: int, by: int) -> list[int]:
    """Flips that move the step of the staircase from `section`, as far as the word goes."""
    low, high = sorted((section, section + by))
    return outvote(code.layout.markers[max(low, 0) : high])


def mislead(code: RobustGrayCode, word: Bits, changes: Iterable[tuple[int, int]]) -> list[int]:
    """Flips that add `change` to the symbol of each (chunk index, change), and no more flips."""
    flips = []
    for index, change in changes:
        positions = code.layout.chunks[index]
        differing = np.flatnonzero(code.base.inner_words[change])
        tries = np.tile(word[positions], (len(differing) + 1, 1))
        tries[:, differing] ^= np.tri(len(tries), len(differing), -1, dtype=np.uint8)
        symbols, _ = code.base.read_chunks(tries)
        enough = int(np.argmax(symbols == symbols[0] ^ change))
        flips += positions[differing[:enough]].tolist()
    return flips
