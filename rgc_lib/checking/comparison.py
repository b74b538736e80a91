"""One word, decoded by a reader and by the library."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.checking import ties
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.errors import DecodingError, StepError
from rgc_lib.gray.trace import Trace
from rgc_lib.guarded_call import Attempt, attempt, patience_for

Decode = Callable[[Bits], object]
BATCH = 64  # words that we decode together, in about the time of two or three


@dataclass(frozen=True)
class Comparison:
    scenario: Scenario
    ours: Trace
    answer: int | None  # the reader's, or None for a refusal
    failure: str = ""  # what the reader's function did, if it gave no answer
    endless: bool = False
    unwritten: Attempt | None = None  # the call, if it raised the reader's NotImplementedError

    @property
    def flips(self) -> tuple[int, ...]:
        return self.scenario.flips or ()

    @cached_property
    def kind(self) -> str:
        """Same, tie, fault or unwritten; or undecided, if the word has too many ties to tell."""
        if self.unwritten:
            return "unwritten"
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


def compare(function: Decode, scenarios: Iterable[Scenario]) -> Iterator[Comparison]:
    """The scenarios share one code. An endless call is the last."""
    remaining = iter(scenarios)
    while batch := list(islice(remaining, BATCH)):
        traces = batch[0].code.batch_decoder().run(np.array([each.received for each in batch]))
        for row, scenario in enumerate(batch):
            yield (comparison := _ask_reader(function, scenario, traces[row]))
            if comparison.endless:
                return


def attempt_on(function: Callable[[Any], object], argument: object, word_bits: int) -> Attempt:
    """Call an encoder or a decoder."""
    result = attempt(function, argument, patience=patience_for(word_bits))
    if isinstance(result.error, StepError):  # whose own sentence says more
        failure = f"failed. {str(result.error).removesuffix('.')}"
        return Attempt(None, failure, result.error.__cause__ or result.error)
    return result


def _ask_reader(function: Decode, scenario: Scenario, ours: Trace) -> Comparison:
    result = attempt_on(function, scenario.received.copy(), scenario.code.length)
    if isinstance(result.error, DecodingError) or (result.value is None and not result.failure):
        return Comparison(scenario, ours, None)
    if result.failure:
        unwritten = result if result.unwritten else None
        return Comparison(scenario, ours, None, result.failure, result.endless, unwritten)
    answer = result.value
    if isinstance(answer, np.ndarray) and answer.ndim == 0:  # such as a galois element
        answer = answer.item()
    if isinstance(answer, bool) or not isinstance(answer, int | np.integer):
        return Comparison(scenario, ours, None, f"gave {checks.describe(answer)}, not an integer")
    return Comparison(scenario, ours, int(answer))
