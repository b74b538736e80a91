"""The paper's Gray construction on one long linear code, with no concatenation.

This is our extension: its losses are measured, and nothing is proved about them.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, Mask, Values, majority, number_of, values_to_bits
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.errors import DecodingError, Step
from rgc_lib.gray.blocks import Blocks
from rgc_lib.gray.reflected import flip_indices, reflect
from rgc_lib.gray.search import nearer
from rgc_lib.gray.trace import Candidate
from rgc_lib.gray.walking_code import WalkingCode
from rgc_lib.long_word.base_code import BaseCode, check_base, codeword, echelon, matrices_of, row
from rgc_lib.long_word.crossover import Chances, crossover_chances, llrs_of, row_chances
from rgc_lib.long_word.layout import LongLayout
from rgc_lib.long_word.noise import expected_noise
from rgc_lib.long_word.propagation import Ratios
from rgc_lib.numerals import abridged
from rgc_lib.steps.ordering import unreflect

WARY = 0.4  # on its second try, the decoder takes a marker to be wrong this often


@dataclass(frozen=True, eq=False, repr=False)
class LongWordTrace:
    """One decoding, as of its last try. A step that was not reached leaves None."""

    received: Bits
    votes: Bits  # the markers
    header: int  # ẑ
    tries: int
    crossover_chances: Chances  # for each gap, on the way to w_î and on the way from it
    row_chances: Chances  # for each gap, that row ẑ lies on top of c_î there
    llrs: Ratios  # what the base code's decoder was given
    block: int | None = None  # î
    candidates: tuple[Candidate, ...] = ()
    estimate: int | None = None
    error: DecodingError | None = None

    @property
    def failed_step(self) -> Step | None:
        return self.error.step if self.error else None

    def __repr__(self) -> str:
        outcome = f"gave up at step {self.failed_step!r}"
        if self.estimate is not None:
            outcome = f"estimate {abridged(self.estimate)}"
        return f"<Trace: row {self.header}, try {self.tries}, {outcome}>"


@dataclass(frozen=True)
class LongWordGrayCode(WalkingCode, PickledAsArguments):
    """A robust Gray code whose w_i is the header, then c_i with a marker after every `gap` bits.

    `base` is an LDPCCode, or any binary linear code with `length`, `dimension`, `encode(message)`
    and `decode_llrs(llrs)`.

    >>> from rgc_lib import LDPCCode
    >>> code = LongWordGrayCode(LDPCCode(96, 40), gap=8, header_repeats=3)
    >>> word = code.encode(10**12)
    >>> word[[1, 30, 70]] ^= 1
    >>> code.length, code.decode(word)
    (126, 1000000000000)
    """

    base: BaseCode
    gap: int
    header_repeats: int

    def __post_init__(self) -> None:
        check_base(self.base)
        for name, most in (("gap", self.base.length), ("header_repeats", None)):
            object.__setattr__(self, name, checks.integer(name, getattr(self, name), 1, most))
        length = checks.word_length("base, gap and header_repeats", self.layout.length)
        object.__setattr__(self, "length", length)
        self._blocks  # noqa: B018, since building it checks that the words are distinct

    @cached_property
    def layout(self) -> LongLayout:
        """The positions of the header, the markers and the base code's bits."""
        sizes = int(self.base.length), int(self.base.dimension)
        return LongLayout(*sizes, self.gap, self.header_repeats)

    @cached_property
    def _blocks(self) -> Blocks:
        """Two words with the same header and markers have their crossovers in the same gap.

        If they are equal, their codewords differ in that gap alone. No two codewords do, if the
        gap's columns of the parity-check matrix are independent.
        """
        weights, column = matrices_of(self.base)
        in_order = np.argsort(self.layout.codeword).tolist()
        for start in range(0, len(in_order), self.gap):
            if echelon(map(column, in_order[start : start + self.gap])) is None:
                advice = "Choose a smaller gap" if self.gap > 1 else "Choose a stronger base"
                raise ValueError(
                    f"gap must be too short to hold a word of the base code, or two values could "
                    f"share a word. With gap={self.gap}, gap {start // self.gap + 1} holds one. "
                    f"{advice}"
                )
        return Blocks(weights, self.layout.gap_count, self.header_repeats)

    # The encoder. The ordering, the walk and r_i are the main code's.

    def words_of(self, indices: Values) -> Bits:
        layout = self.layout
        words = np.empty((len(indices), self.length), dtype=np.uint8)
        header = values_to_bits(flip_indices(indices), len(layout.header))
        words[:, layout.header] = header[..., None]
        words[:, layout.markers] = (indices & 1).astype(np.uint8)[:, None]
        for word, message in zip(words, reflect(indices, layout.message_bits), strict=True):
            word[layout.codeword] = codeword(self.base, message)
        return words

    def starts_of(self, indices: Values) -> Values:
        return self._blocks.starts(indices)

    def locate_many(self, values: Values) -> tuple[Values, Counts]:
        return self._blocks.locate(values)

    # The decoder.

    def decode(self, word: ArrayLike) -> int:
        """The estimate of the value that was sent, or DecodingError."""
        trace = self.trace(word)
        if trace.error:
            raise trace.error
        assert trace.estimate is not None
        return trace.estimate

    def trace(self, word: ArrayLike) -> LongWordTrace:
        """Decode, and keep what each step found. A failed decoding is a trace too.

        The decoder looks for the nearer end w_î of the walk, whose parity most markers have. On
        both sides of w_î, the received codeword is c_î with a part of the header's row added, so
        the ends of a block need no case of their own.
        """
        received = checks.vector("word", word, self.length)[0].copy()
        layout, p = self.layout, expected_noise(self.base.dimension / self.base.length)
        votes, z = received[layout.markers], number_of(majority(received[layout.header]))
        parity = int(majority(votes))
        # A half-written header may name no row. Then the walk has not reached the codeword.
        touched = row(self.base, z) if z < layout.message_bits else 0
        for tries, marker_noise in enumerate((p, WARY), start=1):
            crossover = crossover_chances(votes, parity, marker_noise)
            added = row_chances(crossover)
            llrs = llrs_of(received[layout.codeword], touched * added[layout.gap_of_bit], p)
            trace = LongWordTrace(received, votes, z, tries, crossover, added, llrs)
            try:
                block = self._find_block(llrs, parity)
            except DecodingError as error:
                refusal = error.with_traceback(None)
            else:
                return self._count_steps(trace, block)
        if z >= layout.message_bits:
            refusal = DecodingError("header", f"the header names row {z}, and there is none")
        return replace(trace, error=refusal)

    def _find_block(self, llrs: Ratios, parity: int) -> int:
        name = f"the result of {type(self.base).__name__}.decode_llrs"
        message = checks.vector(name, self.base.decode_llrs(llrs.copy()), self.base.dimension)
        block = unreflect(message[0])
        if block % 2 != parity:  # this catches any odd number of wrong message bits
            raise DecodingError("markers", "the codeword that was found contradicts the markers")
        return block

    def _count_steps(self, trace: LongWordTrace, block: int) -> LongWordTrace:
        """The nearest word of the two blocks that meet at w_î."""
        forward, backward = self.search_both_sides(trace.received[None], np.array([block], object))
        found = tuple(each.candidate(0) for each in (forward, backward) if each.exists[0])
        estimate = int(nearer(forward, backward, self.size - 1)[0])
        return replace(trace, block=block, candidates=found, estimate=estimate)

    def _decode(self, words: Bits) -> tuple[Values, Mask]:
        estimates = [self.trace(word).estimate for word in words]
        ok = np.array([each is not None for each in estimates], dtype=bool)
        return np.array([each or 0 for each in estimates], dtype=object), ok
