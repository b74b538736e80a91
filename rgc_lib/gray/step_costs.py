"""The total cost of a walk through the reflected code, and how far a given sum will take it."""

from functools import cached_property

import numpy as np

from rgc_lib.bits import Counts, Values, bits_of, values_to_bits
from rgc_lib.steps.ordering import flip_index

# Binary places. Each of at most 2^16 corrections is off by less than one in the last place, so
# their sum rounds to the right integer. With costs below 2^20 it also fits an int64.
PLACES = 24


class StepCosts:
    """A step that flips bit z costs `costs[z]`.

    Each bit of i adds a fixed amount to the cost of the first i steps, as a digit does to a
    number. So the way back is to count out coins, where the papers bisect.

    With thousands of bits that is slow. But bit b adds 2^b times the mean cost of a step, and a
    small correction. So a long total takes one product, and the way back one division.

    >>> steps = StepCosts(np.array([1, 10]))
    >>> [steps.total(i) for i in range(4)]
    [0, 1, 11, 12]
    >>> [part.tolist() for part in steps.steps_within(np.array([10]))]
    [[1], [9]]
    """

    def __init__(self, costs: Counts) -> None:
        self.costs, self._bits = costs, len(costs)
        self._whole_walk = 0  # 2^bits times the mean: half of all steps flip bit 0, and so on
        for cost in costs.tolist():
            self._whole_walk = 2 * self._whole_walk + cost
        # 2^b times the mean charges for bits b and up, with shares of ½, ¼, …; only b is flipped.
        corrections, charged = [], 0
        for cost in reversed(costs.tolist()):
            charged = ((cost << PLACES) + charged) // 2
            corrections.append((cost << PLACES) - charged)
        self._corrections = np.array(corrections[::-1], dtype=np.int64)

    def total(self, i: int) -> int:
        at_the_mean = (i * self._whole_walk << PLACES) >> self._bits
        correction = int(bits_of(i, self._bits) @ self._corrections)
        return (at_the_mean + correction + (1 << PLACES - 1)) >> PLACES

    def totals(self, indices: Values) -> Values:
        if indices.dtype == object:
            return np.array([self.total(i) for i in indices], dtype=object)
        return np.asarray(values_to_bits(indices, self._bits) @ self._place_values)

    def steps_within(self, sums: Values) -> tuple[Values, Counts]:
        """For each sum, the most steps that it pays for, and the change."""
        steps, rest = np.zeros_like(sums), sums.copy()
        if sums.dtype == object:
            for at, each in enumerate(sums):
                steps[at], rest[at] = self._steps_within_one(each)
        else:
            for place_value in self._place_values[::-1]:
                fits = place_value <= rest
                steps, rest = 2 * steps + fits, rest - place_value * fits
        return steps, rest.astype(np.int64)

    def _steps_within_one(self, budget: int) -> tuple[int, int]:
        """Guess from the mean, and walk the last few steps."""
        last = (1 << self._bits) - 1
        i = min((budget << self._bits) // self._whole_walk, last)
        rest = budget - self.total(i)
        while rest < 0:
            i, rest = i - 1, rest + int(self.costs[flip_index(i)])
        while i < last and (cost := int(self.costs[flip_index(i + 1)])) <= rest:
            i, rest = i + 1, rest - cost
        return i, rest

    @cached_property
    def _place_values(self) -> Counts:
        """For a code whose totals fit an int64."""
        return np.array([self.total(1 << b) for b in range(self._bits)], dtype=np.int64)
