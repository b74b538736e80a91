"""Which step decided a wrong answer: mend the bad events in turn, and decode again each time.

The first bad event need not be the one that mattered. The decoder may have survived it, or may
fail without it too.
"""

from dataclasses import dataclass

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.gray.decoder import Decoder
from rgc_lib.gray.diagnosis import STEP_NUMBERS, Diagnosis, diagnose
from rgc_lib.gray.interpolation import Sending
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import Trace, Traces


@dataclass(frozen=True, eq=False)
class Decision:
    """The step that decided the answer, and the decoding in which it shows."""

    step: int
    mended: tuple[int, ...]  # the earlier steps, whose mending did not help
    trace: Trace  # with those mended
    truth: Diagnosis


def decide(code: RobustGrayCode, sending: Sending, trace: Trace, truth: Diagnosis) -> Decision:
    """The first step whose mending leads to the right block and to another answer, or else 5.

    `trace` is the corrected decoder's. If that is exact, only an erratum of step 5 is left.
    """
    now, now_truth, mended = trace, truth, tuple[int, ...]()
    for name, step in STEP_NUMBERS.items():
        if now_truth.wrong_step != name or trace.estimate == truth.value:
            continue
        traces = _decode_mended(code, trace.received, truth, (*mended, step))
        after, after_truth = traces[0], diagnose(code, sending, traces)[0]
        if not after_truth.wrong_block and after.estimate != trace.estimate:
            if truth.missed_window and not truth.wrong_block:
                return Decision(1, (), trace, truth)  # the block was right, the search was not
            return Decision(step, mended, now, now_truth)
        now, now_truth, mended = after, after_truth, (*mended, step)
    return Decision(5, mended, now, now_truth)


def _decode_mended(
    code: RobustGrayCode, received: Bits, truth: Diagnosis, steps: tuple[int, ...]
) -> Traces:
    """The decoder, handed the true ℓ at step 1, the true z at 2, or unbroken chunks for 4."""
    swaps = {
        1: ("find_crossover", lambda _, votes: (np.array([truth.crossover]), votes)),
        2: ("decode_header", lambda *_: np.array([truth.header])),
        4: ("decode_chunks", lambda *_: truth.symbols[None]),
    }
    mended = type("Mended", (Decoder,), dict(swaps[step] for step in steps))
    decoder: Decoder = mended(code._interpolation, code.window)
    return decoder.run(received[None])
