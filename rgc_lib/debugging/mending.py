"""Which step decided a wrong answer: mend the bad events in turn, and decode again each time.

The first bad event need not be the one that mattered. The decoder may have survived it, or may
fail without it too.
"""

from dataclasses import dataclass

import numpy as np

from rgc_lib.debugging.diagnosis import STEP_NUMBERS, Diagnosis, diagnose_one
from rgc_lib.gray.interpolation import Encoding
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import Trace


@dataclass(frozen=True, eq=False)
class Decision:
    """The step that decided the answer, and the decoding in which it shows."""

    step: int
    mended: tuple[int, ...]  # the earlier steps, whose mending did not help
    trace: Trace  # with those mended
    truth: Diagnosis


def decide(code: RobustGrayCode, encoding: Encoding, trace: Trace, truth: Diagnosis) -> Decision:
    """The first step whose mending leads to the right block and to another answer, or else 5.

    `trace` is the corrected decoder's. If that is exact, only an erratum of step 5 is left.
    """
    now, now_truth, mended = trace, truth, tuple[int, ...]()
    for name, step in STEP_NUMBERS.items():
        if now_truth.wrong_step != name or trace.estimate == truth.value:
            continue
        after = _mended(code, truth, (*mended, step)).trace(trace.received)
        after_truth = diagnose_one(code, encoding, after)
        if not after_truth.wrong_block and after.estimate != trace.estimate:
            if truth.missed_window and not truth.wrong_block:
                return Decision(1, (), trace, truth)  # the block was right, the search was not
            return Decision(step, mended, now, now_truth)
        now, now_truth, mended = after, after_truth, (*mended, step)
    return Decision(5, mended, now, now_truth)


def _mended(code: RobustGrayCode, truth: Diagnosis, steps: tuple[int, ...]) -> RobustGrayCode:
    """The code that is handed the true ℓ at step 1, the true z at 2, or unbroken chunks for 4."""
    if 1 in steps:
        code = code.with_steps(find_crossover=lambda code, votes: truth.crossover)
    if 2 in steps:
        code = code.with_steps(read_header=lambda code, word: truth.header)
    if 4 in steps:
        unread = np.zeros(code.outer.length, dtype=bool)
        code = code.with_steps(read_chunks=lambda code, word: (truth.symbols, unread))
    return code
