"""The three-case decoder on a batch of words: steps/decoder.py, spelled for speed.

Every word goes through every step, and masks pick what its case uses. A word on which a
step gave up is carried along with a placeholder, and marked in the result.
"""

from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, Values, bits_to_symbols, first_least, majority
from rgc_lib.gray.decodings import Traces
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.reflected import flip_indices
from rgc_lib.gray.search import Search, nearer, search
from rgc_lib.gray.trace import CASES
from rgc_lib.gray.unary import unary_walk
from rgc_lib.gray.walk import Walk


class DecodedBlock(NamedTuple):
    """The word of W that Reed–Solomon found."""

    number: Values  # î
    start: Values  # r_î
    outer_word: Symbols
    word: Bits


class BatchDecoder:
    def __init__(self, interpolation: Interpolation, window: int) -> None:
        self.interpolation, self.window = interpolation, window
        self.layout, self.ordering = interpolation.layout, interpolation.ordering
        self.base = self.ordering.base
        self.n = self.layout.chunk_count
        self.working_size = self.layout.length  # array cells, for each word
        self.chunk_numbers = np.arange(1, self.n + 1, dtype=np.int16)[:, None]

    def run(self, received: Bits) -> Traces:
        """Algorithm 1."""
        received, layout = np.asfortranarray(received), self.layout
        votes = majority(received[:, layout.markers])
        crossover, staircase = self.find_crossover(votes)
        case = self.choose_case(crossover)
        middle = case == "middle"

        symbols, unread = self.read_chunks(received)
        header = self.read_header(received)
        header_ok = ~middle | (header < self.base.dimension)

        window = self.erasure_window(crossover)
        erasures = window | unread if unread.any() else window
        shifted = self.subtract_row(symbols, header, crossover, middle & header_ok)
        outer_word, outer_ok = self.base.outer.correct(shifted, erasures)
        block = self.find_block(outer_word)

        early = layout.header_length + 2 * self.window * layout.stride
        late = layout.length - (2 * self.window + 1) * layout.stride - layout.marker_length
        forward = self.count_forward(received, block, np.where(middle, layout.length, early))
        backward = self.count_backward(received, block, late, wanted=~middle)

        return Traces(
            received=received,
            votes=votes,
            staircase=staircase,
            crossover=crossover,
            case=case,
            symbols=symbols,
            header=header,
            header_used=middle,
            header_ok=header_ok,
            window=window,
            erasures=erasures,
            shifted=shifted,
            outer_word=outer_word,
            block=block.number,
            forward=forward,
            backward=backward,
            estimate=nearer(forward, backward, self.interpolation.size - 1),
            ok=header_ok & outer_ok,
            refused=~(header_ok & outer_ok),
        )

    def find_crossover(self, votes: Bits) -> tuple[Counts, Bits]:
        """ℓ̂ and the staircase that fits the votes best: 1…10…0, or on a tie 0…01…1."""
        distances = unary_walk(self.n + 1).distances(votes)
        falls_at, falling_distance = first_least(distances)
        rises_at, rising_distance = first_least(self.n + 1 - distances)
        is_falling = falling_distance < rising_distance
        crossover = np.where(is_falling, falls_at, rises_at)
        return crossover, self.staircase(crossover, is_falling)

    def staircase(self, crossover: Counts, is_falling: Mask) -> Bits:
        before = np.arange(self.n + 1)[:, None] < crossover
        return np.asarray(before == is_falling).T.view(np.uint8)

    def choose_case(self, crossover: Counts) -> np.ndarray:
        past_start, at_end = crossover > self.window, crossover >= self.n - self.window
        return np.array(CASES).take(past_start.astype(np.intp) + at_end)

    def read_chunks(self, received: Bits) -> tuple[Symbols, Mask]:
        return self.base.read_chunks(received[:, self.layout.chunks])

    def read_header(self, received: Bits) -> Counts:
        return bits_to_symbols(majority(received[:, self.layout.header])).astype(np.int64)

    def erasure_window(self, crossover: Counts) -> Mask:
        apart = abs(self.chunk_numbers - crossover.astype(np.int16)).T
        return np.asarray((apart <= self.window) | (apart > self.n - self.window))

    def subtract_row(
        self, symbols: Symbols, header: Counts, crossover: Counts, wanted: Mask
    ) -> Symbols:
        left = self.chunk_numbers < ((crossover - self.window) * wanted).astype(np.int16)
        return symbols ^ self.ordering.rows(header) * left.T

    def find_block(self, outer_word: Symbols) -> DecodedBlock:
        i = self.ordering.indices(outer_word, self.interpolation.value_dtype)
        start, word = self.interpolation.block_starts(i), self.interpolation.words(i, outer_word)
        return DecodedBlock(i, start, outer_word, word)

    def count_forward(self, received: Bits, block: DecodedBlock, high: Counts) -> Search:
        """ĵ1: search block î below the position `high`."""
        i = block.number
        later = block.outer_word ^ self.ordering.rows(flip_indices(i + 1))
        walk = Walk(block.word, self.interpolation.words(i + 1, later))
        cuts = np.zeros_like(high), high
        return search(received, i, block.start, walk, cuts, exists=i < self.ordering.last)

    def count_backward(self, received: Bits, block: DecodedBlock, low: int, wanted: Mask) -> Search:
        """ĵ2: search block î − 1 from the position `low` on."""
        exists = wanted & (block.number > 0)
        i = (block.number - 1) * exists
        earlier = block.outer_word ^ self.ordering.rows(flip_indices(block.number))
        walk = Walk(self.interpolation.words(i, earlier), block.word)
        cuts = np.full(len(i), low), np.full(len(i), self.layout.length)
        return search(received, i, block.start - walk.steps[:, -1], walk, cuts, exists)
