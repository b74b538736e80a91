"""One word, decoded by a reader and by the library."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.errors import DecodingError
from rgc_lib.experiments import ties
from rgc_lib.experiments.calling import TooLong, attempt
from rgc_lib.gray.scenario import Scenario
from rgc_lib.gray.trace import Trace

Decode = Callable[[Bits], object]


@dataclass(frozen=True)
class Comparison:
    scenario: Scenario
    ours: Trace
    answer: int | None  # the reader's, or None for a refusal
    failure: str = ""  # what the reader's function did, if it gave no answer
    endless: bool = False
    unwritten: bool = False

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


def compare(function: Decode, scenarios: list[Scenario]) -> Iterator[Comparison]:
    for scenario in scenarios:
        yield (comparison := ask_reader(function, scenario))
        if comparison.endless:
            return


def ask_reader(function: Decode, scenario: Scenario) -> Comparison:
    ours = scenario.code.trace(scenario.received)
    result = attempt(function, scenario.received, scenario.code.length)
    if isinstance(result.error, DecodingError) or (result.value is None and not result.failure):
        return Comparison(scenario, ours, None)
    if result.failure:
        endless = isinstance(result.error, TooLong)
        return Comparison(scenario, ours, None, result.failure, endless, result.unwritten)
    answer = result.value
    if isinstance(answer, np.ndarray) and answer.ndim == 0:  # such as a galois element
        answer = answer.item()
    if isinstance(answer, bool) or not isinstance(answer, int | np.integer):
        return Comparison(scenario, ours, None, f"gave {checks.describe(answer)}, not an integer")
    return Comparison(scenario, ours, int(answer))
