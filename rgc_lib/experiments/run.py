"""A scenario, decoded."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rgc_lib.experiments.damage import sections_of_block
from rgc_lib.experiments.mending import Decision, decide
from rgc_lib.gray.diagnosis import Diagnosis, diagnose
from rgc_lib.gray.printed import decoder_with
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.scenario import Scenario
from rgc_lib.gray.trace import Trace

NEAR = 10  # an error below this counts as small


@dataclass(frozen=True, eq=False)
class Run:
    code: RobustGrayCode
    trace: Trace
    truth: Diagnosis | None  # None if the value that was sent is unknown
    as_printed: tuple[str, ...]
    corrected_estimate: int | None  # what the decoder gives with no line as printed
    soft: Trace | None  # if the scenario asks for it; `trace` is always the paper's
    culprits: list[str]  # the lines as printed that changed the estimate
    decision: Decision | None  # if something went wrong, and the estimate is not exact

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        code, words = scenario.code, scenario.received[None]
        traces = decoder_with(code, scenario.as_printed).run(words)
        corrected = code._decoder.run(words) if scenario.as_printed else traces
        trace, estimate = traces[0], int(corrected.estimate[0]) if corrected.ok[0] else None
        culprits = _culprits(scenario, trace) if trace.estimate != estimate else []
        truth = decision = None
        if scenario.value is not None:
            sending = code._interpolation.send(np.array([scenario.value], dtype=object))
            truth = diagnose(code, sending, traces)[0]
            if trace.estimate != truth.value and (truth.wrong_step or culprits):
                decision = decide(code, sending, corrected[0], truth)
        soft = scenario.trace() if scenario.method == "soft" else None
        return cls(code, trace, truth, scenario.as_printed, estimate, soft, culprits, decision)

    @property
    def error(self) -> int | None:
        """|ĵ − j|, if there are both."""
        if self.truth is None or self.trace.estimate is None:
            return None
        return abs(self.trace.estimate - self.truth.value)

    @property
    def likely_crossover(self) -> int:
        """ℓ if it is known, or else that of the estimate, or else ℓ̂."""
        if self.truth:
            return self.truth.crossover
        if self.trace.estimate is None:
            return self.trace.crossover
        block, offset = self.code.locate(self.trace.estimate)
        return int(sections_of_block(self.code, block)[offset])

    @property
    def misprinted(self) -> bool:
        """Whether a line as printed changed the estimate."""
        return self.trace.estimate != self.corrected_estimate

    @property
    def budget_spent(self) -> int:
        """Erasures, plus two for each wrong symbol that reached Reed–Solomon."""
        assert self.truth is not None
        return int(self.trace.erasures.sum() + 2 * self.truth.wrong_symbols.sum())


def _culprits(scenario: Scenario, trace: Trace) -> list[str]:
    """The lines as printed whose correction would change the estimate, or else all of them."""

    def estimate_without(name: str) -> int | None:
        others = [other for other in scenario.as_printed if other != name]
        return decoder_with(scenario.code, others).run(trace.received[None])[0].estimate

    found = [name for name in scenario.as_printed if estimate_without(name) != trace.estimate]
    return found or list(scenario.as_printed)
