"""Choosing a robust Gray code's parameters (chapter 8)."""

import heapq
import math
from dataclasses import replace
from functools import cache

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import weight
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import MOST_BITS, ReedSolomon
from rgc_lib.designer import chunk_failure
from rgc_lib.designer.families import InnerCandidate, members
from rgc_lib.designer.planning import Goal, Inner, Plan
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.numerals import abridged
from rgc_lib.progress import Progress, Result, Work, remembered, reported, with_bar

MOST_P = 0.35
LEAST_FAILURE = 1e-30
MOST_PLANNED, MOST_SAMPLED = 40, 6  # inner codes to plan in full, and to sample
LOOSENESS = 2.5  # how far a union bound may well be above the truth

_built = cache(InnerCandidate.build)


def design(
    p: float, failure: float, *, bits: int | None = None, max_length: int | None = None
) -> RobustGrayCode:
    """A code whose predict_failure at p is at most `failure`.

    With `bits`, it is the shortest found that has at least 2**bits values. With `max_length`
    alone, it has the highest rate found within that length.

    >>> code = design(0.02, 0.01, bits=16)
    >>> code.size >= 2**16 and code.length < 100
    True
    """
    return with_bar(designing(p, failure, bits, max_length))


def designing(
    p: float, failure: float, bits: int | None = None, max_length: int | None = None
) -> Work[RobustGrayCode]:
    """`design`, a step at a time."""
    p, failure = checks.probability("p", p), checks.probability("failure", failure)
    if p > MOST_P:
        why = "no code can work" if p == 0.5 else "the designer's inner codes are too short"
        raise ValueError(f"p must be at most {MOST_P}, got {p}: there {why}")
    if not LEAST_FAILURE <= failure < 1:
        raise ValueError(f"failure must be at least {LEAST_FAILURE} and below 1, got {failure}")
    if bits is None and max_length is None:
        raise TypeError("give bits, for the shortest code, or max_length, for the highest rate")
    longest = checks.MAX_WORD_BITS
    goal = Goal(
        p,
        failure,
        None if bits is None else checks.integer("bits", bits, 1),
        longest if max_length is None else checks.integer("max_length", max_length, 1, longest),
    )
    found = yield from _search(goal)
    if found is None and not goal.bits:
        # Where hardly any code fits, the search for the shortest is the more thorough.
        found = yield from _search(replace(goal, bits=1))
    if found is None:
        seeking = "No code fits. Finding what is possible"
        raise ValueError(
            (yield from reported(_what_is_possible(goal), lambda at: Progress(seeking, at.share)))
        )
    plan, inner = found
    outer = ReedSolomon(plan.n, plan.k, inner.dimension)
    return RobustGrayCode(outer, inner, plan.marker_length, plan.header_repeats, plan.window)


def family_of(inner: LinearCode) -> str | None:
    alike = (member for member in members(inner.dimension) if member.length == inner.length)
    return next((member.family for member in alike if _built(member) == inner), None)


@remembered(256)  # a lab goes back to earlier requests, and refusals share their advice
def _search(goal: Goal) -> Work[tuple[Plan, LinearCode] | None]:
    """Best first. Each inner code starts with an optimistic cost, which is made more realistic, at
    more expense, whenever it is the most promising. So most codes are never even built."""
    candidates: list[InnerCandidate] = []
    for dimension in range(3, MOST_BITS + 1):
        yield Progress("Listing inner codes")
        candidates += members(dimension)
    optimistic_plan = cache(goal.optimistic_plan)
    queue: list[tuple[tuple[float, float], int, int]] = []

    def enqueue(number: int, stage: int) -> None:
        if plan := optimistic_plan(_estimate(candidates[number], goal.p, stage)):
            heapq.heappush(queue, (goal.cost(plan), number, stage))

    for number in range(len(candidates)):
        yield Progress(f"Sizing up {len(candidates):,} inner codes", 0.3 * number / len(candidates))
        enqueue(number, 0)
    finalists: list[tuple[tuple[float, float], int, Plan]] = []
    planned = 0
    while queue and (planned < MOST_PLANNED or not finalists):
        progress = Progress("Planning the likeliest", 0.3 + 0.5 * min(1, planned / MOST_PLANNED))
        yield progress
        cost, number, stage = heapq.heappop(queue)
        leader = min(finalists, default=None)
        if leader and cost > leader[0] and len(finalists) >= MOST_SAMPLED:
            break
        if stage == 0:
            enqueue(number, 1)
            continue
        planned += 1
        inner = _estimate(candidates[number], goal.p, 1)
        if plan := (yield from _as(progress, goal.best(inner, leader[2] if leader else None))):
            finalists.append((goal.cost(plan), number, plan))
        elif planned > 2 * MOST_PLANNED:
            break
    ranked = [(plan, candidates[number]) for _, number, plan in sorted(finalists)]
    return (yield from _winner(goal, ranked))


def _as(progress: Progress, work: Work[Result]) -> Work[Result]:
    return reported(work, lambda _: progress)


def _winner(
    goal: Goal, finalists: list[tuple[Plan, InnerCandidate]]
) -> Work[tuple[Plan, LinearCode] | None]:
    """Plan the best few again with their true chunk failures, which may have to be sampled."""
    best: tuple[Plan, LinearCode] | None = None
    for tried, (hoped, member) in enumerate(finalists):
        if best and (goal.cost(hoped) >= goal.cost(best[0]) or tried >= MOST_SAMPLED):
            break
        progress = Progress("Checking the best few", 0.8 + 0.2 * min(1, tried / MOST_SAMPLED))
        error = yield from _as(
            progress, chunk_failure.finding_chunk_failure(_built(member), goal.p)
        )
        inner = _inner(_built(member), error)
        plan = yield from _as(progress, goal.best(inner, best[0] if best else None))
        if plan and (best is None or goal.cost(plan) < goal.cost(best[0])):
            best = plan, _built(member)
    return best


def _estimate(member: InnerCandidate, p: float, stage: int) -> Inner:
    """Stage 0 knows only the code's shape, and stage 1 its weights, or its P_fail if exact."""
    length, dimension = member.length, len(member.rows)
    floor = chunk_failure.best_possible(length, dimension, p)
    if stage == 0:
        return Inner(length, dimension, floor, length)
    code = _built(member)
    if chunk_failure.is_exact(length, dimension):
        return _inner(code, chunk_failure.chunk_failure(code, p))
    return _inner(code, max(floor, chunk_failure.union_bound(code, p) / LOOSENESS))


def _inner(code: LinearCode, error: float) -> Inner:
    row_weight = float(weight(code.generator) @ 0.5 ** np.arange(1, code.dimension + 1))
    return Inner(code.length, code.dimension, error, row_weight)


def _what_is_possible(goal: Goal) -> Work[str]:
    longest = checks.MAX_WORD_BITS
    wish = f" of 2^{abridged(goal.bits)} values" if goal.bits else ""
    opening = (
        f"no code{wish} within {goal.max_length:,} bits was found that fails at most "
        f"{goal.failure:g} of the time at p = {goal.p:g}"
    )
    options = []
    if goal.max_length < longest and (
        found := (yield from _search(replace(goal, bits=goal.bits or 1, max_length=longest)))
    ):
        options.append(f"The shortest found has {found[0].length:,} bits")
    if goal.bits and (found := (yield from _search(replace(goal, bits=None)))):
        options.append(f"Within that length, 2^{math.floor(found[0].bits):,} values are possible")
    if not options and (found := (yield from _search(replace(goal, bits=1, max_length=longest)))):
        size = f"2^{math.floor(found[0].bits):,}"
        options.append(f"The shortest of any size has {found[0].length:,} bits, and {size} values")
    return ". ".join([opening, *(options or ["Allow more failures, or less noise"])])
