"""Reed–Solomon decoding from errors and erasures, on a whole batch at once.

Position m of a word belongs to the point x_m = α^m. With v_m = 1 / ∏(x_m − x_other), the
sums S_t = Σ v_m·y_m·x_m^t of a word y are its spectrum. The first n − k are the syndromes,
which vanish exactly on codewords, and the other k determine the message. This holds at
every length, so a shortened code needs no special case.
"""

import numpy as np

from rgc_lib.bits import Counts, Mask, Symbols, weight
from rgc_lib.codes.field import Field, derivative


class SyndromeDecoder:
    def __init__(self, field: Field, length: int, dimension: int) -> None:
        self.field = field
        self.budget = length - dimension
        self.positions = np.arange(length)
        self.points = field.power(self.positions)
        self.all_points_locator = field.locator(self.points[None])
        slopes = field.evaluate(derivative(self.all_points_locator[:, ::-1]), self.positions)
        self.multipliers = field.divide(np.ones_like(slopes), slopes)

    def decode(self, words: Symbols, erasures: Mask) -> tuple[Symbols, Mask]:
        """The messages, and for which words a codeword lies within the budget."""
        scaled = self.field.multiply(words, self.multipliers)
        syndromes = self.field.evaluate(scaled, self.positions[: self.budget])
        erased = weight(erasures)
        locator, damaged = self.berlekamp_massey(syndromes, self.erasure_locator(erasures), erased)
        roots = self.field.evaluate(locator, -self.positions) == 0
        errors = damaged - erased
        ok = (weight(roots) == damaged) & (2 * errors + erased <= self.budget)
        scaled ^= self.forney(syndromes, locator) * roots
        return self.message(scaled) * ok[:, None], ok

    def erasure_locator(self, erasures: Mask) -> Symbols:
        """The polynomial with a root 1/x_m for each erased position, as far as the budget goes."""
        erased_first = np.sort(self.points * erasures, axis=1)[:, ::-1]
        return self.field.locator(erased_first[:, : self.budget])

    def berlekamp_massey(
        self, syndromes: Symbols, locator: Symbols, erased: Counts
    ) -> tuple[Symbols, Counts]:
        """Grow the erasure locator into the shortest recurrence that the syndromes obey.

        Returns it with its length, the number of damaged positions that it claims.
        """
        field, length, spare = self.field, erased, locator
        for t in range(self.budget):
            active = t >= erased  # each erasure has used up one syndrome
            terms = field.multiply(locator[:, : t + 1], syndromes[:, t::-1])
            miss = (np.bitwise_xor.reduce(terms, axis=1) * active)[:, None]
            spare = np.where(active[:, None], np.roll(spare, 1, axis=1), spare)  # times X
            mended = locator ^ field.multiply(miss, spare)
            grows = (miss[:, 0] != 0) & (2 * length <= t + erased)
            spare = np.where(grows[:, None], field.divide(locator, miss), spare)
            length = np.where(grows, t + 1 + erased - length, length)
            locator = mended
        return locator, length

    def forney(self, syndromes: Symbols, locator: Symbols) -> Symbols:
        """What the noise added to v_m·y_m, at each position m that is a root of the locator."""
        field = self.field
        top = field.evaluate(field.product(locator, syndromes), -self.positions)
        bottom = field.evaluate(derivative(locator), -self.positions)
        return field.multiply(self.points, field.divide(top, bottom))

    def message(self, scaled: Symbols) -> Symbols:
        """Lagrange interpolation: f(X) is the polynomial part of ∏(X − x_m) · Σ S_t / X^(t+1)."""
        spectrum = self.field.evaluate(scaled, self.positions[self.budget :])
        return self.field.product(self.all_points_locator, spectrum)[:, ::-1]
