"""The three-case decoder, on a batch of words (chapter 5; Algorithms 1 to 3, corrected).

Every word goes through every step, and masks pick what its case uses. A word on which a
step gave up is carried along with a placeholder, and marked in the result.
"""

from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, Values, bits_to_symbols, first_least, majority
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.reflected import flip_indices
from rgc_lib.gray.trace import CASES, Search, Traces
from rgc_lib.gray.unary import unary_walk
from rgc_lib.gray.walk import Walk


class Found(NamedTuple):
    """The word of W that Reed–Solomon found."""

    block: Values  # î
    r: Values
    outer_word: Symbols
    word: Bits


class Decoder:
    def __init__(self, interpolation: Interpolation, window: int) -> None:
        self.interpolation = interpolation
        self.layout = interpolation.layout
        self.ordering = self.layout.ordering
        self.base = self.ordering.base
        self.n = self.layout.chunk_count
        self.window = window
        self.cells = self.layout.length  # of working memory, for each word
        self.chunk_numbers = np.arange(1, self.n + 1, dtype=np.int16)[:, None]

    def run(self, received: Bits) -> Traces:
        """Algorithm 1."""
        received = np.asfortranarray(received)
        votes = majority(received[:, self.layout.markers])
        crossover, staircase = self.find_crossover(votes)
        case = self.choose_case(crossover)
        middle = case == "middle"

        symbols = self.decode_chunks(received)
        header = self.decode_header(received)
        header_ok = ~middle | (header < self.base.dimension)

        erasures = self.erasure_window(crossover)
        shifted = self.subtract_row(symbols, header, crossover, middle & header_ok)
        outer_word, outer_ok = self.base.outer._correct(shifted, erasures)
        block = self.ordering.indices(outer_word, self.interpolation.kind)

        r, w = self.compute_r(block), self.layout.words(block, outer_word)
        forward = self.count_forward(received, Found(block, r, outer_word, w), middle)
        backward = self.count_backward(received, Found(block, r, outer_word, w), middle)
        estimate = self.choose_estimate(forward, backward)

        return Traces(
            received, votes, staircase, crossover, case, symbols, header, middle, header_ok,
            erasures, shifted, outer_ok, outer_word, block, forward, backward, estimate,
        )  # fmt: skip

    def find_crossover(self, votes: Bits) -> tuple[Counts, Bits]:
        """ℓ̂ and the staircase that fits the votes best: 1…10…0, or on a tie 0…01…1 (lines 6–8)."""
        stairs = unary_walk(self.n + 1)
        misfits = stairs.distances(votes)
        (fall, falling), (rise, rising) = first_least(misfits), first_least(self.n + 1 - misfits)
        falls = falling < rising
        crossover = np.where(falls, fall, rise)
        return crossover, self.staircase(crossover, falls)

    def staircase(self, crossover: Counts, falls: Mask) -> Bits:
        return np.asarray((np.arange(self.n + 1)[:, None] < crossover) == falls).T.view(np.uint8)

    def choose_case(self, crossover: Counts) -> np.ndarray:
        """The three cases of Claim 2."""
        past_start, at_end = crossover > self.window, crossover >= self.n - self.window
        return np.array(CASES).take(past_start.astype(np.intp) + at_end)

    def decode_chunks(self, received: Bits) -> Symbols:
        """σ̂: the inner code's decoding of each chunk (lines 9–11)."""
        return self.base._decode_chunks(received[:, self.layout.chunks])

    def decode_header(self, received: Bits) -> Counts:
        """ẑ: a majority vote for each of its bits."""
        return bits_to_symbols(majority(received[:, self.layout.header])).astype(np.int64)

    def erasure_window(self, crossover: Counts) -> Mask:
        """The chunks within `window` of ℓ̂, on a circle where n + 1 is 0 again."""
        apart = abs(self.chunk_numbers - crossover.astype(np.int16)).T
        return np.asarray((apart <= self.window) | (apart > self.n - self.window))

    def subtract_row(
        self, symbols: Symbols, header: Counts, crossover: Counts, wanted: Mask
    ) -> Symbols:
        """Turn the symbols left of the window from σ_(i+1) back into σ_i (Algorithm 2, line 5)."""
        left = self.chunk_numbers < ((crossover - self.window) * wanted).astype(np.int16)
        return symbols ^ self.ordering.rows(header) * left.T

    def compute_r(self, block: Values) -> Values:
        """r_î, from which both candidates are counted (Algorithm 4)."""
        return self.interpolation.block_starts(block)

    def count_forward(self, received: Bits, found: Found, middle: Mask) -> Search:
        """ĵ1: search all of block î in the middle case, and only its start in the others."""
        reach = self.layout.header_length + 2 * self.window * self.layout.stride
        later = found.outer_word ^ self.ordering.rows(flip_indices(found.block + 1))
        walk = Walk(found.word, self.layout.words(found.block + 1, later))
        cuts = np.zeros(len(middle), np.int64), np.where(middle, self.layout.length, reach)
        exists = found.block < self.ordering.last
        return search(received, found.block, found.r, walk, cuts, exists)

    def count_backward(self, received: Bits, found: Found, middle: Mask) -> Search:
        """ĵ2: in the start and end cases, search the end of block î − 1 too."""
        exists = ~middle & (found.block > 0)
        block = (found.block - 1) * exists
        earlier = found.outer_word ^ self.ordering.rows(flip_indices(found.block))
        walk = Walk(self.layout.words(block, earlier), found.word)
        end = np.full(len(middle), self.layout.length)
        start = found.r - walk.steps[:, -1]
        return search(received, block, start, walk, (end - self.backward_reach(), end), exists)

    def backward_reach(self) -> int:
        """How many bits at the end of a word can hold the crossover (Algorithm 3, line 15)."""
        return (2 * self.window + 1) * self.layout.stride + self.layout.marker_length

    def choose_estimate(self, forward: Search, backward: Search) -> Values:
        """The nearer candidate, ĵ1 on a tie (Algorithm 3, line 18), and at most N − 1."""
        return nearer(forward, backward, self.interpolation.size - 1)


def nearer(forward: Search, backward: Search, last: int) -> Values:
    """The nearer of the candidates that exist, forward on a tie, and never more than `last`."""
    last_value: Values = np.array(last, dtype=forward.value.dtype)
    goes_back = backward.exists & (~forward.exists | (backward.distance < forward.distance))
    estimate = np.where(forward.exists, forward.value, last_value)
    return np.asarray(np.minimum(np.where(goes_back, backward.value, estimate), last_value))


def search(
    received: Bits, block: Values, start: Values, walk: Walk, cuts: tuple[Counts, Counts],
    exists: Mask,
) -> Search:  # fmt: skip
    """Unary decoding: the nearest word of each walk between two cuts, and the first on a tie."""
    distances = walk.distances(received)
    low, high = (cut.astype(distances.dtype) for cut in cuts)
    first = int(low.min(initial=distances.shape[1] - 1))
    every = np.arange(first, distances.shape[1], dtype=distances.dtype)[:, None]
    barred = ((every < low) | (every > high)).T * distances.dtype.type(distances.shape[1])
    best, distance = first_least(np.maximum(distances[:, first:], barred))
    value = start + walk.steps[np.arange(len(received)), first + best]
    return Search(exists, block, start, low, high, walk.steps, distances, value, distance)
