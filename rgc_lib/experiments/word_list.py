"""The words on which a reader's decoder is tried: clean ones, telling ones and random ones."""

import random
from collections.abc import Iterator

import numpy as np

from rgc_lib.experiments import damage
from rgc_lib.experiments.gallery import GALLERY
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.scenario import Scenario


def clean_values(code: RobustGrayCode) -> list[int]:
    """In rising order: values of the first blocks, of blocks with high rows, and of the last."""
    last = code._layout.ordering.last
    most = 150 if code.length <= 300 else 20  # to a block, for a reader's decoder may be slow
    values = [value for block in range(3) for value in _spread(code, block, most)]
    for block in {last // 3, last // 2, last // 2 + 1, last - 1} - {0, 1, 2}:
        values += _spread(code, block, 8)
    return sorted(set(values))


def noisy_words(code: RobustGrayCode, trials: int, seed: int) -> Iterator[Scenario]:
    """The gallery, then `trials` random words that take the three cases in turn."""
    exhibits = (exhibit.find(code) for exhibit in GALLERY.values())
    yield from (scenario for scenario in exhibits if scenario and scenario.flips)
    rng, blocks = np.random.default_rng(seed), random.Random(seed)  # only the latter has big ints
    layout, n, reach = code._layout, code.outer.length, 2 * code.window
    levels = damage.noise_levels(code)[1:7]
    for trial in range(trials):
        block = blocks.randrange(layout.ordering.last)
        sections = damage.sections_of_block(code, block)
        wanted = [sections <= reach, sections >= 0, sections >= n - reach][trial % 3]
        offset = rng.choice(np.flatnonzero(wanted)) if wanted.any() else len(sections) - 1
        p = np.full(code.length, rng.choice(levels))
        if trial % 4 == 3:  # even noise seldom moves ℓ̂ or ẑ
            p[layout.markers if trial % 8 == 3 else layout.header] = 0.3
        flips = np.flatnonzero(rng.random(code.length) < p)
        yield Scenario(code, code.block_start(block) + int(offset), flips.tolist())


def _spread(code: RobustGrayCode, block: int, most: int) -> list[int]:
    """About `most` values evenly spread, and those about which the case changes."""
    sections, n = damage.sections_of_block(code, block), code.outer.length
    offsets = set(np.linspace(0, len(sections) - 1, most).astype(int).tolist())
    for edge in np.searchsorted(sections, [1, code.window + 1, n - code.window]).tolist():
        offsets |= {edge - 1, edge, edge + code.marker_length // 2, edge + code.marker_length}
    return [code.block_start(block) + offset for offset in offsets if offset < len(sections)]
