"""Whether the paper's lines as printed explain a reader's wrong answers."""

from itertools import product

import numpy as np

from rgc_lib.bits import slices
from rgc_lib.experiments.comparison import Comparison
from rgc_lib.gray.printed import (
    Algorithm4,
    AsPrinted,
    Line15,
    Line15FromOne,
    Lines16And17,
    decoder_from,
)

Swaps = tuple[type[AsPrinted], ...]
_CHOICES = product([None, Algorithm4], [None, Line15, Line15FromOne], [None, Lines16And17])
READINGS: list[Swaps] = sorted((tuple(filter(None, each)) for each in _CHOICES), key=len)[1:]


def blame_errata(comparisons: list[Comparison], shown: Comparison) -> tuple[bool, str]:
    """Whether printed lines explain most faults, and what to say of them and of the word shown."""
    faults = sum(each.kind == "fault" for each in comparisons)
    scores = {swaps: _predictions(swaps, comparisons) for swaps in READINGS}
    best = max(READINGS, key=lambda swaps: scores[swaps][0] - scores[swaps][1])
    right, wrong = scores[best]
    if 2 * right > faults and 4 * wrong <= right:
        share = f"all {faults:,}" if right == faults else f"{right:,} of the {faults:,}"
        share += "" if _predictions(best, [shown])[0] else ", though not this word"
        return True, f"The paper's errata explain {share}. {_reasons(best)}"
    for swaps in READINGS:  # one that contradicts many right answers fits by chance
        if _predictions(swaps, [shown])[0] and 4 * scores[swaps][1] <= scores[swaps][0]:
            return False, f"The paper's errata may explain this word. {_reasons(swaps)}"
    return False, ""


def _reasons(swaps: Swaps) -> str:
    reasons = "; ".join(f"{swap.place} {swap.fault}" for swap in swaps)
    return f"As printed, {reasons}. See docs/errata.md."


def _predictions(swaps: Swaps, comparisons: list[Comparison]) -> tuple[int, int]:
    """How many faults these printed lines predict, and how many they predict in vain."""
    decoder = decoder_from(comparisons[0].scenario.code, swaps)
    right = wrong = 0
    for part in slices(len(comparisons), decoder.layout.length):
        traces = decoder.run(np.array([each.scenario.received for each in comparisons[part]]))
        for row, each in enumerate(comparisons[part]):
            predicted = traces.estimate[row] if traces.ok[row] else None
            # Line 18 may choose the other candidate, if the reader's encoder shares the fault.
            moved = {traces.forward.value[row], traces.backward.value[row]}
            moved -= {candidate.value for candidate in each.ours.candidates}
            answered = each.kind == "fault" and not each.failure
            right += answered and each.answer in {predicted, *moved}
            wrong += each.kind == "same" and bool(predicted != each.answer)
    return right, wrong
