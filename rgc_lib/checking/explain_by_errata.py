"""Whether the paper's lines as printed explain a reader's wrong answers."""

from itertools import product

from rgc_lib.checking.comparison import Comparison
from rgc_lib.debugging.errata import ERRATA, LINE_15_FROM_ONE, Erratum
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import RobustGrayCode

SAMPLE = 40  # words of a kind, on which to judge a reading before it is tried on all

Reading = tuple[Erratum, ...]  # the lines that a reader copied as printed
_CHOICES = product(
    [None, ERRATA["algorithm-4"]],
    [None, ERRATA["line-15"], LINE_15_FROM_ONE],
    [None, ERRATA["lines-16-17"]],
)
READINGS: list[Reading] = sorted((tuple(filter(None, each)) for each in _CHOICES), key=len)[1:]


class _Suspect:
    """The decoder of one reading. It decodes no word twice."""

    def __init__(self, reading: Reading, code: RobustGrayCode) -> None:
        for erratum in reading:
            code = erratum.apply(code)
        self.reading, self.code = reading, code
        self.answers: dict[Scenario, set[int | None]] = {}

    def fits(self, comparison: Comparison) -> bool:
        """Whether a decoder with these lines as printed could give the reader's answer."""
        if comparison.failure:
            return False
        scenario, ours, answer = comparison.scenario, comparison.ours, comparison.answer
        # Every erratum comes after Reed–Solomon, and moves the estimate by less than two blocks.
        if ours.estimate is None or answer is None:
            return answer == ours.estimate
        if abs(answer - ours.estimate) > 2 * self.code.length:
            return False
        if scenario not in self.answers:
            trace = self.code.trace(scenario.received)
            # Line 18 may choose the other candidate, if the reader's encoder shares the fault.
            moved = {candidate.value for candidate in trace.candidates}
            moved -= {candidate.value for candidate in ours.candidates}
            self.answers[scenario] = {trace.estimate, *moved}
        return answer in self.answers[scenario]

    def gain(self, faults: list[Comparison], agreed: list[Comparison], to_beat: float = 0) -> float:
        """About how many faults it predicts, less the right answers that it contradicts.

        That is 0 unless it is over `to_beat`. It is also 0 for one that contradicts many, and so
        fits by chance.
        """
        faulty, right_ones = _sample(faults), _sample(agreed)
        right = len(faults) * sum(map(self.fits, faulty)) / max(len(faulty), 1)
        if right <= to_beat:
            return 0
        contradicted, wrong = 0, 0.0
        for each in right_ones:
            if not self.fits(each):
                contradicted += 1
                wrong = len(agreed) * contradicted / len(right_ones)
                if 4 * wrong > right or right - wrong <= to_beat:
                    return 0
        return right - wrong

    def reasons(self) -> str:
        reasons = "; ".join(f"{erratum.place} {erratum.fault}" for erratum in self.reading)
        return f"As printed, {reasons}. See docs/errata.md."


def explain_by_errata(comparisons: list[Comparison], shown: Comparison) -> tuple[bool, str]:
    """Whether printed lines explain most faults, and what to say of them and of the word shown."""
    faults = [each for each in comparisons if each.kind == "fault"]
    agreed = [each for each in comparisons if each.kind == "same"]
    suspects = [_Suspect(reading, shown.scenario.code) for reading in READINGS]
    best, rivals, unexplained = None, suspects, faults
    while rival := _likeliest(rivals, unexplained, agreed):
        best, unexplained = rival, [each for each in unexplained if not rival.fits(each)]
        rivals = [each for each in rivals if set(rival.reading) < set(each.reading)]
    if best:
        right = len(faults) - len(unexplained)
        if 2 * right > len(faults):
            share = (
                f"all {right:,}" if right == len(faults) else f"{right:,} of the {len(faults):,}"
            )
            share += "" if best.fits(shown) else ", though not this word"
            return True, f"The paper's errata explain {share}. {best.reasons()}"
    for suspect in suspects:
        if suspect.fits(shown) and suspect.gain(faults, agreed):
            return False, f"The paper's errata may explain this word. {suspect.reasons()}"
    return False, ""


def _likeliest(
    suspects: list[_Suspect], faults: list[Comparison], agreed: list[Comparison]
) -> _Suspect | None:
    """The one that gains most, or the first of those, if any gains."""
    best, most = None, 0.0
    for suspect in suspects:
        if gain := suspect.gain(faults, agreed, to_beat=most):
            best, most = suspect, gain
    return best


def _sample(words: list[Comparison]) -> list[Comparison]:
    return words[:: len(words) // SAMPLE + 1]
