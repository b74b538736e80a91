"""Reed–Solomon decoding from errors and erasures, on a whole batch at once.

Position m of a word belongs to the point x_m = α^m. With v_m = 1 / ∏(x_m − x_other), the
n − k sums S_t = Σ v_m·y_m·x_m^t are the syndromes of a word y, and they vanish exactly on
codewords. This holds at every length, so a shortened code needs no special case.
"""

import numpy as np

from rgc_lib.bits import Counts, Mask, Symbols, slices, weight
from rgc_lib.codes.field import Field
from rgc_lib.codes.matrices import CACHE_CELLS, log_slopes, powers


class SyndromeDecoder:
    def __init__(self, field: Field, length: int, dimension: int) -> None:
        self.field, self.length, self.budget = field, length, length - dimension
        positions, slopes = np.arange(length), log_slopes(field, length)
        self.syndromes = powers(field, length, np.arange(self.budget), scale=-slopes)
        self.at_inverse_points = powers(field, self.budget + 1, -positions)
        self.points, self.inverse_multipliers = field.power(positions), field.power(slopes)

    def correct(self, words: Symbols, erasures: Mask) -> tuple[Symbols, Mask]:
        """The codeword within the budget of each word, or zeros, and for which there is one."""
        syndromes, erased = self.syndromes.times(words), weight(erasures)
        codewords, ok = words.astype(np.uint16), erased <= self.budget
        damaged = np.flatnonzero(ok & syndromes.any(axis=1))
        for part in slices(len(damaged), self.budget + 1, CACHE_CELLS) if len(damaged) else []:
            rows = damaged[part]
            some = np.ascontiguousarray(syndromes[rows].T)
            ok[rows], which, positions, noise = self.find_noise(some, erasures[rows], erased[rows])
            codewords[rows[which], positions] ^= noise
        codewords[~ok] = 0
        return codewords, ok

    def find_noise(
        self, syndromes: Symbols, erasures: Mask, erased: Counts
    ) -> tuple[Mask, Counts, Counts, Symbols]:
        """Which words can be decoded; then the word, position and noise of each damaged symbol."""
        locator = self.erasure_locator(erasures, erased)
        locator, damaged = self.berlekamp_massey(syndromes, locator, erased)
        locator = locator[: min(damaged.max(), self.budget) + 1]
        odd_terms = locator * (np.arange(len(locator), dtype=np.uint16) & 1)[:, None]
        values, odd_values = (self.at_inverse_points.cells(each.T) for each in (locator, odd_terms))
        which, positions = np.divmod(np.flatnonzero(values == 0), self.length)
        roots = np.bincount(which, minlength=len(erased))
        ok = (roots == damaged) & (2 * (damaged - erased) + erased <= self.budget)

        # Forney's formula. Since 1 + 1 = 0, X times the locator's derivative is its odd terms.
        evaluator = self.field.product(locator, syndromes[: len(locator) - 1])
        top = self.at_inverse_points.cells(evaluator.T)[which, positions]
        scaled = self.field.divide(top, odd_values[which, positions])
        return (
            ok,
            which,
            positions,
            self.field.multiply(scaled, self.inverse_multipliers[positions]),
        )

    def erasure_locator(self, erasures: Mask, erased: Counts) -> Symbols:
        """The polynomial with a root 1/x_m for each erased position."""
        which, positions = np.divmod(np.flatnonzero(erasures), self.length)
        rank = np.arange(len(which)) - (np.cumsum(erased) - erased)[which]  # within its word
        points = np.zeros((erased.max(), len(erased)), dtype=np.uint16)
        points[rank, which] = self.points[positions]
        return self.field.locator(points, self.budget + 1)

    def berlekamp_massey(
        self, syndromes: Symbols, locator: Symbols, erased: Counts
    ) -> tuple[Symbols, Counts]:
        """Grow the erasure locator into the shortest recurrence that the syndromes obey.

        Returns it with its length, the number of damaged positions that it claims. `spare` holds
        the logarithms of the locator from before the length last grew, which then missed by
        `spare_miss`.
        """
        field, length, syndrome_logs = self.field, erased, self.field.log(syndromes)
        spare, spare_miss = field.log(locator), np.ones(len(erased), dtype=np.uint16)
        zeros = field.log(np.zeros_like(locator[:1]))
        for t in range(erased.min(), self.budget):
            active = t >= erased  # each erasure has used up one syndrome
            logs = field.log(locator)
            miss = np.bitwise_xor.reduce(field.exp(logs[: t + 1] + syndrome_logs[t::-1])) * active
            times_x = np.concatenate([zeros, spare[:-1]])
            spare = times_x if active.all() else np.where(active, times_x, spare)
            locator[: t + 2] ^= field.exp(
                spare[: t + 2] + field.log(field.divide(miss, spare_miss))
            )
            grows = (miss != 0) & (2 * length <= t + erased)
            if grows.any():
                spare, spare_miss = np.where(grows, logs, spare), np.where(grows, miss, spare_miss)
                length = np.where(grows, t + 1 + erased - length, length)
        return locator, length
