"""Welch and Berlekamp's decoder: fit a ratio of two polynomials through every point."""

import numpy as np
from galois import Poly
from numpy.typing import ArrayLike

from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.textbook.working import Working, begin, evaluate, points_of


def welch_berlekamp(
    code: ReedSolomon, word: ArrayLike, erasures: ArrayLike | None = None
) -> Working:
    """Find E and N with E(x)·y = N(x) at each point (x, y) that is left. The message is N / E.

    >>> welch_berlekamp(ReedSolomon(7, 2), [4, 1, 0, 0, 0, 2, 3], [0, 0, 1, 1, 1, 0, 0])
    <Working: errors at [5], message [7, 3]>
    """
    work = begin(code, word, erasures)
    if work.failure:
        return work
    x, y = points_of(code)[~work.erasures, None], work.received[~work.erasures, None]
    tau = (len(x) - code.dimension) // 2
    # A column for each unknown: the coefficients of E, from X^tau down, and then those of N.
    columns = [y * x ** np.arange(tau, -1, -1), -(x ** np.arange(tau + code.dimension)[::-1])]
    solutions = type(x)(np.hstack(columns)).null_space()
    if not len(solutions):
        return work.fail(f"no E of degree {tau} or less fits every point")
    lowest = solutions.row_reduce()[-1]  # in echelon form, the last has the E of least degree
    work.locator, work.evaluator = Poly(lowest[: tau + 1]), Poly(lowest[tau + 1 :])
    work.locator_values = evaluate(work.locator, points_of(code))
    f, remainder = divmod(work.evaluator, work.locator)
    if remainder != 0:
        return work.fail("E does not divide N")
    if f.degree >= code.dimension:
        return work.fail(f"N / E has more than k = {code.dimension} coefficients")
    return work.finish(code, f)
