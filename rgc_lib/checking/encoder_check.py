"""A reader's encoder against the library's."""

from collections.abc import Callable

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.checking import conventions
from rgc_lib.checking.comparison import attempt_on
from rgc_lib.checking.report import Report
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.english import count
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.guarded_call import Attempt
from rgc_lib.numerals import abridged
from rgc_lib.reading import read_bits

ADVICE = "The decoder was not tried, since it expects other words. See docs/conventions.md."
OURS = {
    "header": "Our header holds z_i, the number of trailing zeros of i, with z_0 = 0",
    "marker": "Our markers hold i mod 2, and our walk flips bits from the left",
    "chunk": "Our message is i ^ (i >> 1), low bit first, evaluated at α^0 … α^(n−1)",
}


def check_encoder(
    encode: Callable[[int], object], code: RobustGrayCode, values: list[int]
) -> Report | None:
    """A report on the smallest value whose word differs, or None if none does."""
    words: dict[int, Bits] = {}
    probes = conventions.probes(code)
    differing: list[int] = []
    for value in sorted({*values, *probes}):
        if differing and value not in probes:  # under other conventions, N itself may be smaller
            continue
        result = attempt_on(encode, value, code.length)
        if result.unwritten and not words:
            state = "is not written yet" if result.untouched else result.failure
            advice = "Leave out encode=." if result.untouched else "Or leave out encode=."
            return Report("unattempted", (f"Your encoder {state}. {advice}",))
        word = _word(result, code)
        if isinstance(word, str):
            if differing:
                break
            failure = f"✗ Your encoder, given {abridged(value)}, {word}."
            return Report("encoding", (failure,), Scenario(code, value))
        words[value] = word
        if not np.array_equal(word, code.encode(value)):
            differing.append(value)
    if not differing:
        return None
    scenario = Scenario(code, differing[0], received=words[differing[0]])
    guesses = conventions.guess(code, words) if all(value in words for value in probes) else []
    causes = ". The same words also follow if ".join("; ".join(guess) for guess in guesses)
    cause = f"Likely cause: {causes}." if guesses else _other_cause(scenario)
    return Report("encoding", (_first_difference(scenario), cause, ADVICE), scenario)


def _word(result: Attempt, code: RobustGrayCode) -> Bits | str:
    """The reader's word, or what happened instead."""
    if result.failure:
        return result.failure
    try:
        given = read_bits(result.value) if isinstance(result.value, str) else result.value
        word: Bits = checks.vector("the word", given, code.length)[0].copy()
    except (TypeError, ValueError) as cause:
        return f"gave no word of this code: {cause}"
    return word


def _first_difference(scenario: Scenario) -> str:
    assert scenario.value is not None
    assert scenario.flips
    position = scenario.flips[0]
    return (
        f"✗ Your word for {abridged(scenario.value)} differs from ours in "
        f"{count(len(scenario.flips), 'bit')}, first at bit {position:,}, "
        f"which is in {scenario.code.layout.part_name(position)}."
    )


def _other_cause(scenario: Scenario) -> str:
    code, word, value = scenario.code, scenario.received, scenario.value or 0
    other = code.trace(word).estimate
    if other is None or abs(other - value) > code.length or (code.encode(other) != word).any():
        part = code.layout.part_name((scenario.flips or (0,))[0])
        ours = next(rule for name, rule in OURS.items() if name in part)
        return f"No common choice of bit order, field or systematic form explains it. {ours}."
    block, offset = code.locate(value)
    excess = int(code.intermediate_word(block)[code.layout.header].sum())
    cause = f"Yours is our word for {abridged(other)}"
    if offset <= excess and 0 < value - other <= excess:
        cause += (
            f", so your r_{abridged(block)} may be too large. Algorithm 4, as the paper prints it, "
            "makes it so at even blocks: see docs/errata.md"
        )
    return f"{cause}."
