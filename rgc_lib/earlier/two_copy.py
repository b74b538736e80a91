"""The code of rate R/2 (chapter 9).

Fathollahi and Wootters, "Improved Construction of Robust Gray Codes". The numbered statements in
this module are that paper's, as docs/errata.md corrects them.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, Mask, Values, majority, spelled, weight
from rgc_lib.codes.linear import LinearCode
from rgc_lib.earlier.base import CopiesCode
from rgc_lib.errors import DecodingError, Step
from rgc_lib.gray.reflected import reflect, unreflect
from rgc_lib.gray.search import Search, nearer
from rgc_lib.gray.step_costs import StepCosts
from rgc_lib.gray.trace import Candidate
from rgc_lib.numerals import abridged

# Lemma 5's case, by whether votes 1 and 2 differ, and whether votes 2 and 3 do. 0 is none.
_CASES = np.array([[3, 1], [2, 0]])


@dataclass(frozen=True, eq=False, repr=False)
class TwoCopyTrace:
    """One decoding, step by step. A step that was not reached leaves None."""

    received: Bits
    votes: Bits  # b1, b2 and b3
    copies: tuple[int | None, ...]  # the i that each copy decodes to, unless the base refused
    case: int | None
    trusted: int | None  # copy 1 or 2
    block: int | None  # î
    candidates: tuple[Candidate, ...]
    estimate: int | None
    failed_step: Step | None

    def __repr__(self) -> str:
        outcome = f"gave up at step {self.failed_step!r}"
        if self.estimate is not None:
            outcome = f"case {self.case}, copy {self.trusted}, estimate {abridged(self.estimate)}"
        return f"<Trace: votes {spelled(self.votes)}, {outcome}>"


class _Run(NamedTuple):
    """A batch of decodings. After a failed step a row holds placeholders."""

    votes: Bits
    copies: list[tuple[Values, Mask]]
    case: Counts
    block: Values
    forward: Search
    backward: Search
    estimate: Values
    ok: Mask


@dataclass(frozen=True)
class TwoCopyGrayCode(CopiesCode):
    """A robust Gray code whose w_i is s, c_i, s, c_i, s.

    c_i is the base code's word for R(i). The marker s is i mod 2, repeated `base.distance` times.

    >>> from rgc_lib import preset
    >>> code = TwoCopyGrayCode(preset("classroom").inner)
    >>> code.length, code.size, code.trace(code.encode(100))
    (23, 227, <Trace: votes 110, case 1, copy 1, estimate 100>)
    """

    def trace(self, word: ArrayLike) -> TwoCopyTrace:
        """Decode, and keep what each step found. A failed decoding is a trace too."""
        received = checks.vector("word", word, self.length)
        run = self._run(received)
        case, ok = int(run.case[0]), bool(run.ok[0])
        searches = [each for each in (run.forward, run.backward) if ok and each.exists[0]]
        return TwoCopyTrace(
            received=received[0].copy(),
            votes=run.votes[0],
            copies=tuple(int(index[0]) if fine[0] else None for index, fine in run.copies),
            case=case or None,
            trusted=(None, 1, 2, 1)[case],
            block=int(run.block[0]) if ok else None,
            candidates=tuple(each.candidate(0) for each in searches),
            estimate=int(run.estimate[0]) if ok else None,
            failed_step=None if ok else "outer" if case else "markers",
        )

    def decode(self, word: ArrayLike) -> int:
        """The estimate of the value that was sent, or DecodingError."""
        trace = self.trace(word)
        if trace.estimate is not None:
            return trace.estimate
        if trace.case is None:
            votes = spelled(trace.votes)
            raise DecodingError("markers", f"decoding gave up at the markers: no walk has {votes}")
        raise DecodingError("outer", f"Reed–Solomon decoding gave up on copy {trace.trusted}")

    def _run(self, received: Bits) -> _Run:
        """Algorithm 2."""
        parts, (marker, copy, *_), end = self.parts(received), self.part_lengths, self.length
        votes = majority(np.stack(parts[::2], axis=1))
        case = _CASES[votes[:, 0] ^ votes[:, 1], votes[:, 1] ^ votes[:, 2]]
        copies = [
            (unreflect(v, self.base.dimension), ok) for v, ok in map(self.read_copies, parts[1::2])
        ]
        block, ok = (np.where(case == 2, two, one) for one, two in zip(*copies, strict=True))

        # Case 2 looks after w_î, case 1 before it, and case 3 a marker's length each way.
        early = np.zeros_like(case), np.where(case == 2, copy + 2 * marker, marker)
        late = np.where(case == 1, marker + copy, end - marker), end - (case == 1)
        # Lines 38 and 39 count against the votes, even if î has the other parity.
        against_votes = received ^ ((case == 3) & (votes[:, 0] != block % 2))[:, None]
        forward = self._measured(
            received, self.search_blocks(against_votes, block, early, case != 1)
        )
        backward = self._measured(
            received, self.search_blocks(against_votes, block - 1, late, case != 2)
        )
        estimate = np.where((case == 1) & (block == 0), 0, nearer(forward, backward, self.size - 1))
        return _Run(votes, copies, case, block, forward, backward, estimate, ok & (case > 0))

    def _measured(self, received: Bits, found: Search) -> Search:
        """The same candidates, with their distances from the word as it came (line 45)."""
        walk = self.walk(found.block)
        distances = walk.distances(received)
        cuts = walk.cut((found.value - found.start).astype(np.int64))
        return replace(found, distances=distances, distance=distances[np.arange(len(cuts)), cuts])

    def _decode(self, words: Bits) -> tuple[Values, Mask]:
        run = self._run(words)
        return run.estimate, run.ok

    @property
    def part_lengths(self) -> list[int]:
        return [self.base.distance, self.base.length] * 2 + [self.base.distance]

    def words_of(self, indices: Values) -> Bits:
        """Definition 5."""
        copy = self.base.encode_many(reflect(indices, self.base.dimension))
        marker = np.repeat((indices & 1).astype(np.uint8)[:, None], self.base.distance, axis=1)
        return np.hstack([marker, copy, marker, copy, marker])

    def starts_of(self, indices: Values) -> Values:
        """Algorithm 1."""
        return self._steps.totals(indices)

    def locate_many(self, values: Values) -> tuple[Values, Counts]:
        return self._steps.steps_within(values)

    @cached_property
    def _steps(self) -> StepCosts:
        base = self.base
        rows = (
            weight(base.generator) if isinstance(base, LinearCode) else np.array(base.row_weights)
        )
        return StepCosts(3 * base.distance + 2 * rows)
