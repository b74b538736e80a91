"""A scenario, decoded and held against the truth: all that its picture needs."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from rgc_lib.bits import Bits, Mask
from rgc_lib.debugging import errata
from rgc_lib.debugging.damage import sections_of_block
from rgc_lib.debugging.diagnosis import Diagnosis, diagnose_one
from rgc_lib.debugging.mending import Decision, decide
from rgc_lib.debugging.ownership import library_code, own_part_in
from rgc_lib.debugging.parting import Parting, Replay
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.errors import StepError
from rgc_lib.gray.robust import RobustGrayCode, own_parts
from rgc_lib.gray.trace import Trace

NEAR = 10  # an error below this counts as small
_WORKING = "votes", "crossover", "symbols", "header", "erasures", "shifted", "block", "estimate"


@dataclass(frozen=True, eq=False, kw_only=True)
class DecodedScenario:
    code: RobustGrayCode
    trace: Trace
    value: int | None
    sent: Bits | None
    truth: Diagnosis | None  # None if the value is unknown, or its word is not ours
    as_printed: tuple[str, ...]
    corrected_estimate: int | None  # with no line as printed, if `as_ours`; or else the estimate
    soft: Trace | None  # if the scenario asks for it; `trace` is always the paper's
    culprits: list[str]  # the lines as printed that changed the estimate
    decision: Decision | None  # if noise or an erratum made the estimate inexact
    unread: Mask  # the chunks that a reader's decoder refused
    # For a reader's code:
    ours: Self | None = None  # the library's code, with the same value, flips and errata
    parting: Parting | None = None  # if a step of theirs did not do as ours does
    tries: int = 1  # calls of find_block
    as_ours: bool = True  # whether all its working is ours, so that our claims explain it

    @classmethod
    def of(cls, scenario: Scenario, trace: Trace | None = None) -> Self:
        """`trace` is the scenario's decoding by the paper's method, if that is at hand."""
        code, printed = errata.corrected(scenario.code)
        word, value = scenario.received, scenario.value
        if printed:
            names = (*printed, *scenario.as_printed)
            scenario = Scenario(
                code, value, received=word, method=scenario.method, as_printed=names
            )
        trace = trace or errata.as_printed(code, scenario.as_printed).trace(word)
        if own_parts(code):
            return cls._of_readers(scenario, trace)
        corrected = code.trace(word) if scenario.as_printed else trace
        culprits = _culprits(scenario, trace) if trace.estimate != corrected.estimate else []
        truth = decision = None
        if value is not None:
            encoding = code.interpolation.encode(np.array([value], dtype=object))
            truth = diagnose_one(code, encoding, trace)
            if trace.estimate != value and (truth.wrong_step or culprits):
                decision = decide(code.without_steps(), encoding, corrected, truth)
        return cls(
            code=code,
            trace=trace,
            value=value,
            sent=truth.sent if truth else None,
            truth=truth,
            as_printed=scenario.as_printed,
            corrected_estimate=corrected.estimate,
            soft=scenario.trace() if scenario.method == "soft" else None,
            culprits=culprits,
            decision=decision,
            unread=np.zeros(code.outer.length, dtype=bool),
        )

    @classmethod
    def _of_readers(cls, scenario: Scenario, trace: Trace) -> Self:
        code, library, value = scenario.code, library_code(scenario.code), scenario.value
        sent, our_word = None, scenario.received
        if value is not None:
            flips = np.isin(np.arange(code.length), scenario.flips or ())
            sent, our_word = scenario.received ^ flips, library.encode(value) ^ flips
        method, printed = scenario.method, scenario.as_printed
        ours = cls.of(
            Scenario(library, value, received=our_word, method=method, as_printed=printed)
        )
        replay = Replay.of(code, value, scenario.received)
        parting, tries = replay.first_parting(), len(replay.calls_of("find_block"))
        run = replace(ours, code=code, trace=trace, sent=sent, ours=ours, parting=parting)
        if parting is None and run.fault is None and _same_working(trace, ours.trace):
            return run
        truth = None
        if value is not None and not run.own_word:
            encoding = library.interpolation.encode(np.array([value], dtype=object))
            truth = diagnose_one(library, encoding, trace)
        reads = [call.result for call in replay.calls_of("read_chunks") if call.result is not None]
        return replace(
            run,
            truth=truth,
            corrected_estimate=trace.estimate,
            culprits=[],
            decision=None,
            unread=np.array(reads[-1][1], dtype=bool) if reads else ours.unread,
            tries=tries if run.owns("decode") else 1,
            as_ours=False,
        )

    @property
    def own_parts(self) -> tuple[str, ...]:
        return own_parts(self.code)

    def owns(self, *steps: str) -> bool:
        """Whether a function of the reader's does the work of any of these steps."""
        return any(own_part_in(self.code, step) for step in steps)

    @property
    def own_word(self) -> bool:
        """Whether the reader's encoder sent another word than ours would."""
        if self.ours is None or self.ours.sent is None:
            return False
        return bool(np.any(self.sent != self.ours.sent))

    @property
    def fault(self) -> StepError | None:
        """If a step of the reader's raised, never ended or gave nonsense."""
        return self.trace.error if isinstance(self.trace.error, StepError) else None

    @property
    def error(self) -> int | None:
        """|ĵ − j|, if there are both."""
        if self.value is None or self.trace.estimate is None:
            return None
        return abs(self.trace.estimate - self.value)

    @property
    def likely_crossover(self) -> int:
        """ℓ if it is known, or else that of the estimate, or else ℓ̂."""
        if self.truth:
            return self.truth.crossover
        if self.ours:
            return self.ours.likely_crossover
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


def _same_working(one: Trace, other: Trace) -> bool:
    def searches(trace: Trace) -> list[tuple[int, range]]:
        return [(candidate.value, candidate.values) for candidate in trace.candidates]

    same = all(np.array_equal(getattr(one, name), getattr(other, name)) for name in _WORKING)
    return same and one.failed_step == other.failed_step and searches(one) == searches(other)


def _culprits(scenario: Scenario, trace: Trace) -> list[str]:
    """The lines as printed whose correction would change the estimate, or else all of them."""

    def estimate_without(name: str) -> int | None:
        others = [other for other in scenario.as_printed if other != name]
        return errata.as_printed(scenario.code, others).trace(trace.received).estimate

    found = [name for name in scenario.as_printed if estimate_without(name) != trace.estimate]
    return found or list(scenario.as_printed)
