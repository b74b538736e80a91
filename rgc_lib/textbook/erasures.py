"""Erasures alone: a linear system for any linear code, and interpolation for Reed–Solomon."""

import numpy as np
from galois import FieldArray, Poly
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.textbook.working import Working, begin, field_with, points_of, received, solve


def solve_erasures(
    code: LinearCode | ReedSolomon, word: ArrayLike, erasures: ArrayLike | None = None
) -> Working:
    """Solve message @ generator = word, on the columns that were not erased.

    >>> from rgc_lib import preset
    >>> solve_erasures(preset("tiny").inner, [0, 0, 1, 1, 0, 1], [1, 1, 0, 0, 0, 0])
    <Working: errors at [], message [1, 0, 1]>
    """
    if isinstance(code, LinearCode):
        generator = field_with(1)(code.generator)
    elif isinstance(code, ReedSolomon):
        generator = points_of(code) ** np.arange(code.dimension)[:, None]
    else:
        raise TypeError(f"code must be a LinearCode or a ReedSolomon, got {checks.describe(code)}")
    field = type(generator)
    work = received(field, code.length, word, erasures)
    message, rank = solve(generator[:, ~work.erasures].T, work.received[~work.erasures])
    if message is None:
        return work.fail("no codeword fits, so there are errors as well as erasures")
    if rank < code.dimension:
        return work.fail(f"{field.order}^{code.dimension - rank} codewords fit")
    work.message, work.codeword = message, message @ generator
    work.noise = work.received - work.codeword
    return work


def interpolate(code: ReedSolomon, word: ArrayLike, erasures: ArrayLike | None = None) -> Working:
    """Lagrange's polynomial through the first k symbols left. `rounds` holds its k basis parts."""
    work = begin(code, word, erasures)
    if work.failure:
        return work
    points, kept = points_of(code), np.flatnonzero(~work.erasures)
    used = kept[: code.dimension]
    work.rounds = basis(points[used])
    f = combination(work.rounds, work.received[used])
    if not np.array_equal(f(points[kept]), work.received[kept]):
        return work.fail("no codeword fits, so there are errors as well as erasures")
    return work.finish(code, f)


def basis(points: FieldArray) -> list[Poly]:
    """For each point, the polynomial that is 1 there and 0 at the others."""
    everywhere = Poly.Roots(points)
    elsewhere = [everywhere // Poly.Roots(points[at : at + 1]) for at in range(len(points))]
    return [part * part(point) ** -1 for part, point in zip(elsewhere, points, strict=True)]


def combination(parts: list[Poly], heights: FieldArray) -> Poly:
    terms = (part * height for part, height in zip(parts, heights, strict=True))
    return sum(terms, start=Poly.Zero(type(heights)))
