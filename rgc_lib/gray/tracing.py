"""Decode one word by its steps, and make a Trace of what they were given and what they gave."""

from __future__ import annotations

from dataclasses import replace
from itertools import takewhile
from typing import TYPE_CHECKING, Any

import numpy as np

from rgc_lib import checks, steps
from rgc_lib.bits import Bits
from rgc_lib.codes.overriding import is_readers, is_running
from rgc_lib.errors import DecodingError, StepError
from rgc_lib.gray.contracts import STEPS, checked, checked_result, shown_input
from rgc_lib.gray.recording import Call, open_record, recording
from rgc_lib.gray.trace import Candidate, Trace
from rgc_lib.steps.decoder import case_of
from rgc_lib.steps.interpolation import unary_distances

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode


def decode_word(code: RobustGrayCode, word: Bits) -> int:
    """The reader's `decode` may itself ask for a trace or a batch. Those then use Algorithm 1."""
    if is_running(code, "decode"):
        return steps.decode(code, word)
    if any(map(is_readers, (type(code), type(code.inner), type(code.outer)))):
        return _decode_under_guard(code, word)
    return code.decode(word)


def _decode_under_guard(code: RobustGrayCode, word: Bits) -> int:
    """A subclass's methods are called directly, so their faults are caught here."""
    from rgc_lib.guarded_call import attempt, patience_for  # which a plain decoding never needs

    def decode() -> int:
        return checks.integer("the result of decode", code.decode(word.copy()), 0, code.size - 1)

    outcome = attempt(decode, patience=patience_for(code.length))
    if isinstance(outcome.error, DecodingError | StepError):
        raise outcome.error
    if not outcome.failure:
        return int(outcome.value)
    calls = reversed(open_record(code) or [])
    cut_short = [Call("decode", (word,), None), *takewhile(lambda c: c.result is None, calls)]
    step, arguments, *_ = cut_short[-1]  # the innermost
    sentence = f"The step {step} {outcome.failure}. It was given {shown_input(step, arguments)}."
    raise StepError(step, sentence) from outcome.error


def trace_word(code: RobustGrayCode, word: Bits, *, whole: bool = True) -> Trace:
    """Unless `whole`, it lacks what only a picture needs: the outer word and the candidates."""
    estimate, error = None, None
    with recording(code) as calls:
        try:
            estimate = decode_word(code, word.copy())
        except (DecodingError, StepError) as raised:
            error = raised
    record = _Record(code, calls)
    votes = record.find("votes", "read_markers", "find_crossover")
    crossover = record.find("crossover", "find_crossover", "erasure_window", "subtract_row")
    symbols = record.find("symbols", "read_chunks", "subtract_row", "find_block")
    window, unread = record.find("erasures", "erasure_window"), record.find("unread", "read_chunks")
    erasures = record.find("erasures", "find_block")
    if erasures is None and window is not None:
        erasures = window if unread is None else window | unread
    header = record.find("header", "read_header")
    trace = Trace(
        received=word.copy(),
        votes=votes,
        staircase=None if votes is None or crossover is None else _staircase(votes, crossover),
        crossover=crossover,
        case=None if crossover is None else case_of(code, crossover),
        symbols=symbols,
        header=record.find("z", "subtract_row") if header is None else header,
        window=erasures if window is None else window,
        erasures=erasures,
        shifted=record.find("symbols", "find_block"),
        outer_word=None,
        block=record.find("i", "find_block"),
        candidates=(),
        estimate=estimate,
        failed_step=error.step if isinstance(error, DecodingError) else None,
        error=error,
        code=code,
    )
    if not whole:
        return trace
    outer_word = None
    if trace.block is not None:
        outer_word = steps.concatenation.outer_word(code, steps.reflect(code, trace.block))
    return replace(trace, outer_word=outer_word, candidates=record.candidates(word))


class _Record:
    """A reader's decoder may make several tries. The last to find a block is the one shown."""

    def __init__(self, code: RobustGrayCode, calls: list[Call]) -> None:
        self.code, self.calls = code, calls
        calls = [call for call in calls if not call.inner]
        found = [n for n, c in enumerate(calls) if c.step == "find_block" and c.result is not None]
        self.to_block = calls[: found[-1] + 1] if found else calls
        self.from_block = calls[found[-1] :] if found else calls

    def find(self, kind: str, *names: str) -> Any:
        """What the first of these steps to have been called took or gave as `kind`, or None.

        A reader's decoder may read the markers in its own way, and still hand them to our step.
        """
        for name in names:
            for call in reversed(self.to_block):
                if call.step == name and (value := self._part(call, kind)) is not None:
                    return value
        return None

    def _part(self, call: Call, kind: str) -> Any:
        takes, gives = STEPS[call.step]
        try:
            if kind in takes:
                return checked(self.code, kind, call.arguments[takes.index(kind)])
            result = checked_result(self.code, call.step, call.result)
        except (TypeError, ValueError, IndexError):  # the call failed, and `error` says why
            return None
        return result if len(gives) == 1 else result[gives.index(kind)]

    def candidates(self, word: Bits) -> tuple[Candidate, ...]:
        searches = {
            tuple(map(int, call.arguments[1:])): int(call.result)
            for call in self.from_block
            if call.step == "count_steps" and call.result is not None
        }
        return tuple(self._candidate(word, value, *search) for search, value in searches.items())

    def _candidate(self, word: Bits, value: int, block: int, low: int, high: int) -> Candidate:
        """The answer of count_steps, and the words that it chose among."""
        first = self._result("intermediate_word", block)
        changes = np.flatnonzero(first != self._result("intermediate_word", block + 1))
        passed, searched = changes[changes < low], changes[(low <= changes) & (changes < high)]
        first[passed] ^= 1
        distances = unary_distances(word[searched] ^ first[searched])
        distances += np.count_nonzero(word != first) - distances[0]
        if low == 0:
            start = self._result("block_start", block)
        else:
            start = self._result("block_start", block + 1) - (len(changes) - len(passed))
        values = range(start, start + len(distances))
        if self.code.replaced_steps and value < self.code.size:
            distance = np.count_nonzero(word != self._result("encode", value))
        else:
            distance = distances[min(max(value - start, 0), len(distances) - 1)]
        cuts = np.append(low, searched + 1)
        return Candidate(value, int(distance), block, values, cuts, distances)

    def _result(self, step: str, number: int) -> Any:
        """What the decoder was told by a step of the encoder. If it never asked, ask now."""
        for call in reversed(self.calls):
            if call.step == step and call.arguments == (number,) and call.result is not None:
                return checked_result(self.code, step, call.result)
        try:
            return getattr(self.code, step)(number)
        except StepError:  # in a step that this decoding did without
            return getattr(self.code.without_steps(), step)(number)


def _staircase(votes: Bits, crossover: int) -> Bits:
    """Of the two staircases with their step at ℓ̂, the nearer to the votes. Rising wins a tie."""
    rising = (np.arange(len(votes)) >= crossover).astype(np.uint8)
    return rising if 2 * np.count_nonzero(rising != votes) <= len(votes) else rising ^ np.uint8(1)
