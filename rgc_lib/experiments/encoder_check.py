"""A reader's encoder against the library's."""

from collections.abc import Callable

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.experiments import conventions
from rgc_lib.experiments.calling import attempt
from rgc_lib.experiments.report import Report
from rgc_lib.gray.reflected import flip_index
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.scenario import Scenario
from rgc_lib.numerals import abridged
from rgc_lib.reading import read_bits

ADVICE = "The decoder was not tried, since it expects other words. See docs/conventions.md."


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
        word = _word(encode, code, value)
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
    guess = conventions.guess(code, words) if all(value in words for value in probes) else []
    cause = f"Likely cause: {'; '.join(guess)}." if guess else _other_cause(scenario)
    return Report("encoding", (_first_difference(scenario), cause, ADVICE), scenario)


def _word(encode: Callable[[int], object], code: RobustGrayCode, value: int) -> Bits | str:
    """The reader's word, or what happened instead."""
    result = attempt(encode, value, code.length)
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
        f"which is in {scenario.code._layout.part_name(position)}."
    )


def _other_cause(scenario: Scenario) -> str:
    code, word = scenario.code, scenario.received
    other = code.trace(word).estimate
    if other is None or scenario.value is None or not np.array_equal(code.encode(other), word):
        return "No common choice of bit order, field polynomial or systematic form explains it."
    cause = f"Yours is our word for {abridged(other)}"
    block, _ = code.locate(scenario.value)
    if block and code._interpolation._header_weight(flip_index(block)):
        cause += (
            f", so your r_{abridged(block)} may be off. Algorithm 4, as the paper prints it, "
            "is too large at even blocks: see docs/errata.md"
        )
    return f"{cause}."
