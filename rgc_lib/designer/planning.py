"""Given an inner code, the best outer code, markers, header and window to go with it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice, product
from typing import NamedTuple

from rgc_lib.designer.prediction import Signposts, header_failure, outer_failures
from rgc_lib.progress import Progress, Work
from rgc_lib.simulation import binomial
from rgc_lib.steps.layout import Layout, header_bits

WIDEST_WINDOW = 80


class Inner(NamedTuple):
    """All that planning needs to know of an inner code."""

    length: int
    dimension: int
    error: float
    row_weight: float  # of the rows that the walk adds, on average, at the least


class Plan(NamedTuple):
    inner: Inner
    n: int
    k: int
    marker_length: int
    header_repeats: int
    window: int

    @property
    def length(self) -> int:
        sizes = self.k * self.inner.dimension, self.n, self.inner.length, self.inner.dimension
        return Layout(*sizes, self.marker_length, self.header_repeats).length

    @property
    def bits(self) -> float:
        """log2 N at the least: there are 2^K − 1 blocks, each as long as its step."""
        return self.k * self.inner.dimension + step_bits(self.inner, self.n, self.marker_length)


Marker = tuple[int, float]  # its length, and its chance of a wrong vote
Fit = Callable[[int, int], tuple[Plan, int]]


def step_bits(inner: Inner, n: int, marker_length: int) -> float:
    markers = (n + 1) * marker_length * (1 - 2**-inner.dimension)
    return math.log2(markers + n * inner.row_weight)


@dataclass(frozen=True)
class Goal:
    """The shortest code with 2^`bits` values, or without `bits` the one of highest rate."""

    p: float
    failure: float
    bits: int | None
    max_length: int

    def cost(self, plan: Plan) -> tuple[float, float]:
        return (plan.length, -plan.bits) if self.bits else (-plan.bits / plan.length, plan.length)

    def optimistic_plan(self, inner: Inner) -> Plan | None:
        """Quick, and no worse than the best, because it pretends that signposts never fail."""
        return self._plan(inner, (self._markers[0][0], 0), None, self.max_length)

    def best(self, inner: Inner, rival: Plan | None = None) -> Work[Plan | None]:
        """For `bits`, a plan is given up once it is a tenth longer than the `rival`."""
        longest = self.max_length
        if self.bits and rival:
            longest = min(longest, rival.length + rival.length // 10)
        plans, signposts = [], list(product(self._markers[::-1], (3, 2, 1, 0)))
        for at, (marker, choice) in enumerate(signposts):
            yield Progress("Choosing the signposts", at / len(signposts))
            if plan := self._plan(inner, marker, choice, longest):
                plans.append(plan)
                longest = plan.length if self.bits else longest
        return min(plans, key=self.cost, default=None)

    @cached_property
    def _markers(self) -> list[Marker]:
        """Odd lengths with their chance of a wrong vote, from fairly poor to needlessly good."""
        chosen: list[Marker] = []
        for length in range(1, 2001, 2):
            vote = binomial.lost_vote(length, self.p)
            if vote <= (0.6 * chosen[-1][1] if chosen else 0.15):
                chosen.append((length, vote))
            if 10 * vote < math.sqrt(self.failure) or len(chosen) == 10:
                break
        return chosen or [(length, vote)]

    @cached_property
    def _repeats(self) -> dict[int, list[tuple[int, float]]]:
        """For each size of header, a few numbers of repeats, each with its chance of failing."""

        def choices(bits: int) -> Iterator[tuple[int, float]]:
            limit = min(2 * self.failure, 0.9)  # a short code reads its header half the time
            for repeats in count(1, 2):
                if (wrong := header_failure(bits, repeats, self.p)) <= limit:
                    yield repeats, wrong
                    limit = 0.6 * wrong

        return {bits: list(islice(choices(bits), 4)) for bits in range(1, 17)}

    def _plan(self, inner: Inner, marker: Marker, choice: int | None, longest: int) -> Plan | None:
        def fitted(n: int, k: int) -> tuple[Plan, int]:
            """The plan with this n and k, and the budget that it needs."""
            repeats, wrong = self._repeats[header_bits(k * inner.dimension)][choice or 0]
            signposts = Signposts(*marker, repeats, 0 if choice is None else wrong)
            plan = Plan(inner, n, k, marker[0], repeats, 1)
            if self.bits and plan.length > longest:  # not worth working out
                return plan, 0
            budget, window = self._least_budget(n, inner.error, signposts)
            return plan._replace(window=window), budget

        if inner.error >= 0.5 and self.failure < 0.49:
            return None  # half the chunks break at least half the time, and no budget mends that
        if self.bits:
            return _lengthened(fitted, inner, marker[0], self.bits, longest)
        return _shortened(fitted, inner, marker[0], longest)

    def _least_budget(self, n: int, chunk: float, signposts: Signposts) -> tuple[int, int]:
        """The least n − k that keeps the failures down, and its window. It may exceed n."""
        best, widest = (2 * n, 1), n // 2 if signposts.wrong_vote else 2
        for window in range(1, min(widest, WIDEST_WINDOW)):
            if 2 * window + 1 >= best[0]:
                break
            if (allowed := self.failure * (1 - 1e-9) - signposts.wrong_row(n, window)) >= 0:
                enough = outer_failures(n, window, signposts.wrong_vote, chunk) <= allowed
                spare = int(enough.argmax())
                budget = 2 * window + 1 + spare if enough[spare] else 2 * n
                if budget > best[0] + 1:
                    break
                best = min(best, (budget, window))
        return best


def _lengthened(fitted: Fit, inner: Inner, marker: int, bits: int, longest: int) -> Plan | None:
    """Raise n until it holds both the message and the budget."""
    n, most = 4, 2**inner.dimension - 1
    while n <= most and bits <= longest:
        k = max(1, math.ceil((bits - step_bits(inner, n, marker)) / inner.dimension))
        if k > most:
            break
        plan, budget = fitted(n, k)
        if plan.length > longest:
            break
        if n >= k + budget:
            return plan
        n = max(n + 1, k + 3, k + budget - 2 if budget < n else n + n // 8)
    return None


def _shortened(fitted: Fit, inner: Inner, marker: int, longest: int) -> Plan | None:
    """Give the message all that the budget leaves, and lower n until the word fits."""
    stride = inner.length + marker
    n = k = min(2**inner.dimension - 1, (longest - marker) // stride)
    while n >= 4:
        plan, budget = fitted(n, k)
        plan = plan._replace(k=min(k, n - budget))
        if plan.k < 1:
            break
        header = header_bits(plan.k * inner.dimension)
        if plan.length > longest:  # by halves, as the header may shrink too
            n -= max(1, (plan.length - longest) // (2 * stride))
        elif header < header_bits(k * inner.dimension):  # a smaller header may need fewer repeats
            k = 2**header // inner.dimension
        else:
            return plan
    return None
