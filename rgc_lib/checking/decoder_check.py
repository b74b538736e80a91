"""A reader's decoder against the library's (chapter 6)."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import chain

from rgc_lib import checks
from rgc_lib.checking import word_list
from rgc_lib.checking.comparison import Comparison, Decode, compare
from rgc_lib.checking.encoder_check import check_encoder
from rgc_lib.checking.explain_by_errata import explain_by_errata
from rgc_lib.checking.report import Report
from rgc_lib.checking.shrinking import shrink
from rgc_lib.debugging.decoded import NEAR
from rgc_lib.debugging.parting import first_parting
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.english import count, listed
from rgc_lib.gray.contracts import ENCODER_STEPS
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.guarded_call import capped_printing
from rgc_lib.numerals import abridged

SHRUNK = 4  # disagreements to start from, since shrinking one finds only a local minimum
WORKBENCH = "labs.Workbench(report.scenario) shows our steps on that word."


def check_decoder(
    function: Decode | RobustGrayCode,
    code: RobustGrayCode | None = None,
    *,
    encode: Callable[[int], object] | None = None,
    trials: int = 300,
    seed: int = 0,
) -> Report:
    """Compare `function` with code.decode on clean words, telling ones and `trials` random ones.

    `function` takes a word, and returns a value. To refuse, it raises DecodingError or returns
    None. If `encode` is given, its words are compared with the code's first.

    In place of both, give a code made by with_steps. It is compared with the library's steps.

    >>> from rgc_lib import preset
    >>> report = check_decoder(lambda word: 0, preset("tiny"))
    >>> bool(report), report.scenario
    (False, <Scenario: tiny, value 1, flips []>)
    """
    if isinstance(function, RobustGrayCode):
        code, function = code or function, function.decode
    checks.function("function", function)
    if not isinstance(code, RobustGrayCode):
        raise TypeError(f"code must be a RobustGrayCode, got {checks.describe(code)}")
    theirs = _owner(function, code)
    if theirs is None:
        advice = (
            "To check it, call check_decoder(code). To check another, pass code.without_steps()"
        )
        code.require_ours(f"check_decoder compares a decoder with ours. {advice}")
    elif encode is None and any(
        "encode" in name or name in ENCODER_STEPS for name in theirs.replaced_steps
    ):
        encode = theirs.encode
    if encode is not None:
        checks.function("encode", encode)
    trials, seed = checks.integer("trials", trials, 0), checks.integer("seed", seed, 0)
    report = _check(function, code.without_steps(), encode, trials, seed)
    return report if theirs is None else _with_their_steps(report, theirs)


def _owner(function: Decode, code: RobustGrayCode) -> RobustGrayCode | None:
    """The code whose `decode` this is, if that is `code` with steps of the reader's."""
    owner = getattr(function, "__self__", None)
    if isinstance(owner, RobustGrayCode) and owner.replaced_steps and function == owner.decode:
        return owner if owner.without_steps() == code.without_steps() else None
    return None


def _check(
    function: Decode,
    code: RobustGrayCode,
    encode: Callable[[int], object] | None,
    trials: int,
    seed: int,
) -> Report:
    values = word_list.clean_values(code)
    with capped_printing():
        if encode is not None and (report := check_encoder(encode, code, values)) is not None:
            return report
        clean = (Scenario(code, value) for value in values)
        words = chain(clean, word_list.noisy_words(code, trials, seed))
        return _report(function, list(compare(function, words)))


def _with_their_steps(report: Report, theirs: RobustGrayCode) -> Report:
    """The scenario gets the reader's code, and the report the step at which it parts from ours."""
    scenario = report.scenario
    if scenario is None:
        return report
    with capped_printing():
        parting = first_parting(theirs, scenario.value, scenario.received)
    paragraphs = [each for each in report.paragraphs if each != WORKBENCH]
    if parting and not parting.fault:  # a fault has been told already
        paragraphs.insert(2, f"The first step to differ is {parting.step}. {parting}")
    if parting and parting.fault and parting.step in ENCODER_STEPS:
        return report  # they have no word to show
    paragraphs.append("labs.Workbench(report.scenario) shows your steps beside ours on that word.")
    return Report(report.outcome, tuple(paragraphs), scenario.with_code(theirs))


def _report(function: Decode, comparisons: list[Comparison]) -> Report:
    kinds = Counter(each.kind for each in comparisons)
    clean = sum(not each.flips for each in comparisons)
    words = f"{len(comparisons):,} words ({clean:,} clean, {len(comparisons) - clean:,} noisy)"
    if comparisons[-1].endless and kinds["fault"] == 1:
        last = comparisons[-1]
        sentence = f"✗ On {_word(last)}, your decoder {last.failure}."
        return Report("fault", (sentence, WORKBENCH), last.scenario)
    if kinds["fault"]:
        return _fault_report(function, comparisons, words)
    if kinds["unwritten"] == len(comparisons) and (first := comparisons[0].unwritten):
        sentence = "Not attempted yet." if first.untouched else f"Your decoder {first.failure}."
        return Report("unattempted", (sentence,))
    if kinds["unwritten"]:
        rest = f"raises NotImplementedError on {kinds['unwritten']:,} of {words}"
        return Report("unattempted", (f"No fault so far, but your decoder still {rest}.",))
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


def _fault_report(function: Decode, comparisons: list[Comparison], words: str) -> Report:
    faults = [each for each in comparisons if each.kind == "fault"]
    cases = Counter(each.ours.case for each in faults)
    tally = listed(f"{number:,} in the {case} case" for case, number in cases.most_common())
    smallest = _smallest(function, comparisons, "fault")
    lines = [f"✗ Your decoder differs from ours on {len(faults):,} of {words}: {tally}."]
    lines += [" ".join([_account(smallest), *_advice(smallest)])]
    erratum, sentences = explain_by_errata(comparisons, smallest)
    lines += [sentences] if sentences else []
    lines += [WORKBENCH]
    return Report("erratum" if erratum else "fault", tuple(lines), smallest.scenario)


def _smallest(function: Decode, comparisons: list[Comparison], kind: str) -> Comparison:
    found = [each for each in comparisons if each.kind == kind]
    if found[-1].endless:  # each try would take as long again
        return found[-1]
    stopped = False

    def shrunk(start: Comparison) -> Comparison:
        @cache
        def ask(flips: tuple[int, ...]) -> Comparison:
            if flips == start.flips:
                return start
            fewer = Scenario(start.scenario.code, start.scenario.value, flips)
            return next(compare(function, [fewer]))

        def persists(flips: tuple[int, ...]) -> bool:
            nonlocal stopped
            stopped = stopped or ask(flips).endless  # wait for that once, and shrink no further
            return not stopped and ask(flips).kind == kind

        return ask(shrink(start.flips, persists))

    found.sort(key=lambda each: len(each.flips))
    return min(map(shrunk, found[:SHRUNK]), key=lambda each: len(each.flips))


def _word(comparison: Comparison) -> str:
    value, flips = comparison.scenario.value or 0, comparison.flips
    word = f"the clean word of {abridged(value)}"
    if flips:
        bits = "bits" if len(flips) > 1 else "bit"
        word = f"the word of {abridged(value)} with {bits} {listed(flips)} flipped"
    return f"{word} ({comparison.ours.case} case)"


def _account(comparison: Comparison) -> str:
    yours = comparison.failure or _did(comparison.answer)
    answers = f"Yours {yours}; ours {_did(comparison.ours.estimate)}"
    return f"The smallest found is {_word(comparison)}. {answers}."


def _did(answer: int | None) -> str:
    return "refused" if answer is None else f"gave {abridged(answer)}"


def _advice(comparison: Comparison) -> list[str]:
    value, answer, ours = comparison.scenario.value or 0, comparison.answer, comparison.ours
    if comparison.endless:
        return []
    if comparison.failure:
        return (
            ["To refuse, raise rgc.DecodingError or return None."] if ours.estimate is None else []
        )
    if answer is None:
        return (
            [] if comparison.flips else ["Returning None counts as refusing: is a return missing?"]
        )
    if not 0 <= answer < comparison.scenario.code.size:
        return [f"The values run from 0 to {abridged(comparison.scenario.code.size - 1)}."]
    nearer = abs(answer - value) < (NEAR if ours.estimate is None else abs(ours.estimate - value))
    if not nearer:
        return []
    return ["Yours does better on this word. To measure a better decoder, use simulate."]
