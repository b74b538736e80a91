"""What the decoder worked out at each step, on one word."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeAlias, get_args

from rgc_lib.bits import Bits, Counts, Mask, Symbols
from rgc_lib.errors import DecodingError, Step, StepError
from rgc_lib.moved import restore_fields
from rgc_lib.numerals import abridged
from rgc_lib.steps.decoder import Case

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode

CASES: tuple[Case, ...] = get_args(Case)
# None, but only if a reader's step failed or was left out. Code for our decoder need not ask.
Missing: TypeAlias = Any


@dataclass(frozen=True, eq=False, repr=False)
class Candidate:
    """What the last step found in one block."""

    value: int
    distance: int  # from the received word to the word of `value`
    block: int
    values: range  # the values tried,
    cuts: Counts  # where the word of each is spliced,
    distances: Counts  # and how far it is from the received word

    def __repr__(self) -> str:
        value, block = abridged(self.value), abridged(self.block)
        return f"<Candidate {value} in block {block}, at distance {self.distance}>"

    __setstate__ = restore_fields


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """One decoding, step by step. A step that was not needed, or not reached, leaves None."""

    received: Bits
    votes: Bits | Missing  # ŝ, the majority of each marker
    staircase: Bits | Missing  # the votes that ℓ̂ predicts
    crossover: int | Missing  # ℓ̂
    case: Case | Missing
    symbols: Symbols | Missing  # σ̂, each chunk decoded on its own
    header: int | None  # ẑ, which only the middle case reads
    erasures: Mask | Missing
    shifted: Symbols | None  # σ̂ with row a_ẑ subtracted to the left of the window
    outer_word: Symbols | None  # the codeword that Reed–Solomon found
    block: int | None  # î
    candidates: tuple[Candidate, ...]  # ĵ1 and then ĵ2, as far as they exist
    estimate: int | None  # ĵ
    failed_step: Step | None
    window: Mask | Missing = None  # the erasures, without chunks that the inner code refused
    error: DecodingError | StepError | None = None  # what `decode` raises
    code: RobustGrayCode | None = None  # which a pickle of release 0.2 lacks
    method: str = "paper"

    @property
    def distance(self) -> int | None:
        """From the received word to that of the winning candidate."""
        return min((candidate.distance for candidate in self.candidates), default=None)

    def __repr__(self) -> str:
        if isinstance(self.error, StepError):
            return f"<Trace: {self.error}>"
        outcome = f"gave up at step {self.failed_step!r}"
        if self.estimate is not None:
            outcome = f"estimate {abridged(self.estimate)}"
        if self.crossover is None:
            return f"<Trace: {outcome}>"
        return f"<Trace: {self.case} case, crossover {self.crossover}, {outcome}>"

    def _repr_mimebundle_(self, **options: object) -> object:
        if self.code is None:
            return {"text/plain": repr(self)}
        return shown_as_decoding(self)


def shown_as_decoding(subject: object) -> object:
    """For a notebook. This import points upwards, so it is made by name."""
    data, metadata = import_module("rgc_lib.views").draw_decoding(subject).bundle()
    return data | {"text/plain": repr(subject)}, metadata
