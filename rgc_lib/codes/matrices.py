"""Products with a fixed matrix over GF(2^m), which is most of what Reed–Solomon coding does."""

import math

import numpy as np

from rgc_lib.bits import Counts, Symbols, in_slices, slices
from rgc_lib.codes.field import Field

MOST_TABLE_BYTES = 16 << 20
CACHE_CELLS = 1 << 15  # what one step may touch, and stay in the processor's cache


class FixedMatrix:
    """A vector times a matrix is the XOR of one multiple of each row. So keep every multiple of
    every row in a table, and XOR them 64 bits at a time. A larger matrix keeps its logarithms.
    """

    def __init__(self, field: Field, entries: Symbols) -> None:
        self.field, (self.rows, self.columns) = field, entries.shape
        self._cell, padded = _table_row(field, self.columns)
        self._tabled = _fits_table(field, self.rows, self.columns)
        if not self._tabled:
            self._logs = in_slices(lambda e: field.log(e).astype(np.uint16), entries, self.columns)
            return
        multiples = np.zeros((self.rows, field.size, padded), dtype=self._cell)
        self._table = multiples.view(np.uint64)
        for bit in (1 << b for b in range(field.period.bit_length())):
            multiples[:, bit, : self.columns] = field.multiply(entries, np.array(bit))
            self._table[:, bit + 1 : 2 * bit] = self._table[:, 1:bit] ^ self._table[:, bit, None]

    def times(self, vectors: Symbols) -> Symbols:
        """The product of each row of `vectors`. Short vectors count as padded with zeros."""
        return self.cells(vectors).astype(np.uint16, copy=False)

    def cells(self, vectors: Symbols) -> np.ndarray:
        """The same, as bytes where the symbols fit them."""
        if not self._tabled:
            return self._by_logarithms(vectors)
        limbs = self._table.shape[2]
        table = self._table.reshape(self.rows * self.field.size, limbs)
        starts = self.field.size * np.arange(vectors.shape[1])[:, None]
        sums = np.zeros((len(vectors), limbs), dtype=np.uint64)
        for some in slices(len(vectors), limbs, CACHE_CELLS):
            total, lines = sums[some], np.add(vectors[some].T, starts, order="C")
            for part in slices(len(lines), total.size, CACHE_CELLS):
                picked = table.take(lines[part], axis=0)
                total ^= picked[0] if len(picked) == 1 else np.bitwise_xor.reduce(picked)
        return sums.view(self._cell)[:, : self.columns]

    def _by_logarithms(self, vectors: Symbols) -> Symbols:
        sums = np.zeros((len(vectors), self.columns), dtype=np.uint16)
        matrix = self._logs[: vectors.shape[1], None]
        for some in slices(len(vectors), self.columns, CACHE_CELLS):
            total, logs = sums[some], self.field.log(vectors[some].T).astype(np.uint16)
            for part in slices(len(logs), total.size, 2 * CACHE_CELLS):
                total ^= np.bitwise_xor.reduce(self.field.exp(logs[part, :, None] + matrix[part]))
        return sums


def _table_row(field: Field, columns: int) -> tuple[np.dtype, int]:
    """The type of its cells, and how many of them fill whole words of 64 bits."""
    cell = np.dtype(np.uint8 if field.size <= 256 else np.uint16)
    return cell, columns + -columns % (8 // cell.itemsize)


def _fits_table(field: Field, rows: int, columns: int) -> bool:
    cell, padded = _table_row(field, columns)
    return rows * field.size * padded * cell.itemsize <= MOST_TABLE_BYTES


class Transform:
    """The matrix of α^(row·column) in two small stages: Good and Thomas's Fourier transform.

    If α has order a·b, for coprime a and b, then each row's number is b·s + a·t for one s below a
    and one t below b. Summing over t and then over s takes a + b products a symbol, and not a·b.
    """

    def __init__(self, field: Field, columns: Counts, scale: Counts) -> None:
        self.field, self._scale = field, field.power(scale)
        a, b = coprime_factors(field.period)
        s, t = np.arange(a), np.arange(b)
        self._rows = np.add.outer(b * s, a * t) % field.period
        self._over_t, self._over_s = _all_powers(field, a * t, t), _all_powers(field, b * s, s)
        self._columns = columns % b * a + columns % a

    def times(self, vectors: Symbols) -> Symbols:
        """The product of each row of `vectors`. Short vectors count as padded with zeros."""
        return in_slices(self._times, vectors, self.field.period)

    cells = times

    def _times(self, vectors: Symbols) -> Symbols:
        (count, given), (a, b) = vectors.shape, self._rows.shape
        padded = np.zeros((count, a * b), dtype=np.uint16)
        padded[:, :given] = self.field.multiply(vectors, self._scale[:given])
        halfway = self._over_t.times(padded[:, self._rows].reshape(-1, b)).reshape(-1, a, b)
        sums = self._over_s.times(halfway.swapaxes(1, 2).reshape(-1, a))
        return sums.reshape(-1, a * b)[:, self._columns]


def coprime_factors(number: int) -> tuple[int, int]:
    """The two that are nearest to each other.

    >>> coprime_factors(2047), coprime_factors(4095), coprime_factors(127)
    ((23, 89), (63, 65), (1, 127))
    """
    divisors = [a for a in range(1, math.isqrt(number) + 1) if number % a == 0]
    return max((a, number // a) for a in divisors if math.gcd(a, number // a) == 1)


def powers(
    field: Field, rows: int, columns: Counts, scale: Counts | None = None
) -> FixedMatrix | Transform:
    """The matrix of α^(row·column), with each row times α^scale. It evaluates polynomials."""
    if scale is None:
        scale = np.zeros(rows, dtype=np.int64)
    in_stages = field.period * sum(coprime_factors(field.period))
    if in_stages < rows * len(columns) and not _fits_table(field, rows, len(columns)):
        return Transform(field, columns, scale)
    return _all_powers(field, np.arange(rows), columns, scale)


def _all_powers(
    field: Field, rows: Counts, columns: Counts, scale: Counts | None = None
) -> FixedMatrix:
    both = np.column_stack([rows, np.zeros_like(rows) if scale is None else scale])
    entries = in_slices(lambda r: field.power(r[:, :1] * columns + r[:, 1:]), both, len(columns))
    return FixedMatrix(field, entries)


def lagrange(field: Field, count: int) -> FixedMatrix:
    """The matrix that turns values at α^0 … α^(count−1) into their polynomial's coefficients.

    Row m is ∏(X − α^s) over the other points, scaled to be 1 at α^m.
    """
    exponents = np.arange(count)
    all_points = field.locator(field.power(exponents)[:, None], count + 1)  # highest power first
    scale = field.power(-log_slopes(field, count))
    terms = [scale]
    for coefficient in all_points[1:count]:  # divide by each X − α^m at once
        terms.append(
            field.exp(field.log(terms[-1]) + exponents) ^ field.multiply(coefficient, scale)
        )
    return FixedMatrix(field, np.column_stack(terms[::-1]))


def log_slopes(field: Field, count: int) -> Counts:
    """For each m below `count`, the logarithm of ∏(α^m − α^s) over the other s.

    A factor is α^m·(1 − α^(s−m)), so running sums over s − m give every product.
    """
    gaps = np.arange(1, count)
    below, above = (np.cumsum([0, *field.log(1 ^ field.power(way * gaps))]) for way in (-1, 1))
    return np.asarray(np.arange(count) * (count - 1) + below + above[::-1])
