"""Chapter 13's game: patterns of flips, and what one does to the oblivious code and a plain one."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.codes.thresholds import cheapest_threshold
from rgc_lib.errors import DecodingError
from rgc_lib.oblivious.codes import FULL, draw_coins
from rgc_lib.oblivious.construction import (
    BLOCK,
    CONTROL,
    CONTROL_BLOCK,
    GOLAY,
    Construction,
    control_values,
)

LENGTH = FULL.blocks * BLOCK
ALLOWED = LENGTH // 20
PLAIN = ConcatenatedCode(ReedSolomon(LENGTH // 24, FULL.dimension // 12), GOLAY)  # the same rate


def some_of_each(flips: int, period: int, most: int = ALLOWED) -> Bits:
    """The first `flips` bits of every `period`, for as long as `most` flips last."""
    wanted = np.arange(LENGTH) % period < flips
    return np.asarray(wanted & (np.cumsum(wanted) <= most // flips * flips), dtype=np.uint8)


def forgeries() -> Bits:
    """A false control block for each position, to lay over blocks that are known to be zeros."""
    positions = np.arange(CONTROL.length, dtype=np.uint16)
    pattern = np.zeros((FULL.blocks, BLOCK), dtype=np.uint8)
    pattern[13 * positions] = CONTROL_BLOCK.encode_with_coins(
        np.tile(positions, (3, 1)).T, positions
    )
    return pattern.ravel()


PATTERNS: dict[str, Callable[[], Bits]] = {
    "None": lambda: some_of_each(1, 1, most=0),
    "Burst": lambda: some_of_each(1, 1),
    "Comb": lambda: some_of_each(1, 20),
    "Whole blocks": lambda: some_of_each(BLOCK, 20 * BLOCK),
    "5 a chunk": lambda: some_of_each(5, 24),
    "10 a block": lambda: some_of_each(10, BLOCK),
    "Forgeries": forgeries,
}


class BudgetUse(NamedTuple):
    """How one Reed–Solomon code fared."""

    erased: int
    wrong: int
    budget: int


class Attack(NamedTuple):
    """Known with the truth in hand. The outcomes are those of the real decoders."""

    outcome: str  # "recovered", "miscorrected", or the step that gave up
    places: Counts
    survived: Mask  # for each control block
    impostors: Counts  # blocks that were read as control blocks, and wrongly
    unpermuted: Bits  # the pattern, as the payload code meets it
    control: BudgetUse
    payload: BudgetUse


def attack(construction: Construction, pattern: Bits, seed: int) -> Attack:
    """The adversary also chooses the message, and takes all zeros, so that the payload is too."""
    seeds, coins = draw_coins(np.random.default_rng(seed))
    sent = construction.encode(np.zeros(construction.dimension, dtype=np.uint8), seeds, coins)
    reading, places = construction.read(sent ^ pattern), construction.places(seeds)
    truth = control_values(seeds)
    honest = (truth[:, reading.signed[:, 0]] == reading.signed[:, 1:3].T).all(axis=0)
    wrong = ((reading.words[:2] != truth) & ~reading.erasures).sum(axis=1).max()
    unpermuted = construction.payload_blocks(pattern, seeds)[construction.permutation(seeds)]
    return Attack(
        _outcome(lambda: construction.decode(sent ^ pattern, reading)[0]),
        places,
        np.isin(places, reading.blocks[honest]),
        reading.blocks[~honest],
        unpermuted,
        BudgetUse(int(reading.erasures.sum()), int(wrong), CONTROL.distance - 1),
        _budget_use(construction.payload, unpermuted),
    )


def attack_plain(pattern: Bits) -> tuple[str, BudgetUse]:
    return _outcome(lambda: PLAIN.decode(pattern, method="gmd")), _budget_use(PLAIN, pattern)


def _budget_use(code: ConcatenatedCode, pattern: Bits) -> BudgetUse:
    return BudgetUse(*cheapest_threshold(code, pattern), code.outer.distance - 1)


def _outcome(decode: Callable[[], Bits]) -> str:
    try:
        return "miscorrected" if decode().any() else "recovered"
    except DecodingError as error:
        return error.step
