"""Whether the paper's lines as printed explain a reader's wrong answers."""

from collections.abc import Callable
from itertools import product

from rgc_lib.checking.comparison import Comparison
from rgc_lib.debugging.errata import ERRATA, LINE_15_FROM_ONE, Erratum

SAMPLE = 40  # words of a kind, on which to judge a reading before it is tried on all

Reading = tuple[Erratum, ...]  # the lines that a reader copied as printed
_CHOICES = product(
    [None, ERRATA["algorithm-4"]],
    [None, ERRATA["line-15"], LINE_15_FROM_ONE],
    [None, ERRATA["lines-16-17"]],
)
READINGS: list[Reading] = sorted((tuple(filter(None, each)) for each in _CHOICES), key=len)[1:]


def explain_by_errata(comparisons: list[Comparison], shown: Comparison) -> tuple[bool, str]:
    """Whether printed lines explain most faults, and what to say of them and of the word shown."""
    faults = [each for each in comparisons if each.kind == "fault"]
    agreed = [each for each in comparisons if each.kind == "same"]
    best: Reading = ()
    unexplained = faults
    while rival := _next_reading(best, unexplained, agreed):
        best, unexplained = rival, [each for each in unexplained if not _fits(rival, each)]
    if best:
        right = len(faults) - len(unexplained)
        if 2 * right > len(faults):
            share = (
                f"all {right:,}" if right == len(faults) else f"{right:,} of the {len(faults):,}"
            )
            share += "" if _fits(best, shown) else ", though not this word"
            return True, f"The paper's errata explain {share}. {_reasons(best)}"
    for reading in READINGS:
        if _fits(reading, shown) and _gain(reading, faults, agreed):
            return False, f"The paper's errata may explain this word. {_reasons(reading)}"
    return False, ""


def _next_reading(
    so_far: Reading, unexplained: list[Comparison], agreed: list[Comparison]
) -> Reading | None:
    """The reading with more lines as printed that best explains the faults that are left."""
    longer = [reading for reading in READINGS if set(so_far) < set(reading)]
    gains = {reading: _gain(reading, unexplained, agreed) for reading in longer}
    return max(gains, key=lambda reading: gains[reading]) if any(gains.values()) else None


def _gain(reading: Reading, faults: list[Comparison], agreed: list[Comparison]) -> float:
    """About how many faults it predicts, less the right answers that it contradicts.

    One that contradicts many fits by chance, and gains nothing.
    """
    right = _estimated_count(faults, lambda each: _fits(reading, each))
    if not right:
        return 0
    wrong = _estimated_count(agreed, lambda each: not _fits(reading, each))
    return right - wrong if 4 * wrong <= right else 0


def _estimated_count(words: list[Comparison], test: Callable[[Comparison], bool]) -> float:
    sample = words[:: len(words) // SAMPLE + 1]
    return len(words) * sum(map(test, sample)) / max(len(sample), 1)


def _fits(reading: Reading, comparison: Comparison) -> bool:
    """Whether a decoder with these lines as printed could give the reader's answer."""
    if comparison.failure:
        return False
    code, ours, answer = comparison.scenario.code, comparison.ours.estimate, comparison.answer
    # Every erratum comes after Reed–Solomon, and moves the estimate by less than two blocks.
    if ours is None or answer is None or abs(answer - ours) > 2 * code.length:
        return answer == ours
    for erratum in reading:
        code = erratum.apply(code)
    trace = code.trace(comparison.scenario.received)
    # Line 18 may choose the other candidate, if the reader's encoder shares the fault.
    moved = {candidate.value for candidate in trace.candidates}
    moved -= {candidate.value for candidate in comparison.ours.candidates}
    return comparison.answer in {trace.estimate, *moved}


def _reasons(reading: Reading) -> str:
    reasons = "; ".join(f"{erratum.place} {erratum.fault}" for erratum in reading)
    return f"As printed, {reasons}. See docs/errata.md."
