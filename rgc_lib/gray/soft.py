"""A decoder that uses what Algorithms 1 to 3 throw away (chapter 7). It is not from the paper.

It makes several guesses at the crossover and the header, tries each with several sets of erasures,
and answers with the nearest word that any try leads to. Nothing is proved about it.
"""

from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, majority, symbols_to_bits, weight
from rgc_lib.codes.gmd import erasure_schedule, useful_counts
from rgc_lib.gray.decoder import BatchDecoder, DecodedBlock
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.search import Search, nearer
from rgc_lib.gray.traces import Traces

HEADERS = 3  # rows tried besides row 0
GUESSES = 10
AGAIN = [0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3]  # guesses to try again with their doubts shuffled
MOST_ERASURE_SETS = 18


class Guesses(NamedTuple):
    """A row for each word, and a column for each guess, best first."""

    crossover: Counts
    to_odd: Mask  # whether the walk leads to an odd block, so that the markers fall from 1 to 0
    header: Counts


class SoftDecoder(BatchDecoder):
    def __init__(self, interpolation: Interpolation, window: int) -> None:
        super().__init__(interpolation, window)
        counts = useful_counts(self.base.outer.distance - 1, least=1)
        self.erasure_counts = counts[:: -(-len(counts) // MOST_ERASURE_SETS)]
        self.tries = (GUESSES + len(AGAIN)) * len(self.erasure_counts)
        self.working_size = self.tries * self.n + self.layout.length

    def run(self, received: Bits) -> Traces:
        words, (symbols, _) = np.arange(len(received)), self.read_chunks(received)
        guesses = self.guess(received)
        shifted = self.shift(symbols, guesses)
        erasures = erasure_schedule(self.doubts(received, symbols, guesses), self.erasure_counts)

        tries = np.broadcast_to(shifted[:, :, None], erasures.shape).reshape(-1, self.n)
        outer_words, ok = self.base.outer.correct(tries, erasures.reshape(-1, self.n))
        best = self.nearest_try(received, outer_words, ok)
        guess, level = np.unravel_index(best, erasures.shape[:3])[1:]
        block, forward, backward = self.search_both_sides(received, outer_words[best])

        crossover, header = guesses.crossover[words, guess], guesses.header[words, guess]
        staircase = self.staircase(crossover, guesses.to_odd[words, guess])
        erased = erasures[words, guess, level]
        return Traces(
            received=received,
            votes=majority(received[:, self.layout.markers]),
            staircase=staircase,
            crossover=crossover,
            case=self.choose_case(crossover),
            symbols=symbols,
            header=header,
            header_used=crossover > 1,
            header_ok=np.ones_like(ok[best]),
            window=erased,
            erasures=erased,
            shifted=shifted[words, guess],
            outer_word=outer_words[best],
            block=block.number,
            forward=forward,
            backward=backward,
            estimate=nearer(forward, backward, self.interpolation.size - 1),
            ok=ok[best],
            refused=~ok[best],
        )

    def guess(self, received: Bits) -> Guesses:
        """The crossovers and rows that misfit the fewest raw bits of the markers and the header."""
        ones = weight(received[:, self.layout.markers])
        lean = np.cumsum(self.layout.marker_length - 2 * ones[:, :-1], axis=1)
        falling = ones.sum(axis=1, keepdims=True) + np.pad(lean, ((0, 0), (1, 0)))
        rows, misfits = self.nearest_rows(received)
        # A step to an odd block always adds row 0, and a step to an even block never does.
        by_markers = np.stack(
            [falling, *[self.layout.markers.size - falling] * (rows.shape[1] - 1)], axis=1
        )
        costs = by_markers + misfits[:, :, None]
        # With ℓ = 0 no row is subtracted, and the header may be half rewritten.
        costs[:, :2, 0] = by_markers[:, :2, 0] + misfits.min(axis=1, keepdims=True)
        costs[:, 2:, :2] = self.layout.length  # these would only repeat the best row's guess
        ranked = np.argsort(costs.reshape(-1, costs.shape[1] * (self.n + 1)), axis=1, stable=True)
        choice, crossover = np.divmod(ranked[:, [*range(GUESSES), *AGAIN]], self.n + 1)
        return Guesses(crossover, choice == 0, np.take_along_axis(rows, choice, axis=1))

    def nearest_rows(self, received: Bits) -> tuple[Counts, Counts]:
        """Row 0 and the few other rows whose headers are nearest, with their distances."""
        ones = weight(received[:, self.layout.header])
        spelled = symbols_to_bits(np.arange(self.base.dimension), self.layout.header_bits)
        misfits = ones.sum(axis=1)[:, None] + (self.layout.header_repeats - 2 * ones) @ spelled.T
        others = 1 + np.argsort(misfits[:, 1:], axis=1, stable=True)[:, :HEADERS]
        rows = np.pad(others, ((0, 0), (1, 0)))
        return rows, np.take_along_axis(misfits, rows, axis=1)

    def shift(self, symbols: Symbols, guesses: Guesses) -> Symbols:
        """For each guess, subtract its row to the left of its crossover."""
        rows = self.ordering.rows(guesses.header.ravel()).reshape(*guesses.header.shape, self.n)
        left = self.chunk_numbers[:, 0] < guesses.crossover[..., None]
        return np.asarray(symbols[:, None] ^ rows * left)

    def doubts(self, received: Bits, symbols: Symbols, guesses: Guesses) -> Counts:
        """Most for the crossover's chunk, then by flips mended, then by nearness to that chunk."""
        mended = weight(received[:, self.layout.chunks] ^ self.ordering.chunks(symbols))
        apart = abs(self.chunk_numbers[:, 0] - guesses.crossover[..., None])
        doubts = mended[:, None] * (self.n + 1) - np.minimum(apart, self.n + 1 - apart)
        # Many chunks are equally doubtful. A fixed scramble lets a repeated guess erase others.
        scramble = (np.arange(len(AGAIN) * self.n) ** 2 * 7919 % 10007).reshape(-1, self.n)
        doubts[:, GUESSES:] += scramble * (3 * (self.n + 1)) // (2 * 10007)  # up to 1½ flips
        return np.where(apart == 0, self.layout.length * (self.n + 1), doubts)

    def nearest_try(self, received: Bits, outer_words: Symbols, ok: Mask) -> Counts:
        """For each word, the try that leads nearest to it, and the earliest of equals."""
        owners, found = np.arange(len(ok)) // self.tries, np.flatnonzero(ok)
        keys = np.column_stack([owners, outer_words[:, : self.base.outer.dimension]])
        distinct = found[_first_of_equal_rows(keys[found])]
        _, *searches = self.search_both_sides(received[owners[distinct]], outer_words[distinct])
        distances = np.full(len(ok), far := self.layout.length + 1)
        distances[distinct] = np.minimum(*(np.where(s.exists, s.distance, far) for s in searches))
        earliest = distances.reshape(-1, self.tries).argmin(axis=1)
        return np.asarray(self.tries * np.arange(len(received)) + earliest)

    def search_both_sides(
        self, received: Bits, outer_word: Symbols
    ) -> tuple[DecodedBlock, Search, Search]:
        """All of the block that starts at each outer word, and all of the block before."""
        block, received = self.find_block(outer_word), np.asfortranarray(received)
        forward = self.count_forward(received, block, np.full(len(received), self.layout.length))
        backward = self.count_backward(received, block, 0, wanted=np.ones(len(received), bool))
        return block, forward, backward


def _first_of_equal_rows(rows: Counts) -> Counts:
    order = np.lexsort(rows.T)
    return order[np.diff(rows[order], axis=0, prepend=-1).any(axis=1)]
