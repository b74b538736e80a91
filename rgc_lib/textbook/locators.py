"""Three ways to solve the key equation for the error locator, and the decoder that each gives."""

from collections.abc import Iterator

import numpy as np
from galois import FieldArray, Poly
from numpy.typing import ArrayLike

from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.textbook.syndromes import decode
from rgc_lib.textbook.working import Working, ascending, low_terms, solve


def peterson(code: ReedSolomon, word: ArrayLike, erasures: ArrayLike | None = None) -> Working:
    """Decode from the syndromes, with a linear system for each degree of locator in turn.

    >>> peterson(ReedSolomon(7, 2), [4, 1, 0, 0, 0, 2, 3], [0, 0, 1, 1, 1, 0, 0])
    <Working: errors at [5], message [7, 3]>
    """
    return decode(_by_linear_systems, code, word, erasures)


def euclid(code: ReedSolomon, word: ArrayLike, erasures: ArrayLike | None = None) -> Working:
    """Decode from the syndromes, with Euclid's algorithm stopped half way."""
    return decode(_by_division, code, word, erasures)


def berlekamp_massey(
    code: ReedSolomon, word: ArrayLike, erasures: ArrayLike | None = None
) -> Working:
    """Decode from the syndromes, mending the locator to fit one more of them at a time."""
    return decode(_by_mending, code, word, erasures)


def _by_linear_systems(syndromes: FieldArray) -> Iterator[Poly]:
    """Each syndrome must follow from the `degree` before it. The least degree that works is E's."""
    one = Poly.One(type(syndromes))
    yield one
    for degree in range(1, len(syndromes) // 2 + 1) if np.count_nonzero(syndromes) else []:
        earlier = np.arange(degree, len(syndromes))[:, None] - np.arange(1, degree + 1)
        rule, _ = solve(syndromes[earlier], -syndromes[degree:])
        if rule is not None:
            yield one + Poly.Identity(one.field) * ascending(rule)
            return


def _by_division(syndromes: FieldArray) -> Iterator[Poly]:
    """Each remainder is its factor times S, mod X^count. Stop at the first that is small enough."""
    field, count = type(syndromes), len(syndromes)
    before, remainder = Poly.Degrees([count], field=field), ascending(syndromes)
    factor_before, factor = Poly.Zero(field), Poly.One(field)
    yield factor
    while remainder != 0 and remainder.degree >= count // 2:
        quotient, rest = divmod(before, remainder)
        before, remainder = remainder, rest
        factor_before, factor = factor, factor_before - quotient * factor
        constant = factor(0)  # a locator begins with 1
        yield factor if constant == 0 else factor * constant**-1


def _by_mending(syndromes: FieldArray) -> Iterator[Poly]:
    """`spare` is the locator from before the length last grew, scaled to have missed by 1."""
    x, length = Poly.Identity(type(syndromes)), 0
    locator = spare = Poly.One(x.field)
    yield locator
    for t in range(len(syndromes)):
        miss = (low_terms(locator, t + 1) * syndromes[t::-1]).sum()
        spare = spare * x
        mended = locator - spare * miss
        if miss != 0 and 2 * length <= t:
            spare, length = locator * miss**-1, t + 1 - length
        yield (locator := mended)
