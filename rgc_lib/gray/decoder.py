"""The three-case decoder, on a batch of words (chapter 5; Algorithms 1 to 3, corrected).

Every word goes through every step, and masks pick what its case uses. A word on which a
step gave up is carried along with a placeholder, and marked in the result.
"""

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, Values, bits_to_symbols, majority, weight
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.reflected import flip_indices
from rgc_lib.gray.trace import Search, Traces
from rgc_lib.gray.unary import unary_walk
from rgc_lib.gray.walk import Walk


class Decoder:
    def __init__(self, interpolation: Interpolation, window: int) -> None:
        self.interpolation = interpolation
        self.layout = interpolation.layout
        self.ordering = self.layout.ordering
        self.base = self.ordering.base
        self.n = self.layout.chunk_count
        self.window = window

    def run(self, received: Bits) -> Traces:
        """Algorithm 1."""
        votes = majority(received[:, self.layout.markers])
        crossover, staircase = self.find_crossover(votes)
        case = self.choose_case(crossover)
        middle = case == "middle"

        symbols = self.decode_chunks(received)
        header = self.decode_header(received)
        header_ok = ~middle | (header < self.base.dimension)

        erasures = self.erasure_window(crossover)
        shifted = self.subtract_row(symbols, header, crossover, middle & header_ok)
        messages, outer_ok = self.base.outer.decode_many(shifted, erasures)
        block, outer_word = self.ordering.indices(messages), self.base.outer.encode_many(messages)

        r = self.compute_r(block)
        forward = self.count_forward(received, block, r, outer_word, middle)
        backward = self.count_backward(received, block, r, outer_word, middle)
        estimate = self.choose_estimate(forward, backward)

        return Traces(
            received, votes, staircase, crossover, case, symbols, header, header_ok, erasures,
            shifted, outer_ok, outer_word, block, forward, backward, estimate,
        )  # fmt: skip

    def find_crossover(self, votes: Bits) -> tuple[Counts, Bits]:
        """ℓ̂ and the staircase that fits the votes best: 1…10…0, or on a tie 0…01…1 (lines 6–8)."""
        stairs = unary_walk(self.n + 1)
        falling, rising = stairs.distances(votes), stairs.distances(1 - votes)
        falls = falling.min(axis=1) < rising.min(axis=1)
        crossover = np.where(falls, falling.argmin(axis=1), rising.argmin(axis=1))
        return crossover, stairs.after(crossover) ^ ~falls[:, None]

    def choose_case(self, crossover: Counts) -> np.ndarray:
        """The three cases of Claim 2."""
        ends = [crossover <= self.window, crossover >= self.n - self.window]
        return np.select(ends, ["start", "end"], default="middle")

    def decode_chunks(self, received: Bits) -> Symbols:
        """σ̂: the inner code's decoding of each chunk (lines 9–11)."""
        return self.base._decode_chunks(received[:, self.layout.chunks])

    def decode_header(self, received: Bits) -> Counts:
        """ẑ: a majority vote for each of its bits."""
        return bits_to_symbols(majority(received[:, self.layout.header])).astype(np.int64)

    def erasure_window(self, crossover: Counts) -> Mask:
        """The chunks within `window` of ℓ̂, on a circle where n + 1 is 0 again."""
        ahead = (np.arange(1, self.n + 1) - crossover[:, None]) % (self.n + 1)
        return np.asarray(np.minimum(ahead, self.n + 1 - ahead) <= self.window)

    def subtract_row(
        self, symbols: Symbols, header: Counts, crossover: Counts, wanted: Mask
    ) -> Symbols:
        """Turn the symbols left of the window from σ_(i+1) back into σ_i (Algorithm 2, line 5)."""
        left = np.arange(1, self.n + 1) < (crossover - self.window)[:, None]
        return symbols ^ self.ordering.rows(header) * (left & wanted[:, None])

    def compute_r(self, block: Values) -> Values:
        """r_î, from which both candidates are counted (Algorithm 4)."""
        return self.interpolation.block_starts(block)

    def count_forward(
        self, received: Bits, block: Values, r: Values, outer_word: Symbols, middle: Mask
    ) -> Search:
        """ĵ1: search all of block î in the middle case, and only its start in the others."""
        reach = self.layout.header_length + 2 * self.window * self.layout.stride
        cuts = np.arange(self.layout.length + 1)
        allowed = middle[:, None] | (cuts <= reach)
        walk = self.interpolation.walk(block, outer_word)
        return self.search(received, block, r, walk, allowed, block < self.ordering.last)

    def count_backward(
        self, received: Bits, block: Values, r: Values, outer_word: Symbols, middle: Mask
    ) -> Search:
        """ĵ2: in the start and end cases, search the end of block î − 1 too."""
        cuts = np.arange(self.layout.length + 1)
        allowed = cuts[None] >= self.layout.length - self.backward_reach()
        exists = ~middle & (block > 0)
        earlier = (block - 1) * exists
        earlier_word = outer_word ^ self.ordering.rows(flip_indices(block))
        walk = self.interpolation.walk(earlier, earlier_word)
        return self.search(received, earlier, r - weight(walk.changes), walk, allowed, exists)

    def backward_reach(self) -> int:
        """How many bits at the end of a word can hold the crossover (Algorithm 3, line 15)."""
        return (2 * self.window + 1) * self.layout.stride + self.layout.marker_length

    def search(
        self, received: Bits, block: Values, start: Values, walk: Walk, allowed: Mask, exists: Mask
    ) -> Search:
        """Unary decoding: the nearest word of the walk among the allowed cuts, first on a tie."""
        distances = np.where(allowed, walk.distances(received), self.layout.length + 1)
        steps, rows, best = walk.steps(), np.arange(len(received)), distances.argmin(axis=1)
        value = start + steps[rows, best].astype(object)
        allowed = np.broadcast_to(allowed, distances.shape)
        return Search(exists, block, start, allowed, steps, distances, value, distances[rows, best])

    def choose_estimate(self, forward: Search, backward: Search) -> Values:
        """The nearer candidate, ĵ1 on a tie (Algorithm 3, line 18), and at most N − 1."""
        last_value = np.array(self.interpolation.size - 1, dtype=object)
        goes_back = backward.exists & (~forward.exists | (backward.distance < forward.distance))
        estimate = np.where(forward.exists, forward.value, last_value)
        return np.asarray(np.minimum(np.where(goes_back, backward.value, estimate), last_value))
