"""What the decoder worked out at each step: for a batch, and for one word of it."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, Values
from rgc_lib.errors import Step
from rgc_lib.numerals import abridged

Case = Literal["start", "middle", "end"]
CASES: tuple[Case, ...] = get_args(Case)


@dataclass(frozen=True, eq=False, repr=False)
class Candidate:
    """The nearest word that the last step found in one block."""

    value: int
    distance: int  # from the received word to the word of `value`
    block: int
    _values: range  # the values tried,
    _cuts: Counts  # where the word of each is spliced,
    _distances: Counts  # and how far it is from the received word

    def __repr__(self) -> str:
        value, block = abridged(self.value), abridged(self.block)
        return f"<Candidate {value} in block {block}, at distance {self.distance}>"


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """One decoding, step by step. A step that was not needed, or not reached, leaves None."""

    received: Bits
    votes: Bits  # ŝ, the majority of each marker
    staircase: Bits  # the votes that ℓ̂ predicts
    crossover: int  # ℓ̂
    case: Case
    symbols: Symbols  # σ̂, each chunk decoded on its own
    header: int | None  # ẑ, which only the middle case reads
    erasures: Mask
    shifted: Symbols | None  # σ̂ with row a_ẑ subtracted to the left of the window
    outer_word: Symbols | None  # the codeword that Reed–Solomon found
    block: int | None  # î
    candidates: tuple[Candidate, ...]  # ĵ1 and then ĵ2, as far as they exist
    estimate: int | None  # ĵ
    failed_step: Step | None

    @property
    def distance(self) -> int | None:
        """From the received word to that of the winning candidate."""
        return min((candidate.distance for candidate in self.candidates), default=None)

    def __repr__(self) -> str:
        outcome = f"gave up at step {self.failed_step!r}"
        if self.estimate is not None:
            outcome = f"estimate {abridged(self.estimate)}"
        return f"<Trace: {self.case} case, crossover {self.crossover}, {outcome}>"


@dataclass(frozen=True, eq=False, repr=False)
class Search:
    """A search of one block for each word of a batch. Columns are the cuts of its walk."""

    exists: Mask
    block: Values
    start: Values
    first_cut: Counts  # those from this one
    last_cut: Counts  # to this one were tried
    steps: Counts
    distances: Counts
    value: Values
    distance: Counts

    def candidate(self, row: int) -> Candidate:
        cuts = np.arange(self.first_cut[row], self.last_cut[row] + 1, dtype=np.int64)
        offsets, first = np.unique(self.steps[row, cuts], return_index=True)
        cuts = cuts[first]
        start = int(self.start[row])
        values = range(start + int(offsets[0]), start + int(offsets[-1]) + 1)
        best = int(self.value[row]), int(self.distance[row]), int(self.block[row])
        return Candidate(*best, values, cuts, self.distances[row, cuts])


@dataclass(frozen=True, eq=False, repr=False)
class Traces:
    """The fields of Trace with a row per word. After a failed step a row holds placeholders."""

    received: Bits
    votes: Bits
    staircase: Bits
    crossover: Counts
    case: np.ndarray
    symbols: Symbols
    header: Counts
    header_used: Mask
    header_ok: Mask
    erasures: Mask
    shifted: Symbols
    outer_ok: Mask
    outer_word: Symbols
    block: Values
    forward: Search
    backward: Search
    estimate: Values

    @property
    def ok(self) -> Mask:
        return self.header_ok & self.outer_ok

    def __getitem__(self, row: int) -> Trace:
        ok, header_ok, case = self.ok[row], self.header_ok[row], self.case[row].item()
        searches = [search for search in (self.forward, self.backward) if ok and search.exists[row]]
        return Trace(
            received=self.received[row].copy(),
            votes=self.votes[row],
            staircase=self.staircase[row],
            crossover=int(self.crossover[row]),
            case=case,
            symbols=self.symbols[row],
            header=int(self.header[row]) if self.header_used[row] else None,
            erasures=self.erasures[row],
            shifted=self.shifted[row] if header_ok else None,
            outer_word=self.outer_word[row] if ok else None,
            block=int(self.block[row]) if ok else None,
            candidates=tuple(search.candidate(row) for search in searches),
            estimate=int(self.estimate[row]) if ok else None,
            failed_step=None if ok else "outer" if header_ok else "header",
        )
