"""How the values of a block or two fare as the noise rises."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.debugging import errata
from rgc_lib.debugging.damage import noise_levels
from rgc_lib.debugging.decoded import NEAR
from rgc_lib.gray.batches import decode_all
from rgc_lib.gray.robust import RobustGrayCode

MOST_COLUMNS, FEWEST_COLUMNS = 100, 8
ROW_BITS = 90_000  # a longer code gets fewer columns, so that its map takes about as long
MOST_BITS = 40_000


@dataclass(frozen=True, eq=False)
class OutcomeMap:
    """A column for each of `values`, and a row for each p of `levels`.

    A column has one seed, so each of its cells has the flips of the row before, and more.
    """

    starts: list[int]  # r_i of each block shown, and of the one after
    first_block: int
    values: list[int]
    seeds: list[int]
    levels: list[float]
    cases: np.ndarray
    outcomes: np.ndarray  # "exact", "near", "far" or "refused"

    @classmethod
    def of(
        cls, code: RobustGrayCode, blocks: range, seed: int, as_printed: tuple[str, ...]
    ) -> Self:
        starts = [code.interpolation.block_start(i) for i in range(blocks.start, blocks.stop + 1)]
        span = starts[-1] - starts[0]
        columns = min(span, MOST_COLUMNS, max(FEWEST_COLUMNS, ROW_BITS // code.length))
        values = [starts[0] + at * (span - 1) // (columns - 1) for at in range(columns)]
        seeds, levels = [seed + at for at in range(columns)], noise_levels(code)
        sent, printed = code.encode_many(values), errata.as_printed(code, as_printed)
        cases, outcomes = [], []
        for p in levels:
            noisy = list(map(BinarySymmetricChannel(p).transmit, sent, seeds))
            traces = decode_all(printed, np.array(noisy))
            errors = abs(traces.estimate - np.array(values, dtype=object))
            kinds = [~traces.ok, errors == 0, errors < NEAR]
            cases.append(traces.case)
            outcomes.append(np.select(kinds, ["refused", "exact", "near"], "far"))
        return cls(starts, blocks.start, values, seeds, levels, np.array(cases), np.array(outcomes))
