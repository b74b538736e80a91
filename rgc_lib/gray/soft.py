"""A decoder that uses what Algorithms 1 to 3 throw away (chapter 7). It is not from the paper.

It makes several guesses at the crossover and the header, tries each with several sets of erasures,
and answers with the nearest word that any try leads to. Most words need only one try, since the
word that it finds cannot plausibly be beaten. Nothing is proved about it.
"""

from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, majority, slices, symbols_to_bits, weight
from rgc_lib.codes.gmd import erasure_schedule
from rgc_lib.gray.decoder import BatchDecoder, DecodedBlock
from rgc_lib.gray.decodings import Traces
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.reflected import flip_indices
from rgc_lib.gray.search import Search, backward_wins, nearer
from rgc_lib.gray.walk import Walk

HEADERS = 3  # rows tried besides row 0
GUESSES = 10
AGAIN = [0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3]  # guesses to try again with their doubts shuffled
MOST_ERASURE_SETS = 18


class Guesses(NamedTuple):
    """A row for each word, and a column for each guess, best first."""

    crossover: Counts
    to_odd: Mask  # whether the walk leads to an odd block, so that the markers fall from 1 to 0
    header: Counts
    misfit: Counts  # the bits of the markers and the header that disagree with it

    def part(self, words: Counts | slice, guesses: slice = slice(None)) -> "Guesses":
        at = words, guesses
        return Guesses(self.crossover[at], self.to_odd[at], self.header[at], self.misfit[at])


class Try(NamedTuple):
    """For each word, one guess with one set of erasures, and what Reed–Solomon made of it."""

    guess: Counts  # a column of Guesses
    shifted: Symbols
    erasures: Mask
    outer_word: Symbols
    ok: Mask


class Sides(NamedTuple):
    """A word of W, and the searches of the block that it starts and the block that it ends."""

    block: DecodedBlock
    forward: Search
    backward: Search


class SoftDecoder(BatchDecoder):
    def __init__(self, interpolation: Interpolation, window: int) -> None:
        super().__init__(interpolation, window)
        budget = self.base.outer.distance - 1
        # These leave an even budget, since one erasure fewer would correct no more.
        counts = np.arange(2 - budget % 2, budget + 1, 2)
        self.erasure_counts = counts[:: -(-len(counts) // MOST_ERASURE_SETS)]
        self.last_value = interpolation.size - 1

    def run(self, received: Bits) -> Traces:
        received = np.asfortranarray(received)
        symbols, _ = self.read_chunks(received)
        mended = weight(received[:, self.layout.chunks] ^ self.ordering.chunks(symbols))
        guesses = self.guess(received)

        first = guesses.part(slice(None), slice(1))
        best = self.best_try(received, symbols, mended, first, self.erasure_counts[:1])
        sides = self.search_both_sides(received, best.outer_word)
        doubted = np.flatnonzero(~(best.ok & self.is_settled(received, mended, first, sides)))
        if len(doubted):
            tries = (GUESSES + len(AGAIN)) * len(self.erasure_counts)
            for part in slices(len(doubted), tries * self.n + self.layout.length):
                rows = doubted[part]
                reading = received[rows], symbols[rows], mended[rows], guesses.part(rows)
                better = self.best_try(*reading, self.erasure_counts)
                for column, entries in zip(best, better, strict=True):
                    column[rows] = entries
            sides = self.search_both_sides(received, best.outer_word)

        winners = np.arange(len(received)), best.guess
        crossover = guesses.crossover[winners]
        return Traces(
            received=received,
            votes=majority(received[:, self.layout.markers]),
            staircase=self.staircase(crossover, guesses.to_odd[winners]),
            crossover=crossover,
            case=self.choose_case(crossover),
            symbols=symbols,
            header=guesses.header[winners],
            header_used=crossover > 1,
            header_ok=np.ones_like(best.ok),
            window=best.erasures,
            erasures=best.erasures,
            shifted=best.shifted,
            outer_word=best.outer_word,
            block=sides.block.number,
            forward=sides.forward,
            backward=sides.backward,
            estimate=nearer(sides.forward, sides.backward, self.last_value),
            ok=best.ok,
            refused=~best.ok,
        )

    def best_try(
        self, received: Bits, symbols: Symbols, mended: Counts, guesses: Guesses, counts: Counts
    ) -> Try:
        """Try every guess with every count of erasures. The one that leads nearest wins."""
        shifted = self.shift(symbols, guesses)
        erasures = erasure_schedule(self.doubts(mended, guesses), counts)
        tries = np.broadcast_to(shifted[:, :, None], erasures.shape).reshape(-1, self.n)
        outer_words, ok = self.base.outer.correct(tries, erasures.reshape(-1, self.n))
        words = best = np.arange(len(received))
        if len(tries) > len(words):
            best = self.nearest_try(received, outer_words, ok)
        guess, level = np.unravel_index(best, erasures.shape[:3])[1:]
        erased = erasures[words, guess, level]
        return Try(guess, shifted[words, guess], erased, outer_words[best], ok[best])

    def is_settled(self, received: Bits, mended: Counts, first: Guesses, sides: Sides) -> Mask:
        """Whether the word that the first try found can stand, with no other try made.

        Its rivals are of two kinds. Those just past either end of its block may be only a few bits
        from it, so they are searched. All the others need another outer word, and must be ruled
        out by its lead.
        """
        block, forward, backward = sides
        goes_back = backward_wins(forward, backward)
        row = self.ordering.rows(flip_indices(np.where(goes_back, block.number, block.number + 1)))
        other_end = self.search_both_sides(received, block.outer_word ^ row)
        estimate = nearer(forward, backward, self.last_value)
        stays = estimate == nearer(other_end.forward, other_end.backward, self.last_value)

        ends = block.word, other_end.block.word
        walk = Walk(*(np.where(goes_back[:, None], *pair) for pair in (ends[::-1], ends)))
        offset = np.where(goes_back, backward.value - backward.start, forward.value - forward.start)
        return np.asarray(stays & (self.lead(received ^ walk.after(offset), mended, first) > 0))

    def lead(self, flips: Bits, mended: Counts, first: Guesses) -> Counts:
        """By how many bits a word, `flips` away, is nearer than any with another outer word.

        Such a rival differs from it in n − k + 1 chunks or more, so give the rival the chunks that
        suit it best. Where the word has f flips, another inner word has at least the inner distance
        less f, and at least as many as were mended. Let the rival fit the crossover's chunk
        perfectly, and the markers and the header as well as the best guess does.

        That bounds every rival with the same crossover and row. One with others could by chance
        agree with the word in more chunks, so this is a good reason to stop, and not a proof.
        """
        own = weight(flips[:, self.layout.chunks])
        rival = np.maximum(self.base.inner.distance - own, np.minimum(mended, own))
        rival[self.chunk_numbers[:, 0] == np.clip(first.crossover, 1, self.n)] = 0
        in_chunks = np.sort(rival - own, axis=1)[:, : self.base.outer.distance].sum(axis=1)
        elsewhere = weight(flips) - own.sum(axis=1)
        return np.asarray(in_chunks - np.maximum(elsewhere - first.misfit[:, 0], 0))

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
        costs = costs.reshape(-1, costs.shape[1] * (self.n + 1))
        ranked = np.argsort(costs, axis=1, stable=True)[:, [*range(GUESSES), *AGAIN]]
        choice, crossover = np.divmod(ranked, self.n + 1)
        header = np.take_along_axis(rows, choice, axis=1)
        return Guesses(crossover, choice == 0, header, np.take_along_axis(costs, ranked, axis=1))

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

    def doubts(self, mended: Counts, guesses: Guesses) -> Counts:
        """Most for the crossover's chunk, then by flips mended, then by nearness to that chunk."""
        apart = abs(self.chunk_numbers[:, 0] - guesses.crossover[..., None])
        doubts = mended[:, None] * (self.n + 1) - np.minimum(apart, self.n + 1 - apart)
        # Many chunks are equally doubtful. A fixed scramble lets a repeated guess erase others.
        repeated = doubts[:, GUESSES:]
        cells = np.arange(repeated.shape[1] * self.n, dtype=np.int64).reshape(-1, self.n)
        scramble = cells**2 * 7919 % 10007
        repeated += scramble * (3 * (self.n + 1)) // (2 * 10007)  # up to 1½ flips
        return np.where(apart == 0, self.layout.length * (self.n + 1), doubts)

    def nearest_try(self, received: Bits, outer_words: Symbols, ok: Mask) -> Counts:
        """For each word, the try that leads nearest to it, and the earliest of equals."""
        tries = len(ok) // len(received)
        owners, found = np.arange(len(ok)) // tries, np.flatnonzero(ok)
        keys = np.column_stack([owners, outer_words[:, : self.base.outer.dimension]])
        distinct = found[_first_of_equal_rows(keys[found])]
        distances = np.full(len(ok), far := self.layout.length + 1)
        for part in slices(len(distinct), self.layout.length):
            some = distinct[part]
            _, *searches = self.search_both_sides(received[owners[some]], outer_words[some])
            distances[some] = np.minimum(*(np.where(s.exists, s.distance, far) for s in searches))
        earliest = distances.reshape(-1, tries).argmin(axis=1)
        return np.asarray(tries * np.arange(len(received)) + earliest)

    def search_both_sides(self, received: Bits, outer_word: Symbols) -> Sides:
        """All of the block that starts at each outer word, and all of the block before."""
        block, received = self.find_block(outer_word), np.asfortranarray(received)
        forward = self.count_forward(received, block, np.full(len(received), self.layout.length))
        backward = self.count_backward(received, block, 0, wanted=np.ones(len(received), bool))
        return Sides(block, forward, backward)


def _first_of_equal_rows(rows: Counts) -> Counts:
    order = np.lexsort(rows.T)
    return order[np.diff(rows[order], axis=0, prepend=-1).any(axis=1)]
