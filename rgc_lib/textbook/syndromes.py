"""The frame of the syndrome decoders: syndromes, a locator, Chien's search and Forney's formula."""

from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np
from galois import FieldArray, Poly
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.textbook.erasures import basis
from rgc_lib.textbook.working import Working, ascending, begin, evaluate, low_terms, points_of

Solver = Callable[[FieldArray], Iterator[Poly]]  # its guesses at the locator; the last is final


def decode(
    solver: Solver, code: ReedSolomon, word: ArrayLike, erasures: ArrayLike | None
) -> Working:
    work = begin(code, word, erasures)
    if work.failure:
        return work
    points, budget = points_of(code), code.distance - 1
    scale, lagrange = _constants(code.length, code.dimension, code.symbol_bits)
    work.syndromes = points ** np.arange(1, budget + 1)[:, None] @ (scale * work.received)

    # The erasures' own locator is known. Multiplying by it cancels them from all but the first
    # few syndromes, and leaves the syndromes of the errors alone.
    erased = int(work.erasures.sum())
    known = Poly.Roots(points[work.erasures], field=type(points)).reverse()
    adjusted = low_terms(known * ascending(work.syndromes), budget)
    rest = adjusted[erased:]
    work.rounds = list(solver(rest))
    locator = work.rounds[-1]
    if 2 * locator.degree > len(rest) or not explains(locator, rest):
        return work.fail(f"no locator of degree {len(rest) // 2} or less explains the syndromes")

    work.locator, work.locator_values = locator, chien_search(locator, code.length)
    if len(work.errors) != locator.degree:
        return work.fail(f"the locator has degree {locator.degree}, but too few roots")

    work.evaluator = ascending(low_terms(locator * ascending(adjusted), budget))
    damaged, codeword = work.erasures | (work.locator_values == 0), work.received.copy()
    if damaged.any():
        scaled_noise = forney(work.evaluator, locator * known, points[damaged])
        codeword[damaged] -= scaled_noise / scale[damaged]
    return work.finish(code, ascending(codeword[: code.dimension] @ lagrange))


@lru_cache(16)
def _constants(n: int, k: int, bits: int) -> tuple[FieldArray, FieldArray]:
    """What no word changes, and costs more than all the rest.

    The scale of each position is 1 at the full length. Row j of the matrix is the polynomial that
    is 1 at the point j, and 0 at the others of the first k.
    """
    code = ReedSolomon(n, k, bits)
    points = points_of(code)
    lagrange = type(points)([low_terms(part, k) for part in basis(points[:k])])
    return multipliers(code) / points, lagrange


def multipliers(code: ReedSolomon) -> FieldArray:
    """v_j = 1 / ∏(α^j − α^m), over the other positions m. At the full length, v_j is α^j.

    For a codeword c, the polynomial with the coefficients v_j·c_j is 0 at α^0 … α^(n−k−1).
    """
    checks.instance("code", code, ReedSolomon)
    points = points_of(code)
    return evaluate(Poly.Roots(points).derivative(), points) ** -1


def explains(locator: Poly, syndromes: FieldArray) -> bool:
    """The key equation: from the locator's degree on, E·S has no terms that we can see."""
    return not np.count_nonzero(
        low_terms(locator * ascending(syndromes), len(syndromes))[locator.degree :]
    )


def chien_search(locator: Poly, length: int) -> FieldArray:
    """E(α^−j) for each position j. From one to the next, each term is multiplied by a constant."""
    terms = low_terms(locator, locator.degree + 1)
    values: FieldArray = type(terms).Zeros(length)
    factors = type(terms)(2) ** -np.arange(len(terms))
    for j in range(length):
        values[j], terms = terms.sum(), terms * factors
    return values


def forney(evaluator: Poly, locator: Poly, points: FieldArray) -> FieldArray:
    """The noise at the positions whose points are α^j: −Γ(α^−j) / E′(α^−j)."""
    return -evaluate(evaluator, points**-1) / evaluate(locator.derivative(), points**-1)
