"""What a picture of a decoding marks as wrong. With no truth to go by, it marks nothing."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rgc_lib.bits import Counts, Mask
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.diagnosis import STEP_NUMBERS
from rgc_lib.views.kit.wording import is_near

# The row of the picture that shows each step of the decoder.
ROW_OF_STEP = {
    "read_markers": 1,
    "find_crossover": 1,
    "read_chunks": 2,
    "read_header": 2,
    "erasure_window": 3,
    "subtract_row": 3,
    "find_block": 4,
    "search_limits": 5,
    "count_steps": 5,
}


@dataclass(frozen=True, eq=False)
class Marks:
    flips: Mask
    votes: Mask
    mixed: Mask  # chunks that the crossover splits, which have no right symbol
    broken: Mask  # after step 2,
    shifted: Mask  # after step 3,
    outer: Mask  # and after step 4
    header: bool = False
    block: bool = False
    first: int | None = None  # the first step whose bad event occurred
    blamed: int | None = None  # the step that decided a wrong answer
    good: bool = True

    @classmethod
    def of(cls, run: DecodedScenario) -> Self:
        trace, truth = run.trace, run.truth
        none, no_votes = np.zeros_like(run.unread), np.zeros(len(run.unread) + 1, bool)
        flips = trace.received != (trace.received if run.sent is None else run.sent)
        good = trace.estimate is not None
        if run.value is not None:
            good = is_near(run.value, trace.estimate) and not (run.misprinted and run.error != 0)
        if truth is None:
            return cls(flips, no_votes, none, none, none, none, good=good)
        votes = truth.votes if trace.votes is None else trace.votes
        symbols = truth.symbols if trace.symbols is None else trace.symbols
        return cls(
            flips=flips,
            votes=truth.whole_markers & (votes != truth.votes),
            mixed=~truth.whole_chunks,
            broken=truth.whole_chunks & (symbols != truth.symbols) & ~run.unread,
            shifted=none if trace.shifted is None else truth.wrong_symbols,
            outer=none if trace.outer_word is None else trace.outer_word != truth.target_word,
            header=truth.wrong_header,
            block=truth.wrong_block,
            first=STEP_NUMBERS.get(truth.wrong_step) if run.as_ours else None,
            blamed=run.decision.step if run.decision else None,
            good=good,
        )


def steps_reached(run: DecodedScenario) -> int:
    """The row at which the decoder answered, gave up or met a fault."""
    if run.as_ours:
        return STEP_NUMBERS.get(run.trace.failed_step, 5)
    if run.trace.estimate is not None:
        return 5
    return max([*rows_with_working(run), faulty_row(run) or 0])


def rows_with_working(run: DecodedScenario) -> list[int]:
    """A reader's decoder may leave out any step."""
    trace, faulty = run.trace, faulty_row(run)
    stopped_at_header = trace.failed_step == "header" or faulty == 2
    last_word = trace.block == run.code.last_index and trace.estimate == run.code.size - 1
    has_working = {
        1: trace.votes is not None or trace.crossover is not None,
        2: trace.symbols is not None or trace.header is not None,
        3: trace.shifted is not None or (trace.erasures is not None and not stopped_at_header),
        4: trace.block is not None or (trace.shifted is not None and faulty != 4),
        5: bool(trace.candidates) or last_word,
    }
    return [row for row, has in has_working.items() if has]


def faulty_row(run: DecodedScenario) -> int | None:
    """Where a step of the reader's failed. Algorithms 2 and 3 call the encoder's only in step 5."""
    if run.fault is None:
        return None
    if run.fault.step in ROW_OF_STEP:
        return ROW_OF_STEP[run.fault.step]
    if run.owns("decode"):
        return None
    if run.trace.block is not None:
        return 5
    return None if run.trace.shifted is None else 4


def parting_row(run: DecodedScenario) -> int | None:
    return ROW_OF_STEP.get(run.parting.step) if run.parting else None


def repaired(run: DecodedScenario) -> Mask:
    """The unerased symbols that Reed–Solomon changed, which the decoder knows without the truth."""
    trace = run.trace
    if trace.outer_word is None:
        return np.zeros_like(run.unread)
    return np.asarray((trace.outer_word != trace.shifted) & ~trace.erasures)


def runs_of(indices: Counts) -> list[Counts]:
    """Rising indices, split where they skip. A window that wraps round makes two runs."""
    return np.split(indices, np.flatnonzero(np.diff(indices) > 1) + 1) if len(indices) else []
