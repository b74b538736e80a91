"""The words on which a reader's decoder is tried: clean ones, telling ones and random ones."""

import random
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

import numpy as np

from rgc_lib.bits import bits_of, weight
from rgc_lib.codes.overriding import is_readers
from rgc_lib.debugging import damage
from rgc_lib.debugging.gallery import GALLERY, Attempts, showcase_block
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import RobustGrayCode


def clean_values(code: RobustGrayCode) -> list[int]:
    """In rising order: values of the first blocks, of blocks with high rows, and of the last."""
    last = code.last_index
    most = 150 if code.length <= 300 else 20  # to a block, for a reader's decoder may be slow
    values = [value for block in range(3) for value in _spread(code, block, most)]
    for block in {last // 3, last // 2, last // 2 + 1, last - 1} - {0, 1, 2}:
        values += _spread(code, block, 8)
    return sorted(set(values))


def noisy_words(code: RobustGrayCode, trials: int, seed: int) -> Iterator[Scenario]:
    """The gallery, words aimed at the decoder's edges, then `trials` random ones."""
    aimed = _aimed_words if is_readers(type(code.inner)) else _remembered_aimed_words
    yield from aimed(code)
    rng, blocks = np.random.default_rng(seed), random.Random(seed)  # only the latter has big ints
    layout, n, reach = code.layout, code.outer.length, 2 * code.window
    levels = damage.noise_levels(code)[1:7]
    for trial in range(trials):
        block = blocks.randrange(code.last_index)
        sections = damage.sections_of_block(code, block)
        wanted = [sections <= reach, sections >= 0, sections >= n - reach][trial % 3]
        offset = rng.choice(np.flatnonzero(wanted)) if wanted.any() else len(sections) - 1
        p = np.full(code.length, rng.choice(levels))
        if trial % 4 == 3:  # even noise seldom moves ℓ̂ or ẑ
            p[layout.markers if trial % 8 == 3 else layout.header] = 0.3
        flips = np.flatnonzero(rng.random(code.length) < p)
        yield Scenario(code, code.block_start(block) + int(offset), flips.tolist())


def _aimed_words(code: RobustGrayCode) -> tuple[Scenario, ...]:
    exhibits = (exhibit.find(code) for exhibit in GALLERY.values())
    words = [scenario for scenario in exhibits if scenario and scenario.flips]
    for aim in (_bad_headers, _full_budgets, _far_crossovers, _past_the_end):
        words += [Scenario(code, value, flips) for value, flips in aim(code) if flips]
    return tuple(words)


# A reader checks on the same code after each edit. An inner code of theirs may be what changed.
_remembered_aimed_words = lru_cache(maxsize=4)(_aimed_words)


def _edge_values(code: RobustGrayCode) -> list[int]:
    """A value for each ℓ̂ at which the case or the window's wrapping changes."""
    n, w = code.outer.length, code.window
    sections = {0, 1, w - 1, w, w + 1, w + 2, n - w - 1, n - w, n - w + 1, n, n + 1}
    blocks = showcase_block(code), showcase_block(code) + 1
    return sorted({damage.value_in_section(code, b, s) for b in blocks for s in sections})


def _bad_headers(code: RobustGrayCode) -> Attempts:
    """Headers that spell the first number that is no row, and the largest."""
    groups = code.layout.header
    for value, z in product(_edge_values(code), {code.base.dimension, 2 ** len(groups) - 1}):
        wanted = bits_of(z, len(groups))
        yield value, groups[code.encode(value)[groups] != wanted[:, None]].tolist()


def _full_budgets(code: RobustGrayCode) -> Attempts:
    """Words that a narrower window, or a wider one, would decode differently."""
    cheapest = int(weight(code.base.inner_words[1:]).argmin()) + 1
    for value in _edge_values(code):
        word = code.encode(value)
        erasures = code.trace(word).erasures
        erased, kept = np.flatnonzero(erasures), np.flatnonzero(~erasures)
        apart = abs(kept[:, None] - erased)
        nearness = np.minimum(apart, len(erasures) - apart).min(axis=1)
        outwards = kept[np.argsort(nearness, stable=True)]  # or ties fall as the processor likes
        errors = (code.outer.distance - 1 - len(erased)) // 2
        for chunks in ([*erased, *outwards[len(kept) - errors :]], outwards[: errors + 1]):
            yield value, damage.mislead(code, word, [(chunk, cheapest) for chunk in chunks])


def _far_crossovers(code: RobustGrayCode) -> Attempts:
    """Crossovers about the ends of the two short searches, with ℓ̂ pushed into a boundary case."""
    n, w, block = code.outer.length, code.window, showcase_block(code)
    sections = damage.sections_of_block(code, block)
    for limit, target in ((2 * w + 1, w), (n - 2 * w, n - w), (n - 2 * w + 1, n - w)):
        edge = int(np.searchsorted(sections, limit))
        for offset in {edge + by for by in (-3, -2, -1, 0, 1, code.marker_length)}:
            if 0 <= offset < len(sections):
                value = code.block_start(block) + offset
                found = code.trace(code.encode(value)).crossover
                # The second start leaves the nearest marker alone, for step 5 to read.
                for start in (found, found + int(np.sign(target - found))):
                    yield value, damage.push_crossover(code, start, target - start)


def _past_the_end(code: RobustGrayCode) -> Attempts:
    """The last word of W, which has no value: as it is, and with votes for the middle case."""
    yield code.size - 1, [code.length - 1]
    yield code.size - 1, [code.length - 1, *damage.push_crossover(code, 0, code.window + 1)]


def _spread(code: RobustGrayCode, block: int, most: int) -> list[int]:
    """About `most` values evenly spread, and those about which the case changes."""
    sections, n = damage.sections_of_block(code, block), code.outer.length
    offsets = set(np.linspace(0, len(sections) - 1, most).astype(int).tolist())
    for edge in np.searchsorted(sections, [1, code.window + 1, n - code.window]).tolist():
        offsets |= {edge - 1, edge, edge + code.marker_length // 2, edge + code.marker_length}
    return [code.block_start(block) + offset for offset in offsets if offset < len(sections)]
