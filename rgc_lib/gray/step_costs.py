"""The total cost of a walk through the reflected code, and how far a given sum will take it."""

from itertools import compress

import numpy as np

from rgc_lib.bits import Counts, Values, values_to_bits


class StepCosts:
    """A step that flips bit z costs `costs[z]`.

    Each bit of i adds a fixed amount to the cost of the first i steps, as a digit does to a
    number. So the way back is to count out coins, where the papers bisect.

    >>> steps = StepCosts(np.array([1, 10]))
    >>> [steps.total(i) for i in range(4)]
    [0, 1, 11, 12]
    >>> [part.tolist() for part in steps.steps_within(np.array([10]))]
    [[1], [9]]
    """

    def __init__(self, costs: Counts) -> None:
        self.costs = costs
        self._place_values: list[int] = []  # of bit b: 2^b − 1 steps with lower bits, then bit b
        lower_bits = 0
        for cost in costs.tolist():
            self._place_values.append(lower_bits + cost)
            lower_bits = 2 * lower_bits + cost

    def total(self, i: int) -> int:
        return sum(compress(self._place_values, values_to_bits([i], len(self.costs))[0].tolist()))

    def totals(self, indices: Values) -> Values:
        if indices.dtype == object:
            return np.array([self.total(i) for i in indices], dtype=object)
        return np.asarray(values_to_bits(indices, len(self.costs)) @ np.array(self._place_values))

    def steps_within(self, sums: Values) -> tuple[Values, Counts]:
        """For each sum, the most steps that it pays for, and the change."""
        steps, rest = np.zeros_like(sums), sums.copy()
        if sums.dtype == object:
            for at, each in enumerate(sums):
                steps[at], rest[at] = self._steps_within_one(each)
        else:
            for place_value in reversed(self._place_values):
                fits = place_value <= rest
                steps, rest = 2 * steps + fits, rest - place_value * fits
        return steps, rest.astype(np.int64)

    def _steps_within_one(self, rest: int) -> tuple[int, int]:
        digits = []
        for place_value in reversed(self._place_values):
            if fits := place_value <= rest:
                rest -= place_value
            digits.append("1" if fits else "0")
        return int("".join(digits), 2), rest
