"""What a picture of a decoding marks as wrong. With no truth to go by, it marks nothing."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rgc_lib.bits import Counts, Mask
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.diagnosis import STEP_NUMBERS
from rgc_lib.views.kit.wording import is_near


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
        none = np.zeros_like(trace.erasures)
        if truth is None:
            flips, votes = np.zeros(len(trace.received), bool), np.zeros(len(trace.votes), bool)
            return cls(flips, votes, none, none, none, none, good=trace.estimate is not None)
        misprint = run.misprinted and run.error != 0
        return cls(
            flips=trace.received != truth.sent,
            votes=truth.whole_markers & (trace.votes != truth.votes),
            mixed=~truth.whole_chunks,
            broken=truth.whole_chunks & (trace.symbols != truth.symbols),
            shifted=none if trace.shifted is None else truth.wrong_symbols,
            outer=none if trace.outer_word is None else trace.outer_word != truth.target_word,
            header=truth.wrong_header,
            block=truth.wrong_block,
            first=STEP_NUMBERS.get(truth.wrong_step),
            blamed=run.decision.step if run.decision else None,
            good=is_near(truth.value, trace.estimate) and not misprint,
        )


def steps_reached(run: DecodedScenario) -> int:
    return STEP_NUMBERS.get(run.trace.failed_step, 5)


def repaired(run: DecodedScenario) -> Mask:
    """The unerased symbols that Reed–Solomon changed, which the decoder knows without the truth."""
    trace = run.trace
    if trace.outer_word is None:
        return np.zeros_like(trace.erasures)
    return np.asarray((trace.outer_word != trace.shifted) & ~trace.erasures)


def runs_of(indices: Counts) -> list[Counts]:
    """Rising indices, split where they skip. A window that wraps round makes two runs."""
    return np.split(indices, np.flatnonzero(np.diff(indices) > 1) + 1) if len(indices) else []
