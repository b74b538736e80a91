"""How the values of a block or two fare as the noise rises."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.debugging import errata
from rgc_lib.debugging.damage import noise_levels
from rgc_lib.debugging.decoded import NEAR
from rgc_lib.errors import StepError
from rgc_lib.gray.batches import decode_all
from rgc_lib.gray.robust import RobustGrayCode, own_parts
from rgc_lib.gray.tracing import trace_word
from rgc_lib.guarded_call import TooLong, capped_printing
from rgc_lib.progress import Progress, Work

MOST_COLUMNS, FEWEST_COLUMNS = 100, 8
ROW_BITS = 90_000  # a longer code gets fewer columns, so that its map takes about as long
MOST_SLOW_COLUMNS, SLOW_ROW_BITS = 24, 3_000  # if words are decoded one by one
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
    outcomes: np.ndarray  # "exact", "near", "far", "refused", "fault" or "untried"
    fault: StepError | None = None  # the first, or the endless step at which the map stopped


def mapping(
    code: RobustGrayCode, blocks: range, seed: int, as_printed: tuple[str, ...]
) -> Work[OutcomeMap]:
    """Each report holds the map so far.

    A fault spoils only its own cell. But an endless step takes seconds, so it stops the map.
    """
    starts = [code.interpolation.block_start(i) for i in range(blocks.start, blocks.stop + 1)]
    span = starts[-1] - starts[0]
    slow = bool(as_printed or own_parts(code))
    most, bits = (MOST_SLOW_COLUMNS, SLOW_ROW_BITS) if slow else (MOST_COLUMNS, ROW_BITS)
    columns = min(span, most, max(FEWEST_COLUMNS, bits // code.length))
    values = [starts[0] + at * (span - 1) // (columns - 1) for at in range(columns)]
    seeds, levels = [seed + at for at in range(columns)], noise_levels(code)
    shape, fault = (len(levels), columns), None
    cases, outcomes = np.full(shape, "", dtype=object), np.full(shape, "untried", dtype=object)

    def so_far(fault: StepError | None = None) -> OutcomeMap:
        found = cases.copy(), outcomes.copy()
        return OutcomeMap(starts, blocks.start, values, seeds, levels, *found, fault)

    def progress() -> Progress:
        done = int((outcomes != "untried").sum())
        return Progress(f"The map: {done:,} of {cases.size:,} runs", done / cases.size, so_far())

    yield progress()
    if slow:
        runs = _one_by_one(errata.as_printed(code, as_printed), values, seeds, levels)
    else:
        runs = _in_batches(code, values, seeds, levels)
    for cells, case, outcome, error in runs:
        cases[cells], outcomes[cells], fault = case, outcome, fault or error
        if error and isinstance(error.__cause__, TooLong):
            return so_far(error)
        yield progress()
    return so_far(fault)


# A row or a cell, with its cases and outcomes, and the fault of a step in it.
_Runs = Iterator[tuple[int | tuple[int, ...], object, object, StepError | None]]


def _in_batches(
    code: RobustGrayCode, values: list[int], seeds: list[int], levels: list[float]
) -> _Runs:
    sent = code.encode_many(values)
    for row, p in enumerate(levels):
        noisy = list(map(BinarySymmetricChannel(p).transmit, sent, seeds))
        traces = decode_all(code, np.array(noisy))
        estimates = np.where(traces.ok, traces.estimate, np.array(None))
        yield row, traces.case, list(map(_outcome, values, estimates)), None


def _one_by_one(
    code: RobustGrayCode, values: list[int], seeds: list[int], levels: list[float]
) -> _Runs:
    encode = cache(code.encode)
    for cell in np.ndindex(len(levels), len(values)):
        p, value, seed, case = levels[cell[0]], values[cell[1]], seeds[cell[1]], ""
        try:
            with capped_printing():
                word = BinarySymmetricChannel(p).transmit(encode(value), seed)
                trace = trace_word(code, word, whole=False)
            case, error = trace.case or "", trace.error
        except StepError as raised:
            error = raised
        if isinstance(error, StepError):
            yield cell, case, "fault", error
        else:
            yield cell, case, _outcome(value, trace.estimate), None


def _outcome(value: int, estimate: int | None) -> str:
    if estimate is None:
        return "refused"
    if estimate == value:
        return "exact"
    return "near" if abs(estimate - value) < NEAR else "far"
