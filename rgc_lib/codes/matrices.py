"""Products with a fixed matrix over GF(2^m), which is most of what Reed–Solomon coding does."""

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
        self._cell = np.dtype(np.uint8 if field.size <= 256 else np.uint16)
        padded = self.columns + -self.columns % (8 // self._cell.itemsize)
        self._tabled = self.rows * field.size * padded * self._cell.itemsize <= MOST_TABLE_BYTES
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


def powers(field: Field, rows: Counts, columns: Counts, scale: Counts | None = None) -> FixedMatrix:
    """The matrix of α^(row·column), with each row times α^scale. It evaluates polynomials."""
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
