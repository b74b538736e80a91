"""A reader's decoder against the library's (chapter 6)."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits, slices
from rgc_lib.english import count, listed
from rgc_lib.errors import DecodingError
from rgc_lib.experiments import ties, word_list
from rgc_lib.experiments.calling import TooLong, attempt
from rgc_lib.experiments.encoder_check import check_encoder
from rgc_lib.experiments.report import Report
from rgc_lib.experiments.run import NEAR
from rgc_lib.experiments.shrinking import shrink
from rgc_lib.gray.printed import ERRATA, decoder_with
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.scenario import Scenario
from rgc_lib.gray.trace import Trace
from rgc_lib.numerals import abridged

Decode = Callable[[Bits], object]
SHRUNK = 4  # disagreements to start from, since shrinking one finds only a local minimum


def check_decoder(
    function: Decode, code: RobustGrayCode, *, encode: Callable[[int], object] | None = None,
    trials: int = 300, seed: int = 0,
) -> Report:  # fmt: skip
    """Compare `function` with code.decode on clean words, telling ones and `trials` random ones.

    `function` takes a word, and returns a value. To refuse, it raises DecodingError or returns
    None. If `encode` is given, its words are compared with the code's first.

    >>> from rgc_lib import preset
    >>> report = check_decoder(lambda word: 0, preset("tiny"))
    >>> bool(report), report.scenario
    (False, <Scenario: tiny, value 1, flips []>)
    """
    checks.function("function", function)
    checks.instance("code", code, RobustGrayCode)
    if encode is not None:
        checks.function("encode", encode)
    trials, seed = checks.integer("trials", trials, 0), checks.integer("seed", seed, 0)
    values = word_list.clean_values(code)
    try:
        if encode is not None and (report := check_encoder(encode, code, values)) is not None:
            return report
        clean = [Scenario(code, value) for value in values]
        noisy = list(word_list.noisy_words(code, trials, seed))
        return _report(function, list(_compare(function, clean + noisy)))
    except NotImplementedError:
        return Report("unattempted", ("Not attempted yet.",))


@dataclass(frozen=True)
class _Comparison:
    scenario: Scenario
    ours: Trace
    answer: int | None  # the reader's, or None for a refusal
    failure: str = ""  # what the reader's function did, if it gave no answer
    endless: bool = False

    @property
    def flips(self) -> tuple[int, ...]:
        return self.scenario.flips or ()

    @cached_property
    def kind(self) -> str:
        """One of same, tie and fault, or undecided if the word has too many ties to tell."""
        if self.failure:
            return "fault"
        if self.answer == self.ours.estimate:
            return "same"
        if self.answer in self.alternatives.answers:
            return "tie"
        return "fault" if self.alternatives.complete else "undecided"

    @cached_property
    def alternatives(self) -> ties.Alternatives:
        return ties.alternatives(self.scenario.code, self.scenario.received)


def _compare(function: Decode, scenarios: list[Scenario]) -> Iterator[_Comparison]:
    for scenario in scenarios:
        yield (comparison := _ask(function, scenario))
        if comparison.endless:
            return


def _ask(function: Decode, scenario: Scenario) -> _Comparison:
    ours = scenario.code.trace(scenario.received)
    result = attempt(function, scenario.received, scenario.code.length)
    if isinstance(result.error, DecodingError) or (result.value is None and not result.failure):
        return _Comparison(scenario, ours, None)
    if result.failure:
        return _Comparison(scenario, ours, None, result.failure, isinstance(result.error, TooLong))
    answer = result.value
    if isinstance(answer, np.ndarray) and answer.ndim == 0:  # such as a galois element
        answer = answer.item()
    if isinstance(answer, bool) or not isinstance(answer, int | np.integer):
        return _Comparison(scenario, ours, None, f"gave {checks.describe(answer)}, not an integer")
    return _Comparison(scenario, ours, int(answer))


def _report(function: Decode, comparisons: list[_Comparison]) -> Report:
    kinds = Counter(each.kind for each in comparisons)
    clean = sum(not each.flips for each in comparisons)
    words = f"{len(comparisons):,} words ({clean:,} clean, {len(comparisons) - clean:,} noisy)"
    if kinds["fault"]:
        return _fault_report(function, comparisons, words)
    if kinds["same"] == len(comparisons):
        return Report("agrees", (f"✓ Your decoder agrees with ours on all {words}.",))
    lines = [f"✓ Your decoder agrees with ours on {kinds['same']:,} of {words}."]
    if kinds["undecided"]:
        lines += [f"Left out: {count(kinds['undecided'], 'word')} with too many ties to judge."]
    if not kinds["tie"]:
        return Report("ties", tuple(lines))
    smallest = _smallest(function, comparisons, "tie")
    between = "; and between ".join(smallest.alternatives.answers[smallest.answer])
    lines += [
        f"On {count(kinds['tie'], 'word')} it breaks a tie another way, which is no fault.",
        f"{_account(smallest)} The tie is between {between}.",
    ]
    return Report("ties", tuple(lines), smallest.scenario)


def _fault_report(function: Decode, comparisons: list[_Comparison], words: str) -> Report:
    faults = [each for each in comparisons if each.kind == "fault"]
    cases = Counter(each.ours.case for each in faults)
    tally = listed(f"{number:,} in the {case} case" for case, number in cases.most_common())
    smallest = _smallest(function, comparisons, "fault")
    lines = [f"✗ Your decoder differs from ours on {len(faults):,} of {words}: {tally}."]
    lines += [" ".join([_account(smallest), *_advice(smallest)])]
    erratum = _blame_errata(comparisons)
    lines += [erratum] if erratum else []
    lines += ["labs.Workbench(report.scenario) shows our steps on that word."]
    return Report("erratum" if erratum else "fault", tuple(lines), smallest.scenario)


def _smallest(function: Decode, comparisons: list[_Comparison], kind: str) -> _Comparison:
    found = [each for each in comparisons if each.kind == kind]
    if found[-1].endless:  # each try would take as long again
        return found[-1]

    def shrunk(start: _Comparison) -> _Comparison:
        @cache
        def ask(flips: tuple[int, ...]) -> _Comparison:
            if flips == start.flips:
                return start
            return _ask(function, Scenario(start.scenario.code, start.scenario.value, flips))

        return ask(shrink(start.flips, lambda flips: ask(flips).kind == kind))

    found.sort(key=lambda each: len(each.flips))
    return min(map(shrunk, found[:SHRUNK]), key=lambda each: len(each.flips))


def _account(comparison: _Comparison) -> str:
    value, flips, ours = comparison.scenario.value or 0, comparison.flips, comparison.ours
    word = f"the clean word of {abridged(value)}"
    if flips:
        bits = "bits" if len(flips) > 1 else "bit"
        word = f"the word of {abridged(value)} with {bits} {listed(flips)} flipped"
    yours = comparison.failure or _did(comparison.answer)
    return f"The smallest is {word} ({ours.case} case). Yours {yours}; ours {_did(ours.estimate)}."


def _did(answer: int | None) -> str:
    return "refused" if answer is None else f"gave {abridged(answer)}"


def _advice(comparison: _Comparison) -> list[str]:
    value, answer, ours = comparison.scenario.value or 0, comparison.answer, comparison.ours
    if comparison.failure:
        return ["To refuse, raise rgc.DecodingError or return None."] * (ours.estimate is None)
    if answer is None:
        return ["Returning None counts as refusing: is a return missing?"] * (not comparison.flips)
    if not 0 <= answer < comparison.scenario.code.size:
        return [f"The values run from 0 to {abridged(comparison.scenario.code.size - 1)}."]
    nearer = abs(answer - value) < (NEAR if ours.estimate is None else abs(ours.estimate - value))
    return ["Yours does better on this word, but the paper's decoder is the one to match."] * nearer


def _blame_errata(comparisons: list[_Comparison]) -> str:
    """Find the printed lines that best predict the reader's answers, if any predict most."""
    faults = sum(each.kind == "fault" for each in comparisons)
    subsets = [names for size in (1, 2, 3) for names in combinations(ERRATA, size)]
    scores = {names: _predictions(names, comparisons) for names in subsets}
    names = max(subsets, key=lambda names: scores[names][0] - scores[names][1])
    right, wrong = scores[names]
    if 2 * right <= faults or 4 * wrong > right:
        return ""
    share = f"all {faults:,}" if right == faults else f"{right:,} of the {faults:,}"
    reasons = "; ".join(f"{ERRATA[name].place} {ERRATA[name].fault}" for name in names)
    return f"The paper's errata explain {share}. As printed, {reasons}. See docs/errata.md."


def _predictions(names: tuple[str, ...], comparisons: list[_Comparison]) -> tuple[int, int]:
    """How many faults these printed lines predict, and how many they predict in vain."""
    decoder = decoder_with(comparisons[0].scenario.code, names)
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
            wrong += each.kind == "same" and predicted != each.answer
    return right, wrong
