"""A scenario, decoded and held against the truth: all that its picture needs."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from rgc_lib.debugging import errata
from rgc_lib.debugging.damage import sections_of_block
from rgc_lib.debugging.diagnosis import Diagnosis, diagnose_one
from rgc_lib.debugging.mending import Decision, decide
from rgc_lib.debugging.parting import Parting, first_parting
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import Trace

NEAR = 10  # an error below this counts as small


@dataclass(frozen=True, eq=False, kw_only=True)
class DecodedScenario:
    code: RobustGrayCode
    trace: Trace
    truth: Diagnosis | None  # None if the value that was sent is unknown
    as_printed: tuple[str, ...]
    corrected_estimate: int | None  # what the decoder gives with no line as printed
    soft: Trace | None  # if the scenario asks for it; `trace` is always the paper's
    culprits: list[str]  # the lines as printed that changed the estimate
    decision: Decision | None  # if something went wrong, and the estimate is not exact
    parting: Parting | None  # if a step of the reader's did not do as ours does

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        code, word, value = scenario.code, scenario.received, scenario.value
        trace = errata.as_printed(code, scenario.as_printed).trace(word)
        corrected = code.trace(word) if scenario.as_printed else trace
        culprits = _culprits(scenario, trace) if trace.estimate != corrected.estimate else []
        parting = first_parting(code, value, word) if code.replaced_steps else None
        truth = decision = None
        if value is not None:
            encoding = code.interpolation.encode(np.array([value], dtype=object))
            truth = diagnose_one(code, encoding, trace)
            if code.replaced_steps:
                truth = replace(truth, sent=code.encode(value))
            if trace.estimate != value and (truth.wrong_step or culprits) and not parting:
                decision = decide(code.without_steps(), encoding, corrected, truth)
        return cls(
            code=code,
            trace=trace,
            truth=truth,
            as_printed=scenario.as_printed,
            corrected_estimate=corrected.estimate,
            soft=scenario.trace() if scenario.method == "soft" else None,
            culprits=culprits,
            decision=decision,
            parting=parting,
        )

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
            return self.trace.crossover or 0
        block, offset = self.code.interpolation.locate(self.trace.estimate)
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
        return errata.as_printed(scenario.code, others).trace(trace.received).estimate

    found = [name for name in scenario.as_printed if estimate_without(name) != trace.estimate]
    return found or list(scenario.as_printed)
