"""What the Reed–Solomon decoders share: a word in galois's terms, and a record of the working."""

from dataclasses import dataclass, field
from functools import cache
from typing import cast

import galois
import numpy as np
from galois import FieldArray, Poly
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Mask
from rgc_lib.codes.reed_solomon import ReedSolomon


@dataclass(eq=False, repr=False)
class Working:
    """One decoding, step by step. A step that a decoder lacks, or did not reach, leaves None."""

    received: FieldArray  # with 0 at the erasures
    erasures: Mask
    syndromes: FieldArray | None = None  # S_1 … S_(n−k)
    rounds: list[Poly] = field(default_factory=list)  # the polynomials built on the way
    locator: Poly | None = None  # E, of the errors alone
    evaluator: Poly | None = None  # Γ, or Welch and Berlekamp's N
    locator_values: FieldArray | None = None  # for each position; a 0 marks an error
    noise: FieldArray | None = None  # received − codeword
    codeword: FieldArray | None = None
    message: FieldArray | None = None
    failure: str | None = None  # why there is no message

    @property
    def errors(self) -> list[int]:
        """The positions that the locator accuses."""
        values = self.locator_values
        return [] if values is None else np.flatnonzero((values == 0) & ~self.erasures).tolist()

    def fail(self, reason: str) -> "Working":
        self.failure = reason
        return self

    def finish(self, code: ReedSolomon, f: Poly) -> "Working":
        self.message = low_terms(f, code.dimension)
        self.codeword = evaluate(f, points_of(code))
        self.noise = self.received - self.codeword
        return self

    def __repr__(self) -> str:
        if self.message is None:
            return f"<Working: refused, as {self.failure}>"
        return f"<Working: errors at {self.errors}, message {self.message.tolist()}>"


def begin(code: ReedSolomon, word: ArrayLike, erasures: ArrayLike | None) -> Working:
    """Check the arguments as ReedSolomon.decode does. Too many erasures fail at once."""
    checks.instance("code", code, ReedSolomon)
    work = received(field_with(code.symbol_bits), code.length, word, erasures)
    if (~work.erasures).sum() < code.dimension:
        work.fail(f"fewer than k = {code.dimension} symbols are left")
    return work


def received(
    symbols: type[FieldArray], length: int, word: ArrayLike, erasures: ArrayLike | None
) -> Working:
    mask = checks.masks(erasures, 1, length)[0].copy()
    checked = checks.vector("word", word, length, symbols.order)[0]
    return Working(symbols(np.where(mask, 0, checked)), mask)


def field_with(bits: int) -> type[FieldArray]:
    """GF(2^bits), without the many seconds that galois would spend compiling.

    galois has one class for each field, so this sets the mode of the reader's own too.
    """
    if (symbols := _field(bits)).ufunc_mode != "python-calculate":
        symbols.compile("python-calculate")
    return symbols


@cache
def _field(bits: int) -> type[FieldArray]:
    galois.GF(2, compile="python-calculate")  # or else making the prime subfield starts a compiler
    return galois.GF(2**bits, compile="python-calculate")


def points_of(code: ReedSolomon) -> FieldArray:
    """α^0 … α^(n−1)."""
    return field_with(code.symbol_bits)(2) ** np.arange(code.length)


def evaluate(polynomial: Poly, points: FieldArray) -> FieldArray:
    return cast(FieldArray, polynomial(points))


def ascending(coefficients: FieldArray) -> Poly:
    return Poly(coefficients, order="asc") if len(coefficients) else Poly.Zero(type(coefficients))


def low_terms(polynomial: Poly, count: int) -> FieldArray:
    """The coefficients of X^0 … X^(count−1)."""
    return cast(
        FieldArray, polynomial.coefficients(max(count, polynomial.degree + 1), "asc")[:count]
    )


def solve(matrix: FieldArray, right: FieldArray) -> tuple[FieldArray | None, int]:
    """A solution of matrix @ x = right, if there is any, and the rank of the matrix."""
    unknowns, x = matrix.shape[1], type(matrix).Zeros(matrix.shape[1])
    reduced = type(matrix)(np.column_stack([matrix, right])).row_reduce(ncols=unknowns)
    rank = int((reduced[:, :unknowns] != 0).any(axis=1).sum())
    for row in reduced[:rank]:
        x[np.flatnonzero(row)[0]] = row[-1]
    return None if (reduced[rank:, -1] != 0).any() else x, rank
